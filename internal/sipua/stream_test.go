package sipua_test

import (
	"errors"
	"io"
	"net"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// connect makes a bare connection to the agent.
func (r *rig) connect() net.Conn {
	r.Helper()
	conn, err := net.Dial("tcp", r.peer.Remote)
	if err != nil {
		r.Fatal(err)
	}
	r.Cleanup(func() { conn.Close() })
	r.equal("error", conn.SetDeadline(time.Now().Add(r.peer.Patience)), nil)
	return conn
}

// untilClosed sends text, and returns all that comes before the agent closes the connection.
func (r *rig) untilClosed(conn net.Conn, text string) string {
	r.Helper()
	_, _ = io.WriteString(conn, text) // it may have closed already
	got, err := io.ReadAll(conn)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		r.Fatalf("the connection is still open after:\n%s", got)
	}
	return string(got)
}

func withLimits(t *testing.T, listen string, limits sipua.Limits) *rig {
	t.Helper()
	r := newRig(t, sipua.Options{Listen: endpoints(t, listen), Limits: limits})
	r.peer = siptest.TCP(t, r.agent.Endpoints()[0].HostPort)
	return r
}

func TestUnframeableInputIsAnsweredAndEndsItsConnection(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	for _, c := range []struct{ length, status, cause string }{
		{"Content-Type: text/plain", "400", "missing Content-Length"},
		{"Content-Length: many", "400", "bad Content-Length"},
		{"Content-Length: 0\r\nl: 5", "400", "disagree"},
		{"Content-Length 5", "400", "cannot be parsed"},
		{"Content-Length: 99999999999999999999", "513", "limit of 65535 bytes"},
		{"Subject: " + strings.Repeat("x", 200_000), "513", "limit of 65535 bytes"},
	} {
		bad := strings.Replace(r.peer.NewRequest("MESSAGE", ourURI).String(), "Content-Length: 0", c.length, 1)
		got := r.untilClosed(r.connect(), bad+r.peer.NewRequest("OPTIONS", ourURI).String())
		if !strings.HasPrefix(got, "SIP/2.0 "+c.status) || !strings.Contains(got, c.cause) || strings.Contains(got, "OPTIONS") {
			t.Errorf("%.40s: want only %s and %q, got:\n%s", c.length, c.status, c.cause, got)
		}
	}
	r.equal("the answer to HTTP", r.untilClosed(r.connect(), "GET / HTTP/1.1\r\nHost: a\r\n\r\n"), "")
}

func TestOversizedBodyIsRefusedBeforeItComes(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	ofSize := func(size int) (head, body string) {
		request := r.peer.NewRequest("OPTIONS", ourURI, "Content-Length: 00000")
		length := size - len(request.String())
		request.Set("Content-Length", strconv.Itoa(length))
		return request.String(), strings.Repeat("x", length)
	}
	head, body := ofSize(65536)
	r.peer.SendRaw(head)
	r.peer.ExpectResponse(513)
	r.peer.SendRaw(body)
	head, body = ofSize(65535)
	r.peer.SendRaw(head + body)
	r.peer.ExpectResponse(200)
}

func TestKeepAliveIsAnswered(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	conn, pong := r.connect(), make([]byte, 8)
	_, _ = io.WriteString(conn, "\r\n\r\n")
	n, _ := conn.Read(pong)
	r.equal("the answer", string(pong[:n]), "\r\n")
}

func TestStrangersConnectionIsClosed(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	former := r.connect()
	_, _ = io.WriteString(former, "\r\n\r\n")
	_, err := io.ReadFull(former, make([]byte, 2))
	r.equal("error", err, nil)

	r.trustOnly(nil)
	r.equal("what a stranger is told", r.untilClosed(r.connect(), ""), "")
	r.equal("and one who was a peer", r.untilClosed(former, r.peer.NewRequest("OPTIONS", ourURI).String())[:11], "SIP/2.0 403")
}

func TestConnectionsAreCounted(t *testing.T) {
	for _, limits := range []sipua.Limits{{PerHost: 2}, {Total: 2}} {
		r := withLimits(t, "tcp://127.0.0.1:0", limits)
		first, _ := r.connect(), r.connect()
		r.equal("what the third is told", r.untilClosed(r.connect(), ""), "")

		r.equal("error", first.(*net.TCPConn).CloseWrite(), nil)
		r.untilClosed(first, "")
		r.incomingCall()
	}
}

func TestSilentConnectionsAreClosed(t *testing.T) {
	const soon = 20 * time.Millisecond
	idle := withLimits(t, "tcp://127.0.0.1:0", sipua.Limits{Idle: soon})
	idle.untilClosed(idle.connect(), "")

	r := withLimits(t, "tcp://127.0.0.1:0", sipua.Limits{Message: soon})
	r.untilClosed(r.connect(), "INVITE sip:")
	r.untilClosed(r.connect(), r.peer.NewRequest("MESSAGE", ourURI, "Content-Length: 9").String())

	handshake := withLimits(t, "tls://127.0.0.1:0", sipua.Limits{Message: soon})
	handshake.trustOnly(siptest.NewAuthority(t).Config("127.0.0.1"), sipua.Peer{Endpoint: handshake.peerEndpoint()})
	handshake.untilClosed(handshake.connect(), "")
}
