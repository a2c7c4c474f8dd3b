package node

import (
	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// leg is one call with a peer. It turns what happens in the call into events:
// a [sipua.Listener].
//
// A place has one leg at a time on each side. The tables hear nothing more of a leg that was
// refused, or that another has replaced.
type leg struct {
	party
	side   actions.Side
	call   *sipua.Call
	invite *question // the peer's first INVITE, until it is answered

	media   *mcptt.Session // nil if no ports were free, or if the SDP is only relayed
	relayed []byte         // the SDP in force that was passed on to the peer
	plane

	open    int    // requests that the tables sent and have had no response to
	pending func() // the end of the call, while it waits for those responses
}

type legKey struct {
	part string
	side actions.Side
}

func (l *leg) key() legKey { return legKey{l.at.part(), l.side} }

func (p party) newLeg(side actions.Side) *leg {
	l := &leg{party: p, side: side}
	if !l.at.relays() {
		l.openMedia()
	}
	return l
}

func (l *leg) lacksPorts() bool { return l.media == nil && !l.at.relays() }

// currentLeg is the call that this turn's requests go in, or nil.
func (t *turn) currentLeg() *leg { return t.owner.legs[legKey{t.at.part(), t.at.toward(t.Side)}] }

// adopt makes a leg the call on its side, and ends the one before it.
func (t *turn) adopt(l *leg) {
	if old := t.owner.legs[l.key()]; old != nil && old != l {
		old.hangUp()
		old.keepParting(old.call)
	}
	t.owner.setLeg(l)
}

func (l *leg) hangUp() {
	l.silence()
	if l.call != nil {
		l.call.HangUp()
	}
}

func (l *leg) isCurrent() bool {
	o := l.shard().owners[l.at.owner()]
	return o != nil && o.legs[l.key()] == l
}

var inCallEvents = map[string]string{
	"INVITE":  actions.EventReinvite,
	"UPDATE":  actions.EventUpdate,
	"INFO":    actions.EventInfo,
	"MESSAGE": actions.EventMessage,
}

func (l *leg) Request(request *sipua.Request) {
	message := actions.Read(request.Message)
	if message.Err != nil {
		request.Respond(message.Refusal())
		return
	}
	t := l.turn(l.side, message)
	t.question = &question{Request: request, message: message, side: l.side, leg: l}
	t.run(inCallEvents[request.Method])
}

func (l *leg) Acked(ack *sipmsg.Message) {
	if l.takeAnswer(actions.Read(ack)) {
		defer l.agreed()
	}
	if role := l.node.setup().tables.Role(l.at.role); role != nil && role.Takes(actions.EventAck) && l.isCurrent() {
		l.turn(l.side, nil).run(actions.EventAck)
	}
}

func (l *leg) Refresh() *sipmsg.Message {
	m, sdp := &sipmsg.Message{}, l.relayed
	if l.media != nil {
		sdp = l.media.Current()
	}
	actions.SetBody(m, mcptt.Body{SDP: sdp}, false)
	return m
}

// keepRelayed notes the SDP of a 2xx of ours, or of a request that got one. A
// refresh must not repeat an offer that was refused.
func (l *leg) keepRelayed(sent *sipmsg.Message) {
	if !l.at.relays() {
		return
	}
	if sdp := actions.Read(sent).Content.SDP; sdp != nil {
		l.relayed = sdp
	}
}

func (l *leg) Refreshed(response *sipmsg.Message) {
	if l.takeAnswer(actions.Read(response)) {
		l.agreed()
	}
}

// takeAnswer reports whether the message has an answer that can be used. The call
// stays up without: its signalling still carries the emergency.
func (l *leg) takeAnswer(m *actions.Message) bool {
	if m.SDP == nil || l.media == nil {
		return false
	}
	if err := l.media.Accept(m.SDP); err != nil {
		l.node.log.Warn("the peer's SDP answer cannot be used", "user", l.at.user, "group", l.at.group, "error", err)
		return false
	}
	return true
}

func (l *leg) Ended(cause sipua.Cause, m *sipmsg.Message) {
	if l.open > 0 {
		// A row sent a request while this news was in the queue.
		l.pending = func() { l.Ended(cause, m) }
		return
	}
	l.closeMedia()
	l.keepParting(l.call)
	if !l.isCurrent() {
		return
	}
	delete(l.shard().owners[l.at.owner()].legs, l.key())
	t := l.turn(l.side, actions.Read(m))
	t.EndedBy = string(cause)
	t.run(actions.EventEnded)
}

// endIfDue reports an end that was waiting for the last response.
func (l *leg) endIfDue() {
	if end := l.pending; end != nil && l.open == 0 {
		l.pending = nil
		end()
	}
}
