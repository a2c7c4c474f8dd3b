package sipua

import (
	"errors"
	"net"
	"sync"
)

// maxQueued bounds the work that one slow destination can pile up.
const maxQueued = 4096

var errQueueFull = errors.New("too many messages are waiting for this destination")

// lanes runs the work that may block: look-ups, dials and stream writes. Each
// destination has a queue, and a goroutine while that is not empty, so its
// messages keep their order and hold up nobody else's.
type lanes struct {
	mu      sync.Mutex
	queues  map[Endpoint][]func()
	workers group
}

func (l *lanes) enqueue(to Endpoint, job func()) error {
	l.mu.Lock()
	defer l.mu.Unlock()
	queue, working := l.queues[to]
	// Local cannot stall, and must lose nothing in a burst.
	if len(queue) >= maxQueued && to != Local {
		return errQueueFull
	}
	if !working && !l.workers.spawn(func() { l.work(to) }) {
		return net.ErrClosed
	}
	l.queues[to] = append(queue, job)
	return nil
}

func (l *lanes) work(to Endpoint) {
	for jobs := l.take(to); len(jobs) > 0; jobs = l.take(to) {
		for _, job := range jobs {
			job()
		}
	}
}

// take empties a queue. If it was empty already, its worker is done.
func (l *lanes) take(to Endpoint) []func() {
	l.mu.Lock()
	defer l.mu.Unlock()
	jobs := l.queues[to]
	if len(jobs) == 0 {
		delete(l.queues, to)
	} else {
		l.queues[to] = nil
	}
	return jobs
}
