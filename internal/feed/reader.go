package feed

import (
	"slices"
	"time"
)

// batch is the most events that a reader looks at while it holds up publishers.
const batch = 256

// Filter chooses events. A field that is empty allows any.
type Filter struct {
	User, Group string
	Kinds       []string
}

func (f Filter) allows(e *Event) bool {
	return (f.User == "" || f.User == e.User) && (f.Group == "" || f.Group == e.Group) &&
		(len(f.Kinds) == 0 || slices.Contains(f.Kinds, e.Kind()))
}

// Reader is a place in a feed, for one goroutine. It needs no closing.
type Reader struct {
	feed   *Feed
	filter Filter
	place  uint64
	lost   bool // the place is none that this feed gave out
}

// Follow returns a reader of what is published from now on, after as many recent
// events as are asked for and still kept.
func (f *Feed) Follow(filter Filter, recent int) *Reader {
	f.lock()
	defer f.mu.Unlock()
	r := &Reader{feed: f, filter: filter, place: f.last}
	for id := f.last; id > f.dropped && recent > 0; id-- {
		if filter.allows(f.slot(id)) {
			r.place = id - 1
			recent--
		}
	}
	return r
}

// Resume returns a reader of the events after an ID.
func (f *Feed) Resume(filter Filter, id uint64) *Reader {
	f.lock()
	defer f.mu.Unlock()
	return &Reader{feed: f, filter: filter, place: id, lost: id < f.start || id > f.last}
}

// Place is the ID with which Resume would go on from here.
func (r *Reader) Place() uint64 { return r.place }

// Ready returns a channel that is closed once Read has something to look at.
func (r *Reader) Ready() <-chan struct{} {
	f := r.feed
	f.lock()
	defer f.mu.Unlock()
	if r.lost || r.place < f.last {
		ready := make(chan struct{})
		close(ready)
		return ready
	}
	if f.news == nil {
		f.news = make(chan struct{})
	}
	return f.news
}

// Read returns some of the next events, and none only if the reader has caught
// up. A Missed event stands for those that are gone, whatever the filter.
func (r *Reader) Read() []Event {
	var events []Event
	for more := true; more && len(events) == 0; {
		events, more = r.take()
	}
	for i, e := range events {
		if e.Message != nil {
			events[i].Message = e.Message.rendered()
		}
	}
	return events
}

func (r *Reader) take() (events []Event, more bool) {
	f := r.feed
	f.lock()
	defer f.mu.Unlock()
	if r.lost || r.place < f.dropped {
		missed := &Missed{Cause: "restart"}
		if !r.lost {
			missed = &Missed{Cause: "overrun", Count: f.dropped - r.place}
		}
		events = append(events, Event{ID: f.dropped, Time: time.Now(), Missed: missed})
		r.place, r.lost = f.dropped, false
	}
	for end := min(r.place+batch, f.last); r.place < end; r.place++ {
		if e := f.slot(r.place + 1); r.filter.allows(e) {
			events = append(events, *e)
		}
	}
	return events, r.place < f.last
}
