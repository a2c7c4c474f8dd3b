// Package diff compares the behaviour of two revisions: for every event, in all
// states and with all facts, the end states and the effects.
package diff

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// maxWork is for each role. It is a few seconds, and ten times what two whole
// revisions of a large role take.
const maxWork = 4_000_000

// Host says what can be seen of a step from outside, beyond which effects it has.
type Host struct {
	// Channels gives actions a channel. Effects on one channel keep their order,
	// and those on the channel "" have none. Any other action is its own channel.
	Channels map[string]string
	// Acknowledged are prefixes of events whose sender learns if no row took them.
	Acknowledged []string
}

// Compare reports how b differs from a. Both must have one vocabulary. It fails
// only if guards combine in too many ways.
func Compare(a, b *engine.Revision, host Host) (*Report, error) {
	report := &Report{A: a.Name, B: b.Name,
		Differences: []Difference{}, Declarations: []Declaration{}, Carry: []Carry{}, Renumbered: []Renumbering{}}
	for _, older := range a.Roles {
		newer := b.Role(older.Name)
		if newer == nil {
			report.Declarations = append(report.Declarations, Declaration{Role: older.Name, Subject: "role", A: present})
			report.Carry = append(report.Carry, carry(older, &engine.Role{})...)
			continue
		}
		c := newComparison(older, newer, host)
		report.Differences = append(report.Differences, c.differences()...)
		report.Declarations = append(report.Declarations, c.declarations()...)
		report.Carry = append(report.Carry, carry(older, newer)...)
		report.Renumbered = append(report.Renumbered, c.renumbered()...)
		if c.Exhausted() {
			return nil, fmt.Errorf("the guards of the role %s combine in too many ways to be compared", older.Name)
		}
	}
	for _, newer := range b.Roles {
		if a.Role(newer.Name) == nil {
			report.Declarations = append(report.Declarations, Declaration{Role: newer.Name, Subject: "role", B: present})
		}
	}
	report.Same = len(report.Differences) == 0 && len(report.Declarations) == 0
	return report, nil
}

// comparison is of one role. In each pair of things, A's comes first.
type comparison struct {
	*mdd.Space
	host  Host
	sides [2]*side
	twins map[*engine.Row]*engine.Row // both ways
	// given has the inputs that can occur, for each event that starts a step.
	given map[string]mdd.Set
	// hearing are the pairs of told events that are being compared; see heardApart.
	hearing map[[2]*outcome]bool
}

// side is the role in one revision.
type side struct {
	*symbolic.Inputs
	role     *engine.Role
	outcomes map[string]*outcome
}

func newComparison(older, newer *engine.Role, host Host) *comparison {
	a, b := symbolic.Align(older, newer)
	a.MaxWork = maxWork
	c := &comparison{Space: a.Space, host: host, twins: pairRows(older, newer),
		sides: [2]*side{{a, older, map[string]*outcome{}}, {b, newer, map[string]*outcome{}}},
		given: map[string]mdd.Set{}, hearing: map[[2]*outcome]bool{}}
	for _, s := range c.sides {
		for _, event := range s.role.Events {
			if s.role.Receives(event.Name) {
				c.give(event.Name, c.fromHost(event.Name))
			}
		}
	}
	return c
}

func (c *comparison) fromHost(name string) mdd.Set {
	inputs := c.All()
	for _, s := range c.sides {
		if event := s.role.Event(name); event != nil {
			inputs = inputs.And(s.FromHost(s.role, event))
		}
	}
	return inputs
}

// give adds to an event's inputs, and follows the tells and timers of either side.
func (c *comparison) give(event string, inputs mdd.Set) {
	for _, s := range c.sides {
		inputs = inputs.And(s.Known(s.role))
	}
	if before, ok := c.given[event]; ok {
		if inputs = inputs.Or(before); inputs == before || c.Exhausted() {
			return
		}
	}
	c.given[event] = inputs
	for _, s := range c.sides {
		o := s.outcome(event, nil)
		sound := inputs.Without(o.fails)
		for _, effect := range o.Effects {
			switch action := effect.Action.Name; {
			case action == engine.Tell && effect.When.Meets(sound):
				c.give(effect.Args.Text("event"), s.Told(effect, sound))
			case action == engine.StartTimer && effect.When.Meets(sound):
				expiry := s.role.Timer(effect.Args.Text("timer")).Event()
				c.give(expiry, c.fromHost(expiry))
			}
		}
	}
}

// events returns those that start a step, as they are declared.
func (c *comparison) events() []string {
	var names []string
	for _, event := range slices.Concat(c.sides[0].role.Events, c.sides[1].role.Events) {
		if _, ok := c.given[event.Name]; ok && !slices.Contains(names, event.Name) {
			names = append(names, event.Name)
		}
	}
	return names
}

// differences lists the classes of every event.
func (c *comparison) differences() (all []Difference) {
	var classes []*class
	for _, event := range c.events() {
		pair := [2]*outcome{c.sides[0].outcome(event, nil), c.sides[1].outcome(event, nil)}
		classes = append(classes, c.classes(pair, c.given[event])...)
	}
	// A row that stops an event does so too where another event raises that one.
	echoes := map[*class][]Difference{}
	classes = slices.DeleteFunc(slices.Clone(classes), func(k *class) bool {
		i := slices.IndexFunc(classes, func(o *class) bool { return o.stop.row == k.stop.row && o.event() == k.stop.event })
		if i < 0 || k.stop.event == k.event() {
			return false
		}
		echoes[classes[i]] = append(echoes[classes[i]], c.difference(k))
		return true
	})
	for _, k := range classes {
		d := c.difference(k)
		d.Echoes = echoes[k]
		i := slices.IndexFunc(all, func(e Difference) bool {
			return e.When == d.When && e.Brief == d.Brief && reflect.DeepEqual(e.A, d.A) && reflect.DeepEqual(e.B, d.B)
		})
		if i < 0 {
			all = append(all, d)
			continue
		}
		same := &all[i]
		same.Events, same.Witnesses = append(same.Events, d.Events...), append(same.Witnesses, d.Witnesses...)
		same.Echoes = append(same.Echoes, d.Echoes...)
	}
	return all
}

func (c *comparison) difference(k *class) Difference {
	d := Difference{Role: c.sides[0].role.Name, Events: []string{k.event()}, Condition: c.condition(k), A: c.conduct(k, 0), B: c.conduct(k, 1)}
	if !c.Exhausted() { // or the class may have no input to pick
		d.Witnesses = []Witness{c.witness(k)}
	}
	return d
}
