package diff

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// maxCases is more alternatives than anyone reads.
const maxCases = 16

// condition describes a class. Most of an exact description only says that
// every earlier check was passed, so that is left out.
func (c *comparison) condition(k *class) Condition {
	given := c.given[k.event()]
	elsewhere := k.pair[0].refusedBefore(k.inputs).And(k.pair[1].refusedBefore(k.inputs)).Or(k.taken)
	cases, whole := k.inputs.Cover(given.Without(elsewhere).Or(k.inputs), maxCases)
	if !c.AnyOf(cases).And(given).Within(k.inputs) {
		cases = c.restoreGuards(k, cases)
	}
	brief := !c.AnyOf(cases).And(given).Within(k.inputs)

	condition := Condition{Brief: brief, Partial: !whole}
	for _, literals := range cases {
		slices.SortFunc(literals, func(a, b mdd.Literal) int { return a.Variable - b.Variable })
		values := map[string][]string{}
		for _, literal := range literals {
			term := c.sides[0].Term(literal)
			values[term.Fact.Name] = term.Accepted()
		}
		condition.Cases = append(condition.Cases, values)
	}
	if len(cases) > 0 && len(cases[0]) > 0 && !c.Exhausted() {
		condition.When = c.factor(cases).String()
	}
	return condition
}

// restoreGuards puts back what the rows behind a class ask of all its inputs. A
// right that a row names should not be missing because its lack is refused elsewhere.
func (c *comparison) restoreGuards(k *class, cases [][]mdd.Literal) [][]mdd.Literal {
	for side, s := range c.sides {
		for _, claim := range slices.Concat(k.claimsByDeed(side)...) {
			for _, row := range c.causes(claim, k.pair[side], k.pair[1-side]) {
				if row.When == nil {
					continue
				}
				row.When.Root.EachFact(func(fact *engine.Fact) {
					literal := k.inputs.Values(s.Variable(fact.Name))
					for i, literals := range cases {
						named := slices.ContainsFunc(literals, func(l mdd.Literal) bool { return l.Variable == literal.Variable })
						if !named && !c.Where(literals...).And(c.given[k.event()]).Within(c.Where(literal)) {
							cases[i] = append(literals, literal)
						}
					}
				})
			}
		}
	}
	return cases
}

// refusedBefore returns the inputs that a row refuses before any of these is
// stopped. To refuse is to stop the event itself, and to raise no other.
func (o *outcome) refusedBefore(inputs mdd.Set) mdd.Set {
	refused := o.side.None()
	for _, match := range o.Offers[0].Matches {
		switch {
		case !match.Row.Stop:
		case match.Fires.Meets(inputs):
			return refused
		case !slices.ContainsFunc(match.Row.Do, func(call engine.Call) bool { return call.Action.Name == engine.Raise }):
			refused = refused.Or(match.Fires)
		}
	}
	return refused
}

// factor writes alternatives as one guard, taking out what most of them share.
// None may be empty, or be a part of another.
func (c *comparison) factor(cases [][]mdd.Literal) engine.Term {
	counts, best := map[mdd.Literal]int{}, cases[0][0]
	for _, literal := range slices.Concat(cases...) {
		counts[literal]++
	}
	for _, literal := range slices.Concat(cases...) {
		if counts[literal] > counts[best] {
			best = literal
		}
	}
	var with, without [][]mdd.Literal
	for _, literals := range cases {
		if i := slices.Index(literals, best); i >= 0 {
			with = append(with, slices.Delete(slices.Clone(literals), i, i+1))
		} else {
			without = append(without, literals)
		}
	}
	term := c.sides[0].Term(best)
	if len(with[0]) > 0 {
		term = engine.Term{Operator: engine.And, Operands: []engine.Term{term, c.factor(with)}}
	}
	if len(without) > 0 {
		term = engine.Term{Operator: engine.Or, Operands: []engine.Term{term, c.factor(without)}}
	}
	return term
}
