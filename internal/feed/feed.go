// Package feed carries what a daemon does to whoever is watching.
//
// Events go into one bounded ring, and each reader has only a place in it. So a
// reader costs the publisher nothing, however slow it is.
package feed

import (
	"sync"
	"time"
)

// The ring holds the latest events, within both of these limits.
const (
	maxEvents = 1 << 14
	maxBytes  = 8 << 20 // of SIP messages
)

// Feed numbers events and keeps the latest. The zero Feed is ready.
type Feed struct {
	mu sync.Mutex
	// The IDs above start are this feed's. Up to dropped, they have left the ring.
	start, dropped, last uint64

	ring  []Event
	bytes int
	news  chan struct{} // closed by the next event; nil if nobody waits
}

// lock also sets the first ID. IDs count on from the microsecond of the start,
// so none from before a restart is taken for one of ours, and all are exact as
// JavaScript numbers.
func (f *Feed) lock() {
	f.mu.Lock()
	if f.start == 0 {
		f.start = uint64(time.Now().UnixMicro())
		f.dropped, f.last = f.start, f.start
	}
}

func (f *Feed) slot(id uint64) *Event { return &f.ring[(id-f.start-1)%maxEvents] }

// Publish never waits for a reader.
func (f *Feed) Publish(event Event) {
	if event.Time.IsZero() {
		event.Time = time.Now()
	}
	size := event.size()
	f.lock()
	defer f.mu.Unlock()
	for f.last-f.dropped == maxEvents || f.bytes+size > maxBytes && f.dropped < f.last {
		f.dropped++
		oldest := f.slot(f.dropped)
		f.bytes -= oldest.size()
		*oldest = Event{}
	}
	if len(f.ring) < maxEvents {
		f.ring = append(f.ring, Event{})
	}
	f.last++
	event.ID = f.last
	*f.slot(f.last) = event
	f.bytes += size
	if f.news != nil {
		close(f.news)
		f.news = nil
	}
}
