// Package explain steps one event as the daemon would, and says why each row
// fired or did not.
package explain

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// Question is an event and the states that it meets. It needs an Event or a
// Message. What it leaves out is inferred, and what it gives overrides that.
type Question struct {
	Role, Event string
	User, Group string
	States      engine.States
	Facts       engine.Facts
	// Others are the owner's other parts, with their states.
	Others map[string]engine.States
	// Message is the one that was received, and Sent the request that it answers.
	Message, Sent *actions.Message
	// Config may be nil. The user is then a member who may do everything.
	Config *config.Config
}

// chooseRole takes the role that knows most of what the question names. Among
// equals it takes the likely one, and else the first.
func (q *Question) chooseRole(revision *engine.Revision, likely string) (*engine.Role, error) {
	var names []string
	for _, role := range revision.Roles {
		names = append(names, role.Name)
	}
	if wanted := q.Role; wanted != "" || len(names) == 0 {
		if role := revision.Role(wanted); role != nil {
			return role, nil
		}
		return nil, errors.New(yamldoc.Unknown("role", wanted, names))
	}
	fit := func(role *engine.Role) int {
		known := count(role.Receives(q.Event) || takes(role, q.Event))
		for name := range q.States {
			known += count(role.Machine(name) != nil)
		}
		for _, states := range q.Others {
			for name := range states {
				known += count(role.Machine(name) != nil)
			}
		}
		for name := range q.Facts {
			known += count(role.Fact(name) != nil)
		}
		return 4*known + 2*count(role.Name == likely) + count(len(role.Machines) > 0)
	}
	return slices.MaxFunc(revision.Roles, func(a, b *engine.Role) int { return cmp.Compare(fit(a), fit(b)) }), nil
}

func takes(role *engine.Role, event string) bool {
	return slices.ContainsFunc(role.Rows(), func(row *engine.Row) bool { return slices.Contains(row.Events, event) })
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// check refuses what the role does not know, and what the step would pass over.
func (q *Question) check(role *engine.Role) error {
	for _, states := range append(slices.Collect(maps.Values(q.Others)), q.States) {
		if err := role.CheckInput(states, engine.Event{Name: q.Event, Facts: q.Facts}); err != nil {
			return fmt.Errorf("in the role %s: %w", role.Name, err)
		}
	}
	for name, value := range q.Facts {
		switch fact := role.Fact(name); {
		case fact.Counts != nil:
			return fmt.Errorf("%s counts each other %s with %s: give their states with --other", name, role.Part, fact.Counts)
		case !role.Event(q.Event).Carries(fact) && value != fact.Values[0]:
			return fmt.Errorf("the event %s does not carry the fact %s", q.Event, name)
		}
	}
	if len(q.Others) > 0 && role.Part == "" {
		return fmt.Errorf("the role %s has no parts for --other to name", role.Name)
	}
	for _, states := range q.Others {
		for name := range states {
			if role.Machine(name).Per == role.Owner {
				return fmt.Errorf("%s belongs to the whole %s: give it with --state", name, role.Owner)
			}
		}
	}
	return nil
}

// identity completes a bare name, such as 7002, from those that are known or
// else with an example domain.
func identity(name string, known []string) string {
	if name == "" || strings.Contains(name, ":") {
		return name
	}
	for _, id := range known {
		if strings.HasPrefix(id, "sip:"+name+"@") {
			return id
		}
	}
	if strings.Contains(name, "@") {
		return "sip:" + name
	}
	return "sip:" + name + "@example.org"
}
