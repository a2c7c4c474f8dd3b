package sipua

import "sync"

// group counts running goroutines. Unlike a bare WaitGroup, it may be joined
// while another goroutine closes it: the latecomer is turned away.
type group struct {
	mu      sync.Mutex
	closed  bool
	running sync.WaitGroup
}

// join reports false if the group has closed. Otherwise leave must follow.
func (g *group) join() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.closed {
		g.running.Add(1)
	}
	return !g.closed
}

func (g *group) leave() { g.running.Done() }

// spawn runs f on a new goroutine, unless the group has closed.
func (g *group) spawn(f func()) bool {
	if !g.join() {
		return false
	}
	go func() {
		defer g.leave()
		f()
	}()
	return true
}

// close waits until every member has left.
func (g *group) close() {
	g.mu.Lock()
	g.closed = true
	g.mu.Unlock()
	g.running.Wait()
}
