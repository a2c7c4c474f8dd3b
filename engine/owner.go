package engine

import (
	"maps"
	"slices"
)

// Owner holds the states of one owner and of its parts. It keeps only machines
// that have left their initial state, so the zero Owner is a new one. Once it
// is in use, only [Role.Deliver] and Drop may change it. Its States are shared
// with other owners, and must never be changed in place.
type Owner struct {
	Own   States            `json:"own,omitempty"`
	Parts map[string]States `json:"parts,omitempty"`
	// Queues has, by machine, the parts that wait in its queue, the next first.
	Queues map[string][]string `json:"queues,omitempty"`

	// census has, for each of a role's counts, how many parts meet it. Keeping
	// it makes an event cost the same however many parts there are.
	census   []int
	censusOf *Role
}

// IsInitial reports whether every machine is in its initial state.
func (o *Owner) IsInitial() bool { return len(o.Own) == 0 && len(o.Parts) == 0 }

// Drop puts a part back in its initial states.
func (o *Owner) Drop(part string) {
	o.setPart(part, nil)
	o.censusOf = nil
}

// Clone returns an independent copy.
func (o *Owner) Clone() *Owner {
	// The States and the Queues are never changed in place, so they can be shared.
	return &Owner{o.Own, maps.Clone(o.Parts), o.Queues, slices.Clone(o.census), o.censusOf}
}

// View returns the states that an event for one part sees: the owner's and the
// part's. With no part, the part's machines are in their initial states.
func (r *Role) View(o *Owner, part string) States {
	states := r.Initial()
	maps.Copy(states, o.Own)
	maps.Copy(states, o.Parts[part])
	return states
}

// PartFor returns part, unless the event is the expiry of a timer of the whole
// owner, which happens to no part.
func (r *Role) PartFor(event, part string) string {
	for _, timer := range r.Timers {
		if timer.Per == r.Owner && timer.Event() == event {
			return ""
		}
	}
	return part
}

// takeCensus counts and queues the parts afresh, unless this role has already.
func (r *Role) takeCensus(o *Owner) error {
	if o.censusOf == r || len(r.counts)+len(r.queues) == 0 {
		return nil
	}
	r.lineUp(o)
	o.census, o.censusOf = make([]int, len(r.counts)), nil
	encoded := make([]uint8, len(r.Machines))
	for _, states := range o.Parts {
		if err := r.encode(encoded, states); err != nil {
			return err
		}
		r.count(o, encoded, +1)
	}
	o.censusOf = r
	return nil
}

// count adds a part to the census, or takes it out.
func (r *Role) count(o *Owner, states []uint8, change int) {
	for i, fact := range r.counts {
		if fact.Counts.Root.holds(states) {
			o.census[i] += change
		}
	}
}

// fillCounts gives the facts that count parts their values from the census.
func (r *Role) fillCounts(o *Owner, values []uint8) {
	for i, fact := range r.counts {
		values[fact.slot] = uint8(min(o.census[i], len(fact.Values)-1))
	}
}

func (o *Owner) setPart(part string, states States) {
	switch {
	case states == nil || part == "":
		delete(o.Parts, part)
	case o.Parts == nil:
		o.Parts = map[string]States{part: states}
	default:
		o.Parts[part] = states
	}
}
