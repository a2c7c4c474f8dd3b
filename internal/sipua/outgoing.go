package sipua

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// maxOutgoing bounds the requests of one call that have no outcome yet.
const maxOutgoing = 64

// outgoing is a request of ours in a call, through all its attempts.
type outgoing struct {
	method  string
	first   bool // the INVITE that begins the call
	relayed bool // someone else's, who is the one to try again
	build   func() *sipmsg.Message
	done    func(Outcome)

	tx      *clientTx       // the attempt that awaits its response
	request *sipmsg.Message // the latest attempt
	retries int
	paused  bool // waiting for a look-up, or for its retry
	retry   timer
}

func (o *outgoing) sent() bool { return o.tx != nil }

// draft allows for a request that needs no headers or body of its own.
func (o *outgoing) draft() *sipmsg.Message {
	var m sipmsg.Message
	if o.build != nil {
		if built := o.build(); built != nil {
			m = *built
		}
	}
	m.Method = o.method
	return &m
}

// Invite begins a call. The draft has a URI, and From and To without tags.
func (a *Agent) Invite(o Owner, to Endpoint, l Listener, m *sipmsg.Message, done func(Outcome)) *Call {
	local, _ := sipmsg.ParseAddress(m.Get("From"))
	remote, _ := sipmsg.ParseAddress(m.Get("To"))
	c := a.newCall(untilClosed{o, &a.closed}, l, Dialog{
		CallID: newID(), LocalTag: newID(), LocalURI: local.URI, RemoteURI: remote.URI, Caller: true, Peer: to,
	})
	first := &outgoing{method: invite, first: true, build: func() *sipmsg.Message { return m }, done: done}
	c.outgoing = append(c.outgoing, first)
	c.open(first)
	return c
}

// open sends the first INVITE once the way to the peer is known.
func (c *Call) open(first *outgoing) {
	first.paused = true
	c.agent.transport.findPath(c.owner, c.dialog.Peer, func(p path) {
		p.sips = isSIPS(c.dialog.RemoteURI) // RFC 3261 8.1.1.8
		c.firstPath, c.dialog.Home, c.dialog.Contact = p, p.sentBy(), p.contact()
		first.paused = false
		c.transmitIfNext(first)
	})
}

// Send sends an INVITE, INFO or MESSAGE in the call. It waits until the call is
// confirmed, and an INVITE also until no other is open in either direction. A
// refusal that only means "not now" is retried unseen. build runs for each
// attempt, so that an offer is never stale; the first may be before Send returns.
func (c *Call) Send(method string, build func() *sipmsg.Message, done func(Outcome)) Pending {
	return c.enqueue(&outgoing{method: method, build: build, done: done})
}

// Relay is Send for a request whose sender is waiting. "Not now" is its outcome:
// a retry here could succeed after the sender had been told of a failure.
func (c *Call) Relay(method string, build func() *sipmsg.Message, done func(Outcome)) Pending {
	return c.enqueue(&outgoing{method: method, build: build, done: done, relayed: true})
}

func (c *Call) enqueue(o *outgoing) Pending {
	if c.reported || len(c.outgoing) >= maxOutgoing {
		c.conclude(o, Outcome{Result: Unsent})
	} else {
		c.outgoing = append(c.outgoing, o)
		c.transmitIfNext(o)
	}
	return o
}

// FirstInvite returns the request with which Invite began the call. It is for
// the turn on which Invite was called.
func (c *Call) FirstInvite() Pending { return c.outgoing[0] }

func (c *Call) transmitIfNext(o *outgoing) {
	if c.nextDue() == o {
		c.transmit(o)
	}
}

// nextDue returns the oldest request that may be sent now (RFC 3261 14.1), or nil.
func (c *Call) nextDue() *outgoing {
	if c.over() {
		return nil
	}
	inviteOpen := c.unacked != nil && !c.unacked.doubtful || slices.ContainsFunc(c.incoming, (*Request).negotiates)
	for _, o := range c.outgoing {
		isInvite := o.method == invite
		blocked := isInvite && inviteOpen || !c.confirmed && !o.first
		if !blocked && !o.sent() && !o.paused {
			return o
		}
		inviteOpen = inviteOpen || isInvite
	}
	return nil
}

// sentInvite returns our INVITE that awaits its final response, or nil.
func (c *Call) sentInvite() *clientTx {
	for _, o := range c.outgoing {
		if o.method == invite && o.sent() {
			return o.tx
		}
	}
	return nil
}

func (c *Call) transmit(o *outgoing) {
	d, draft, p := &c.dialog, o.draft(), c.firstPath
	if o.first {
		o.request = firstRequest(invite, draft, p, d.CallID, d.LocalTag, d.nextCSeq())
	} else {
		o.request, p = d.request(c.agent.transport, o.method, d.nextCSeq())
		addDraft(o.request, draft, p)
	}
	if refreshes(o.method) {
		d.introduce(o.request)
		d.Timer.propose(o.request)
	}
	c.launch(o, p)
}

func (c *Call) launch(o *outgoing, p path) {
	t := c.agent.newClientTx(c.owner, p, o.request, nil)
	t.accepted = func(r response) { c.accepted(o, t, r) }
	t.done = func(outcome Outcome) {
		if o.tx == t {
			o.tx = nil
			c.completed(o, outcome)
		}
	}
	o.tx = t
	t.start()
}

// accepted acknowledges a 2xx to an INVITE, however late (RFC 3261 13.2.2.4).
func (c *Call) accepted(o *outgoing, t *clientTx, r response) {
	// Another fork has answered, or a peer that we had given up on.
	unwanted := o.first && o.tx != t
	d := &c.dialog
	if unwanted {
		d = new(c.Dialog())
	}
	if o.first {
		d.confirm(r)
	} else {
		d.refresh(r.Message)
	}
	m, p := d.request(c.agent.transport, ack, t.cseq)
	t.acknowledge(r, p, m)

	switch {
	case unwanted:
		m, p := d.request(c.agent.transport, bye, d.nextCSeq())
		c.agent.newClientTx(c.owner, p, m, nil).start()
	case o.first:
		c.confirmed = true
		if c.over() { // it crossed our CANCEL
			c.sendBye()
		}
	}
}

// completed handles the end of an attempt.
func (c *Call) completed(o *outgoing, outcome Outcome) {
	if outcome.status() == 422 {
		c.dialog.Timer.raiseMinimum(outcome.Response)
	}
	if delay, ok := c.retryDelay(o, outcome); ok {
		o.retries++
		o.paused = true
		o.retry.start(c.owner, delay, func() { o.paused = false })
		return
	}
	c.conclude(o, outcome)

	switch {
	case outcome.Result == Success:
		if refreshes(o.method) && !c.over() {
			c.dialog.refresh(outcome.Response)
			c.dialog.Timer.adopt(outcome.Response)
			c.armSessionTimer()
		}
	case o.first:
		c.end(CauseRefused, nil)
	case outcome.status() == 481 && !c.over(): // RFC 3261 12.2.1.2
		c.end(CauseLost, nil)
	case outcome.status() == 408 || outcome.Response == nil:
		c.lose()
	}
}

// conclude gives a request its outcome.
func (c *Call) conclude(o *outgoing, outcome Outcome) {
	c.outgoing = slices.DeleteFunc(c.outgoing, func(other *outgoing) bool { return other == o })
	o.tx = nil
	o.retry.stop()
	if o.done == nil {
		return
	}
	c.callbacks = append(c.callbacks, func() {
		if outcome.Request = o.request; o.request == nil {
			outcome.Request = o.draft()
		}
		o.done(outcome)
		o.request, o.build, o.done = nil, nil, nil // its transaction lingers
	})
	c.settleSoon()
}

// abandonRequests concludes all our requests. Their transactions run on, so that
// a late 2xx still gets its ACK.
func (c *Call) abandonRequests() {
	for _, o := range slices.Clone(c.outgoing) {
		if o.sent() {
			c.conclude(o, Outcome{Result: Ended})
		} else {
			c.conclude(o, Outcome{Result: Unsent})
		}
	}
}
