package world

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// turn is a state while one move changes it. Each move works on its own copy.
type turn struct {
	*World
	state  State
	lines  [maxLines]line
	owed   bool
	report func(verify.Move, State)
}

func (t *turn) line(p *port) *line { return &t.lines[p.line] }
func (t *turn) end(p *port) *end   { return &t.lines[p.line].ends[p.end] }

// Moves reports all that can happen next.
func (w *World) Moves(from State, report func(verify.Move, State)) {
	if from.failed {
		return
	}
	t := turn{World: w, state: from, owed: true, report: report}
	inFlight := 0
	for i := range w.ends {
		t.lines[i] = w.lines.values[from.lines[i]]
		inFlight += int(t.lines[i].count)
	}
	if t.urgent() {
		return
	}
	for i := range w.ends {
		for j := range t.lines[i].flight() {
			if t.mayArrive(i, j) {
				t.arrive(i, j)
			}
		}
	}
	for _, p := range w.ports {
		if t.end(p).phase == closing {
			t.windUp(p)
		}
		t.expireTimers(p)
	}
	if t.owed = false; inFlight < w.model.inFlight {
		for _, p := range w.ports {
			for i := range p.actor.events {
				t.intrude(p, &p.actor.events[i])
			}
		}
	}
}

// urgent reports the moves before which nothing else can happen, if there are any.
func (t *turn) urgent() bool {
	for _, p := range t.ports {
		if t.end(p).phase == gone {
			t.windUp(p)
			return true
		}
	}
	for _, p := range t.ports {
		if !t.model.prompt || p.peer != nil {
			continue
		}
		for i := range t.line(p).flight() {
			if t.mayArrive(p.line, i) {
				t.arrive(p.line, i)
				return true
			}
		}
		if t.end(p).phase == closing {
			t.windUp(p)
			return true
		}
	}
	return false
}

// mayArrive reports whether an exchange can be the next to reach its end.
func (t *turn) mayArrive(lineIndex, i int) bool {
	l := &t.lines[lineIndex]
	e, ahead := l.slots[i], l.flight()[:i]
	switch {
	case e.held():
		return false
	case e.stage == waiting:
		earlier := func(o exchange) bool { return o.stage == waiting && o.from == e.from && o.method == e.method }
		if l.ends[e.from].phase != up || e.method == reinvite && l.inviteOpen(e.call) || slices.ContainsFunc(ahead, earlier) {
			return false
		}
		ahead = l.flight() // it sets out only now
	}
	return !slices.ContainsFunc(ahead, func(o exchange) bool {
		return o.travels() && o.bound() == e.bound() && (!t.model.overtaking || o.call == e.call && e.call != 0)
	})
}

func (t turn) arrive(lineIndex, i int) {
	e := t.lines[lineIndex].take(i)
	switch sender, to := t.ends[lineIndex][e.from], t.ends[lineIndex][e.bound()]; {
	case e.stage == answered:
		t.conclude(sender, e, nil)
	case to != nil:
		t.receive(to, e, nil)
	default:
		for i := range sender.actor.responses {
			t.conclude(sender, e, &sender.actor.responses[i])
		}
		if t.end(sender).phase == closing && e.method.needsCall() { // our BYE was answered first
			t.concludeAs(sender, e, sipua.Ended)
		}
	}
}

// receive gives a port a request. If the outside sends it, in says what is in it.
func (t turn) receive(p *port, e exchange, in *input) {
	here := t.end(p)
	inCall := here.call == e.call && here.phase < closing
	s := stimulus{port: p.index, event: methods[e.method].event, side: p.side, received: e.request, input: in}
	switch {
	case e.method == bye:
		t.lose(p)
		t.note(p, "the peer has hung up")
	case e.method == ack && !inCall:
		t.note(p, "an ACK comes too late")
	case e.method == ack:
		t.happen(s, question{})
	case e.method.needsCall() && !inCall:
		t.reply(p, e, t.bare(481, sipua.Failure))
		t.note(p, "a request for a call that is over gets 481")
	default:
		e.stage = asked
		t.add(p, e)
		t.happen(s, question{e.request, e.method, p.index})
	}
}

// conclude gives a request's sender its sip.response. If the outside answers, in says how.
func (t turn) conclude(p *port, e exchange, in *input) {
	if in != nil {
		e.response = t.bare(in.status, sipua.Result(in.outcome))
	}
	response := t.messages[e.response]
	switch here := t.end(p); {
	case e.call == 0:
	case response.outcome == sipua.Success:
		if here.phase == calling {
			here.phase = up
		}
		if e.method.isInvite() && p.peer != nil && p.peer.actor.acks {
			t.add(p, exchange{method: ack, from: p.end, call: e.call})
		}
	case e.method == invite:
		t.close(p, gone, byRefusal)
	case response.Status == 481 || response.Status == 408 || response.outcome == sipua.Timeout || response.outcome == sipua.Unreachable:
		t.hangUp(p, gone, byLoss)
	}
	if l, i := t.find(e.relays); i >= 0 {
		l.slots[i].stage = asked // this step has to answer it
	}
	t.happen(stimulus{
		port: p.index, event: actions.EventResponse, side: p.side, received: e.response, input: in,
		method: e.method, sent: e.request, callOver: e.call != 0 && t.end(p).phase != up,
	}, e.relays)
}

func (t *turn) concludeAs(p *port, e exchange, outcome sipua.Result) {
	e.response = t.bare(0, outcome)
	t.conclude(p, e, nil)
}

// windUp reports the next of what is left of a call that is over: its requests, then its end.
func (t turn) windUp(p *port) {
	l, here := t.line(p), t.end(p)
	i := l.firstAwaited(p.end)
	underWay := func(e exchange) bool { return l.awaitedBy(p.end, e) && e.stage != waiting }
	switch {
	case i < 0:
		s := stimulus{port: p.index, event: actions.EventEnded, side: p.side, endedBy: here.endedBy}
		*here = end{timers: here.timers}
		t.happen(s, question{})
	case here.phase == closing && slices.ContainsFunc(l.flight(), underWay):
	case l.slots[i].stage == waiting:
		t.concludeAs(p, l.take(i), sipua.Unsent)
	default:
		t.concludeAs(p, l.take(i), sipua.Ended)
	}
}

func (t *turn) expireTimers(p *port) {
	for i, timer := range p.role.Timers {
		if t.end(p).timers&(1<<i) != 0 {
			next := *t
			next.end(p).timers &^= 1 << i
			next.owed = timer.Variable == "" // the configuration can turn any other off
			next.happen(stimulus{port: p.index, event: timer.Event(), side: actions.SideMember}, question{})
		}
	}
}

// intrude lets the outside give an event, if SIP allows it now.
func (t turn) intrude(p *port, in *input) {
	l, here := t.line(p), t.end(p)
	e := exchange{method: methodOf(in.event), from: 1 - p.end}
	switch {
	case e.method == 0: // the radio side's, or the like
		if p.part != "" || p.side == actions.SideMember {
			t.happen(stimulus{port: p.index, event: in.event, side: actions.SideMember, input: in}, question{})
		}
		return
	case p.peer != nil:
		return
	case e.method == invite:
		e.call = l.newCall()
	case e.method == bye && here.phase == ringing, e.method.needsCall() && here.phase == up:
		e.call = here.call
	case e.method.needsCall():
		return
	}
	if e.method == reinvite {
		if !p.relays() { // a relayed request is not tried again: its 491 is a response like any other
			l.cross(e.call, p.end)
		}
		if l.inviteOpen(e.call) {
			return
		}
	}
	e.request = t.naming(p, in.names)
	t.receive(p, e, in)
}
