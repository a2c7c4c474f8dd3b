package sipua

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Listener hears what happens in a call. Its methods run on the owner's turn.
type Listener interface {
	// Request must answer, now or later, a re-INVITE, UPDATE, INFO or MESSAGE
	// that has passed the dialog's own checks.
	Request(r *Request)
	// Acked reports the ACK of a 2xx of ours. ack is nil if a later re-INVITE
	// implied it.
	Acked(ack *sipmsg.Message)
	// Refresh returns the Content-Type and body of a re-INVITE that refreshes the
	// session.
	Refresh() *sipmsg.Message
	// Refreshed reports the 2xx to such a re-INVITE.
	Refreshed(response *sipmsg.Message)
	// Ended comes exactly once, after the Outcome of every request in the call.
	// m is the peer's BYE or CANCEL, or nil.
	Ended(cause Cause, m *sipmsg.Message)
}

// callKey finds a call from a request. Our tag is unique, so the peer's is
// checked later, on the owner's turn.
type callKey struct{ callID, localTag string }

// Call is a dialog and the requests that are open in it.
type Call struct {
	agent    *Agent
	owner    Owner // a callOwner
	listener Listener

	dialog    Dialog
	confirmed bool // the first INVITE has had a 2xx

	firstPath path        // of our first INVITE
	outgoing  []*outgoing // our requests without an outcome, oldest first
	incoming  []*Request  // the peer's requests without a final response
	unacked   *acceptance // our 2xx without an ACK
	nextAck   uint32      // an ACK with a lower CSeq is a repeat

	inviteAnswer, otherAnswer *AnswerState // our latest final responses
	refreshTimer, expiryTimer timer

	cause    Cause           // set once the call is over
	farewell *sipmsg.Message // the peer's BYE or CANCEL
	byeOwed  bool            // our BYE waits for the first ACK
	byeDraft *sipmsg.Message // what the owner adds to our BYE, or nil
	reported bool            // Ended has been called
	gone     bool            // the peer knows of the end, or cannot be told
	whenGone func()

	callbacks  []func()
	willSettle bool
}

// callOwner settles the call at the end of each turn.
type callOwner struct {
	Owner
	call *Call
}

func (o callOwner) Post(f func()) { o.Owner.Post(func() { o.call.run(f) }) }

func (a *Agent) newCall(o Owner, l Listener, d Dialog) *Call {
	c := &Call{agent: a, listener: l, dialog: d}
	c.owner = callOwner{o, c}
	a.calls.add(callKey{d.CallID, d.LocalTag}, c)
	return c
}

// Established reports whether the call is confirmed, and not ended or hung up.
func (c *Call) Established() bool { return c.confirmed && !c.over() }

// Dialog returns a copy of the call's dialog.
func (c *Call) Dialog() Dialog {
	d := c.dialog
	d.RouteSet = slices.Clone(d.RouteSet)
	return d
}

func (c *Call) over() bool { return c.cause != "" }

// HangUp ends the call in the way that its state allows: by BYE, CANCEL or 480.
// Requests that were sent keep their chance of a response until the BYE
// completes, and Ended follows their outcomes.
func (c *Call) HangUp() {
	switch {
	case c.over():
	case c.confirmed:
		c.close(CauseHangUp, nil)
		c.sendBye()
	case c.sentInvite() != nil:
		c.close(CauseHangUp, nil)
		c.sentInvite().cancel()
	default:
		c.end(CauseHangUp, nil)
	}
}

// HangUpWith is HangUp with a draft for the BYE, if it comes to one.
func (c *Call) HangUpWith(draft *sipmsg.Message) {
	c.byeDraft = draft
	c.HangUp()
}

// Parting reports whether the call has ended, but our BYE has had no outcome.
func (c *Call) Parting() bool { return c.confirmed && c.over() && !c.gone }

// WhenGone sets what runs, on the owner's turn, when a call stops Parting.
func (c *Call) WhenGone(f func()) { c.whenGone = f }

// close marks the call as over, and refuses the peer's open requests
// (RFC 3261 15.1.2). The first cause stands.
func (c *Call) close(cause Cause, farewell *sipmsg.Message) {
	if c.over() {
		return
	}
	c.cause, c.farewell = cause, farewell
	c.refreshTimer.stop()
	c.expiryTimer.stop()
	for _, r := range slices.Clone(c.incoming) {
		if r.newTag != "" && cause == CauseHangUp {
			r.Respond(draftResponse(480))
		} else {
			r.Respond(draftResponse(487))
		}
	}
	c.settleSoon()
}

// end closes a call whose dialog the peer no longer has either.
func (c *Call) end(cause Cause, farewell *sipmsg.Message) {
	c.close(cause, farewell)
	c.abandonRequests()
	c.stopRepeating()
	c.agent.calls.remove(callKey{c.dialog.CallID, c.dialog.LocalTag})
	if c.gone = true; c.whenGone != nil {
		c.callbacks, c.whenGone = append(c.callbacks, c.whenGone), nil
		c.settleSoon()
	}
}

// lose closes a call whose peer has gone silent. In case it is still there, it
// gets a BYE.
func (c *Call) lose() {
	if !c.over() {
		c.close(CauseLost, nil)
		c.abandonRequests()
		c.sendBye()
	}
}

// sendBye waits for the ACK of the first INVITE (RFC 3261 15).
func (c *Call) sendBye() {
	if c.byeOwed = c.unacked != nil && c.unacked.first; c.byeOwed {
		return
	}
	m, p := c.dialog.request(c.agent.transport, bye, c.dialog.nextCSeq())
	if c.byeDraft != nil {
		addDraft(m, c.byeDraft, p)
	}
	c.agent.newClientTx(c.owner, p, m, func(Outcome) { c.end(c.cause, nil) }).start()
}

// run handles a message or a timer. Its callbacks come in the same turn, for in
// a later one they could be overtaken by the next message.
func (c *Call) run(f func()) {
	c.willSettle = true
	defer func() {
		if c.willSettle = false; len(c.callbacks) > 0 { // one before them has panicked
			c.settleSoon()
		}
	}()
	f()
	c.settle()
}

// settleSoon is for the methods that the owner calls, which must not call back.
func (c *Call) settleSoon() {
	if !c.willSettle {
		c.willSettle = true
		c.owner.Post(func() {})
	}
}

// settle does what has become due. Outcomes come first, so that the next request
// is built knowing them, and Ended comes last.
func (c *Call) settle() {
	for {
		switch due := c.nextDue(); {
		case len(c.callbacks) > 0:
			callback := c.callbacks[0]
			c.callbacks = c.callbacks[1:]
			callback()
		case due != nil:
			c.transmit(due)
		case !c.over() || c.reported || slices.ContainsFunc(c.outgoing, (*outgoing).sent):
			return
		case len(c.outgoing) > 0:
			c.abandonRequests()
		default:
			c.reported = true
			c.listener.Ended(c.cause, c.farewell)
		}
	}
}
