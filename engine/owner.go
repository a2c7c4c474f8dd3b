package engine

import "maps"

// Owner holds the states of one owner and of its parts. It keeps only machines
// that have left their initial state, so the zero Owner is a new one.
type Owner struct {
	Own   States            `json:"own,omitempty"`
	Parts map[string]States `json:"parts,omitempty"`
}

// IsInitial reports whether every machine is in its initial state.
func (o *Owner) IsInitial() bool { return len(o.Own) == 0 && len(o.Parts) == 0 }

// View returns the states that an event for one part sees: the owner's and the
// part's. With no part, the part's machines are in their initial states.
func (r *Role) View(o *Owner, part string) States {
	states := r.Initial()
	maps.Copy(states, o.Own)
	maps.Copy(states, o.Parts[part])
	return states
}

// Update takes the result of a step on a View back into the owner.
func (r *Role) Update(o *Owner, part string, states States) {
	var own, ofPart States
	for _, t := range r.Machines {
		scope := &ofPart
		if t.Per == r.Owner {
			scope = &own
		}
		if state := states[t.Name]; state != t.Initial {
			if *scope == nil {
				*scope = States{}
			}
			(*scope)[t.Name] = state
		}
	}
	o.Own = own
	switch {
	case ofPart == nil || part == "":
		delete(o.Parts, part)
	case o.Parts == nil:
		o.Parts = map[string]States{part: ofPart}
	default:
		o.Parts[part] = ofPart
	}
}
