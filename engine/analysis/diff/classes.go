package diff

import (
	"fmt"
	"math"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// class is a set of inputs that the report shows as one difference.
type class struct {
	pair    [2]*outcome
	inputs  mdd.Set
	changes []change // each cut down to the inputs
	taken   mdd.Set  // the inputs of earlier classes that a stop decides
	stop    stop     // the one that decides this class, if any
}

func (k *class) event() string { return k.pair[0].Offers[0].Event }

// stop is a row that ends an event early, and the inputs in which it does.
type stop struct {
	row   *engine.Row
	event string
	when  mdd.Set
	// rank orders the stops of both sides. New ones go by how many twins are
	// before them; those that are twins come last.
	rank int
}

// classes groups an event's changes for a reader. Listing every combination of
// them would multiply, so it goes two ways. Where one side stops early, all that
// the other would have done is one class. Elsewhere changes are independent, and
// are joined only if they have a cause in common, or say the same.
func (c *comparison) classes(pair [2]*outcome, given mdd.Set) (classes []*class) {
	changes, differing, taken := c.changes(pair, given), c.None(), c.None()
	for _, change := range changes {
		differing = differing.Or(change.when)
	}
	if differing.IsEmpty() {
		return nil
	}
	for _, stop := range c.earlyStops(pair) {
		k := &class{pair: pair, inputs: stop.when.And(differing).Without(taken), taken: taken, stop: stop}
		if k.changes = within(changes, k.inputs); c.hasConstant(k) {
			classes, taken = append(classes, k), taken.Or(k.inputs)
		}
	}
	var rest []*class
	for _, ch := range within(changes, differing.Without(taken)) {
		rest = append(rest, &class{pair: pair, inputs: ch.when, changes: []change{ch}, taken: taken})
	}
	rest = join(rest, func(k *class) mdd.Set { return c.reach(k).And(differing).Without(taken) })
	rest = join(rest, func(k *class) mdd.Set { return k.inputs })
	return append(classes, join(rest, c.wording)...)
}

// join makes one class of those with the same key.
func join[K comparable](classes []*class, key func(*class) K) (joined []*class) {
	byKey := map[K]*class{}
	for _, k := range classes {
		id := key(k)
		if first := byKey[id]; first != nil {
			first.inputs, first.changes = first.inputs.Or(k.inputs), append(first.changes, k.changes...)
		} else {
			byKey[id], joined = k, append(joined, k)
		}
	}
	return joined
}

// reach returns the class's inputs, and all others in which its causes are at work.
func (c *comparison) reach(k *class) mdd.Set {
	for _, side := range []int{1, 0} {
		own, other, reach := k.pair[side], k.pair[1-side], c.None()
		for _, claim := range slices.Concat(k.claimsByDeed(side)...) {
			for _, row := range c.causes(claim, own, other) {
				reach = reach.Or(c.lone(row, own, other))
			}
		}
		if !reach.IsEmpty() {
			return reach.Or(k.inputs)
		}
	}
	return k.inputs
}

func within(changes []change, inputs mdd.Set) (cut []change) {
	for _, change := range changes {
		if change.when = change.when.And(inputs); !change.when.IsEmpty() {
			cut = append(cut, change)
		}
	}
	return cut
}

// earlyStops gives, for each row with `stop`, the inputs in which it fires and
// its twin does not. Before that come the parts of them in which it is the last
// to take over from a stop of the other side: one refusal in place of another.
func (c *comparison) earlyStops(pair [2]*outcome) (early []stop) {
	for _, side := range []int{1, 0} {
		stopped, other, rank := c.None(), pair[1-side], 0
		for _, s := range pair[side].stops() {
			stopped, s.when = stopped.Or(s.when), s.when.Without(other.fires(c.twins[s.row]))
			if s.rank = rank; c.twins[s.row] != nil {
				s.rank, rank = math.MaxInt, rank+1
			}
			for _, replaced := range other.stops() {
				if c.twins[replaced.row] == nil && replaced.when.Within(stopped) {
					early = append(early, stop{s.row, s.event, s.when.And(replaced.when), s.rank})
				}
			}
			early = append(early, s)
		}
	}
	slices.SortStableFunc(early, func(a, b stop) int { return a.rank - b.rank })
	return early
}

// stops returns the rows with `stop` that fire, in order of time.
func (o *outcome) stops() (stops []stop) {
	for _, offer := range o.Offers {
		for _, match := range offer.Matches {
			if !match.Row.Stop || match.Fires.IsEmpty() {
				continue
			}
			if i := slices.IndexFunc(stops, func(s stop) bool { return s.row == match.Row && s.event == offer.Event }); i >= 0 {
				stops[i].when = stops[i].when.Or(match.Fires)
			} else {
				stops = append(stops, stop{row: match.Row, event: offer.Event, when: match.Fires})
			}
		}
	}
	return stops
}

// hasConstant reports whether there is something to say of the whole class.
func (c *comparison) hasConstant(k *class) bool {
	return len(c.conduct(k, 0).Always)+len(c.conduct(k, 1).Always) > 0
}

// wording is what the sides do in a class, whichever rows make them.
func (c *comparison) wording(k *class) string {
	var lines []string
	for i := range k.pair {
		conduct := c.conduct(k, i)
		for _, deed := range slices.Concat(conduct.Always, conduct.Sometimes) {
			lines = append(lines, fmt.Sprint(i, deed.Does, deed.Shared, deed.With, deed.Varying))
		}
	}
	slices.Sort(lines)
	return fmt.Sprint(lines)
}
