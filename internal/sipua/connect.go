package sipua

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"sync"
	"time"
)

// acceptPause follows a failed accept, as when file descriptors have run out.
const acceptPause = 100 * time.Millisecond

// Limits bound what connections may hold. A field that is zero has its default.
type Limits struct {
	PerHost, Total int           // connections
	Idle           time.Duration // with nothing to read
	Message        time.Duration // from a message's first byte to its last, and for a handshake
}

func (l Limits) orDefault() Limits {
	// An idle connection outlasts the default interval of session timers.
	return Limits{cmp.Or(l.PerHost, 1024), cmp.Or(l.Total, 8192), cmp.Or(l.Idle, time.Hour), cmp.Or(l.Message, 10*time.Second)}
}

// census counts the open connections.
type census struct {
	mu     sync.Mutex
	byHost map[netip.Addr]int
	total  int
}

func (c *census) add(host netip.Addr, limits Limits) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	switch {
	case c.byHost[host] >= limits.PerHost:
		return fmt.Errorf("the limit of %d connections with one host is reached", limits.PerHost)
	case c.total >= limits.Total:
		return fmt.Errorf("the limit of %d connections is reached", limits.Total)
	}
	c.byHost[host]++
	c.total++
	return nil
}

func (c *census) remove(host netip.Addr) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.total--
	if c.byHost[host]--; c.byHost[host] == 0 {
		delete(c.byHost, host)
	}
}

func (t *transport) accept(l listener) {
	for {
		socket, err := l.streams.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil {
			t.log.Warn("cannot accept a SIP connection", "error", err)
			time.Sleep(acceptPause)
			continue
		}
		remote := addrPort(socket.RemoteAddr())
		s := &stream{conn: socket, socket: socket, peer: Endpoint{l.transport, remote.String()}, remote: remote}
		// A stranger gets no goroutine, no buffer and no handshake.
		if err = t.trust().checkStream(s); err == nil {
			err = t.adopt(s, t.serveAccepted)
		}
		if err != nil {
			s.close()
			t.refused(s.peer, err)
		}
	}
}

func (t *transport) serveAccepted(s *stream) {
	if s.peer.Transport == secure {
		if err := t.greet(s); err != nil {
			t.refused(s.peer, err)
			return
		}
	}
	// Requests may use the connection too, for a peer whose Contact names it. But it
	// must not stand in for a server whose certificate we would have seen (RFC 5923).
	_, configured := t.trust().peerAt(s.remote)
	if s.peer.Transport == tcp || !configured {
		t.streams.add(s.peer, s)
	}
	t.read(s)
}

// greet is the server's side of a TLS handshake.
func (t *transport) greet(s *stream) error {
	trust := t.trust()
	if trust.tls == nil {
		return errNoTLS
	}
	ctx, cancel := context.WithTimeout(t.alive, t.limits.Message)
	defer cancel()
	conn := tls.Server(s.socket, trust.tls)
	if err := conn.HandshakeContext(ctx); err != nil {
		return fmt.Errorf("TLS handshake: %w", err)
	}
	s.conn = conn
	if chain := conn.ConnectionState().PeerCertificates; len(chain) > 0 {
		s.clientCertificate = chain[0]
	}
	return trust.checkStream(s)
}

// streamTo returns an open connection to addr, or makes one.
func (t *transport) streamTo(ctx context.Context, p path, addr netip.AddrPort) (*stream, error) {
	if p.stream != nil && !p.stream.closed.Load() {
		return p.stream, nil
	}
	if p.redial.IsValid() {
		addr = p.redial
	}
	peer := Endpoint{p.peer.Transport, addr.String()}
	if s, ok := t.streams.get(peer); ok && !s.closed.Load() {
		return s, nil
	}
	t.streams.removeIf(peer, func(s *stream) bool { return s.closed.Load() })
	// Peers know us by our host, so the connection must come from it.
	dialer := net.Dialer{LocalAddr: net.TCPAddrFromAddrPort(netip.AddrPortFrom(p.home.Addr(), 0))}
	socket, err := dialer.DialContext(ctx, tcp, addr.String())
	if err != nil {
		return nil, err
	}
	s := &stream{conn: socket, socket: socket, peer: peer, remote: addr}
	if peer.Transport == secure {
		err = t.introduce(ctx, s, p.peer)
	}
	if err == nil {
		t.streams.add(peer, s)
		err = t.adopt(s, t.read)
	}
	if err != nil {
		t.forget(s)
		return nil, err
	}
	return s, nil
}

// introduce is the client's side of a TLS handshake.
func (t *transport) introduce(ctx context.Context, s *stream, to Endpoint) error {
	host, _, _ := splitHostPort(to.HostPort) // it has been resolved
	config, err := t.trust().dialling(host, s.remote)
	if err != nil {
		return err
	}
	conn := tls.Client(s.socket, config)
	s.conn = conn
	return conn.HandshakeContext(ctx)
}

// adopt gives a stream its goroutine, and closes it when that or the transport is done.
func (t *transport) adopt(s *stream, serve func(*stream)) error {
	host := s.remote.Addr()
	if err := t.census.add(host, t.limits); err != nil {
		return err
	}
	started := t.readers.spawn(func() {
		defer t.forget(s)
		defer t.census.remove(host)
		defer context.AfterFunc(t.alive, s.close)()
		serve(s)
	})
	if !started {
		return net.ErrClosed
	}
	return nil
}

func (t *transport) forget(s *stream) {
	t.streams.removeIf(s.peer, func(listed *stream) bool { return listed == s })
	s.close()
}
