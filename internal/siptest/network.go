package siptest

import (
	"bytes"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"sync"
	"time"
)

// socketBuffer is how many datagrams may wait unread before more are lost.
const socketBuffer = 4096

// Network is a packet network in memory. Its sockets block only on channels, so
// inside testing/synctest timers of any length run exactly and at once. The zero
// value is ready to use.
type Network struct {
	// Fate, if set before use, says how long each copy of a datagram takes. With
	// none it is lost.
	Fate func(from, to netip.AddrPort, data []byte) []time.Duration

	mu      sync.Mutex
	sockets map[netip.AddrPort]*socket
}

// ListenPacket opens a socket on an IP address. Port 0 picks a free port.
func (n *Network) ListenPacket(addr string) (net.PacketConn, error) {
	local, err := netip.ParseAddrPort(addr)
	if err != nil {
		return nil, err
	}
	n.mu.Lock()
	defer n.mu.Unlock()
	for port := uint16(40000); local.Port() == 0; port++ {
		if candidate := netip.AddrPortFrom(local.Addr(), port); n.sockets[candidate] == nil {
			local = candidate
		}
	}
	if n.sockets[local] != nil {
		return nil, fmt.Errorf("%s is in use", local)
	}
	if n.sockets == nil {
		n.sockets = map[netip.AddrPort]*socket{}
	}
	s := &socket{network: n, addr: local, inbox: make(chan datagram, socketBuffer), closed: make(chan struct{})}
	n.sockets[local] = s
	return s, nil
}

type datagram struct {
	from net.Addr
	data []byte
}

type socket struct {
	network *Network
	addr    netip.AddrPort
	inbox   chan datagram
	closed  chan struct{}
}

func (s *socket) ReadFrom(p []byte) (int, net.Addr, error) {
	select {
	case d := <-s.inbox:
		return copy(p, d.data), d.from, nil
	case <-s.closed:
		return 0, nil, net.ErrClosed
	}
}

// WriteTo loses a datagram that nobody listens for, as UDP does.
func (s *socket) WriteTo(p []byte, addr net.Addr) (int, error) {
	to, err := netip.ParseAddrPort(addr.String())
	if err != nil {
		return 0, err
	}
	select {
	case <-s.closed:
		return 0, net.ErrClosed
	default:
	}
	d := datagram{s.LocalAddr(), bytes.Clone(p)}
	if s.network.Fate == nil {
		s.network.deliver(to, d)
		return len(p), nil
	}
	for _, delay := range s.network.Fate(s.addr, to, p) {
		time.AfterFunc(delay, func() { s.network.deliver(to, d) })
	}
	return len(p), nil
}

func (n *Network) deliver(to netip.AddrPort, d datagram) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if receiver := n.sockets[to]; receiver != nil {
		select {
		case receiver.inbox <- d:
		default:
		}
	}
}

func (s *socket) Close() error {
	s.network.mu.Lock()
	defer s.network.mu.Unlock()
	if s.network.sockets[s.addr] != s {
		return net.ErrClosed
	}
	delete(s.network.sockets, s.addr)
	close(s.closed)
	return nil
}

func (s *socket) LocalAddr() net.Addr            { return net.UDPAddrFromAddrPort(s.addr) }
func (*socket) SetDeadline(time.Time) error      { return errors.ErrUnsupported }
func (*socket) SetReadDeadline(time.Time) error  { return errors.ErrUnsupported }
func (*socket) SetWriteDeadline(time.Time) error { return errors.ErrUnsupported }
