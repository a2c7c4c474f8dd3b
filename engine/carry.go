package engine

import (
	"fmt"
	"maps"
	"slices"
)

// Carry returns an owner as this role would hold it, given one that other
// tables have run. A state is kept by its name or by the machine's Replaces, and
// a machine that is new starts in its initial state.
//
// Before is the role that the owner was in, if it is known. It tells the initial
// states, which an owner does not keep. Stranded lists the states that have no
// place here; the new owner is of no use unless that is empty.
func (r *Role) Carry(o *Owner, before *Role) (carried *Owner, stranded []Stranded) {
	carried = &Owner{Queues: o.Queues}
	carry := func(states States, ofOwner bool) States {
		if before != nil {
			states = r.withFormerInitials(states, before, ofOwner)
		}
		encoded := slices.Clone(r.initial)
		for _, name := range slices.Sorted(maps.Keys(states)) {
			state, t := states[name], r.Machine(name)
			if t != nil && t.State(state) == nil {
				state = t.Replaces[state]
			}
			switch {
			case t == nil || state == "" || (t.Per == r.Owner) != ofOwner:
				stranded = append(stranded, Stranded{name, states[name]})
			default:
				encoded[t.state.slot] = uint8(slices.Index(t.state.Values, state))
			}
		}
		return r.kept(encoded, ofOwner)
	}
	carried.Own = carry(o.Own, true)
	for part, states := range o.Parts {
		carried.setPart(part, carry(states, false))
	}
	r.lineUp(carried)
	return carried, stranded
}

// withFormerInitials writes out the machines that rest in a state which is still
// there but is no longer the initial one, so that they stay in it.
func (r *Role) withFormerInitials(states States, before *Role, ofOwner bool) States {
	full := States{}
	for _, old := range before.Machines {
		t := r.Machine(old.Name)
		if t != nil && t.Per == old.Per && (t.Per == r.Owner) == ofOwner && t.State(old.Initial) != nil {
			full[old.Name] = old.Initial
		}
	}
	maps.Copy(full, states)
	return full
}

// Stranded is a state that a role has no place for.
type Stranded struct {
	Machine, State string
}

func (s Stranded) String() string { return fmt.Sprintf("%s in state %s", s.Machine, s.State) }
