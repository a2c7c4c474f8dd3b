package sipua

import (
	"crypto/rand"
	"errors"
	"log/slog"
	mathrand "math/rand/v2"
	"net"
	"strings"
	"sync/atomic"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Options configures an Agent.
type Options struct {
	Listen  []Endpoint // port 0 picks a free port
	Handler Handler
	Log     *slog.Logger // nil logs nothing
	Accept  []string     // body types that OPTIONS lists after SDP and multipart/mixed
	Limits  Limits

	// ListenPacket opens a UDP socket. If nil, the socket is a real one.
	ListenPacket func(addr string) (net.PacketConn, error)
	// Jitter picks one of n waits before a retry. If nil, it does so at random.
	Jitter func(n int) int
}

// Handler decides what happens to requests outside any call. Its methods run on
// the readers' goroutines, several at once, and must not block.
type Handler interface {
	// Trust says who may talk to us now. The request of anyone else gets a
	// stateless 403, and their responses and connections are dropped.
	Trust() *Trust
	// Shed returns the refusal of a new request that cannot be taken now, or nil.
	// It costs no transaction and no turn.
	Shed(m *sipmsg.Message, from Endpoint) *sipmsg.Message
	// Route picks the owner of an INVITE, MESSAGE or PUBLISH, and the agent posts
	// handle to it. If refusal is not nil, it is sent as the response instead.
	Route(r *Request) (owner Owner, handle func(), refusal *sipmsg.Message)
	// Trace is told of the messages that have no owner.
	Trace(Trace)
}

// Agent is a SIP user agent, client and server.
type Agent struct {
	handler   Handler
	log       *slog.Logger
	accept    string
	jitter    func(n int) int
	transport *transport

	closed   atomic.Bool
	watchers group // of the client transactions

	servers table[serverKey, *Request]
	settled *settled
	clients table[clientKey, *clientTx]
	calls   table[callKey, *Call]
	resumed table[inviteKey, uint32] // the next CSeq
}

// Listen binds the agent's sockets. Nothing is read until Serve.
func Listen(o Options) (*Agent, error) {
	if o.Handler == nil {
		return nil, errors.New("sipua: no handler")
	}
	if o.Log == nil {
		o.Log = slog.New(slog.DiscardHandler)
	}
	if o.ListenPacket == nil {
		o.ListenPacket = listenUDP
	}
	if o.Jitter == nil {
		o.Jitter = mathrand.IntN
	}
	a := &Agent{
		settled: newSettled(),
		jitter:  o.Jitter,
		handler: o.Handler,
		log:     o.Log,
		accept:  strings.Join(append([]string{"application/sdp", "multipart/mixed"}, o.Accept...), ", "),
	}
	a.transport = newTransport(a.receive, o)
	for _, e := range o.Listen {
		if err := a.transport.listen(e, o.ListenPacket); err != nil {
			return nil, errors.Join(err, a.Close())
		}
	}
	return a, nil
}

// Serve starts the readers and returns.
func (a *Agent) Serve() { a.transport.serve() }

// Endpoints returns the bound addresses, in the order of Options.Listen.
func (a *Agent) Endpoints() []Endpoint {
	var endpoints []Endpoint
	for _, l := range a.transport.listeners {
		endpoints = append(endpoints, Endpoint{l.transport, l.addr.String()})
	}
	return endpoints
}

// Open counts the calls and the transactions that the agent holds.
func (a *Agent) Open() (calls, transactions int) {
	return a.calls.len(), a.servers.len() + a.settled.len() + a.clients.len()
}

// Unwelcome counts the messages and connections that were refused for who sent
// them, or for how they were framed.
func (a *Agent) Unwelcome() uint64 { return a.transport.refusals.Load() }

// Close gives queued bytes a moment to leave, closes the sockets and waits for
// the agent's goroutines. It hangs up no call, and posts nothing more to any
// owner, so requests that are still open get no Outcome.
func (a *Agent) Close() error {
	if a.closed.Swap(true) {
		return nil
	}
	err := a.transport.close()
	for _, r := range a.servers.close() {
		r.stopRefusing()
	}
	a.settled.close()
	for _, t := range a.clients.close() {
		t.terminate()
	}
	a.calls.close()
	a.watchers.close()
	return err
}

// Send sends a request outside any dialog, such as MESSAGE or PUBLISH. The draft
// has a method, a URI, and From and To without tags. done runs on a later turn.
func (a *Agent) Send(o Owner, to Endpoint, m *sipmsg.Message, done func(Outcome)) Pending {
	return a.Resume(o, PendingState{Method: m.Method, Peer: to}, m, done)
}

// newID returns a tag, Call-ID or branch that nobody can guess (RFC 3261 19.3).
func newID() string { return rand.Text()[:20] }
