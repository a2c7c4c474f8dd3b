package siptest

import (
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Receive returns the next message, even a retransmission, or nil if none comes
// in the given time.
func (p *Peer) Receive(within time.Duration) *sipmsg.Message {
	m, _ := p.receive(time.After(within))
	return m
}

func (p *Peer) receive(timeout <-chan time.Time) (m *sipmsg.Message, repeated bool) {
	select {
	case in := <-p.inbox:
		p.latest, p.origin[in.message] = in.back, in.back
		text := in.message.String()
		repeated, p.seen[text] = p.seen[text], true
		return in.message, repeated
	case <-timeout:
		return nil, false
	}
}

// next skips retransmissions and, unless it is wanted, 100 Trying.
func (p *Peer) next(within time.Duration, trying bool) *sipmsg.Message {
	timeout := time.After(within)
	for {
		if m, repeated := p.receive(timeout); m == nil || !repeated && (m.Status != 100 || trying) {
			return m
		}
	}
}

// ExpectRequest fails the test unless the next message is this request. Like
// ExpectResponse and ExpectNothing, it skips retransmissions and 100 Trying.
func (p *Peer) ExpectRequest(method string) *sipmsg.Message {
	p.t.Helper()
	m := p.next(p.Patience, false)
	if m == nil || m.Method != method {
		p.t.Fatalf("the peer expected %s, and got:\n%v", method, m)
	}
	return m
}

// ExpectResponse fails the test unless the next message is a response with this
// status, which may be 100.
func (p *Peer) ExpectResponse(status int) *sipmsg.Message {
	p.t.Helper()
	m := p.next(p.Patience, status == 100)
	if m == nil || m.Status != status {
		p.t.Fatalf("the peer expected %d, and got:\n%v", status, m)
	}
	return m
}

// ExpectBoth takes a request and a response in either order, as two connections
// may bring them, and returns the request.
func (p *Peer) ExpectBoth(method string, status int) *sipmsg.Message {
	p.t.Helper()
	request, response := p.next(p.Patience, false), p.next(p.Patience, false)
	if request != nil && request.Method == "" {
		request, response = response, request
	}
	if request == nil || response == nil || request.Method != method || response.Status != status {
		p.t.Fatalf("the peer expected %s and %d, and got:\n%v\n%v", method, status, request, response)
	}
	return request
}

// ExpectNothing fails the test if a new message comes in the given time.
func (p *Peer) ExpectNothing(within time.Duration) {
	p.t.Helper()
	if m := p.next(within, false); m != nil {
		p.t.Fatalf("the peer expected nothing, and got:\n%v", m)
	}
}

// ExpectRepeat fails the test unless the very next message is m again.
func (p *Peer) ExpectRepeat(m *sipmsg.Message) {
	p.t.Helper()
	if got := p.Receive(p.Patience); got == nil || got.String() != m.String() {
		p.t.Fatalf("the peer expected a repeat of:\n%v\nand got:\n%v", m, got)
	}
}
