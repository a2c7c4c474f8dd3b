package sipua

import (
	"slices"
	"strconv"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Receive makes a call of an INVITE that Handler.Route was given (RFC 3261
// 12.1.1). It comes before any response, which may wait for a later turn.
func (a *Agent) Receive(r *Request, l Listener) *Call {
	c := a.newCall(r.owner, l, Dialog{
		CallID:         r.callID,
		LocalTag:       r.newTag,
		RemoteTag:      r.from.Params.Get("tag"),
		LocalURI:       r.to.URI,
		RemoteURI:      r.from.URI,
		NextRemoteCSeq: r.cseq + 1,
		RouteSet:       r.List("Record-Route"),
		Peer:           r.Source,
		Home:           r.path.sentBy(),
		Contact:        r.path.contact(),
	})
	c.dialog.refresh(r.Message)
	r.call = c
	if r.Answered() {
		c.end(CauseRefused, nil)
	} else {
		c.incoming = append(c.incoming, r)
	}
	return c
}

// OpenInvite returns the peer's INVITE or re-INVITE that has no final response
// yet, or nil.
func (c *Call) OpenInvite() *Request {
	for _, r := range c.incoming {
		if r.Method == invite {
			return r
		}
	}
	return nil
}

// receive handles a request in the dialog (RFC 3261 12.2.2).
func (c *Call) receive(r *Request) {
	if refusal := c.check(r); refusal != nil {
		r.Respond(refusal)
		return
	}
	c.dialog.NextRemoteCSeq = r.cseq + 1
	if refusal := c.checkOverlap(r); refusal != nil {
		r.Respond(refusal)
		c.keepAnswer(r) // or a repeat after a restart would be out of order, and not tried again
		return
	}
	switch r.Method {
	case bye:
		r.Respond(draftResponse(200))
		c.end(CauseBye, r.Message)
	case options:
		r.Respond(c.agent.capabilities())
	case publish: // never part of a dialog (RFC 3903 4)
		r.Respond(draftResponse(405, "Allow", allow))
	default:
		r.call = c
		c.incoming = append(c.incoming, r)
		// A peer that sends a new INVITE has had our 2xx (RFC 5407 3.1.4).
		if r.Method == invite && c.unacked != nil {
			c.acked(nil)
		}
		if !r.Answered() {
			c.listener.Request(r)
		}
	}
}

// check refuses a request that is not the next one of this dialog. Otherwise it
// returns nil.
func (c *Call) check(r *Request) *sipmsg.Message {
	switch {
	case c.over() && (r.Method != bye || !c.confirmed): // two BYEs may cross (RFC 5407 3.2.1)
		return draftResponse(481)
	case c.dialog.Caller && !c.confirmed:
		// It has overtaken the 2xx, and 481 would end the peer's dialog.
		if r.Method == invite {
			return draftResponse(491)
		}
		return c.retryLater()
	case r.from.Params.Get("tag") != c.dialog.RemoteTag:
		return draftResponse(481)
	case r.cseq < c.dialog.NextRemoteCSeq:
		return draftResponse(500, "Warning", sipmsg.Quote("the CSeq is out of order"))
	}
	return screen(r)
}

// checkOverlap refuses an offer while another is open (RFC 3261 14.2, RFC 3311
// 5.2). Otherwise it returns nil.
func (c *Call) checkOverlap(r *Request) *sipmsg.Message {
	switch {
	case !r.negotiates():
		return nil
	case c.sentInvite() != nil:
		return draftResponse(491)
	case slices.ContainsFunc(c.incoming, (*Request).negotiates):
		return c.retryLater()
	}
	return nil
}

func (r *Request) negotiates() bool {
	return r.Method == invite || r.Method == update && len(r.Body) > 0
}

func (c *Call) retryLater() *sipmsg.Message {
	return draftResponse(500, "Retry-After", strconv.Itoa(c.agent.jitter(maxRetryAfter+1)))
}

// completeResponse adds the dialog's headers to a response, and applies a 2xx.
func (c *Call) completeResponse(r *Request, m *sipmsg.Message) {
	if !refreshes(r.Method) || m.Status == 100 || m.Status >= 300 {
		return
	}
	c.dialog.introduce(m)
	if m.Status >= 200 {
		c.dialog.refresh(r.Message)
		c.dialog.Timer.grant(r.Message, m)
		c.armSessionTimer()
	}
}

// answered follows our final response.
func (c *Call) answered(r *Request) {
	c.incoming = slices.DeleteFunc(c.incoming, func(other *Request) bool { return other == r })
	r.answer.First = !c.confirmed && r.Method == invite
	c.keepAnswer(r)
	switch {
	case r.Method != invite:
	case r.status < 300:
		c.repeatUntilAck(r)
		c.confirmed = true
	case !c.confirmed:
		c.end(CauseRefused, nil)
	}
	if len(c.outgoing) > 0 {
		c.settleSoon()
	}
}

// acceptance is a 2xx of ours that awaits its ACK.
type acceptance struct {
	cseq           uint32
	first          bool
	doubtful       bool // from before a restart
	repeat, giveUp timer
}

// repeatUntilAck is the user agent's job, on every transport (RFC 3261 13.3.1.4).
func (c *Call) repeatUntilAck(r *Request) {
	a := &acceptance{cseq: r.cseq, first: r.answer.First}
	c.unacked = a
	var repeatAfter func(time.Duration)
	repeatAfter = func(interval time.Duration) {
		a.repeat.start(c.owner, interval, func() {
			c.owner.WhenStored(func() { r.write(r.answer.Data) })
			repeatAfter(min(2*interval, t2))
		})
	}
	repeatAfter(t1)
	a.giveUp.start(c.owner, transactionTimeout, func() {
		if c.stopWaitingForAck(); !a.doubtful {
			c.lose()
		} else if !c.over() {
			c.refreshSession() // which shows whether the peer is in the call
		}
	})
}

func (c *Call) receiveAck(in arrival, cseq uint32) {
	awaited := c.unacked != nil && c.unacked.cseq == cseq
	if awaited || cseq >= c.nextAck {
		c.nextAck = cseq + 1
		c.owner.Trace(Trace{Peer: in.source, Message: in.Message})
	}
	if awaited {
		c.acked(in.Message)
	}
}

func (c *Call) keepAnswer(r *Request) {
	if r.Method == invite {
		c.inviteAnswer = r.answer
	} else {
		c.otherAnswer = r.answer
	}
}

// forgetAnswer notes that the peer has the response to this INVITE.
func (c *Call) forgetAnswer(cseq uint32) {
	if c.inviteAnswer != nil && c.inviteAnswer.cseq == cseq {
		c.inviteAnswer = nil
	}
}

func (c *Call) acked(m *sipmsg.Message) {
	c.forgetAnswer(c.unacked.cseq)
	c.stopWaitingForAck()
	if !c.over() {
		c.listener.Acked(m)
	}
}

func (c *Call) stopWaitingForAck() {
	c.stopRepeating()
	if c.byeOwed {
		c.sendBye()
	}
}

func (c *Call) stopRepeating() {
	if a := c.unacked; a != nil {
		a.repeat.stop()
		a.giveUp.stop()
		c.unacked = nil
	}
}
