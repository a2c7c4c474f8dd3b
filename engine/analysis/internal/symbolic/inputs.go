// Package symbolic steps an event for every input at once. An input is a state
// for each machine and a value for each fact; what [engine.Role.Step] would do
// comes out as rows, moves and effects, each with the set of inputs that cause it.
package symbolic

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// Inputs has a variable for each machine and fact of some roles. Those with one
// name share a variable, so that one role's runs in two revisions can be compared.
type Inputs struct {
	*mdd.Space
	variables []*engine.Fact // each with the values that it has in any of the roles
	byName    map[string]int
}

// NewInputs orders the variables as the rows first mention them, which keeps
// those of one decision together.
func NewInputs(roles ...*engine.Role) *Inputs {
	in := &Inputs{byName: map[string]int{}}
	for _, role := range roles {
		for _, row := range role.Rows() {
			if row.Table.IsMachine() {
				in.add(row.Table.StateFact())
			}
			if row.When != nil {
				row.When.Root.EachFact(in.add)
			}
		}
	}
	for _, role := range roles {
		for _, fact := range factsAndStates(role) {
			in.add(fact)
		}
	}
	sizes := make([]int, len(in.variables))
	for i, variable := range in.variables {
		sizes[i] = len(variable.Values)
	}
	in.Space = mdd.NewSpace(sizes)
	return in
}

func factsAndStates(role *engine.Role) []*engine.Fact {
	facts := slices.Clone(role.Facts)
	for _, machine := range role.Machines {
		facts = append(facts, machine.StateFact())
	}
	return facts
}

func (in *Inputs) add(fact *engine.Fact) {
	i, ok := in.byName[fact.Name]
	if !ok {
		i, in.byName[fact.Name] = len(in.variables), len(in.variables)
		in.variables = append(in.variables, &engine.Fact{Name: fact.Name, Kind: fact.Kind})
	}
	variable := in.variables[i]
	if variable.Kind != fact.Kind {
		variable.Kind = engine.Enum
	}
	for _, value := range fact.Values {
		if !slices.Contains(variable.Values, value) {
			variable.Values = append(variable.Values, value)
		}
	}
}

// Is returns the inputs in which a machine or a fact has one of these values.
func (in *Inputs) Is(name string, values ...string) mdd.Set {
	literal := mdd.Literal{Variable: in.byName[name]}
	for i, value := range in.variables[literal.Variable].Values {
		if slices.Contains(values, value) {
			literal.Values |= 1 << i
		}
	}
	return in.Where(literal)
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
		for _, other := range role.Facts {
			if fact.Exclusive && other.Probe == fact.Probe && other.Argument != fact.Argument {
				set = set.Without(holds.And(in.Is(other.Name, "true")))
			}
		}
	}
	return set
}

// Told returns the inputs that a tell gives its hearers, if the teller's step had
// these. The facts are handed on; the hearer has states and counts of its own.
func (in *Inputs) Told(role *engine.Role, tell Effect, teller mdd.Set) mdd.Set {
	kept := teller.And(tell.When).Forget(func(variable int) bool {
		fact := role.Fact(in.variables[variable].Name)
		return fact == nil || fact.Counts != nil || tell.With[fact.Name] != ""
	})
	for name, value := range tell.With {
		if role.Fact(name).Counts == nil {
			kept = kept.And(in.Is(name, value))
		}
	}
	return kept
}

// Decode returns one input as Step takes it.
func (in *Inputs) Decode(role *engine.Role, input []int) (engine.States, engine.Facts) {
	states, facts := engine.States{}, engine.Facts{}
	for i, value := range input {
		switch variable := in.variables[i]; {
		case role.Machine(variable.Name) != nil:
			states[variable.Name] = variable.Values[value]
		case role.Fact(variable.Name) != nil:
			facts[variable.Name] = variable.Values[value]
		}
	}
	return states, facts
}

// Describe writes a condition as a guard. It is empty if there are no literals.
func (in *Inputs) Describe(condition []mdd.Literal) string {
	terms := make([]string, len(condition))
	for i, literal := range condition {
		terms[i] = engine.Term{Fact: in.variables[literal.Variable], Values: literal.Values}.String()
	}
	return strings.Join(terms, " && ")
}
