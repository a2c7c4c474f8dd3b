package sipua

import (
	"cmp"
	"net/netip"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Request is a received request and its server transaction. The message must
// not be changed.
type Request struct {
	*sipmsg.Message
	Source Endpoint

	envelope
	arrived time.Time
	agent   *Agent
	owner   Owner
	path    path
	newTag  string // our To tag, if the request came without one
	tx      serverTx

	call    *Call
	status  int          // of the latest response
	answer  *AnswerState // the final one
	acked   bool
	overdue timer
}

// Call returns the call that the request belongs to, or nil.
func (r *Request) Call() *Call { return r.call }

// Answered reports whether the request has a final response, which may be the
// agent's own: 487 after a CANCEL or the end of the call, or 504 after 64*T1.
func (r *Request) Answered() bool { return r.status >= 200 }

// Respond sends a response. The draft has a status, and any other headers and
// body. Once the request is answered, Respond does nothing.
func (r *Request) Respond(draft *sipmsg.Message) {
	if r.Answered() {
		return
	}
	r.status = draft.Status
	m := r.response(draft)
	if r.call != nil {
		r.call.completeResponse(r, m)
	}
	data := seal(r.owner, r.path, m)
	r.release(data)
	if r.Answered() {
		r.overdue.stop()
		r.answer = &AnswerState{Data: data, Source: r.Source, Until: time.Now().Add(transactionTimeout), cseq: r.cseq}
		if r.call != nil {
			r.call.answered(r)
		}
	}
}

// response completes a draft from the request (RFC 3261 8.2.6.2, 12.1.1).
func (r *Request) response(draft *sipmsg.Message) *sipmsg.Message {
	m := &sipmsg.Message{Status: draft.Status, Reason: cmp.Or(draft.Reason, reasonFor(draft.Status)), Headers: make([]sipmsg.Header, 0, r.headerRoom(draft))}
	source, _ := netip.ParseAddrPort(r.Source.HostPort)
	m.Add("Via", r.via.stamped(source))
	for _, via := range r.List("Via")[1:] {
		m.Add("Via", via)
	}
	if r.Method == invite && m.Status > 100 && m.Status < 300 {
		for _, route := range r.List("Record-Route") {
			m.Add("Record-Route", route)
		}
	}
	for _, name := range []string{"From", "To", "Call-ID", "CSeq"} {
		value := r.Get(name)
		if value == "" {
			continue
		}
		if name == "To" && r.newTag != "" && m.Status > 100 {
			value += ";tag=" + r.newTag
		}
		m.Add(name, value)
	}
	addDraft(m, draft, r.path)
	return m
}

func (r *Request) headerRoom(draft *sipmsg.Message) int {
	if refreshes(r.Method) {
		return ownHeaders + len(draft.Headers)
	}
	return len(agentHeaders) + len(draft.Headers)
}

// open starts the transaction, and posts handle to the request's owner.
func (r *Request) open(o Owner, handle func()) {
	if !r.begin(o) {
		return
	}
	o.Post(func() {
		defer r.hold() // even after a panic
		r.trace()
		handle()
	})
}

func (r *Request) trace() {
	r.owner.Trace(Trace{Peer: r.Source, Message: r.Message, Arrived: r.arrived})
}

// hold looks after a request that its owner did not answer at once. It gives up
// with 504, since 408 would end the peer's dialog (RFC 3261 12.2.1.2).
func (r *Request) hold() {
	if r.Answered() {
		return
	}
	r.overdue.start(r.owner, tryingDelay, func() {
		if r.Method == invite && r.status == 0 {
			r.Respond(draftResponse(100))
		}
		r.overdue.start(r.owner, transactionTimeout-tryingDelay, func() { r.Respond(draftResponse(504)) })
	})
}

// receiveAck handles an ACK that has this INVITE's branch.
func (r *Request) receiveAck(in arrival) {
	switch {
	case r.status >= 300 && !r.acked:
		r.acked = true
		r.owner.Trace(Trace{Peer: in.source, Message: in.Message})
		r.stopRefusing()
		if r.call != nil {
			r.call.forgetAnswer(r.cseq)
		}
	case r.status/100 == 2 && r.call != nil:
		// The ACK of a 2xx should have a branch of its own, but not all do.
		r.call.run(func() { r.call.receiveAck(in, r.cseq) })
	}
}

// receiveCancel handles a CANCEL of this INVITE (RFC 3261 9.2).
func (r *Request) receiveCancel(by *Request) {
	by.Respond(draftResponse(200))
	if c := r.call; c != nil && !c.confirmed {
		c.run(func() { c.end(CauseCancel, by.Message) })
	}
	r.Respond(draftResponse(487))
}
