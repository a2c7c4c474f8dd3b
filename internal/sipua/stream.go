package sipua

import (
	"bufio"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/netip"
	"os"
	"strings"
	"sync/atomic"
	"time"
)

// linger is how long a connection stays open for the answer to its last message.
const linger = time.Second

var errHalfMessage = errors.New("the rest of a message did not come in time")

// stream is a TCP or TLS connection, accepted or dialled. It has a goroutine
// that reads it, and lanes write to it.
type stream struct {
	conn   net.Conn
	socket net.Conn // beneath any TLS, so closing it never waits for the peer
	peer   Endpoint
	remote netip.AddrPort // of peer
	closed atomic.Bool

	clientCertificate *x509.Certificate // if we accepted it, and asked for one
}

func (s *stream) close() {
	s.closed.Store(true)
	s.socket.Close()
}

func (s *stream) write(ctx context.Context, data []byte) error {
	deadline, _ := ctx.Deadline()
	err := s.conn.SetWriteDeadline(deadline)
	if err == nil {
		_, err = s.conn.Write(data)
	}
	if err != nil {
		// Part of a message may have gone, and nothing can follow that.
		s.close()
	}
	return err
}

// allow sets the time for what is read next. If that fails, so does the read.
func (s *stream) allow(d time.Duration) { _ = s.conn.SetReadDeadline(time.Now().Add(d)) }

// read delivers a stream's messages, until it ends or can no longer be followed.
func (t *transport) read(s *stream) {
	r := bufio.NewReader(s.conn)
	for t.awaitMessage(s, r) == nil {
		s.allow(t.limits.Message)
		f, err := readFrame(r)
		if err == nil {
			t.hand(arrival{Message: f.Message, fault: f.fault, source: s.peer, stream: s})
			_, err = r.Discard(f.skip)
		}
		if errors.Is(err, os.ErrDeadlineExceeded) {
			t.refused(s.peer, errHalfMessage)
		}
		if err != nil {
			return
		}
		if f.last {
			t.refused(s.peer, f.fault)
		}
		// A reload may have made the peer a stranger.
		if f.last || t.trust().checkStream(s) != nil {
			t.leave(s)
			return
		}
	}
}

// awaitMessage reads past what may stand between messages, and answers a
// keep-alive (RFC 3261 7.5, RFC 5626 4.4.1).
func (t *transport) awaitMessage(s *stream, r *bufio.Reader) error {
	for {
		s.allow(t.limits.Idle)
		if _, err := r.Peek(1); err != nil {
			return err
		}
		waiting, _ := r.Peek(r.Buffered())
		if strings.IndexByte(filler, waiting[0]) < 0 {
			return nil
		}
		skip := 1
		if string(waiting) == "\r\n\r\n" {
			skip = len(waiting)
			_ = t.enqueue(s.peer, func(ctx context.Context) { _ = s.write(ctx, []byte("\r\n")) }) // or the peer reconnects
		}
		_, _ = r.Discard(skip) // they are in the buffer
	}
}

// leave lets queued answers go before a stream is closed. It reads on meanwhile,
// since to close a socket with unread bytes resets it, and may lose them.
func (t *transport) leave(s *stream) {
	_ = t.enqueue(s.peer, func(context.Context) {
		s.closed.Store(true)
		switch conn := s.conn.(type) {
		case *tls.Conn:
			_ = conn.CloseWrite()
		case *net.TCPConn:
			_ = conn.CloseWrite()
		}
	})
	s.allow(linger)
	_, _ = io.Copy(io.Discard, s.conn)
}
