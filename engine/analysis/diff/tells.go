package diff

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// toldFacts compares the facts of a tell that both sides have. B is the judge of
// whether they are heard alike: if A would hear them otherwise, that shows where
// the told event is compared.
func (c *comparison) toldFacts(pair [2]*outcome, name string, inputs mdd.Set) (changes []change) {
	judge := pair[1].side
	for _, a := range pair[0].slot(name).fillers {
		for _, b := range pair[1].slot(name).fillers {
			both := inputs.And(a.When).And(b.When)
			with := [2]engine.Facts{pair[0].side.translate(a.With, judge), judge.Handed(b.With)}
			if both.IsEmpty() || maps.Equal(with[0], with[1]) {
				continue
			}
			apart := both.And(c.heardApart(judge, a.Args.Text("event"), with))
			if apart.IsEmpty() {
				continue
			}
			told := change{when: apart}
			for i, f := range []filler{a, b} {
				told.claims[i] = []claim{{does: name, shared: true, when: apart, uses: []symbolic.Use{f.Use},
					details: judge.contrasting(with[i], with[1-i], apart)}}
			}
			changes = append(changes, told)
		}
	}
	return changes
}

// heardApart returns the teller's inputs for which some hearer would act
// differently on the one and on the other setting of facts.
func (c *comparison) heardApart(s *side, event string, with [2]engine.Facts) mdd.Set {
	pair, apart := [2]*outcome{s.outcome(event, with[0]), s.outcome(event, with[1])}, c.None()
	if c.hearing[pair] {
		return apart // hearers tell each other in a circle, which adds nothing new
	}
	c.hearing[pair] = true
	defer delete(c.hearing, pair)
	for _, change := range c.changes(pair, s.Known(s.role)) {
		apart = apart.Or(change.when)
	}
	return s.AnyHearer(apart)
}

// translate returns the facts that a tell hands on, by another side's names for them.
func (s *side) translate(with engine.Facts, to *side) engine.Facts {
	if s == to {
		return s.Handed(with)
	}
	translated := engine.Facts{}
	for name, value := range s.Handed(with) {
		for _, fact := range to.role.Facts {
			if to.Variable(fact.Name) == s.Variable(name) {
				translated[fact.Name] = value
			}
		}
	}
	return translated
}

// contrasting words the facts in which one setting differs from another, for these inputs.
func (s *side) contrasting(own, other engine.Facts, inputs mdd.Set) (details []*detail) {
	for _, fact := range s.role.Facts {
		value, others := own[fact.Name], other[fact.Name]
		switch {
		case value == others:
		case value != "" && others != "":
			details = append(details, &detail{name: fact.Name, value: value, when: inputs})
		case inputs.Within(s.Is(fact.Name, value, others)): // it is set to what it was
		default:
			details = append(details, &detail{name: fact.Name, value: cmp.Or(value, "as received"), when: inputs})
		}
	}
	return details
}

// toldDetails words the facts that a tell sets.
func (o *outcome) toldDetails(f filler) (details []*detail) {
	for _, name := range slices.Sorted(maps.Keys(o.side.Handed(f.With))) {
		details = append(details, &detail{name: name, value: f.With[name], when: f.When})
	}
	return details
}

// interfere reports whether the order of two tells can matter: one of the events
// moves a machine or tells another, or some hearer acts on both.
func (c *comparison) interfere(first, second *slot) bool {
	for _, s := range c.sides {
		hearers := s.Known(s.role)
		for _, slot := range []*slot{first, second} {
			told, acts := s.outcome(slot.fillers[0].Args.Text("event"), nil), c.None()
			if len(told.Moves) > 0 || slices.ContainsFunc(told.Effects, func(e symbolic.Effect) bool { return e.Action.Name == engine.Tell }) {
				return true
			}
			for _, effect := range told.Effects {
				acts = acts.Or(effect.When)
			}
			hearers = hearers.And(s.AnyFacts(acts))
		}
		if !hearers.IsEmpty() {
			return true
		}
	}
	return false
}
