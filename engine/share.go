package engine

import (
	"slices"
	"sync"
)

// maxShared bounds a role's shared States. Any beyond it belong to one owner.
const maxShared = 4096

// sharedStates lets all who are in the same states hold the same map. Owners are
// many and the states that they rest in are few, and a map takes 300 bytes.
type sharedStates struct {
	mu        sync.RWMutex
	byEncoded map[string]States
}

// kept returns what an owner keeps of these states, for itself or for a part: the
// machines that have left their initial state. It is nil if there are none.
func (r *Role) kept(encoded []uint8, ofOwner bool) States {
	scoped := append(make([]uint8, 0, 64), r.initial...)
	for i, t := range r.Machines {
		if encoded[i] != scoped[i] && (t.Per == r.Owner) == ofOwner {
			scoped[i] = encoded[i]
		}
	}
	if slices.Equal(scoped, r.initial) {
		return nil
	}
	r.shared.mu.RLock()
	states := r.shared.byEncoded[string(scoped)]
	r.shared.mu.RUnlock()
	if states != nil {
		return states
	}

	states = States{}
	for i, t := range r.Machines {
		if scoped[i] != r.initial[i] {
			states[t.Name] = t.state.Values[scoped[i]]
		}
	}
	r.shared.mu.Lock()
	defer r.shared.mu.Unlock()
	if len(r.shared.byEncoded) < maxShared {
		r.shared.byEncoded[string(scoped)] = states
	}
	return states
}
