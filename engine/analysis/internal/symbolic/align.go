package symbolic

import (
	"fmt"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// Align returns the inputs of one role in an older and a newer revision. Their
// sets mix, because what means the same is one variable: machines and the host's
// facts by name, probed facts by probe and argument, counts by whom they count.
// A state of the older is, to the newer, the one that `replaces` it.
func Align(older, newer *engine.Role) (a, b *Inputs) {
	keys := map[*engine.Fact]string{}
	views := func() (a, b *Inputs) {
		both := share(func(fact *engine.Fact) string { return keys[fact] }, older, newer)
		both[1].replaces = map[string]map[string]string{}
		for _, machine := range newer.Machines {
			both[1].replaces[machine.Name] = machine.Replaces
		}
		return both[0], both[1]
	}
	for _, role := range []*engine.Role{older, newer} {
		for _, fact := range factsAndStates(role) {
			switch {
			case role.Machine(fact.Name) != nil:
				keys[fact] = "machine " + fact.Name
			case fact.Counts != nil:
				keys[fact] = "count"
			case fact.Probe != "":
				keys[fact] = "probe " + fact.Probe + " " + fact.Argument
			default:
				keys[fact] = "fact " + fact.Name
			}
		}
	}

	// Whom a count counts is a set of states, so it takes a first space to tell.
	a, b = views()
	known := a.Known(older).And(b.Known(newer))
	var counted []mdd.Set
	keyCounts := func(in *Inputs, role *engine.Role) {
		for _, fact := range role.Facts {
			if fact.Counts != nil {
				counted = append(counted, in.Hold(fact.Counts.Root).And(known))
				keys[fact] = fmt.Sprint("count ", slices.Index(counted, counted[len(counted)-1]))
			}
		}
	}
	keyCounts(a, older)
	keyCounts(b, newer)

	a, b = views()
	for name, i := range a.byName {
		// One name for two things: conditions must say whose is meant.
		if j, ok := b.byName[name]; ok && i != j && a.variables[i].Name == b.variables[j].Name {
			a.variables[i].Name, a.variables[j].Name = "A."+name, "B."+name
		}
	}
	return a, b
}

// Carried returns the state that takes the place of an older revision's. Most keep their names.
func (in *Inputs) Carried(machine, state string) string {
	if replacement, ok := in.replaces[machine][state]; ok {
		return replacement
	}
	return state
}
