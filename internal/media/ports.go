// Package media hands out the ports that calls name in their SDP.
package media

import (
	"slices"
	"sync"
)

// portsPerCall covers RTP, RTCP and floor control, and keeps RTP on even ports.
const portsPerCall = 4

// Ports is a range of UDP ports, shared by every call.
type Ports struct {
	mu   sync.Mutex
	free []int // a queue, so a port rests as long as it can before its next call
}

// NewPorts makes a range. First must be even.
func NewPorts(first, last int) *Ports {
	p := &Ports{}
	for port := first; port+2 <= last; port += portsPerCall {
		p.free = append(p.free, port)
	}
	return p
}

// Take returns the first of a call's ports, or false if none are free.
func (p *Ports) Take() (int, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.free) == 0 {
		return 0, false
	}
	port := p.free[0]
	p.free = p.free[1:]
	return port, true
}

// Claim takes the ports that a call had before a restart.
func (p *Ports) Claim(port int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.free = slices.DeleteFunc(p.free, func(free int) bool { return free == port })
}

// Give returns what Take gave.
func (p *Ports) Give(port int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.free = append(p.free, port)
}
