package sipua

import (
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/emiago/sipgo/sip"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// clientKey matches a response to its transaction (RFC 3261 17.1.3).
type clientKey struct{ branch, method string }

// response is a received response.
type response struct {
	*sipmsg.Message
	source Endpoint
	tag    string // of To
}

// responseKey is the same for a response and its retransmissions.
type responseKey struct {
	status int
	tag    string
}

// clientTx is one request of ours and its responses (RFC 3261 17.1).
type clientTx struct {
	agent   *Agent
	owner   Owner
	path    path
	request *sipmsg.Message
	key     clientKey
	via     via
	cseq    uint32

	// done, if not nil, gets the outcome. An INVITE's accepted comes before it,
	// and again for the 2xx of each other fork, and must call acknowledge.
	done     func(Outcome)
	accepted func(response)

	// The readers use these.
	mu        sync.Mutex
	fsm       *sip.ClientTx // nil once it is completed
	completed atomic.Bool
	sent      time.Time // set before any response can come

	// The owner uses these.
	seen       map[responseKey]func() // with what repeats its ACK, if it has one
	proceeding bool
	cancelled  bool
	finished   bool
	deadline   timer
}

func (a *Agent) newClientTx(o Owner, p path, request *sipmsg.Message, done func(Outcome)) *clientTx {
	t := &clientTx{agent: a, owner: o, path: p, request: request, done: done, seen: map[responseKey]func(){}}
	t.via, _ = topVia(request)
	t.key = clientKey{t.via.branch, request.Method}
	t.cseq, _, _ = readCSeq(request.Get("CSeq"))
	return t
}

func (t *clientTx) start() {
	a, key := t.agent, t.key
	standIn := standInRequest(t.request.Method, t.path, seal(t.owner, t.path, t.request))
	t.fsm = sip.NewClientTx(key.branch, standIn, outlet(t.write), a.log)
	t.fsm.OnTerminate(func(_ string, err error) {
		if !t.completed.Load() {
			a.clients.remove(key)
		}
		if errors.Is(err, sip.ErrTransactionTimeout) {
			t.owner.Post(func() { t.finish(Outcome{Result: Timeout}) })
		}
	})

	t.owner.WhenStored(func() {
		// Init sends before it sets its timers, so a quick response has to wait.
		t.mu.Lock()
		defer t.mu.Unlock()
		t.sent = time.Now()
		if fsm := t.fsm; a.clients.add(key, t) && a.watchers.spawn(func() { drain(fsm) }) {
			_ = fsm.Init() // an outlet never fails
		}
	})
}

func (t *clientTx) write(data []byte) {
	t.agent.transport.send(t.path, data, func(err error) {
		t.owner.Post(func() {
			if !t.finished {
				t.terminate()
				t.finish(Outcome{Result: Unreachable, Err: err})
			}
		})
	})
}

func (t *clientTx) terminate() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.fsm != nil {
		t.fsm.Terminate()
	}
}

// drain takes the responses that the state machine passes up, for it blocks
// until someone does.
func drain(fsm *sip.ClientTx) {
	for {
		select {
		case r := <-fsm.Responses():
			if !r.IsProvisional() {
				return
			}
		case <-fsm.Done():
			return
		}
	}
}

// arrive runs on a reader. The state machine ends with the first final response:
// it would sleep for T2 before it acknowledged a repeated refusal.
func (t *clientTx) arrive(r response) {
	t.mu.Lock()
	if t.fsm != nil {
		t.completed.Store(r.Status >= 200)
		if t.fsm.Receive(standInResponse(r.Status, nil)); t.completed.Load() {
			t.fsm.Terminate()
			t.fsm = nil
			time.AfterFunc(t.lingering(), func() { t.agent.clients.remove(t.key) })
		}
	}
	t.mu.Unlock()
	t.owner.Post(func() { t.receive(r) })
}

// lingering is how long a final response may be repeated (Timers D, K and M).
func (t *clientTx) lingering() time.Duration {
	if t.key.method == invite {
		return transactionTimeout
	}
	return t4
}

func (t *clientTx) receive(r response) {
	key := responseKey{r.Status, r.tag}
	if repeatAck, seen := t.seen[key]; seen {
		if repeatAck != nil {
			repeatAck()
		}
		return
	}
	t.seen[key] = nil
	t.owner.Trace(Trace{Peer: r.source, Message: r.Message})

	switch {
	case r.Status < 200:
		t.proceed()
		return
	case t.request.Method != invite:
	case r.Status < 300:
		t.accepted(r)
	default:
		t.acknowledge(r, t.path, t.sibling(ack, r.Get("To")))
	}
	t.deadline.stop()
	t.finish(Outcome{Result: ResultOf(r.Status), Response: r.Message})
	// A large group has thousands that linger. Each keeps only what an ACK needs.
	t.request, t.done = t.sibling(t.key.method, ""), nil
}

// proceed handles a provisional response. It stops an INVITE's Timer B
// (RFC 3261 17.1.1.2), but our callers must not wait for ever.
func (t *clientTx) proceed() {
	if t.request.Method != invite || t.proceeding || t.finished {
		return
	}
	t.proceeding = true
	if t.cancelled {
		t.sendCancel()
	}
	t.deadline.start(t.owner, transactionTimeout-time.Since(t.sent), func() {
		t.cancel()
		t.deadline.start(t.owner, transactionTimeout, t.terminate) // RFC 3261 9.1
		t.finish(Outcome{Result: Timeout})
	})
}

// cancel cancels an INVITE as soon as it has a provisional response (RFC 3261 9.1).
func (t *clientTx) cancel() {
	if !t.cancelled && t.proceeding {
		t.sendCancel()
	}
	t.cancelled = true
}

func (t *clientTx) sendCancel() {
	t.agent.newClientTx(t.owner, t.path, t.sibling(cancel, t.request.Get("To")), nil).start()
}

// sibling returns a CANCEL, or the ACK of a refusal. Both follow the INVITE hop
// by hop (RFC 3261 9.1, 17.1.1.3).
func (t *clientTx) sibling(method, to string) *sipmsg.Message {
	r := t.request
	m := newRequest(method, r.URI, t.via.text, r.Get("From"), to, r.Get("Call-ID"), t.cseq)
	for _, route := range r.List("Route") {
		m.Add("Route", route)
	}
	return m
}

// acknowledge sends an ACK, now and whenever the response is repeated.
func (t *clientTx) acknowledge(r response, p path, m *sipmsg.Message) {
	data := seal(t.owner, p, m)
	send := func() { t.owner.WhenStored(func() { t.agent.transport.send(p, data, nil) }) }
	t.seen[responseKey{r.Status, r.tag}] = send
	send()
}

func (t *clientTx) finish(o Outcome) {
	if t.finished {
		return
	}
	t.finished = true
	if t.done != nil {
		o.Request = t.request
		t.done(o)
	}
}
