package diff

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// claim is one thing that a side does, for inputs in which the other does not.
type claim struct {
	does    string
	machine string // of a move
	details []*detail
	shared  bool // both do it, and the details differ
	when    mdd.Set
	uses    []symbolic.Use
}

// change is a set of inputs, with the claims that hold for all of it. Two
// outcomes differ for an input exactly if some change has it.
type change struct {
	when   mdd.Set
	claims [2][]claim
}

// changes compares two outcomes over some inputs.
func (c *comparison) changes(pair [2]*outcome, inputs mdd.Set) []change {
	changes := contrast(pair, inputs, failures)
	sound := inputs.Without(pair[0].fails).Without(pair[1].fails)
	var actions []string
	for _, slot := range slices.Concat(pair[0].slots, pair[1].slots) {
		if !slices.Contains(actions, slot.action.Name) {
			actions = append(actions, slot.action.Name)
			changes = append(changes, contrast(pair, sound, effects(slot.action.Name))...)
		}
	}
	for _, slot := range pair[0].slots {
		changes = append(changes, c.arguments(pair, slot.name, sound)...)
	}
	for _, machine := range machineNames(pair[0].side.role, pair[1].side.role) {
		changes = append(changes, c.ends(pair, machine, sound)...)
	}
	changes = append(changes, c.orders(pair, sound)...)

	event := pair[0].Offers[0].Event
	if slices.ContainsFunc(c.host.Acknowledged, func(prefix string) bool { return strings.HasPrefix(event, prefix) }) {
		for _, known := range changes {
			sound = sound.Without(known.when) // it goes without saying there
		}
		changes = append(changes, contrast(pair, sound, acknowledgements)...)
	}
	return changes
}

// contrast sets the two sides' claims on one subject against each other, so that
// a change says what one side does in place of what the other does.
func contrast(pair [2]*outcome, inputs mdd.Set, subject func(own, other *outcome) []claim) []change {
	var changes []change
	add := func(when mdd.Set, a, b []claim) {
		if when = when.And(inputs); !when.IsEmpty() {
			changes = append(changes, change{when, [2][]claim{a, b}})
		}
	}
	claims := func(own, other *outcome) []claim {
		return slices.DeleteFunc(subject(own, other), func(c claim) bool { return !c.when.Meets(inputs) })
	}
	as, bs := claims(pair[0], pair[1]), claims(pair[1], pair[0])
	for _, a := range as {
		alone := a.when
		for _, b := range bs {
			add(a.when.And(b.when), []claim{a}, []claim{b})
			alone = alone.Without(b.when)
		}
		add(alone, []claim{a}, nil)
	}
	for _, b := range bs {
		alone := b.when
		for _, a := range as {
			alone = alone.Without(a.when)
		}
		add(alone, nil, []claim{b})
	}
	return changes
}

func failures(own, other *outcome) []claim {
	failure := claim{does: "the step fails", when: own.fails.Without(other.fails)}
	for _, f := range own.Failures {
		failure.uses = append(failure.uses, f.Use)
	}
	return []claim{failure}
}

func acknowledgements(own, other *outcome) []claim {
	offer := own.Offers[0]
	taken := claim{does: "a row takes the event", when: offer.Taken.Without(other.Offers[0].Taken)}
	for _, match := range offer.Matches {
		taken.uses = append(taken.uses, symbolic.Use{Row: match.Row, Offer: offer, When: match.Fires})
	}
	return []claim{taken}
}

// effects is the subject of an action's effects that the other side lacks.
func effects(action string) func(own, other *outcome) []claim {
	return func(own, other *outcome) (claims []claim) {
		for _, slot := range own.slots {
			for _, f := range slot.fillers {
				if only := f.When.Without(other.slot(slot.name).when); slot.action.Name == action && !only.IsEmpty() {
					details := slices.Concat(slot.details, own.toldDetails(f))
					claims = append(claims, claim{does: slot.name, details: details, when: only, uses: []symbolic.Use{f.Use}})
				}
			}
		}
		return claims
	}
}

// arguments compares an effect that both sides have.
func (c *comparison) arguments(pair [2]*outcome, name string, inputs mdd.Set) (changes []change) {
	a, b := pair[0].slot(name), pair[1].slot(name)
	if inputs = inputs.And(a.when).And(b.when); inputs.IsEmpty() {
		return nil
	}
	if a.action.Name == engine.Tell {
		return c.toldFacts(pair, name, inputs)
	}
	var arguments []string
	for _, d := range slices.Concat(a.details, b.details) {
		if !slices.Contains(arguments, d.name) {
			arguments = append(arguments, d.name)
			changes = append(changes, contrast(pair, inputs, values(name, d.name))...)
		}
	}
	return changes
}

// values is the subject of an argument's values that the other side lacks.
func values(slot, argument string) func(own, other *outcome) []claim {
	return func(own, other *outcome) (claims []claim) {
		for _, d := range own.slot(slot).details {
			if d.name != argument {
				continue
			}
			only := d.when
			if same := other.slot(slot).detail(d.name, d.value); same != nil {
				only = only.Without(same.when)
			}
			claims = append(claims, claim{does: slot, details: []*detail{d}, shared: true, when: only, uses: d.uses})
		}
		return claims
	}
}

func machineNames(a, b *engine.Role) (names []string) {
	for _, machine := range slices.Concat(a.Machines, b.Machines) {
		if !slices.Contains(names, machine.Name) {
			names = append(names, machine.Name)
		}
	}
	return names
}

// ends compares a machine's end states. If only one side has it, every move counts.
func (c *comparison) ends(pair [2]*outcome, machine string, inputs mdd.Set) []change {
	after, newer := pair[1].After[machine], pair[1].side
	for state, ending := range pair[0].After[machine] {
		if pair[0].side != newer {
			state = newer.Carried(machine, state)
		}
		if same, ok := after[state]; ok {
			inputs = inputs.Without(ending.And(same))
		}
	}
	return contrast(pair, inputs, moves(machine))
}

// moves is the subject of the rows that leave a machine in its end state.
func moves(machine string) func(own, other *outcome) []claim {
	return func(own, other *outcome) (claims []claim) {
		for _, offer := range own.Offers {
			for _, match := range offer.Matches {
				row := match.Row
				if row.Table.Name != machine || row.To == "" {
					continue
				}
				ends := match.Fires.And(own.After[machine][row.To])
				if other.After[machine] == nil {
					ends = ends.Without(own.side.Is(machine, row.To))
				}
				claims = append(claims, claim{does: machine + " -> " + row.To, machine: machine, when: ends,
					uses: []symbolic.Use{{Row: row, Offer: offer, When: match.Fires}}})
			}
		}
		return claims
	}
}

// orders finds related effects that both sides have, but in turn about.
func (c *comparison) orders(pair [2]*outcome, inputs mdd.Set) (changes []change) {
	order := func(o *outcome, first, second string) []claim {
		a, b := o.slot(first), o.slot(second)
		in := claim{does: first + " before " + second, when: o.before(a, b)}
		for _, f := range slices.Concat(a.fillers, b.fillers) {
			in.uses = append(in.uses, f.Use)
		}
		return []claim{in}
	}
	for _, first := range pair[0].slots {
		for _, second := range pair[0].slots {
			if channel := c.channel(first.action); first == second || channel == "" || channel != c.channel(second.action) {
				continue
			}
			a, b := order(pair[0], first.name, second.name), order(pair[1], second.name, first.name)
			turned := a[0].when.And(b[0].when).And(inputs)
			if !turned.IsEmpty() && (first.action.Name != engine.Tell || c.interfere(first, second)) {
				changes = append(changes, change{turned, [2][]claim{a, b}})
			}
		}
	}
	return changes
}

func (c *comparison) channel(action *engine.Action) string {
	if channel, ok := c.host.Channels[action.Name]; ok || isTimer(action) {
		return channel
	}
	return action.Name
}
