package simulation

import (
	"slices"
	"sync"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// revision is tables, and what `iwfd verify` holds them to.
type revision struct {
	*engine.Revision
	invariants []verifier.Invariant
}

var builtIn = sync.OnceValues(func() (all []revision, err error) {
	for _, name := range revisions.BuiltIn() {
		var r revision
		if r.Revision, err = revisions.Load(name, ""); err == nil {
			r.invariants, err = verifier.Invariants(r.Revision)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	return all, nil
})

func revisionOf(seed int) (revision, error) {
	all, err := builtIn()
	if err != nil {
		return revision{}, err
	}
	return all[seed%len(all)], nil
}

// judge holds each member to the revision's invariants. As in `verify`, a step
// that is a known cause excuses an invariant until that is next seen to hold;
// here, only for the member whom it is about.
type judge struct {
	revision
	history *history
	members []string

	mu      sync.Mutex
	users   map[string]*engine.Owner // in the IWF
	group   *engine.Owner
	excuses map[claim]string
}

type claim struct{ invariant, member string }

func (j *judge) observe(step node.Step) {
	j.history.noteStep(step)
	j.mu.Lock()
	defer j.mu.Unlock()
	before, err := step.Role.Observe(step.Before, step.Part, step.Event.Facts)
	if err != nil {
		j.history.fault("%v", err)
		return
	}
	seen := &world.Step{Role: step.Role, Event: step.Event, Deliveries: step.Deliveries}
	for _, invariant := range j.invariants {
		for _, cause := range invariant.Known {
			if !cause.MetBy(seen, before) {
				continue
			}
			for _, member := range j.concerned(step, invariant, cause) {
				j.excuses[claim{invariant.Name, member}] = cause.Name
			}
		}
	}
	if step.Role.Name == actions.RoleIWF {
		j.users[step.User] = step.After
	} else {
		j.group = step.After
	}
}

// concerned is the member of the step. A step of the group concerns them all if it
// has no member, if the invariant is about the group's states alone, or if the
// cause picks members out by their states in the IWF.
func (j *judge) concerned(step node.Step, invariant verifier.Invariant, cause verifier.KnownCause) []string {
	others, elsewhere := cause.Rest()
	members := []string{step.User}
	switch {
	case elsewhere != nil:
		return nil // that is about a second group, and there is one
	case step.Role.Name == actions.RoleControlling && (step.User == "" || len(others) > 0 || !slices.ContainsFunc(slices.Concat(invariant.When, invariant.Then), isOfIWF)):
		members = slices.Clone(j.members)
	}
	return slices.DeleteFunc(members, func(member string) bool { return !j.holds(others, member) })
}

func isOfIWF(g world.RoleGuard) bool { return g.Role.Name == actions.RoleIWF }

func (j *judge) holds(condition world.Condition, member string) bool {
	for _, g := range condition {
		owner, part := j.group, member
		switch g.Role.Name {
		case actions.RoleIWF:
			owner, part = j.users[member], group
		case actions.RoleParticipating:
			return false
		}
		if seen, err := g.Role.Observe(owner, part, nil); err != nil {
			j.history.fault("%v", err)
		} else if !seen.Holds(g.Guard) {
			return false
		}
	}
	return true
}

// atRest judges the states that the nodes report, which a kill may have set back.
func (j *judge) atRest(users map[string]engine.States, view node.GroupView, mustAgree bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.group = &engine.Owner{Own: view.States, Parts: map[string]engine.States{}}
	for _, member := range view.Members {
		j.group.Parts[member.ID] = member.States
		j.users[member.ID] = &engine.Owner{Own: users[member.ID]}
	}
	for _, member := range j.members {
		j.history.count(countJudged)
		for _, invariant := range j.invariants {
			c := claim{invariant.Name, member}
			switch pending := invariant.Then == nil; {
			case !j.holds(invariant.When, member) || !pending && j.holds(invariant.Then, member):
				delete(j.excuses, c)
			case pending:
				j.history.fault("%s is still in %s", short(member), invariant.When[0].Guard)
			case !mustAgree:
			case j.excuses[c] != "":
				j.history.note("excused for %s: %s, since %s", short(member), invariant.Name, j.excuses[c])
				j.history.count("known violation: " + j.excuses[c])
			default:
				j.history.fault("for %s it is not so that %s", short(member), invariant.Name)
			}
		}
	}
}
