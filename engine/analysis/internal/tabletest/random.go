package tabletest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// closing ends each step with a reply, after any raised event, so that open parts have a home.
const closing = `procedure: closing
events: {one: a, two: b, nearly: c, done: d}
rows:
- {clause: 1, event: [order, delivery, two], do: {raise: nearly}}
- {clause: 1, event: nearly, do: {raise: done}}
- {clause: 1, event: done, do: reply}
`

// Random writes a fixed procedure, and then a random one between two machines. Few
// of their steps fail. The event one is raised, and two is told.
func Random(random *rand.Rand) []string {
	d := dice{random}
	effect := func() string {
		return d.pick("ring", "reply, fetch", "reply: yes", "fetch: {lines: f}", "add: {text: a, lines: a}", "add: {text: b}", "add: {lines: b}",
			"tell: {event: two, to: all, with: {size: small}}")
	}
	calls := func(event string) string {
		last := effect()
		if event != "one" {
			last = d.pick(last, last, "raise: one", "raise: {event: one, with: {size: large}}")
		}
		return effect() + ", " + last
	}
	events := []string{"order", "order", "one", "two", "[delivery, two]"}
	return []string{closing, d.machine("A", events, calls, effect), "procedure: p\n" + d.rows(events, calls, false), d.machine("B", events, calls, effect)}
}

// Reckless writes tables most of whose steps fail: they raise events without end,
// and leave parts open. A step that fails has no effects, so it tests little else.
func Reckless(random *rand.Rand) []string {
	d := dice{random}
	effects := func() string {
		list := make([]string, d.IntN(3))
		for i := range list {
			list[i] = d.pick("ring", "reply: yes", "reply: wait", "fetch: {lines: f}", "add: {text: a, lines: a}", "add: {lines: b}",
				"wrap: w", "raise: one", "raise: {event: two, with: {busy: true}}", "raise: {event: one, with: {size: large}}",
				"tell: {event: two, to: all, with: {size: small}}")
		}
		return strings.Join(list, ", ")
	}
	calls := func(string) string { return effects() }
	events := []string{"order", "order", "one", "two", "[delivery, one]"}
	return []string{d.machine("A", events, calls, effects), "procedure: p\nevents: {one: a, two: b}\n" + d.rows(events, calls, false), d.machine("B", events, calls, effects)}
}

type dice struct{ *rand.Rand }

func (d dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d dice) term() string {
	return d.pick("busy", "not busy", "size == small", "size != large", "A == x", "A != y", "B in [y, z]", "not (B == x || busy)")
}

func (d dice) machine(name string, events []string, calls func(event string) string, onPassing func() string) string {
	return fmt.Sprintf("machine: %s\ninitial: x\nstates: {x: {exit: [%s]}, y: {entry: [%s]}, z: z}\n", name, onPassing(), onPassing()) +
		d.rows(events, calls, true)
}

func (d dice) rows(events []string, calls func(event string) string, moves bool) string {
	var text strings.Builder
	for range 4 {
		event, move := d.pick(events...), ""
		if moves {
			move = d.pick("", "", "from: x, ", "from: [y, z], ") + d.pick("", "to: x, ", "to: y, ", "to: z, ")
		}
		guard := d.pick(d.term(), d.term()+" && "+d.term(), d.term()+" || "+d.term())
		fmt.Fprintf(&text, "- {clause: 1, event: %s, when: '%s', %sdo: [%s], stop: %t}\n", event, guard, move, calls(event), d.IntN(6) == 0)
	}
	return "rows:\n" + text.String()
}
