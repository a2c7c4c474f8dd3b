// Package feed carries what a daemon does to whoever is watching.
package feed

import (
	"sync"
	"time"
)

// backlog is how far a reader may fall behind before it is cut off.
const backlog = 4096

// Feed numbers events and copies them to its readers. The zero Feed is ready.
type Feed struct {
	mu      sync.Mutex
	last    uint64
	readers map[chan Event]struct{}
}

// Watched reports whether anyone reads, so that a costly event need not be built.
func (f *Feed) Watched() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	return len(f.readers) > 0
}

// Publish never waits. It closes the channel of a reader that is too far behind.
func (f *Feed) Publish(event Event) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.last++
	if event.ID = f.last; event.Time.IsZero() {
		event.Time = time.Now()
	}
	for reader := range f.readers {
		select {
		case reader <- event:
		default:
			delete(f.readers, reader)
			close(reader)
		}
	}
}

// Subscribe returns every later event, until stop is called.
func (f *Feed) Subscribe() (events <-chan Event, stop func()) {
	reader := make(chan Event, backlog)
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.readers == nil {
		f.readers = map[chan Event]struct{}{}
	}
	f.readers[reader] = struct{}{}
	return reader, func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		delete(f.readers, reader)
	}
}
