package engine

import (
	"errors"
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Inside a step, a state or a fact is the index of its value, kept at its slot.

// occurrence is an event with the value of every fact. The first slots are the
// machines', and are filled in when the event's turn comes.
type occurrence struct {
	name   string
	values []uint8
}

func (r *Role) occurrence(event Event) (occurrence, error) {
	if _, known := r.handlers[event.Name]; !known {
		return occurrence{}, errors.New(yamldoc.Unknown("event", event.Name, slices.Sorted(maps.Keys(r.handlers))))
	}
	values, err := r.factValues(event.Facts)
	return occurrence{event.Name, values}, err
}

func (r *Role) factValues(facts Facts) ([]uint8, error) {
	values := make([]uint8, len(r.facts))
	for name, value := range facts {
		fact := r.facts[name]
		if fact == nil || fact.slot < len(r.Machines) {
			return nil, errors.New(yamldoc.Unknown("fact", name, names(r.Facts, func(f *Fact) string { return f.Name })))
		}
		if err := fact.set(values, value); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// input is an event with the states that it meets.
func (r *Role) input(states States, event Event) (occurrence, error) {
	first, err := r.occurrence(event)
	if err == nil {
		err = r.encode(first.values, states)
	}
	return first, err
}

func (r *Role) statesIn(values []uint8) []uint8 { return values[:len(r.Machines)] }

// encode fills the machines' slots. It starts from the initial states and
// applies each of the others in turn.
func (r *Role) encode(values []uint8, layers ...States) error {
	copy(values, r.initial)
	for _, states := range layers {
		for name, state := range states {
			fact := r.facts[name]
			if fact == nil || fact.slot >= len(r.Machines) {
				return errors.New(yamldoc.Unknown("machine", name, names(r.Machines, func(t *Table) string { return t.Name })))
			}
			if err := fact.set(values, state); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Role) decode(encoded []uint8) States {
	states := make(States, len(r.Machines))
	for i, t := range r.Machines {
		states[t.Name] = t.state.Values[encoded[i]]
	}
	return states
}

func (f *Fact) set(values []uint8, value string) error {
	i := slices.Index(f.Values, value)
	if i < 0 {
		return errors.New(yamldoc.Unknown("value of "+f.Name, value, f.Values))
	}
	values[f.slot] = uint8(i)
	return nil
}
