package node

import (
	"time"

	"github.com/mcptt-iwf/iwfd/internal/sipua"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// lazyDelay is how long a change waits for the disk when nothing waits for it, as
// after an ACK; on an idle shard, up to twice that. Often the next change comes
// first, and saves the write.
const lazyDelay = 200 * time.Millisecond

// outbox holds a shard's messages and answers until the state behind them is stored.
type outbox struct {
	journal *store.Journal
	encode  func(place) []byte

	touched []place  // by the piece of work that is running
	waiting []func() // by it and those since the last flush
	before  int      // how many of those are from earlier pieces, or need no write

	// An owner's changes are stored together, or a crash could tear an event in two.
	changed   map[ownerKey]*unstored
	urgent    map[ownerKey]struct{} // those of changed that the next flush takes
	lazy      []*unstored           // the others, oldest first, among some that were taken since
	lazyTimer *time.Timer
}

// unstored are the parts of an owner whose records are out of date.
type unstored struct {
	owner ownerKey
	parts map[string]struct{}
	due   time.Time // zero until they are left to wait
}

// touch notes that a place's record may have changed.
func (p party) touch() {
	box := &p.shard().outbox
	box.touched = append(box.touched, p.at)
}

// whenStored runs a function, on the journal's goroutine, once all that this
// turn changes is safe.
func (p party) whenStored(release func()) { p.shard().outbox.hold(release) }

func (b *outbox) hold(release func()) { b.waiting = append(b.waiting, release) }

// endOfWork sorts the changes by whether anything waits for them.
func (s *shard) endOfWork() {
	b := &s.outbox
	for _, at := range b.touched {
		u := b.changed[at.owner()]
		if u == nil {
			u = &unstored{owner: at.owner(), parts: map[string]struct{}{}}
			b.changed[u.owner] = u
		}
		u.parts[at.part()] = struct{}{}
		if len(b.waiting) > b.before {
			b.urgent[u.owner] = struct{}{}
		} else if u.due.IsZero() {
			u.due, b.lazy = time.Now().Add(lazyDelay), append(b.lazy, u)
		}
	}
	b.touched, b.before = b.touched[:0], len(b.waiting)
	if len(b.lazy) > 0 && b.lazyTimer == nil {
		// Any work ends in a flush. The timer is for a shard that has none.
		b.lazyTimer = time.AfterFunc(lazyDelay, func() { s.post(func() { b.lazyTimer = nil }) })
	}
}

// hurry has the next flush take every change.
func (b *outbox) hurry() { b.hurryUntil(time.Now().Add(lazyDelay)) }

// hurryUntil does so for those that are due by then. Taken a few at a time, they
// make no write long.
func (b *outbox) hurryUntil(then time.Time) {
	for ; len(b.lazy) > 0 && !b.lazy[0].due.After(then); b.lazy[0], b.lazy = nil, b.lazy[1:] {
		if u := b.lazy[0]; b.changed[u.owner] == u {
			b.urgent[u.owner] = struct{}{}
		}
	}
}

// flush hands the journal the urgent records, and what waits for them.
func (b *outbox) flush() {
	b.hurryUntil(time.Now())
	if len(b.urgent) == 0 && len(b.waiting) == 0 {
		return
	}
	changes := make(store.Changes, len(b.urgent))
	for key := range b.urgent {
		for part := range b.changed[key].parts {
			at := place(key).withPart(part)
			changes[at.key()] = b.encode(at)
		}
	}
	for key := range b.urgent { // only now, so that a panic above loses nothing
		delete(b.changed, key)
	}
	clear(b.urgent)
	b.journal.Commit(changes, b.waiting)
	clear(b.waiting)
	b.waiting, b.before = b.waiting[:0], 0
}

// sipOwner is a place as the user agent sees it. Any of its turns may change a dialog.
type sipOwner struct{ party }

func (p party) sip() sipua.Owner { return sipOwner{p} }

func (o sipOwner) Post(work func()) {
	o.party.Post(func() {
		o.touch()
		work()
	})
}

func (o sipOwner) WhenStored(send func()) {
	o.touch()
	o.whenStored(send)
}

// Trace keeps its event in order with the others, but hurries no write for it.
func (o sipOwner) Trace(t sipua.Trace) {
	now := time.Now()
	o.whenStored(func() { o.publishMessage(t, now) })
	o.shard().outbox.before++
}
