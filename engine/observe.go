package engine

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// ReadGuard compiles a guard that stands outside the tables, such as an
// invariant. It may use the role's states, counts and conditions, and the facts
// of the event, if one is given. The result is nil if the node is absent, and of
// no use after a fault.
func (r *Role) ReadGuard(node yamldoc.Node, event *EventType, faults *yamldoc.Faults) *Guard {
	compiler := guardCompiler{node, r.Machines, faults, r.facts, r.conditions, func(fact *Fact) string {
		switch {
		case event == nil && fact.slot >= len(r.Machines) && fact.Counts == nil:
			node.Fault("%s is a fact of an event; only states and counts are known here", fact.Name)
		case event != nil && !event.Carries(fact):
			return event.Name
		}
		return ""
	}}
	return compiler.compile()
}

// Observation is what guards see of one part of an owner.
type Observation struct {
	role   *Role
	values []uint8
}

// Observe returns what the first row would see of an event with these facts.
func (r *Role) Observe(o *Owner, part string, facts Facts) (Observation, error) {
	values, err := r.factValues(facts)
	if err != nil {
		return Observation{}, err
	}
	if err := r.takeCensus(o); err != nil {
		return Observation{}, err
	}
	if err := r.encode(values, o.Own, o.Parts[part]); err != nil {
		return Observation{}, err
	}
	r.count(o, values, -1)
	r.fillCounts(o, values)
	r.count(o, values, +1)
	return Observation{r, values}, nil
}

// Holds evaluates a guard of the same role. A nil guard always holds.
func (o Observation) Holds(guard *Guard) bool { return o.role.holds(guard, o.values) }

// Watched returns the same role, except that it reports each fact that a guard
// reads, other than states. A fact that is not reported has had no part in the
// result, so a search need not try its other values.
func (r *Role) Watched(report func(*Fact)) *Role {
	watched := *r
	watched.watcher = report
	return &watched
}

func (r *Role) holds(guard *Guard, values []uint8) bool {
	switch {
	case guard == nil:
		return true
	case r.watcher == nil:
		return guard.Root.holds(values)
	}
	return r.watch(&guard.Root, values)
}

// watch is [Term.holds] with reports, which the daemon should not pay for.
func (r *Role) watch(t *Term, values []uint8) bool {
	switch t.Operator {
	case And:
		return r.watch(&t.Operands[0], values) && r.watch(&t.Operands[1], values)
	case Or:
		return r.watch(&t.Operands[0], values) || r.watch(&t.Operands[1], values)
	case Negation:
		return !r.watch(&t.Operands[0], values)
	}
	if t.Fact.slot >= len(r.Machines) {
		r.watcher(t.Fact)
	}
	return t.holds(values)
}

// WithoutAssumed returns the revision as its text has it: only the rows that cite a clause.
func (r *Revision) WithoutAssumed() *Revision {
	strict := *r
	strict.Roles = nil
	for _, original := range r.Roles {
		role := *original
		role.Tables, role.Machines = nil, slices.Clone(role.Machines)
		for _, t := range original.Tables {
			table := t.withoutAssumed()
			role.Tables = append(role.Tables, table)
			if t.IsMachine() {
				role.Machines[t.state.slot] = table
			}
		}
		role.index()
		strict.Roles = append(strict.Roles, &role)
	}
	return &strict
}

func (t *Table) withoutAssumed() *Table {
	table := *t
	table.Rows = nil
	for _, original := range t.Rows {
		if row := *original; row.Clause != "" {
			row.Table = &table
			table.Rows = append(table.Rows, &row)
		}
	}
	return &table
}
