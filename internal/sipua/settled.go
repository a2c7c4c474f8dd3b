package sipua

import (
	"hash/maphash"
	"sync"
	"time"
)

// sweepInterval is how long after their time the settled are forgotten, at most.
const sweepInterval = time.Second

// settled is what is left of server transactions that have nothing more to do
// but know a late copy of their request (Timers I, J and L). Under load they
// outnumber all others by thousands to one, so each is only a hash of its key
// and the response to repeat, if there is one.
type settled struct {
	mu        sync.Mutex
	seed      maphash.Seed
	responses map[uint64][]byte
	order     []settledUntil // oldest first
	sweeper   *time.Timer    // nil while there is nothing to sweep
	closed    bool
}

type settledUntil struct {
	hash  uint64
	until int64 // Unix nanoseconds
}

func newSettled() *settled {
	return &settled{seed: maphash.MakeSeed(), responses: map[uint64][]byte{}}
}

func (s *settled) add(key serverKey, response []byte) {
	hash := maphash.Comparable(s.seed, key)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return
	}
	s.responses[hash] = response
	s.order = append(s.order, settledUntil{hash, time.Now().Add(transactionTimeout).UnixNano()})
	if s.sweeper == nil {
		s.sweeper = time.AfterFunc(transactionTimeout, s.sweep)
	}
}

func (s *settled) get(key serverKey) (response []byte, found bool) {
	hash := maphash.Comparable(s.seed, key)
	s.mu.Lock()
	defer s.mu.Unlock()
	response, found = s.responses[hash]
	return response, found
}

func (s *settled) len() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.order)
}

func (s *settled) sweep() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for now := time.Now().UnixNano(); len(s.order) > 0 && s.order[0].until <= now; s.order = s.order[1:] {
		delete(s.responses, s.order[0].hash)
	}
	if len(s.order) == 0 { // and a map never shrinks
		s.responses, s.order, s.sweeper = map[uint64][]byte{}, nil, nil
	} else if !s.closed {
		s.sweeper.Reset(sweepInterval)
	}
}

func (s *settled) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed = true; s.sweeper != nil {
		s.sweeper.Stop()
	}
}
