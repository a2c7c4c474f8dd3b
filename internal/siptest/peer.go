// Package siptest is a scripted SIP peer for tests. It does nothing by itself:
// it never answers, acknowledges or retransmits unless the test says so.
//
// Methods that make a message fill in the usual headers and take the rest as
// lines: header lines, then perhaps an empty line and the body. A header given
// there replaces the usual one of that name, and one with no value removes it.
//
//	d := peer.Call("sip:group@example.org", "Content-Type: application/sdp", "", sdp)
//	d.Ack(peer.ExpectResponse(200))
//	peer.Reply(peer.ExpectRequest("BYE"), 200)
package siptest

import (
	"bufio"
	"bytes"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/netip"
	"sync"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

const loopback = "127.0.0.1:0"

// Peer is one SIP endpoint. Use it from the test's goroutine; it closes when the
// test ends.
type Peer struct {
	Transport string // "udp", "tcp" or "tls"
	Addr      string // the host and port that it listens on
	// Remote is the host and port that requests go to. While it is empty, they go
	// back the way that the latest message came.
	Remote string
	// Patience is how long an Expect method waits.
	Patience time.Duration
	// Spell, if not nil, rewrites the text of each message on its way out.
	Spell func(string) string

	t       testing.TB
	packets net.PacketConn // nil on TCP
	dial    func(remote string) (net.Conn, error)
	dialled net.Conn
	inbox   chan arrival
	done    <-chan struct{}
	readers sync.WaitGroup

	latest io.Writer
	origin map[*sipmsg.Message]io.Writer
	seen   map[string]bool
	serial int
}

type arrival struct {
	message *sipmsg.Message
	back    io.Writer
}

func newPeer(tb testing.TB, transport string, addr net.Addr, remote string) *Peer {
	tb.Helper()
	p := &Peer{
		Transport: transport, Addr: addr.String(), Remote: remote, Patience: 10 * time.Second,
		t: tb, inbox: make(chan arrival, socketBuffer), done: tb.Context().Done(),
		origin: map[*sipmsg.Message]io.Writer{}, seen: map[string]bool{},
	}
	tb.Cleanup(p.readers.Wait)
	return p
}

// Peer returns a UDP peer on the network. Its patience of two hours is meant for
// the clock of testing/synctest.
func (n *Network) Peer(tb testing.TB, remote string) *Peer {
	tb.Helper()
	socket, err := n.ListenPacket(loopback)
	must(tb, err)
	p := packetPeer(tb, socket, remote)
	p.Patience = 2 * time.Hour
	return p
}

// UDP returns a peer on a real loopback socket.
func UDP(tb testing.TB, remote string) *Peer {
	tb.Helper()
	socket, err := net.ListenPacket("udp", loopback)
	must(tb, err)
	return packetPeer(tb, socket, remote)
}

// TCP returns a peer that listens on loopback, and dials when it first sends to Remote.
func TCP(tb testing.TB, remote string) *Peer {
	tb.Helper()
	listener, err := net.Listen("tcp", loopback)
	must(tb, err)
	p := streamPeer(tb, "tcp", listener, remote)
	p.dial = func(remote string) (net.Conn, error) { return net.Dial("tcp", remote) }
	return p
}

// TLS is like TCP. The configuration serves both for listening and for dialling.
func TLS(tb testing.TB, remote string, config *tls.Config) *Peer {
	tb.Helper()
	listener, err := tls.Listen("tcp", loopback, config)
	must(tb, err)
	p := streamPeer(tb, "tls", listener, remote)
	p.dial = func(remote string) (net.Conn, error) { return tls.Dial("tcp", remote, config) }
	return p
}

// Redial has the next request make a new connection.
func (p *Peer) Redial() { p.dialled = nil }

func streamPeer(tb testing.TB, transport string, listener net.Listener, remote string) *Peer {
	tb.Helper()
	p := newPeer(tb, transport, listener.Addr(), remote)
	p.serve(listener, func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			p.serveStream(conn)
		}
	})
	return p
}

func packetPeer(tb testing.TB, socket net.PacketConn, remote string) *Peer {
	tb.Helper()
	p := newPeer(tb, "udp", socket.LocalAddr(), remote)
	p.packets = socket
	p.serve(socket, func() {
		buffer := make([]byte, 1<<16)
		for n, from, err := socket.ReadFrom(buffer); err == nil; n, from, err = socket.ReadFrom(buffer) {
			if m, err := read(bufio.NewReader(bytes.NewReader(buffer[:n]))); err != nil {
				tb.Errorf("the peer got a bad datagram: %v\n%s", err, buffer[:n])
			} else {
				p.deliver(m, packetWriter{socket, from})
			}
		}
	})
	return p
}

func (p *Peer) serveStream(conn net.Conn) {
	p.serve(conn, func() {
		r := bufio.NewReader(conn)
		m, err := read(r)
		for ; err == nil; m, err = read(r) {
			p.deliver(m, conn)
		}
		if _, malformed := errors.AsType[malformedError](err); malformed {
			p.t.Errorf("the peer got a bad message: %v", err)
		}
	})
}

// serve runs a reader until the end of the test closes its socket.
func (p *Peer) serve(socket io.Closer, reader func()) {
	p.readers.Go(reader)
	p.readers.Go(func() {
		<-p.done
		socket.Close()
	})
}

func (p *Peer) deliver(m *sipmsg.Message, back io.Writer) {
	select {
	case p.inbox <- arrival{m, back}:
	case <-p.done:
	}
}

type packetWriter struct {
	socket net.PacketConn
	to     net.Addr
}

func (w packetWriter) Write(data []byte) (int, error) { return w.socket.WriteTo(data, w.to) }

// SendRaw sends text exactly as it is.
func (p *Peer) SendRaw(text string) {
	p.t.Helper()
	_, err := io.WriteString(p.wayOut(), text)
	must(p.t, err)
}

// Send sends a message, or retransmits one, and returns it.
func (p *Peer) Send(m *sipmsg.Message) *sipmsg.Message {
	p.t.Helper()
	text := m.String()
	if p.Spell != nil {
		text = p.Spell(text)
	}
	if back, ok := p.origin[m]; ok {
		_, err := io.WriteString(back, text)
		must(p.t, err)
	} else {
		p.SendRaw(text)
	}
	return m
}

func (p *Peer) wayOut() io.Writer {
	p.t.Helper()
	if p.Remote == "" && p.latest != nil {
		return p.latest
	}
	remote, err := netip.ParseAddrPort(p.Remote)
	must(p.t, err)
	if p.packets != nil {
		return packetWriter{p.packets, net.UDPAddrFromAddrPort(remote)}
	}
	if p.dialled == nil {
		p.dialled, err = p.dial(p.Remote)
		must(p.t, err)
		p.serveStream(p.dialled)
	}
	return p.dialled
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal("siptest:", err)
	}
}
