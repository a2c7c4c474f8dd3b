package sipua

import (
	"errors"
	"net/netip"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// The states in this file are plain data. With them a new agent goes on where
// one that was killed left off: it repeats what may not have left, under the same
// branch, and knows the peer's repeats for what they are.

// CallState is a call between two turns, without the requests that are open in it.
type CallState struct {
	Dialog    Dialog       `json:"dialog"`
	Confirmed bool         `json:"confirmed,omitempty"`
	Cause     Cause        `json:"cause,omitempty"` // set if it is ending
	Answer    *AnswerState `json:"answer,omitempty"`
}

// AnswerState is our latest final response in a call, while the peer may lack it.
type AnswerState struct {
	Data   []byte    `json:"data"`
	Source Endpoint  `json:"source"` // of the request
	Until  time.Time `json:"until"`

	cseq uint32
}

// State returns what ResumeCall needs.
func (c *Call) State() CallState {
	state := CallState{Dialog: c.Dialog(), Confirmed: c.confirmed, Cause: c.cause}
	if c.answer != nil && time.Now().Before(c.answer.Until) {
		state.Answer = c.answer
	}
	return state
}

// ResumeCall brings a call back. Its open requests follow, in their order, by
// Call.Resume and ResumeRequest; the call goes on in the owner's next turn.
func (a *Agent) ResumeCall(o Owner, l Listener, state CallState) *Call {
	c := a.newCall(untilClosed{o, &a.closed}, l, state.Dialog)
	c.confirmed, c.firstPath = state.Confirmed, a.pathHome(state.Dialog.Peer, state.Dialog.Home)
	c.armSessionTimer()
	if answer := state.Answer; answer != nil && time.Now().Before(answer.Until) {
		c.resumeAnswer(answer)
	}
	c.owner.Post(func() {
		if state.Cause != "" || !c.confirmed && len(c.outgoing)+len(c.incoming) == 0 {
			c.HangUp()
		}
	})
	return c
}

func (a *Agent) pathHome(peer Endpoint, home string) path {
	known, _ := netip.ParseAddrPort(home)
	return a.transport.pathTo(peer, known)
}

// resumeAnswer stands a response in for its request, whose transaction it names as well.
func (c *Call) resumeAnswer(answer *AnswerState) {
	m, _ := parseDatagram(answer.Data)
	if m == nil {
		return
	}
	e, err := readEnvelope(m)
	if err != nil {
		return
	}
	r := c.agent.newRequest(arrival{Message: &sipmsg.Message{Method: e.method}, source: answer.Source}, e, "")
	r.call, r.status, answer.cseq, c.answer = c, m.Status, e.cseq, answer
	if !r.begin(c.owner) {
		return
	}
	r.release(answer.Data)
	if r.Method == invite && m.Status < 300 {
		c.repeatUntilAck(r, answer.Data)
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
// call is nil for one outside any.
func (a *Agent) ResumeRequest(o Owner, c *Call, state RequestState) (*Request, error) {
	e, err := readEnvelope(state.Message)
	if err != nil {
		return nil, err
	}
	r := a.newRequest(arrival{Message: state.Message, source: state.Source}, e, state.Tag)
	o = untilClosed{o, &a.closed}
	if c != nil {
		o, r.call, c.incoming = c.owner, c, append(c.incoming, r)
	}
	if !r.begin(o) {
		return nil, errors.New("the request is open already")
	}
	r.hold()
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
	if state.Sent != nil {
		o.request = state.Sent
		c.launch(o, c.agent.pathHome(state.Peer, c.dialog.Home))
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
