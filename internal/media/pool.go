// Package media has the sockets behind the ports in our SDP. It forwards voice
// from one stream to others, and hands on floor control messages.
//
// It decides nothing: the tables say whose voice is forwarded. A voice packet
// goes from socket to socket on its reader's goroutine, with no lock and no
// allocation.
package media

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"sync"
	"syscall"
	"time"
)

const (
	// portsPerCall covers RTP, RTCP and floor control, and keeps RTP on even ports.
	portsPerCall = 4
	// rest keeps the last packets of a call from reaching the next on its ports.
	// It is cut short if there are no other ports.
	rest = 250 * time.Millisecond
	// linger is how long ports stay bound for another call, which then costs no system call.
	linger = time.Second
)

// ErrNoPorts is why a stream cannot be opened.
var ErrNoPorts = errors.New("no media ports are free")

// Options are what a pool is made from.
type Options struct {
	Address     netip.Addr
	First, Last int // First must be even
	// ListenPacket opens a UDP socket. Nil means the system's.
	ListenPacket func(address string) (net.PacketConn, error)
}

// Pool is a range of UDP ports, shared by every call.
type Pool struct {
	options  Options
	born     time.Time
	counters counters
	readers  sync.WaitGroup

	mu      sync.Mutex
	unbound []int          // a queue, so that a port that another program holds is seldom tried
	bound   map[int]*block // by first port
	idle    []*block       // those of bound that have no stream, the longest idle first
	sweeper *time.Timer    // runs while any are idle
	closed  bool
}

// NewPool fails if the address is not one of this host.
func NewPool(options Options) (*Pool, error) {
	if options.ListenPacket == nil {
		options.ListenPacket = func(address string) (net.PacketConn, error) { return net.ListenPacket("udp", address) }
	}
	p := &Pool{options: options, born: time.Now(), bound: map[int]*block{}}
	if probe, err := p.listen(options.First); err == nil {
		probe.Close()
	} else if errors.Is(err, syscall.EADDRNOTAVAIL) {
		return nil, fmt.Errorf("%s is not an address of this host: %w", options.Address, err)
	}
	for port := options.First; port+2 <= options.Last; port += portsPerCall {
		p.unbound = append(p.unbound, port)
	}
	return p, nil
}

// Open returns a stream on any free ports.
func (p *Pool) Open(handler Handler) (*Stream, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 || time.Since(p.idle[0].idleSince) < rest {
		b, err := p.bindNext()
		if err == nil {
			return b.open(handler), nil
		}
		if len(p.idle) == 0 {
			return nil, err
		}
	}
	b := p.idle[0]
	p.idle = p.idle[1:]
	return b.open(handler), nil
}

// bindNext passes over ports that another program holds.
func (p *Pool) bindNext() (*block, error) {
	failure := ErrNoPorts
	for range len(p.unbound) {
		port := p.unbound[0]
		p.unbound = p.unbound[1:]
		if p.bound[port] != nil {
			continue // Claim took it, and left it here rather than search the queue
		}
		b, err := p.bind(port)
		if err == nil {
			return b, nil
		}
		p.unbound, failure = append(p.unbound, port), fmt.Errorf("%w: %w", ErrNoPorts, err)
		if errors.Is(err, syscall.EMFILE) || errors.Is(err, syscall.ENFILE) {
			break // no other port would fare better
		}
	}
	return nil, failure
}

// Claim returns a stream on the ports that a call had before a restart. They
// need not be in the range any more.
func (p *Pool) Claim(port int, handler Handler) (*Stream, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if i := slices.Index(p.idle, p.bound[port]); i >= 0 { // none are idle at a start
		p.idle = slices.Delete(p.idle, i, i+1)
		return p.bound[port].open(handler), nil
	}
	b, err := p.bind(port)
	if err != nil {
		return nil, err
	}
	return b.open(handler), nil
}

func (p *Pool) giveBack(b *block) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closed:
	case !p.inRange(b.port) || (b.port-p.options.First)%portsPerCall != 0 || b.port+2 > p.options.Last:
		p.unbind(b) // it was claimed from an earlier range
	default:
		b.idleSince = time.Now()
		if p.idle = append(p.idle, b); p.sweeper == nil {
			p.sweeper = time.AfterFunc(linger, p.sweep)
		}
	}
}

func (p *Pool) inRange(port int) bool { return port >= p.options.First && port <= p.options.Last }

// sweep gives the system back the ports that no call has wanted.
func (p *Pool) sweep() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.idle) > 0 && time.Since(p.idle[0].idleSince) >= linger {
		p.unbind(p.idle[0])
		p.unbound, p.idle = append(p.unbound, p.idle[0].port), p.idle[1:]
	}
	if p.sweeper = nil; len(p.idle) > 0 {
		p.sweeper = time.AfterFunc(max(linger-time.Since(p.idle[0].idleSince), rest), p.sweep)
	}
}

// Close closes every socket. No handler is called after it returns.
func (p *Pool) Close() {
	p.mu.Lock()
	for _, b := range p.bound {
		p.unbind(b)
	}
	if p.sweeper != nil {
		p.sweeper.Stop()
	}
	p.closed, p.idle, p.unbound = true, nil, nil
	p.mu.Unlock()
	p.readers.Wait()
}
