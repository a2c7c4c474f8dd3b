package sipua

import "sync"

// group counts running goroutines. Unlike a bare WaitGroup, it may be joined
// while another goroutine closes it: the latecomer is turned away.
type group struct {
	mu      sync.Mutex
	closed  bool
	running sync.WaitGroup
}

// spawn runs f on a new goroutine, unless the group has closed.
func (g *group) spawn(f func()) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.closed {
		g.running.Go(f)
	}
	return !g.closed
}

// close waits until every member has left.
func (g *group) close() {
	g.mu.Lock()
	g.closed = true
	g.mu.Unlock()
	g.running.Wait()
}
