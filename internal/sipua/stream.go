package sipua

import (
	"context"
	"errors"
	"net"
	"net/netip"
	"sync"
	"time"
)

// acceptPause follows a failed accept, as when file descriptors have run out.
const acceptPause = 100 * time.Millisecond

// stream is a TCP connection, accepted or dialled. We write to it and sipgo
// reads it.
type stream struct {
	net.Conn
	release func()
}

// Close is the last thing that sipgo's reader does. To make it stop, close Conn.
func (s *stream) Close() error {
	s.release()
	return nil
}

func (s *stream) write(ctx context.Context, data []byte) error {
	deadline, _ := ctx.Deadline()
	err := s.SetWriteDeadline(deadline)
	if err == nil {
		_, err = s.Write(data)
	}
	if err != nil {
		// Part of a message may have gone, and nothing can follow that.
		s.Conn.Close()
	}
	return err
}

func (t *transport) accept(l net.Listener) {
	for {
		conn, err := l.Accept()
		switch {
		case err == nil:
			t.adopt(conn)
		case errors.Is(err, net.ErrClosed):
			return
		default:
			t.log.Warn("cannot accept a SIP connection", "error", err)
			time.Sleep(acceptPause)
		}
	}
}

// streamTo returns the open connection to addr, or makes one.
func (t *transport) streamTo(ctx context.Context, p path, addr netip.AddrPort) (*stream, error) {
	s, open := t.streams.get(addr)
	if !open && p.redial.IsValid() {
		addr = p.redial
		s, open = t.streams.get(addr)
	}
	if open {
		return s, nil
	}
	// Peers know us by our host, so the connection must come from it.
	dialer := net.Dialer{LocalAddr: net.TCPAddrFromAddrPort(netip.AddrPortFrom(p.home.Addr(), 0))}
	conn, err := dialer.DialContext(ctx, tcp, addr.String())
	if err != nil {
		return nil, err
	}
	return t.adopt(conn), nil
}

// adopt has a connection read until it fails or the transport closes.
func (t *transport) adopt(conn net.Conn) *stream {
	s := &stream{Conn: conn}
	if !t.readers.join() {
		conn.Close()
		return s
	}
	remote := addrPort(conn.RemoteAddr())
	listed := t.streams.add(remote, s)
	unwatch := context.AfterFunc(t.alive, func() { conn.Close() })
	s.release = sync.OnceFunc(func() {
		if listed {
			t.streams.remove(remote)
		}
		unwatch()
		conn.Close()
		t.readers.leave()
	})
	// This starts the reader, and returns the error of the second Accept.
	_ = t.layer.ServeTCP(&handover{conn: s})
	return s
}

// handover is a listener that yields one connection: the only way to have sipgo
// read a connection that it did not make.
type handover struct {
	conn  net.Conn
	taken bool
}

func (h *handover) Accept() (net.Conn, error) {
	if h.taken {
		return nil, net.ErrClosed
	}
	h.taken = true
	return h.conn, nil
}

func (h *handover) Addr() net.Addr { return h.conn.LocalAddr() }
func (h *handover) Close() error   { return nil }
