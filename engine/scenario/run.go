package scenario

import (
	"fmt"
	"maps"
	"slices"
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
		fmt.Fprintf(&b, "    %s: %s (%s)\n", firing.Row.Position, firing.Event, firing.Row.Citation())
	}
	return b.String()
}

// Run plays the scenario's steps until one fails.
func (s *Scenario) Run() Outcome {
	var outcome Outcome
	states := s.role.Initial()
	maps.Copy(states, s.given)
	for _, step := range s.steps {
		result, err := s.role.Step(states, step.event)
		outcome.Fired = append(outcome.Fired, result.Fired...)
		var differences []string
		if err != nil {
			differences = []string{err.Error()}
		} else {
			maps.Copy(states, step.states)
			differences = step.compare(states, result)
		}
		if len(differences) > 0 {
			outcome.Failure = &Failure{step.position, step.event.Name, differences, result.Fired}
			break
		}
	}
	return outcome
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

func (s step) compare(states engine.States, result engine.Result) []string {
	var differences []string
	if ignored := len(result.Fired) == 0; ignored && !s.ignored {
		differences = append(differences, "expected a row to take the event, but none did")
	} else if !ignored && s.ignored {
		differences = append(differences, "expected no row to take the event")
	}
	for _, machine := range slices.Sorted(maps.Keys(states)) {
		if want, got := states[machine], result.States[machine]; want != got {
			differences = append(differences, fmt.Sprintf("%s: expected %s, got %s", machine, want, got))
		}
	}
	var effects []engine.Effect
	running := map[string]bool{} // by the last word on each timer
	for _, effect := range result.Effects {
		if effect.Action == engine.StartTimer || effect.Action == engine.StopTimer {
			running[effect.Args.Text("timer")] = effect.Action == engine.StartTimer
		} else {
			effects = append(effects, effect)
		}
	}
	return slices.Concat(differences, s.compareEffects(effects), s.compareTimers(running))
}

// compareEffects pairs effects of the same action in order. The order between
// different actions is only that of the tables, and is not compared.
func (s step) compareEffects(effects []engine.Effect) []string {
	var differences []string
	for _, pattern := range s.effects {
		want := engine.Effect{Action: pattern.Action.Name, Args: pattern.Args}
		i := slices.IndexFunc(effects, func(e engine.Effect) bool { return e.Action == want.Action })
		if i < 0 {
			differences = append(differences, fmt.Sprintf("missing effect %s", want))
			continue
		}
		differences = append(differences, compareArgs(want.Action, want.Args, effects[i].Args)...)
		effects = slices.Delete(effects, i, i+1)
	}
	for _, effect := range effects {
		differences = append(differences, fmt.Sprintf("unexpected effect %s", effect))
	}
	return differences
}

// compareArgs requires each expected value to be among the actual ones.
func compareArgs(path string, expected, actual engine.Args) []string {
	var differences []string
	for _, want := range expected {
		got := actual.Get(want.Name)
		if got.Name == "" {
			got.Values = []string{engine.Absent}
		}
		unmet := func(value string) bool {
			value, unwanted := strings.CutPrefix(value, engine.Not)
			return slices.Contains(got.Values, value) == unwanted
		}
		if slices.ContainsFunc(want.Values, unmet) {
			differences = append(differences, fmt.Sprintf("%s.%s: expected %s, got %s", path, want.Name, want, got))
		}
		differences = append(differences, compareArgs(path+"."+want.Name, want.Fields, got.Fields)...)
	}
	return differences
}

func (s step) compareTimers(running map[string]bool) []string {
	var differences []string
	for _, timer := range s.starts {
		if !running[timer] {
			differences = append(differences, fmt.Sprintf("expected the timer %s to start", timer))
		}
	}
	for _, timer := range s.stops {
		if runs, touched := running[timer]; runs || !touched {
			differences = append(differences, fmt.Sprintf("expected the timer %s to stop", timer))
		}
	}
	for _, timer := range slices.Sorted(maps.Keys(running)) {
		if running[timer] && !slices.Contains(s.starts, timer) {
			differences = append(differences, fmt.Sprintf("the timer %s started unexpectedly", timer))
		}
	}
	return differences
}
