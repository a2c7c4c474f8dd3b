package node

import (
	"log/slog"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// flushEvery keeps the first answers of a long batch from waiting for its last.
const flushEvery = 32

// shard runs the work of its owners, one function at a time.
//
// Posting never blocks, because shards post to each other and to themselves. The
// queue is bounded where work enters the daemon instead: see door.Shed.
type shard struct {
	log    *slog.Logger
	owners map[ownerKey]*owner // only run touches it
	outbox outbox              // likewise
	facts  engine.Facts        // of the event that is being stepped

	mu    sync.Mutex
	queue []func()
	depth atomic.Int64
	wake  chan struct{}
	done  chan struct{}
}

func newShard(log *slog.Logger, journal *store.Journal, encode func(place) []byte) *shard {
	box := outbox{journal: journal, encode: encode, changed: map[ownerKey]*unstored{}, urgent: map[ownerKey]struct{}{}}
	return &shard{log: log, outbox: box, facts: engine.Facts{}, owners: map[ownerKey]*owner{}, wake: make(chan struct{}, 1), done: make(chan struct{})}
}

func (s *shard) post(work func()) {
	s.depth.Add(1)
	s.mu.Lock()
	s.queue = append(s.queue, work)
	s.mu.Unlock()
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

func (s *shard) run() {
	var batch []func()
	for {
		select {
		case <-s.done:
			s.outbox.hurry()
			s.outbox.flush()
			s.stopTimers()
			return
		case <-s.wake:
		}
		s.mu.Lock()
		batch, s.queue = s.queue, batch[:0]
		s.mu.Unlock()
		for i, work := range batch {
			s.do(work)
			s.endOfWork()
			s.depth.Add(-1)
			if i%flushEvery == flushEvery-1 || i == len(batch)-1 {
				s.do(s.outbox.flush)
				s.outbox.journal.Yield()
			}
		}
		clear(batch)
	}
}

// do keeps a panic in one event from ending every call.
func (s *shard) do(work func()) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Error("an event ended in a panic", "cause", cause, "stack", string(debug.Stack()))
		}
	}()
	work()
}

func (s *shard) stop() { close(s.done) }

func (s *shard) stopTimers() {
	if s.outbox.lazyTimer != nil {
		s.outbox.lazyTimer.Stop()
	}
	for _, o := range s.owners {
		for _, running := range o.timers {
			running.Stop()
		}
	}
}
