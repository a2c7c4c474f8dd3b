package sipua_test

import (
	"crypto/tls"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

const (
	ourURI  = "sip:us@example.org"
	peerURI = "sip:peer@example.org"

	instant = time.Millisecond
	forever = 5 * time.Minute // longer than any transaction, shorter than a session
)

// rig is an agent with one peer. It is the agent's handler, only owner and every
// call's listener, and writes down what it is told.
type rig struct {
	*testing.T
	agent   *sipua.Agent
	network *siptest.Network // nil on real sockets
	peer    *siptest.Peer

	turns  chan func()
	events chan string
	trust  atomic.Pointer[sipua.Trust]

	mu      sync.Mutex
	unowned []string

	// Used on the owner's turn.
	hold    bool            // leave requests unanswered
	answer  *sipmsg.Message // otherwise, answer with this
	request *sipua.Request  // the latest
	call    *sipua.Call     // the latest
	outcome sipua.Outcome   // the latest
	traces  []string
	inside  bool // of a call to the package
}

func newRig(t *testing.T, o sipua.Options) *rig {
	t.Helper()
	r := &rig{T: t, turns: make(chan func(), 4096), events: make(chan string, 4096), answer: response(200)}
	o.Handler = handler{r}
	r.trustOnly(nil, sipua.Peer{Endpoint: endpoints(t, "udp://127.0.0.1:5060")[0]})
	var err error
	if r.agent, err = sipua.Listen(o); err != nil {
		t.Fatal(err)
	}
	r.agent.Serve()
	var owner sync.WaitGroup
	owner.Go(func() {
		for turn := <-r.turns; turn != nil; turn = <-r.turns {
			turn()
		}
	})
	t.Cleanup(func() {
		if err := r.agent.Close(); err != nil {
			t.Error(err)
		}
		r.Post(nil)
		owner.Wait()
	})
	return r
}

// simulate runs a test in memory, on a fake clock. It fails if the test leaves an
// event unread or the agent leaves a goroutine.
func simulate(t *testing.T, test func(*rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		network := &siptest.Network{}
		r := newRig(t, sipua.Options{Listen: endpoints(t, "udp://127.0.0.1:5060"), ListenPacket: network.ListenPacket})
		r.network, r.peer = network, network.Peer(t, "127.0.0.1:5060")
		test(r)
		r.expectNoEvent()
	})
}

// simulateEach runs a test for each named case.
func simulateEach[C any](t *testing.T, cases map[string]C, test func(*rig, C)) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) { simulate(t, func(r *rig) { test(r, c) }) })
	}
}

// inBothRoles runs a test in a call that the peer began, and in one that we began.
func inBothRoles(t *testing.T, test func(*rig, *siptest.Dialog)) {
	t.Helper()
	roles := map[string]func(*rig, ...string) *siptest.Dialog{"callee": (*rig).incomingCall, "caller": (*rig).outgoingCall}
	simulateEach(t, roles, func(r *rig, setUp func(*rig, ...string) *siptest.Dialog) { test(r, setUp(r)) })
}

func endpoints(t *testing.T, texts ...string) (parsed []sipua.Endpoint) {
	t.Helper()
	for _, text := range texts {
		e, err := sipua.ParseEndpoint(text)
		if err != nil {
			t.Fatal(err)
		}
		parsed = append(parsed, e)
	}
	return parsed
}

type handler struct{ *rig }

func (h handler) Trust() *sipua.Trust { return h.trust.Load() }

func (r *rig) trustOnly(credentials *tls.Config, peers ...sipua.Peer) {
	r.Helper()
	trust, err := sipua.NewTrust(r.Context(), peers, credentials)
	r.equal("error", err, nil)
	r.trust.Store(trust)
}

func (h handler) Route(request *sipua.Request) (sipua.Owner, func(), *sipmsg.Message) {
	if strings.HasPrefix(request.URI, "sip:nobody") {
		return nil, nil, response(404, `Warning: "no such user"`)
	}
	return h.rig, func() {
		if request.Method == "INVITE" {
			h.call = h.agent.Receive(request, h.rig)
		}
		h.Request(request)
	}, nil
}

func (h handler) Trace(t sipua.Trace) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.unowned = append(h.unowned, describe(t))
}

func describe(t sipua.Trace) string {
	name := t.Message.Method
	if name == "" {
		name = fmt.Sprint(t.Message.Status)
	}
	if t.Sent {
		return ">" + name
	}
	return "<" + name
}

func (r *rig) WhenStored(send func())                               { send() }
func (r *rig) Shed(*sipmsg.Message, sipua.Endpoint) *sipmsg.Message { return nil }
func (r *rig) Post(f func())                                        { r.turns <- f }
func (r *rig) Trace(t sipua.Trace)                                  { r.traces = append(r.traces, describe(t)) }

func (r *rig) Request(request *sipua.Request) {
	r.request = request
	if !r.hold {
		request.Respond(r.answer)
	}
	r.event(request.Method)
}

func (r *rig) Acked(ack *sipmsg.Message) {
	if ack == nil {
		r.event("implied ACK")
	} else {
		r.event("ACK")
	}
}

func (r *rig) Refresh() *sipmsg.Message {
	return siptest.Draft("Content-Type: application/sdp", "", "same offer")
}

func (r *rig) Refreshed(*sipmsg.Message) { r.event("refreshed") }

func (r *rig) Ended(cause sipua.Cause, m *sipmsg.Message) {
	if m != nil {
		r.event("ended: " + string(cause) + " with " + m.Method)
	} else {
		r.event("ended: " + string(cause))
	}
}

func (r *rig) done(o sipua.Outcome) {
	r.outcome = o
	r.event(o.Request.Method + ": " + string(o.Result))
}

func (r *rig) event(text string) {
	if r.inside {
		r.Errorf("%q was called back from inside the package", text)
	}
	r.events <- text
}

// do runs f on the owner's turn, and waits for it.
func (r *rig) do(f func()) {
	finished := make(chan struct{})
	r.Post(func() {
		defer close(finished)
		r.inside = true
		f()
		r.inside = false
	})
	<-finished
}

// expect waits for these events, in this order.
func (r *rig) expect(events ...string) {
	r.Helper()
	for _, want := range events {
		select {
		case got := <-r.events:
			if got != want {
				r.Fatalf("got the event %q, want %q", got, want)
			}
		case <-time.After(r.peer.Patience):
			r.Fatalf("got no event, want %q", want)
		}
	}
}

func (r *rig) expectNoEvent() {
	r.Helper()
	synctest.Wait()
	if len(r.events) > 0 {
		r.Fatalf("got the event %q, want none", <-r.events)
	}
}

func (r *rig) expectTraces(owned, unowned string) {
	r.Helper()
	synctest.Wait()
	r.equal("the owner's traces", strings.Join(r.traces, " "), owned)
	r.equal("the handler's traces", strings.Join(r.unowned, " "), unowned)
}

func (r *rig) equal(what string, got, want any) {
	r.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		r.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// has checks headers, given as lines. One with no value must be absent.
func (r *rig) has(m *sipmsg.Message, lines ...string) {
	r.Helper()
	for _, h := range siptest.Draft(lines...).Headers {
		r.equal(h.Name, strings.Join(m.List(h.Name), ", "), h.Value)
	}
}

// takes checks how long f takes on the fake clock.
func (r *rig) takes(least, most time.Duration, f func()) {
	r.Helper()
	start := time.Now()
	f()
	if took := time.Since(start); took < least || took > most {
		r.Errorf("it took %v, want %v to %v", took, least, most)
	}
}

// expectRepeats checks that m is repeated at these times, in seconds from now.
func (r *rig) expectRepeats(m *sipmsg.Message, seconds ...float64) {
	r.Helper()
	start := time.Now()
	for _, want := range seconds {
		r.peer.ExpectRepeat(m)
		r.equal("the time of a repeat", time.Since(start).Seconds(), want)
	}
}

// expectSilence does not even allow a retransmission.
func (r *rig) expectSilence() {
	r.Helper()
	if m := r.peer.Receive(forever); m != nil {
		r.Fatalf("the peer expected silence, and got:\n%v", m)
	}
}

func response(status int, lines ...string) *sipmsg.Message {
	m := siptest.Draft(lines...)
	m.Status = status
	return m
}

func draft(method string, lines ...string) *sipmsg.Message {
	m := siptest.Draft(append([]string{"From: <" + ourURI + ">", "To: <" + peerURI + ">"}, lines...)...)
	m.Method, m.URI = method, peerURI
	return m
}

func (r *rig) peerEndpoint() sipua.Endpoint {
	return sipua.Endpoint{Transport: r.peer.Transport, HostPort: r.peer.Addr}
}

func (r *rig) holdRequests() { r.do(func() { r.hold = true }) }
func (r *rig) respond(status int, lines ...string) {
	r.do(func() { r.request.Respond(response(status, lines...)) })
}
func (r *rig) hangUp() { r.do(func() { r.call.HangUp() }) }

func (r *rig) send(method string, lines ...string) {
	r.do(func() { r.call.Send(method, func() *sipmsg.Message { return siptest.Draft(lines...) }, r.done) })
}

// invite begins a call and returns the INVITE as the peer got it.
func (r *rig) invite(lines ...string) *sipmsg.Message {
	r.Helper()
	r.do(func() { r.call = r.agent.Invite(r, r.peerEndpoint(), r, draft("INVITE", lines...), r.done) })
	return r.peer.ExpectRequest("INVITE")
}

// outgoingCall sets up a call to the peer, whose 200 has these lines.
func (r *rig) outgoingCall(lines ...string) *siptest.Dialog {
	r.Helper()
	d := r.peer.Accept(r.invite(), lines...)
	r.peer.ExpectRequest("ACK")
	r.expect("INVITE: success")
	return d
}

// incomingCall sets up a call from the peer, whose INVITE has these lines.
func (r *rig) incomingCall(lines ...string) *siptest.Dialog {
	r.Helper()
	d := r.peer.Call(ourURI, lines...)
	d.Ack(r.peer.ExpectResponse(200))
	r.expect("INVITE", "ACK")
	return d
}

// accept has the peer accept our re-INVITE.
func (r *rig) accept(reinvite *sipmsg.Message, lines ...string) {
	r.Helper()
	r.peer.Reply(reinvite, 200, lines...)
	r.has(r.peer.ExpectRequest("ACK"), fmt.Sprint("CSeq: ", siptest.CSeq(reinvite), " ACK"))
}

// refuse has the peer refuse our INVITE.
func (r *rig) refuse(invite *sipmsg.Message, status int, lines ...string) {
	r.Helper()
	r.peer.Reply(invite, status, lines...)
	r.has(r.peer.ExpectRequest("ACK"), "Via: "+invite.Get("Via"))
}

func (r *rig) established() (is bool) {
	r.do(func() { is = r.call.Established() })
	return is
}
