package node

import (
	"time"

	"github.com/mcptt-iwf/iwfd/internal/sipua"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// lazyDelay is how long a change may wait for the disk when nothing waits for
// it, as after an ACK. Often the next change comes first, and saves the write.
const lazyDelay = 200 * time.Millisecond

// outbox holds a shard's messages and answers until the state behind them is stored.
type outbox struct {
	journal *store.Journal
	encode  func(place) []byte

	touched []place  // by the piece of work that is running
	waiting []func() // by it and those since the last flush
	before  int      // how many of those are from earlier pieces, or need no write

	// An owner's changes are stored together, or a crash could tear an event in two.
	changed   map[ownerKey]map[string]struct{} // the parts whose records are out of date
	urgent    map[ownerKey]struct{}            // those of changed that something waits for
	lazyTimer *time.Timer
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
		key := at.owner()
		if b.changed[key] == nil {
			b.changed[key] = map[string]struct{}{}
		}
		b.changed[key][at.part()] = struct{}{}
		if len(b.waiting) > b.before {
			b.urgent[key] = struct{}{}
		}
	}
	b.touched, b.before = b.touched[:0], len(b.waiting)
	if len(b.changed) > len(b.urgent) && b.lazyTimer == nil {
		b.lazyTimer = time.AfterFunc(lazyDelay, func() { s.post(b.hurry) })
	}
}

// hurry has the next flush take the changes that could have waited.
func (b *outbox) hurry() {
	for key := range b.changed {
		b.urgent[key] = struct{}{}
	}
	if b.lazyTimer != nil {
		b.lazyTimer.Stop()
		b.lazyTimer = nil
	}
}

// flush hands the journal the urgent records, and what waits for them.
func (b *outbox) flush() {
	if len(b.urgent) == 0 && len(b.waiting) == 0 {
		return
	}
	changes := make(store.Changes, len(b.urgent))
	for key := range b.urgent {
		for part := range b.changed[key] {
			at := place(key).withPart(part)
			changes[at.key()] = b.encode(at)
		}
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
