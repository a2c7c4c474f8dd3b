package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// outcome is a run in a form that does not show how the rows were written.
type outcome struct {
	*symbolic.Run
	side  *side
	fails mdd.Set
	slots []*slot
}

// slot is an effect as the two sides are matched by: its action and required
// arguments, such as "respond 403", and how many such came before it in the step.
type slot struct {
	name    string
	action  *engine.Action
	when    mdd.Set
	fillers []filler // their sets are disjoint
	details []*detail
}

// filler is an effect, for the inputs in which it takes a slot.
type filler struct {
	symbolic.Effect
	time int
}

// detail is a value of an argument, or one item of a list, once parts are merged.
type detail struct {
	name, value string
	when        mdd.Set
	uses        []symbolic.Use
}

func (d *detail) String() string { return d.name + ": " + d.value }

// outcome steps an event. If the side lacks the event, nothing happens.
func (s *side) outcome(event string, with engine.Facts) *outcome {
	key := fmt.Sprint(event, with)
	if s.outcomes[key] == nil {
		s.outcomes[key] = s.newOutcome(s.StepWith(s.role, event, with))
	}
	return s.outcomes[key]
}

func (s *side) newOutcome(run *symbolic.Run) *outcome {
	o := &outcome{Run: run, side: s, fails: s.None()}
	for _, failure := range run.Failures {
		o.fails = o.fails.Or(failure.When)
	}
	for time, effect := range run.Effects {
		left := effect.When.Without(o.fails).Without(s.overridden(effect, run.Effects[time+1:]))
		for n := 1; !left.IsEmpty(); n++ {
			slot := o.slotFor(effect, n)
			effect.When, left = left.Without(slot.when), left.And(slot.when)
			if !effect.When.IsEmpty() {
				slot.fill(filler{effect, time})
			}
		}
	}
	return o
}

// overridden returns the inputs in which a later effect decides what becomes of a timer.
func (s *side) overridden(effect symbolic.Effect, later []symbolic.Effect) mdd.Set {
	set := s.None()
	for _, other := range later {
		if isTimer(effect.Action) && isTimer(other.Action) && effect.Args.Text("timer") == other.Args.Text("timer") {
			set = set.Or(other.When)
		}
	}
	return set
}

func isTimer(action *engine.Action) bool {
	return action.Name == engine.StartTimer || action.Name == engine.StopTimer
}

// slot returns the slot with this name, which is empty if the outcome never has it.
func (o *outcome) slot(name string) *slot {
	if i := slices.IndexFunc(o.slots, func(s *slot) bool { return s.name == name }); i >= 0 {
		return o.slots[i]
	}
	return &slot{name: name, when: o.side.None()}
}

func (o *outcome) slotFor(effect symbolic.Effect, n int) *slot {
	words := []string{effect.Action.Name}
	for _, param := range effect.Action.Params {
		if param.Required && len(words) > 1 {
			words = append(words, param.Name)
		}
		if param.Required {
			words = append(words, effect.Args.Get(param.Name).String())
		}
	}
	if n > 1 {
		words = append(words, fmt.Sprintf("(#%d)", n))
	}
	slot := o.slot(strings.Join(words, " "))
	if slot.action == nil {
		slot.action, o.slots = effect.Action, append(o.slots, slot)
	}
	return slot
}

func (s *slot) fill(f filler) {
	s.when, s.fillers = s.when.Or(f.When), append(s.fillers, f)
	if s.action.Name == engine.Tell {
		return // its facts count only as far as they are heard
	}
	for _, use := range append(slices.Clone(f.Parts), f.Use) {
		if use.When = use.When.And(f.When); !use.When.IsEmpty() {
			s.merge(use, "", use.Args, use.Action.Params)
		}
	}
}

// merge is [engine.Args.With] on sets: lists grow, and a single value is replaced.
func (s *slot) merge(use symbolic.Use, prefix string, args engine.Args, params []engine.Param) {
	for _, param := range params {
		switch arg, name := args.Get(param.Name), prefix+param.Name; {
		case param.Required && prefix == "": // it is in the slot's name
		case param.Key != nil:
			for _, field := range arg.Fields {
				s.set(use, name+"."+field.Name, field.Values, param.List)
			}
		case param.Fields != nil:
			s.merge(use, name+".", arg.Fields, param.Fields)
		case len(arg.Values) > 0:
			s.set(use, name, arg.Values, param.List)
		}
	}
}

func (s *slot) set(use symbolic.Use, name string, values []string, list bool) {
	for _, d := range s.details {
		if d.name == name && !list {
			d.when = d.when.Without(use.When)
		}
	}
	for _, value := range values {
		d := s.detail(name, value)
		if d == nil {
			d = &detail{name: name, value: value, when: use.When}
			s.details = append(s.details, d)
		}
		d.when, d.uses = d.when.Or(use.When), append(d.uses, use)
	}
}

func (s *slot) detail(name, value string) *detail {
	if i := slices.IndexFunc(s.details, func(d *detail) bool { return d.name == name && d.value == value }); i >= 0 {
		return s.details[i]
	}
	return nil
}

// before returns the inputs in which both slots are filled, this one first.
func (o *outcome) before(first, second *slot) mdd.Set {
	set := o.side.None()
	for _, f := range first.fillers {
		for _, g := range second.fillers {
			if f.time < g.time {
				set = set.Or(f.When.And(g.When))
			}
		}
	}
	return set
}
