//go:build linux

package main

import (
	"bytes"
	"context"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// The timers of RFC 3261 section 17.
const (
	t1              = 500 * time.Millisecond
	t2              = 4 * time.Second
	transactionLife = 64 * t1
)

// agent is a SIP peer that costs far less than the daemon that it loads. It does
// not parse: it looks for header lines as iwfd writes them. It accepts every request.
type agent struct {
	conn   *net.UDPConn
	local  string
	remote netip.AddrPort
	sink   *net.UDPConn // takes the media that nobody listens to
	sdp    string       // names the sink

	serial  atomic.Int64 // of calls and branches
	mu      sync.Mutex
	pending map[string]*transaction // by Via
	watch   func(request []byte)    // if set, sees each INVITE
}

type transaction struct {
	proceeding atomic.Bool
	final      chan response
}

type response struct {
	status    int // 0 if none came
	to, body  string
	roundTrip time.Duration // from the request's first sending
}

func newAgent(remotePort int) *agent {
	a := &agent{conn: listenUDP(), sink: listenUDP(), remote: onLoopback(remotePort), pending: map[string]*transaction{}}
	a.local, a.sdp = a.conn.LocalAddr().String(), session(portOf(a.sink), portOf(a.sink))
	go a.read()
	return a
}

func onLoopback(port int) netip.AddrPort {
	return netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), uint16(port))
}

func (a *agent) close() {
	a.conn.Close()
	a.sink.Close()
}

func (a *agent) onInvite(watch func(request []byte)) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.watch = watch
}

// send takes an error for a loss, which a retransmission mends.
func (a *agent) send(message []byte) { _, _ = a.conn.WriteToUDPAddrPort(message, a.remote) }

func (a *agent) newVia() string {
	return "SIP/2.0/UDP " + a.local + ";branch=z9hG4bK" + strconv.FormatInt(a.serial.Add(1), 10)
}

// transact sends a request until it is answered or its time is up (RFC 3261 17.1).
func (a *agent) transact(ctx context.Context, via string, request []byte, isInvite bool) response {
	t := &transaction{final: make(chan response, 1)}
	a.mu.Lock()
	a.pending[via] = t
	a.mu.Unlock()
	defer a.take(via)

	began := time.Now()
	a.send(request)
	timer := time.NewTimer(t1)
	defer timer.Stop()
	for interval := t1; ; {
		select {
		case r := <-t.final:
			r.roundTrip = time.Since(began)
			return r
		case <-ctx.Done():
			return response{roundTrip: transactionLife}
		case <-timer.C:
		}
		left := transactionLife - time.Since(began)
		if left <= 0 {
			return response{roundTrip: transactionLife}
		}
		if !isInvite || !t.proceeding.Load() {
			a.send(request)
		}
		if interval *= 2; !isInvite {
			interval = min(interval, t2)
		}
		timer.Reset(min(interval, left))
	}
}

func (a *agent) take(via string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	delete(a.pending, via)
}

func (a *agent) read() {
	buffer := make([]byte, 1<<16)
	for {
		n, err := a.conn.Read(buffer)
		if err != nil {
			return
		}
		if message := buffer[:n]; bytes.HasPrefix(message, []byte("SIP/2.0 ")) {
			a.receiveResponse(message)
		} else if !bytes.HasPrefix(message, []byte("ACK ")) {
			a.accept(message)
		}
	}
}

// receiveResponse acknowledges from the response alone, so a repeated one is acknowledged again.
func (a *agent) receiveResponse(message []byte) {
	status, _ := strconv.Atoi(string(message[len("SIP/2.0 "):][:3]))
	via, to := header(message, "Via"), header(message, "To")
	if number, isInvite := bytes.CutSuffix(header(message, "CSeq"), []byte(" INVITE")); isInvite && status >= 200 {
		ackVia := via
		if status < 300 {
			ackVia = []byte(a.newVia())
		}
		a.send(fmt.Appendf(nil, "ACK sip:iwf@example.org SIP/2.0\r\nVia: %s\r\nMax-Forwards: 70\r\nFrom: %s\r\nTo: %s\r\nCall-ID: %s\r\nCSeq: %s ACK\r\nContent-Length: 0\r\n\r\n",
			ackVia, header(message, "From"), to, header(message, "Call-ID"), number))
	}
	a.mu.Lock()
	t := a.pending[string(via)]
	a.mu.Unlock()
	switch {
	case t == nil:
	case status < 200:
		t.proceeding.Store(true)
	default:
		a.take(string(via))
		_, body, _ := bytes.Cut(message, []byte("\r\n\r\n"))
		t.final <- response{status: status, to: string(to), body: string(body)}
	}
}

// accept answers 200. If that is lost, the request comes again.
func (a *agent) accept(request []byte) {
	var c content
	if bytes.HasPrefix(request, []byte("INVITE ")) {
		c = content{"Contact: <sip:load@" + a.local + ">" + featureTags + "\r\nContent-Type: application/sdp\r\n", a.sdp}
		a.mu.Lock()
		watch := a.watch
		a.mu.Unlock()
		if watch != nil {
			watch(request)
		}
	}
	a.send(fmt.Appendf(nil, "SIP/2.0 200 OK\r\nVia: %s\r\nFrom: %s\r\nTo: %s\r\nCall-ID: %s\r\nCSeq: %s\r\n%sContent-Length: %d\r\n\r\n%s",
		header(request, "Via"), header(request, "From"), header(request, "To"), header(request, "Call-ID"), header(request, "CSeq"), c.headers, len(c.body), c.body))
}

func header(message []byte, name string) []byte {
	_, rest, _ := bytes.Cut(message, []byte("\n"+name+": "))
	value, _, _ := bytes.Cut(rest, []byte("\r"))
	return value
}

// dialog is a call of the agent's, or a MESSAGE. Its requests go one at a time.
type dialog struct {
	agent    *agent
	parties  parties
	sdp      string
	id       int64
	to       string
	sequence int
}

func (a *agent) dialog(p parties) *dialog {
	return &dialog{agent: a, parties: p, sdp: a.sdp, id: a.serial.Add(1), to: "<sip:iwf@example.org>"}
}

// invite sends the first INVITE, or a re-INVITE.
func (d *dialog) invite(ctx context.Context, u urgency) response {
	r := d.request(ctx, "INVITE", d.parties.invite(d.agent.local, d.sdp, u))
	if r.status == 200 {
		d.to = r.to
	}
	return r
}

func (d *dialog) request(ctx context.Context, method string, c content) response {
	d.sequence++
	via := d.agent.newVia()
	request := fmt.Appendf(make([]byte, 0, 512+len(c.headers)+len(c.body)),
		"%s sip:iwf@example.org SIP/2.0\r\nVia: %s\r\nMax-Forwards: 70\r\nFrom: <sip:load@example.org>;tag=%d\r\nTo: %s\r\nCall-ID: %[3]d@bench\r\nCSeq: %[5]d %[1]s\r\n%[6]sContent-Length: %d\r\n\r\n%s",
		method, via, d.id, d.to, d.sequence, c.headers, len(c.body), c.body)
	return d.agent.transact(ctx, via, request, method == "INVITE")
}

// failure is nil for a 200.
func (r response) failure(request string) error {
	switch r.status {
	case 200:
		return nil
	case 0:
		return fmt.Errorf("%s got no answer", request)
	}
	return fmt.Errorf("%s got %d", request, r.status)
}
