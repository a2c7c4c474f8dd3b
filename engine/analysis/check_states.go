package analysis

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
)

func (c *checker) checkStates() {
	left := map[*engine.State]bool{}
	for a := range c.each() {
		for _, move := range a.Moves {
			state := move.Row.Table.State(move.From)
			left[state] = left[state] || move.When.Meets(a.possible)
		}
	}
	for _, machine := range c.role.Machines {
		for _, state := range machine.States {
			switch {
			case !slices.Contains(c.reached[machine], state.Name):
				c.faults.Add(state.Position, "state %s of %s is unreachable: no row that can fire leads to it", state.Name, machine.Name)
			case left[state] && state.Final:
				c.faults.Add(state.Position, "state %s of %s is final, but a row leaves it", state.Name, machine.Name)
			case !left[state] && !state.Final && len(machine.States) > 1:
				c.faults.Add(state.Position, "state %s of %s has no way out: no row that can fire leaves it; if that is meant, give it `final: true`",
					state.Name, machine.Name)
			}
		}
	}
}
