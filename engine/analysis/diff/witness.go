package diff

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// witness puts one input of a class to Step on both sides, and compares the
// results afresh, so that no difference rests on the symbolic step alone.
func (c *comparison) witness(k *class) Witness {
	event, input := k.event(), k.inputs.First()
	var stepped [2]*outcome
	var inputs [2]Input
	for i, s := range c.sides {
		states, facts := s.Decode(s.role, input)
		stepped[i] = s.newOutcome(s.run(states, engine.Event{Name: event, Facts: facts}))
		maps.DeleteFunc(states, func(name, state string) bool { return state == s.role.Machine(name).Initial })
		maps.DeleteFunc(facts, func(name, value string) bool { return value == s.role.Fact(name).Values[0] })
		inputs[i] = Input{states, facts}
	}
	literals := make([]mdd.Literal, len(input))
	for variable, value := range input {
		literals[len(input)-1-variable] = mdd.Literal{Variable: variable, Values: 1 << value} // the last first is least work
	}
	only := c.Where(literals...)
	claimed, seen := statements(within(k.changes, only)), statements(c.changes(stepped, only))
	unseen := slices.ContainsFunc(claimed, func(s statement) bool { return !slices.Contains(seen, s) })
	return Witness{Event: event, A: inputs[0], B: inputs[1], Confirmed: len(claimed) > 0 && !unseen}
}

// statement is a claim as it reads for one input.
type statement struct {
	side         int
	does, detail string
}

func statements(changes []change) (list []statement) {
	for _, change := range changes {
		for side, claims := range change.claims {
			for _, claim := range claims {
				list = append(list, statement{side, claim.does, ""})
				for _, d := range claim.details {
					// A tell's facts are worded for a class, and may not differ for this input.
					if len(d.uses) > 0 && d.when.Meets(change.when) {
						list = append(list, statement{side, claim.does, d.String()})
					}
				}
			}
		}
	}
	return list
}

// run is Step's result for one input, as a run in which every input has it.
func (s *side) run(states engine.States, event engine.Event) *symbolic.Run {
	offer := &symbolic.Offer{Event: event.Name, When: s.All(), Taken: s.None()}
	run := &symbolic.Run{Offers: []*symbolic.Offer{offer}, After: map[string]map[string]mdd.Set{}}
	result, err := engine.Result{States: states}, error(nil)
	if s.role.Event(event.Name) != nil {
		result, err = s.role.Step(states, event)
	}
	if err != nil {
		run.Failures = []symbolic.Failure{{Use: symbolic.Use{When: s.All()}}}
	}
	for _, machine := range s.role.Machines {
		run.After[machine.Name] = map[string]mdd.Set{}
		for _, state := range machine.States {
			run.After[machine.Name][state.Name] = s.None()
		}
		run.After[machine.Name][result.States[machine.Name]] = s.All()
	}
	for _, firing := range result.Fired {
		offer.Taken = s.All()
		offer.Matches = append(offer.Matches, symbolic.Match{Row: firing.Row, Fires: s.All()})
	}
	for _, effect := range result.Effects {
		told, _ := s.role.Told(effect)
		call := engine.Call{Action: s.role.Action(effect.Action), Args: effect.Args}
		run.Effects = append(run.Effects, symbolic.Effect{Use: symbolic.Use{Call: call, When: s.All()}, With: told.Facts})
	}
	return run
}
