package world

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Condition is a guard for each of some roles. It holds for a subject if they all do.
type Condition []RoleGuard

// RoleGuard is a guard, and the role whose names it uses.
type RoleGuard struct {
	Role  *engine.Role
	Guard *engine.Guard
}

// Condition reads a mapping from roles to guards over their states.
func (r Reader) Condition(node yamldoc.Node) Condition {
	return r.condition(node, nil, nil)
}

// condition lets the guard of one role also read the facts of an event.
func (r Reader) condition(node yamldoc.Node, eventRole *engine.Role, event *engine.EventType) Condition {
	var condition Condition
	for _, entry := range node.Entries() {
		role := r.Role(entry.Key)
		switch {
		case role == nil:
		case entry.Value.Text() == "":
			entry.Key.Fault("%q has no value", entry.Name)
		case role == eventRole:
			condition = append(condition, RoleGuard{role, role.ReadGuard(entry.Value, event, r.Faults)})
		default:
			condition = append(condition, RoleGuard{role, role.ReadGuard(entry.Value, nil, r.Faults)})
		}
	}
	return condition
}

// Role reads a role's name. After a fault the result is nil.
func (r Reader) Role(node yamldoc.Node) *engine.Role {
	return r.Revision.Role(node.OneOf("role", r.roleNames()...))
}

// Subject is a member or a group: the places, one a role, where conditions are judged together.
type Subject struct{ ports []*port }

func (s Subject) port(role *engine.Role) *port {
	for _, p := range s.ports {
		if p.role == role {
			return p
		}
	}
	return nil
}

// Subjects returns those that have every role of a condition.
func (w *World) Subjects(c Condition) []Subject {
	return slices.DeleteFunc(slices.Clone(w.subjects), func(s Subject) bool {
		return slices.ContainsFunc(c, func(g RoleGuard) bool { return s.port(g.Role) == nil })
	})
}

// Holds judges a condition for one of its subjects.
func (w *World) Holds(c Condition, s Subject, state State) bool {
	for _, g := range c {
		if !w.holdsAt(s.port(g.Role), g.Guard, &state) {
			return false
		}
	}
	return true
}

// Describe gives, for each role of a condition, the states that its guards read.
func (w *World) Describe(c Condition, s Subject, state State) []string {
	var lines []string
	for _, p := range s.ports {
		var words []string
		states := p.role.View(p.actor.snapshots[state.owners[p.actor.index]].Owner, p.part)
		for _, g := range c {
			g.Guard.Root.EachFact(func(fact *engine.Fact) {
				word := fact.Name + "=" + states[fact.Name]
				if g.Role == p.role && fact.Counts == nil && !slices.Contains(words, word) {
					words = append(words, word)
				}
			})
		}
		if words != nil {
			lines = append(lines, Place(p.role.Name, p.actor.name, Short(p.part))+": "+strings.Join(words, " "))
		}
	}
	return lines
}

func (w *World) holdsAt(p *port, guard *engine.Guard, state *State) bool {
	return p.actor.snapshots[state.owners[p.actor.index]].views[p.partIndex].Holds(guard)
}

// Cause describes the steps that lead to a known violation.
type Cause struct {
	role      *engine.Role
	events    []string
	clause    string        // a row that cites it fires, if it is set
	when      Condition     // before the step
	elsewhere *engine.Guard // holds for another part of the same owner, if it is set
}

// Cause reads the fields role, event, clause, when and elsewhere of a node.
func (r Reader) Cause(node yamldoc.Node, fields yamldoc.Fields) Cause {
	c := Cause{role: r.Role(fields.Need("role")), clause: fields.Get("clause").Text()}
	if c.role == nil {
		return c
	}
	for _, name := range fields.Need("event").List() {
		if event := readEvent(c.role, name); event != nil { // each must carry the guard's facts
			c.events, c.when = append(c.events, event.Name), r.condition(fields.Get("when"), c.role, event)
		}
	}
	c.elsewhere = c.role.ReadGuard(fields.Get("elsewhere"), nil, r.Faults)
	if c.clause == "" && len(fields.Get("when").Entries()) == 0 {
		node.Fault(`a cause needs a "clause" or a "when": an event alone excuses too much`)
	}
	return c
}

// ownCauses returns those that a step meets as far as its own role can tell.
func (w *World) ownCauses(step *Step, before engine.Observation) (met verify.Causes) {
	for i, c := range w.causes {
		if c.MetBy(step, before) {
			met |= 1 << i
		}
	}
	return met
}

// MetBy reports whether a step is of this cause, as far as its own role can tell.
func (c Cause) MetBy(step *Step, before engine.Observation) bool {
	if c.role != step.Role || !slices.Contains(c.events, step.Event.Name) || c.clause != "" && !step.fired(c.clause) {
		return false
	}
	return !slices.ContainsFunc(c.when, func(g RoleGuard) bool { return g.Role == c.role && !before.Holds(g.Guard) })
}

// Rest is what MetBy leaves open: the guards of other roles, and one, or nil, for another part.
func (c Cause) Rest() (others Condition, elsewhere *engine.Guard) {
	return slices.DeleteFunc(slices.Clone(c.when), func(g RoleGuard) bool { return g.Role == c.role }), c.elsewhere
}

// confirm keeps the causes whose guards for other places hold too.
func (w *World) confirm(causes verify.Causes, at *port, state *State) verify.Causes {
	for i := 0; causes>>i != 0; i++ {
		if causes&(1<<i) != 0 && !w.holdsAround(&w.causes[i], at, state) {
			causes &^= 1 << i
		}
	}
	return causes
}

// holdsAround judges another role's guard at the far end of the port's line or,
// if the outside is there, wherever that role is played.
func (w *World) holdsAround(c *Cause, at *port, state *State) bool {
	for _, g := range c.when {
		holds := func(p *port) bool {
			return p.role == g.Role && (at.peer == nil || at.peer == p) && w.holdsAt(p, g.Guard, state)
		}
		if g.Role != at.role && !slices.ContainsFunc(w.ports, holds) {
			return false
		}
	}
	return c.elsewhere == nil || slices.ContainsFunc(at.actor.ports, func(p *port) bool {
		return p.part != at.part && w.holdsAt(p, c.elsewhere, state)
	})
}
