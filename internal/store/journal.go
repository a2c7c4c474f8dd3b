package store

import (
	"log/slog"
	"maps"
	"runtime"
	"sync"
	"sync/atomic"
	"time"
)

// retryInterval is how often a write that failed is tried again.
const retryInterval = 500 * time.Millisecond

// Journal commits changes to a store in groups, on a goroutine of its own, and
// then lets out what was waiting for them.
//
// If a write fails, nothing is let out and nothing is dropped: it is tried again
// until it succeeds.
type Journal struct {
	store Store
	log   *slog.Logger

	mu      sync.Mutex
	next    group
	failure error
	failed  chan struct{} // closed while there is a failure

	backlog    atomic.Int64
	releasing  atomic.Bool
	wake       chan struct{}
	stop, done chan struct{}
}

type group struct {
	changes Changes
	then    []func()
}

// NewJournal makes a journal that holds everything until Run.
func NewJournal(store Store, log *slog.Logger) *Journal {
	return &Journal{store: store, log: log, failed: make(chan struct{}),
		wake: make(chan struct{}, 1), stop: make(chan struct{}), done: make(chan struct{})}
}

// Commit never blocks, and takes the map of changes for its own. The functions run
// in order, on the journal's goroutine, once these changes and all earlier ones are
// stored. They must not block either.
func (j *Journal) Commit(changes Changes, then []func()) {
	j.backlog.Add(int64(len(then)))
	j.mu.Lock()
	j.next.add(group{changes, then})
	j.mu.Unlock()
	select {
	case j.wake <- struct{}{}:
	default:
	}
}

func (g *group) add(later group) {
	if g.changes == nil {
		g.changes = later.changes
	} else {
		maps.Copy(g.changes, later.changes)
	}
	g.then = append(g.then, later.then...)
}

// Backlog is the number of functions that are waiting.
func (j *Journal) Backlog() int { return int(j.backlog.Load()) }

// Yield gives the processor to a journal that was interrupted while it let things
// out. Otherwise the last messages of a large group would wait while the answers
// to its first were handled.
func (j *Journal) Yield() {
	if j.releasing.Load() {
		runtime.Gosched()
	}
}

// Err returns why the store cannot be written, or nil while it can.
func (j *Journal) Err() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.failure
}

// Failed returns a channel that is closed when the store cannot be written.
func (j *Journal) Failed() <-chan struct{} {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.failed
}

// Run writes until Close. What is committed during one write makes up the next.
func (j *Journal) Run() {
	defer close(j.done)
	var pending group
	for stopping := false; !stopping; {
		stopping = !j.awaitWork()
		j.mu.Lock()
		pending.add(j.next)
		j.next = group{}
		j.mu.Unlock()

		if len(pending.changes) > 0 {
			err := j.store.Write(pending.changes)
			if j.report(err); err != nil {
				continue
			}
		}
		j.releasing.Store(true)
		for _, release := range pending.then {
			release()
		}
		j.releasing.Store(false)
		j.backlog.Add(-int64(len(pending.then)))
		pending = group{}
	}
}

// awaitWork waits for a commit, or after a failure for the time to try again. It
// reports false if the journal is closing.
func (j *Journal) awaitWork() bool {
	wake, retry := j.wake, (<-chan time.Time)(nil)
	if j.Err() != nil {
		wake, retry = nil, time.After(retryInterval)
	}
	select {
	case <-wake:
	case <-retry:
	case <-j.stop:
		return false
	}
	return true
}

func (j *Journal) report(err error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	switch {
	case err != nil && j.failure == nil:
		j.log.Error("state cannot be stored, so nothing is acknowledged", "error", err)
		close(j.failed)
	case err == nil && j.failure != nil:
		j.log.Info("state is being stored again")
		j.failed = make(chan struct{})
	}
	j.failure = err
}

// Close writes what is left, ends Run, and reports whether that write succeeded.
func (j *Journal) Close() error {
	close(j.stop)
	<-j.done
	return j.Err()
}
