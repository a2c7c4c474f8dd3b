package diff_test

import (
	"fmt"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
)

// oracle finds where two roles of tabletest.Random differ, by stepping every input.
type oracle struct {
	roles [2]*engine.Role
	heard map[string]int // by facts and depth
	ids   map[string]int
}

type input struct {
	event, a, b string // a and b are the machines' states
	busy, size  string
}

func (in input) values() map[string]string {
	return map[string]string{"A": in.a, "B": in.b, "busy": in.busy, "size": in.size}
}

func inAllStates(event, busy, size string) (inputs []input) {
	for _, a := range []string{"x", "y", "z"} {
		for _, b := range []string{"x", "y", "z"} {
			inputs = append(inputs, input{event, a, b, busy, size})
		}
	}
	return inputs
}

// differing says, for each input that can occur, whether the roles end differently.
func differing(a, b *engine.Role) map[input]bool {
	o := &oracle{[2]*engine.Role{a, b}, map[string]int{}, map[string]int{}}
	var queue []input
	for _, busy := range []string{"false", "true"} {
		for _, size := range []string{"small", "medium", "large"} {
			queue = slices.Concat(queue, inAllStates("order", busy, size), inAllStates("delivery", busy, size))
		}
	}
	differs := map[input]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if _, done := differs[queue[0]]; !done {
			const depth = 6 // as many as there are settings of the facts
			endA, toldA := o.end(a, queue[0], depth)
			endB, toldB := o.end(b, queue[0], depth)
			differs[queue[0]], queue = endA != endB, slices.Concat(queue, toldA, toldB)
		}
	}
	return differs
}

// end words the outcome of a step, with all that is not behaviour left out.
func (o *oracle) end(role *engine.Role, in input, depth int) (end string, told []input) {
	result, err := role.Step(engine.States{"A": in.a, "B": in.b}, engine.Event{Name: in.event, Facts: engine.Facts{"busy": in.busy, "size": in.size}})
	if err != nil {
		return "fails", nil
	}
	var rings int
	var wire, tells []string
	for _, effect := range result.Effects {
		if event, ok := role.Told(effect); ok {
			hearers := inAllStates(event.Name, event.Facts["busy"], event.Facts["size"])
			told, tells = append(told, hearers...), append(tells, fmt.Sprint(o.hearing(hearers, depth-1)))
		} else if effect.Action == "ring" {
			rings++
		} else {
			lines := slices.Compact(slices.Sorted(slices.Values(effect.Args.Get("lines").Values)))
			wire = append(wire, fmt.Sprint(effect.Action, ":", effect.Args.Text("text"), lines))
		}
	}
	return fmt.Sprint(result.States, rings, wire, tells), told
}

// hearing gives one number to told events on which B's hearers all act alike.
func (o *oracle) hearing(hearers []input, depth int) int {
	key := fmt.Sprint(hearers[0], depth)
	if _, ok := o.heard[key]; !ok && depth > 0 {
		var ends string
		for _, hearer := range hearers {
			end, _ := o.end(o.roles[1], hearer, depth)
			ends += end + "\n"
		}
		if o.ids[ends] == 0 {
			o.ids[ends] = len(o.ids) + 1
		}
		o.heard[key] = o.ids[ends]
	}
	return o.heard[key]
}
