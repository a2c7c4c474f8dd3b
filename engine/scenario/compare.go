package scenario

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
)

func (s step) compareIgnored(fired []engine.Firing) []string {
	switch ignored := len(fired) == 0; {
	case ignored && !s.ignored:
		return []string{"expected a row to take the event, but none did"}
	case !ignored && s.ignored:
		return []string{"expected no row to take the event"}
	}
	return nil
}

// compareStates compares a part's machines and, if asked, the owner's.
func (s *Scenario) compareStates(want, got engine.States, withOwner bool) []string {
	var differences []string
	for _, machine := range s.role.Machines {
		if name := machine.Name; want[name] != got[name] && (withOwner || machine.Per != s.role.Owner) {
			differences = append(differences, fmt.Sprintf("%s: expected %s, got %s", name, want[name], got[name]))
		}
	}
	return differences
}

// compareEffects pairs effects of the same action in order. The order between
// different actions is only that of the tables, and is not compared.
func compareEffects(patterns []engine.Call, effects []engine.Effect) []string {
	var differences []string
	for _, pattern := range patterns {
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
