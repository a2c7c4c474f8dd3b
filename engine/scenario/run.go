package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Outcome is the result of running one scenario.
type Outcome struct {
	Fired   []engine.Firing // in every step that ran
	Failure *Failure        // nil if it passed
}

// Failure describes the first step that did not go as expected.
type Failure struct {
	Position    engine.Position
	Event       string
	Differences []string
	Fired       []engine.Firing
}

func (f *Failure) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s: after %s\n", f.Position, f.Event)
	for _, difference := range f.Differences {
		fmt.Fprintf(&b, "  %s\n", difference)
	}
	if len(f.Fired) > 0 {
		b.WriteString("  rows that fired:\n")
	}
	for _, firing := range f.Fired {
		fmt.Fprintf(&b, "    %s: %s (%s)", firing.Row.Position, firing.Event, firing.Row.Citation())
		if firing.From != firing.To {
			fmt.Fprintf(&b, ", %s -> %s", firing.From, firing.To)
		}
		b.WriteString("\n")
	}
	return b.String()
}

// Run plays the scenario's steps until one fails.
func (s *Scenario) Run() Outcome {
	var outcome Outcome
	owner := &engine.Owner{Own: engine.States{}, Parts: map[string]engine.States{}}
	s.assign(owner, self, s.given)
	for _, part := range s.parts {
		s.assign(owner, part, s.partsGiven[part])
	}
	for _, step := range s.steps {
		fired, differences := s.play(owner, step)
		outcome.Fired = append(outcome.Fired, fired...)
		if len(differences) > 0 {
			outcome.Failure = &Failure{step.position, step.event.Name, differences, fired}
			break
		}
	}
	return outcome
}

// assign puts each state where its machine lives: with the owner or with the part.
func (s *Scenario) assign(owner *engine.Owner, part string, states engine.States) {
	own, ofPart := engine.States{}, engine.States{}
	maps.Copy(own, owner.Own)
	maps.Copy(ofPart, owner.Parts[part])
	for machine, state := range states {
		if s.role.Machine(machine).Per == s.role.Owner {
			own[machine] = state
		} else {
			ofPart[machine] = state
		}
	}
	owner.Own, owner.Parts[part] = own, ofPart
}

func (s *Scenario) play(owner *engine.Owner, step step) (fired []engine.Firing, differences []string) {
	want := owner.Clone()
	for _, part := range s.parts {
		s.assign(want, part, step.expected[part].states)
	}
	deliveries, err := s.role.Deliver(owner, s.parts, s.role.PartFor(step.event.Name, step.part), step.event)
	if err != nil {
		return nil, []string{err.Error()}
	}
	effects := map[string][]engine.Effect{}
	running := map[string]bool{} // by the last word on each timer
	for _, d := range deliveries {
		fired = append(fired, d.Fired...)
		for _, effect := range d.Effects {
			if effect.Action == engine.StartTimer || effect.Action == engine.StopTimer {
				running[effect.Args.Text("timer")] = effect.Action == engine.StartTimer
			} else {
				part := cmp.Or(d.Part, step.part)
				effects[part] = append(effects[part], effect)
			}
		}
	}

	differences = append(step.compareIgnored(fired), step.compareTimers(running)...)
	for _, part := range s.parts {
		found := s.compareStates(s.role.View(want, part), s.role.View(owner, part), part == step.part)
		for _, difference := range append(found, compareEffects(step.expected[part].effects, effects[part])...) {
			if part != step.part {
				difference = part + ": " + difference
			}
			differences = append(differences, difference)
		}
	}
	return fired, differences
}

// Unfired lists the rows of a revision that none of the outcomes fired.
func Unfired(revision *engine.Revision, outcomes []Outcome) []*engine.Row {
	fired := map[*engine.Row]bool{}
	for _, outcome := range outcomes {
		for _, firing := range outcome.Fired {
			fired[firing.Row] = true
		}
	}
	var rows []*engine.Row
	for _, role := range revision.Roles {
		for _, table := range role.Tables {
			for _, row := range table.Rows {
				if !fired[row] {
					rows = append(rows, row)
				}
			}
		}
	}
	return rows
}
