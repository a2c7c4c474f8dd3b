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
// A place has one leg at a time. The tables hear nothing more of a leg that was
// refused, or that another has replaced.
type leg struct {
	party
	call  *sipua.Call
	media *mcptt.Session // nil if no ports were free

	open    int    // requests that the tables sent and have had no response to
	pending func() // the end of the call, while it waits for those responses
}

func (p party) newLeg() *leg {
	l := &leg{party: p}
	if port, ok := p.node.ports.Take(); ok {
		settings := p.node.setup.Media
		l.media = &mcptt.Session{Address: settings.Address, Port: port, Codecs: settings.Codecs}
	}
	return l
}

func (t *turn) currentLeg() *leg { return t.owner.legs[t.at.part()] }

// adopt makes a leg the place's call, and ends the one before it.
func (t *turn) adopt(l *leg) {
	if old := t.currentLeg(); old != nil && old != l && old.call != nil {
		old.call.HangUp()
	}
	t.owner.legs[t.at.part()] = l
}

func (l *leg) isCurrent() bool {
	o := l.shard().owners[l.at.owner()]
	return o != nil && o.legs[l.at.part()] == l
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
	t := l.turn(message)
	t.request, t.leg = request, l
	t.run(inCallEvents[request.Method])
}

func (l *leg) Acked(ack *sipmsg.Message) {
	l.takeAnswer(actions.Read(ack))
	if l.isCurrent() {
		l.turn(nil).run(actions.EventAck)
	}
}

func (l *leg) Refresh() *sipmsg.Message {
	m := &sipmsg.Message{}
	if l.media != nil {
		actions.SetBody(m, mcptt.Body{SDP: l.media.Current()}, false)
	}
	return m
}

func (l *leg) Refreshed(response *sipmsg.Message) { l.takeAnswer(actions.Read(response)) }

// takeAnswer keeps the call up even if the answer is useless: its signalling
// still carries the emergency.
func (l *leg) takeAnswer(m *actions.Message) {
	if m.SDP == nil || l.media == nil {
		return
	}
	if err := l.media.Accept(m.SDP); err != nil {
		l.node.log.Warn("the peer's SDP answer cannot be used", "user", l.at.user, "group", l.at.group, "error", err)
	}
}

func (l *leg) Ended(cause sipua.Cause, m *sipmsg.Message) {
	if l.open > 0 {
		// A row sent a request while this news was in the queue.
		l.pending = func() { l.Ended(cause, m) }
		return
	}
	if l.media != nil {
		l.node.ports.Give(l.media.Port)
	}
	if !l.isCurrent() {
		return
	}
	delete(l.shard().owners[l.at.owner()].legs, l.at.part())
	t := l.turn(actions.Read(m))
	t.EndedBy = string(cause)
	t.run(actions.EventEnded)
}

// answered counts a response that the tables have been given.
func (l *leg) answered() {
	if l.open--; l.open == 0 && l.pending != nil {
		l.pending()
	}
}
