// Package symbolic steps an event for every input at once. An input is a state
// for each machine and a value for each fact; what [engine.Role.Step] would do
// comes out as rows, moves and effects, each with the set of inputs that cause it.
package symbolic

import (
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// Inputs has a variable for each machine and fact of a role, under that role's
// names. See [Align] for two roles.
type Inputs struct {
	*mdd.Space
	variables []*engine.Fact
	isState   map[int]bool // by variable
	byName    map[string]int
	replaces  map[string]map[string]string // by machine: states of another role that stand for these
}

// NewInputs returns the inputs of one role.
func NewInputs(role *engine.Role) *Inputs {
	return share(func(fact *engine.Fact) string { return fact.Name }, role)[0]
}

// share gives each role its view of one space, in which facts with the same key
// are one variable. Variables come as the rows first mention them, which keeps
// those of one decision together.
func share(key func(*engine.Fact) string, roles ...*engine.Role) []*Inputs {
	var variables []*engine.Fact
	byKey := map[string]int{}
	add := func(fact *engine.Fact) {
		i, ok := byKey[key(fact)]
		if !ok {
			i, byKey[key(fact)] = len(variables), len(variables)
			variables = append(variables, new(*fact))
		}
		for _, value := range fact.Values {
			if !slices.Contains(variables[i].Values, value) {
				variables[i].Values = append(slices.Clip(variables[i].Values), value)
			}
		}
	}
	for _, role := range roles {
		for _, row := range role.Rows() {
			if row.Table.IsMachine() {
				add(row.Table.StateFact())
			}
			if row.When != nil {
				row.When.Root.EachFact(add)
			}
		}
	}
	views, isState := make([]*Inputs, len(roles)), map[int]bool{}
	for i, role := range roles {
		views[i] = &Inputs{isState: isState, byName: map[string]int{}}
		for _, fact := range factsAndStates(role) {
			add(fact)
			views[i].byName[fact.Name] = byKey[key(fact)]
			isState[byKey[key(fact)]] = role.Machine(fact.Name) != nil
		}
	}
	sizes := make([]int, len(variables))
	for i, variable := range variables {
		sizes[i] = len(variable.Values)
	}
	space := mdd.NewSpace(sizes)
	for _, view := range views {
		view.Space, view.variables = space, variables
	}
	return views
}

func factsAndStates(role *engine.Role) []*engine.Fact {
	facts := slices.Clone(role.Facts)
	for _, machine := range role.Machines {
		facts = append(facts, machine.StateFact())
	}
	return facts
}

// Variable returns the number of a machine's or a fact's variable.
func (in *Inputs) Variable(name string) int { return in.byName[name] }

// Is returns the inputs in which a machine or a fact has one of these values.
func (in *Inputs) Is(name string, values ...string) mdd.Set {
	literal := mdd.Literal{Variable: in.byName[name]}
	for i, value := range in.variables[literal.Variable].Values {
		if slices.Contains(values, in.Carried(name, value)) {
			literal.Values |= 1 << i
		}
	}
	return in.Where(literal)
}

// Known returns the inputs in which every machine is in a state that the role has.
func (in *Inputs) Known(role *engine.Role) mdd.Set {
	known := in.All()
	for _, machine := range role.Machines {
		known = known.And(in.Is(machine.Name, machine.StateFact().Values...))
	}
	return known
}

// With returns the inputs that have all of these facts.
func (in *Inputs) With(facts engine.Facts) mdd.Set {
	set := in.All()
	for name, value := range facts {
		set = set.And(in.Is(name, value))
	}
	return set
}

// Hold returns the inputs that meet a term as they are, before any row has run.
func (in *Inputs) Hold(term engine.Term) mdd.Set { return in.evaluate(term, in.Is) }

func (in *Inputs) evaluate(term engine.Term, is func(name string, values ...string) mdd.Set) mdd.Set {
	switch term.Operator {
	case engine.And:
		return in.evaluate(term.Operands[0], is).And(in.evaluate(term.Operands[1], is))
	case engine.Or:
		return in.evaluate(term.Operands[0], is).Or(in.evaluate(term.Operands[1], is))
	case engine.Negation:
		return in.All().Without(in.evaluate(term.Operands[0], is))
	default:
		return is(term.Fact.Name, term.Accepted()...)
	}
}

// FromHost returns the inputs that a host can step an event with. Facts that it
// does not carry have their first values, and a timer of the whole owner finds
// the machines of a part in their initial states.
func (in *Inputs) FromHost(role *engine.Role, event *engine.EventType) mdd.Set {
	fixed := engine.Facts{}
	for _, fact := range role.Facts {
		if !event.Carries(fact) {
			fixed[fact.Name] = fact.Values[0]
		}
	}
	for _, machine := range role.Machines {
		if machine.Per != role.Owner && role.PartFor(event.Name, role.Part) == "" {
			fixed[machine.Name] = machine.Initial
		}
	}
	return in.With(fixed).And(in.consistent(role))
}

// consistent returns the inputs whose facts agree with what is declared of them.
func (in *Inputs) consistent(role *engine.Role) mdd.Set {
	set := in.All()
	for _, fact := range role.Facts {
		holds := in.Is(fact.Name, "true")
		set = set.Without(holds.Without(in.With(fact.Implies)))
		for i, other := range in.variables {
			if fact.Exclusive && other.Probe == fact.Probe && other.Argument != fact.Argument {
				set = set.Without(holds.And(in.Where(mdd.Literal{Variable: i, Values: 1 << slices.Index(other.Values, "true")})))
			}
		}
	}
	return set
}

// Told returns the inputs that a tell gives its hearers, if the teller's step had
// these. The facts are handed on; the hearer has states and counts of its own.
func (in *Inputs) Told(tell Effect, teller mdd.Set) mdd.Set {
	with := in.Handed(tell.With)
	kept := in.AnyHearer(teller.And(tell.When))
	for name := range with {
		kept = kept.Forget(func(variable int) bool { return variable == in.byName[name] })
	}
	return kept.And(in.With(with))
}

// Handed returns those of a tell's facts that reach the hearer: all but the counts.
func (in *Inputs) Handed(with engine.Facts) engine.Facts {
	handed := maps.Clone(with)
	maps.DeleteFunc(handed, func(name, _ string) bool { return in.variables[in.byName[name]].Counts != nil })
	return handed
}

// AnyHearer keeps what a set says of facts, and frees the states and the counts.
func (in *Inputs) AnyHearer(set mdd.Set) mdd.Set { return set.Forget(in.ofHearer) }

// AnyFacts keeps what a set says of states and counts, and frees the facts.
func (in *Inputs) AnyFacts(set mdd.Set) mdd.Set {
	return set.Forget(func(variable int) bool { return !in.ofHearer(variable) })
}

func (in *Inputs) ofHearer(variable int) bool {
	return in.isState[variable] || in.variables[variable].Counts != nil
}

// Decode returns one input as Step takes it.
func (in *Inputs) Decode(role *engine.Role, input []int) (engine.States, engine.Facts) {
	states, facts := engine.States{}, engine.Facts{}
	for name, i := range in.byName {
		if value := in.variables[i].Values[input[i]]; role.Machine(name) != nil {
			states[name] = in.Carried(name, value)
		} else {
			facts[name] = value
		}
	}
	return states, facts
}

// Term returns a literal as a guard's comparison.
func (in *Inputs) Term(literal mdd.Literal) engine.Term {
	return engine.Term{Fact: in.variables[literal.Variable], Values: literal.Values}
}

// Describe writes a condition as a guard. It is empty if there are no literals.
func (in *Inputs) Describe(condition []mdd.Literal) string {
	terms := make([]string, len(condition))
	for i, literal := range condition {
		terms[i] = in.Term(literal).String()
	}
	return strings.Join(terms, " && ")
}
