package sipua

import (
	"net/netip"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// The states in this file are plain data. With them a new agent goes on where
// one that was killed left off: it repeats what may not have left, under the same
// branch, and knows the peer's repeats for what they are.

// CallState is a call between two turns, without the requests that are open in it.
type CallState struct {
	Dialog    Dialog        `json:"dialog"`
	Confirmed bool          `json:"confirmed,omitempty"`
	Unacked   bool          `json:"unacked,omitempty"` // our 2xx has had no ACK
	Cause     Cause         `json:"cause,omitempty"`   // set if it is ending
	Answers   []AnswerState `json:"answers,omitempty"`
}

// State returns what ResumeCall needs.
func (c *Call) State() CallState {
	state := CallState{Dialog: c.Dialog(), Confirmed: c.confirmed, Unacked: c.unacked != nil, Cause: c.cause}
	for _, answer := range []*AnswerState{c.inviteAnswer, c.otherAnswer} {
		if answer != nil && answer.wanted() {
			state.Answers = append(state.Answers, *answer)
		}
	}
	return state
}

// ResumeCall brings a call back. Its open requests follow, in their order, by
// Call.Resume and ResumeRequest; the call goes on in the owner's next turn.
func (a *Agent) ResumeCall(o Owner, l Listener, state CallState) *Call {
	c := a.newCall(untilClosed{o, &a.closed}, l, state.Dialog)
	c.confirmed, c.firstPath = state.Confirmed, a.pathHome(state.Dialog.Peer, state.Dialog.Home)
	for _, answer := range state.Answers {
		if r := a.resumeAnswer(c.owner, answer); r != nil {
			c.takeUpAnswer(r)
		}
	}
	c.owner.Post(func() {
		if state.Cause != "" || !c.confirmed && len(c.outgoing)+len(c.incoming) == 0 {
			c.HangUp()
		} else if !c.over() {
			c.armSessionTimer()
			if c.refreshIsOverdue() || state.Unacked && c.unacked == nil {
				c.refreshSession()
			}
		}
	})
	if state.Confirmed && !state.Dialog.Caller {
		a.expectRepeats(state.Dialog)
	}
	return c
}

// ResumeParting brings back a call that was Parting, to send its BYE again.
func (a *Agent) ResumeParting(o Owner, state CallState) *Call {
	c := a.ResumeCall(o, nil, state)
	c.reported = true
	c.HangUp()
	return c
}

func (c *Call) refreshIsOverdue() bool {
	s := c.dialog.Timer
	return s.WeRefresh && c.refreshTimer.pending == nil && time.Now().Before(s.Deadline)
}

// inviteKey is how a peer names its call before it knows our tag.
type inviteKey struct{ callID, remoteTag string }

// expectRepeats keeps a late copy of a call's first INVITE from beginning another.
func (a *Agent) expectRepeats(d Dialog) {
	key := inviteKey{d.CallID, d.RemoteTag}
	a.resumed.add(key, d.NextRemoteCSeq)
	time.AfterFunc(transactionTimeout, func() { a.resumed.remove(key) })
}

func (a *Agent) repeatsResumedInvite(r *Request) bool {
	next, resumed := a.resumed.get(inviteKey{r.callID, r.from.Params.Get("tag")})
	return resumed && r.Method == invite && r.cseq < next
}

func (a *Agent) pathHome(peer Endpoint, home string) path {
	known, _ := netip.ParseAddrPort(home)
	return a.transport.pathTo(peer, known)
}

// AnswerState is a final response of ours, while the peer may lack it.
type AnswerState struct {
	Data   []byte    `json:"data"`
	Source Endpoint  `json:"source"` // of the request
	Until  time.Time `json:"until"`
	First  bool      `json:"first,omitempty"` // it answers the INVITE that begins its call

	cseq uint32
}

func (s *AnswerState) wanted() bool { return time.Now().Before(s.Until) }

// Answer returns what ResumeAnswer needs, or nil unless the request was accepted.
func (r *Request) Answer() *AnswerState {
	if r.status/100 != 2 {
		return nil
	}
	return r.answer
}

// ResumeAnswer keeps a request outside any call from being handled twice.
func (a *Agent) ResumeAnswer(o Owner, answer AnswerState) {
	a.resumeAnswer(untilClosed{o, &a.closed}, answer)
}

// resumeAnswer stands a response in for its request, whose transaction it names
// as well. It returns nil if that is over.
func (a *Agent) resumeAnswer(o Owner, answer AnswerState) *Request {
	m, _ := parseDatagram(answer.Data)
	if m == nil || !answer.wanted() {
		return nil
	}
	e, err := readEnvelope(m)
	if err != nil {
		return nil
	}
	r := a.newRequest(arrival{Message: &sipmsg.Message{Method: e.method}, source: answer.Source}, e, "")
	answer.cseq = e.cseq
	if r.status, r.answer = m.Status, &answer; !r.begin(o) {
		return nil
	}
	r.release(answer.Data)
	return r
}

func (c *Call) takeUpAnswer(r *Request) {
	r.call = c
	c.keepAnswer(r)
	if r.Method == invite && r.status < 300 {
		c.repeatUntilAck(r)
		// Its ACK may have come and been forgotten. Then nothing must hang on it.
		c.unacked.doubtful = true
	}
}

// RequestState is a received request that has no final response yet.
type RequestState struct {
	Message *sipmsg.Message `json:"message"`
	Source  Endpoint        `json:"source"`
	Tag     string          `json:"tag,omitempty"`
}

// State returns what ResumeRequest needs.
func (r *Request) State() RequestState { return RequestState{r.Message, r.Source, r.newTag} }

// ResumeRequest brings back a request that its owner has still to answer. The
// call is nil for one outside any. Given the same state again, it returns the same request.
func (a *Agent) ResumeRequest(o Owner, c *Call, state RequestState) (*Request, error) {
	e, err := readEnvelope(state.Message)
	if err != nil {
		return nil, err
	}
	if open, ok := a.servers.get(e.serverKey(state.Message.Method)); ok {
		return open, nil
	}
	r := a.newRequest(arrival{Message: state.Message, source: state.Source}, e, state.Tag)
	o = untilClosed{o, &a.closed}
	if c != nil {
		o, r.call, c.incoming = c.owner, c, append(c.incoming, r)
	}
	if r.begin(o) {
		r.hold()
	}
	return r, nil
}

// Pending is a request of ours that has no outcome yet.
type Pending interface {
	// State returns what Call.Resume or Agent.Resume needs.
	State() PendingState
}

// PendingState says how far a request has come.
type PendingState struct {
	Method  string `json:"method"`
	First   bool   `json:"first,omitempty"` // the INVITE that begins its call
	Relayed bool   `json:"relayed,omitempty"`
	// Sent is the attempt that awaits its response, if any, and Peer where it went.
	Sent *sipmsg.Message `json:"sent,omitempty"`
	Peer Endpoint        `json:"peer,omitzero"`
}

func (o *outgoing) State() PendingState {
	state := PendingState{Method: o.method, First: o.first, Relayed: o.relayed}
	if o.sent() {
		state.Sent, state.Peer = o.request, o.tx.path.peer
	}
	return state
}

// Resume brings back a request in the call, with functions as for Send.
func (c *Call) Resume(state PendingState, build func() *sipmsg.Message, done func(Outcome)) Pending {
	o := &outgoing{method: state.Method, first: state.First, relayed: state.Relayed, build: build, done: done}
	c.outgoing = append(c.outgoing, o)
	switch {
	case state.Sent != nil:
		o.request = state.Sent
		c.launch(o, c.agent.pathHome(state.Peer, c.dialog.Home))
	case o.first && c.dialog.Home == "": // its look-up had not ended
		c.open(o)
	}
	return o
}

// lone is a request outside any call.
type lone struct{ state PendingState }

func (l *lone) State() PendingState { return l.state }

// Resume brings back a request outside any call, with a draft as for Send.
func (a *Agent) Resume(o Owner, state PendingState, draft *sipmsg.Message, done func(Outcome)) Pending {
	o, l := untilClosed{o, &a.closed}, &lone{state}
	a.transport.findPath(o, state.Peer, func(p path) {
		if l.state.Sent == nil {
			l.state.Sent = firstRequest(draft.Method, draft, p, newID(), newID(), 1)
		}
		a.newClientTx(o, p, l.state.Sent, done).start()
	})
	return l
}

// acknowledgeAgain answers a 2xx whose transaction is gone, as after a restart.
func (c *Call) acknowledgeAgain(cseq uint32, tag string) {
	if open := c.sentInvite(); open != nil && open.cseq == cseq {
		return // its transaction is just being resumed, and needs the next repeat
	}
	if c.confirmed && tag == c.dialog.RemoteTag && cseq <= c.dialog.LocalCSeq {
		m, p := c.dialog.request(c.agent.transport, ack, cseq)
		data := seal(c.owner, p, m)
		c.owner.WhenStored(func() { c.agent.transport.send(p, data, nil) })
	}
}
