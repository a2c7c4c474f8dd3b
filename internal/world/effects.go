package world

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// happen runs the tables, and reports a move for each way in which they can end.
func (t *turn) happen(s stimulus, q question) {
	p := t.ports[s.port]
	s.requestsOpen = t.line(p.toward).firstAwaited(p.toward.end) >= 0
	for _, o := range t.outcomesOf(stepKey{s, t.state.owners[p.actor.index]}) {
		next := *t
		next.state.owners[p.actor.index], next.state.failed = o.owner, o.failed
		for _, e := range o.effects {
			next.carryOut(e, q)
		}
		next.finish(o.label, t.confirm(o.causes, p, &t.state))
	}
}

// note reports a move in which the tables have no part.
func (t *turn) note(p *port, text string) {
	t.finish(t.noteLabel(p, text), 0)
}

func (t *turn) carryOut(e effect, q question) {
	if e.told {
		q = question{}
	}
	switch e.action {
	case engine.StartTimer:
		t.end(e.port).timers |= e.timer
	case engine.StopTimer:
		t.end(e.port).timers &^= e.timer
	case actions.HangUp:
		t.hangUp(e.port, closing, byHangUp)
	case actions.Send:
		t.send(e.port, exchange{request: e.message, method: e.method, from: e.port.end, relays: q})
	case actions.Respond:
		if q.method == 0 {
			q = t.waitingInvite(e.port)
		}
		t.respond(q, e.message)
	}
}

func (t *turn) add(p *port, e exchange) {
	if l := t.line(p); l.count < maxFlight {
		l.slots[l.count] = e
		l.count++
	} else {
		t.state.failed = true
	}
}

func (t *turn) send(p *port, e exchange) {
	l, here := t.line(p), t.end(p)
	switch {
	case e.method == invite:
		e.call = l.newCall()
		t.adopt(p, e.call, calling)
	case !e.method.needsCall():
	case here.phase == idle:
		e.stage, e.response = answered, t.bare(0, sipua.Unreachable)
	default:
		e.call = here.call
		queued := func(o exchange) bool { return l.awaitedBy(p.end, o) && o.method == e.method && o.stage == waiting }
		if here.phase != up || e.method == reinvite && l.inviteOpen(e.call) || slices.ContainsFunc(l.flight(), queued) {
			e.stage = waiting
		}
		if e.method == reinvite && here.phase == up {
			l.cross(e.call, 1-p.end)
		}
	}
	t.add(p, e)
}

// adopt makes a call the port's own, and ends the one before it.
func (t *turn) adopt(p *port, call callID, next phase) {
	here := t.end(p)
	if here.call != call {
		t.hangUp(p, closing, byHangUp)
	}
	*here = end{timers: here.timers, call: call, phase: next}
}

// find returns the line and the place of a request that still has no final response, or -1.
func (t *turn) find(q question) (*line, int) {
	p := t.ports[q.port]
	l := t.line(p)
	return l, slices.IndexFunc(l.flight(), func(e exchange) bool {
		return e.held() && e.from != p.end && e.method == q.method && e.request == q.request
	})
}

func (t *turn) waitingInvite(p *port) question {
	for _, e := range t.line(p).flight() {
		if e.held() && e.method == invite && e.from != p.end && e.call == t.end(p).call {
			return question{e.request, invite, p.index}
		}
	}
	return question{}
}

func (t *turn) respond(q question, response messageID) {
	l, i := t.find(q)
	if i < 0 {
		return // it was cancelled, or its call has ended
	}
	p, e, status := t.ports[q.port], l.take(i), t.messages[response].Status
	switch {
	case e.method != invite:
	case status < 200:
		t.adopt(p, e.call, ringing)
	case status < 300:
		t.adopt(p, e.call, up)
	case e.call == t.end(p).call:
		t.close(p, closing, byRefusal)
	}
	if status < 200 {
		e.stage = promised
		t.add(p, e)
		return
	}
	t.reply(p, e, response)
	if status < 300 && e.method.isInvite() && p.peer == nil && p.actor.acks {
		t.add(p, exchange{method: ack, from: e.from, call: e.call})
	}
}

// reply sends a final response. The outside need not be told.
func (t *turn) reply(p *port, e exchange, response messageID) {
	if p.peer != nil {
		e.stage, e.response = answered, response
		t.add(p, e)
	}
}

// close ends a port's call, and refuses the peer's open requests in it. The first cause stands.
func (t *turn) close(p *port, next phase, cause ending) {
	l, here := t.line(p), t.end(p)
	if here.phase < closing {
		here.endedBy = cause
	}
	here.phase = max(here.phase, next)
	for i := int(l.count) - 1; i >= 0; i-- {
		if e := l.slots[i]; e.held() && e.from != p.end && e.call == here.call {
			status := 487
			if e.method == invite && cause == byHangUp {
				status = 480
			}
			t.reply(p, l.take(i), t.bare(status, sipua.Failure))
		}
	}
}

// hangUp is close, with a BYE or a CANCEL for the peer.
func (t *turn) hangUp(p *port, next phase, cause ending) {
	was := *t.end(p)
	if was.phase == idle {
		return
	}
	t.close(p, next, cause)
	if p.peer != nil && (was.phase == calling || was.phase == up) {
		t.add(p, exchange{method: bye, from: p.end, call: was.call})
	}
}

// lose takes the peer's BYE or CANCEL.
func (t *turn) lose(p *port) {
	if t.end(p).phase == ringing {
		t.close(p, gone, byCancel)
	} else {
		t.close(p, gone, byBye)
	}
}

// finish tidies the lines and reports the move.
func (t *turn) finish(label int32, causes verify.Causes) {
	for i := range t.ends {
		t.dropUnheard(i)
	}
	for _, p := range t.ports {
		t.answerLeftovers(p)
	}
	for i := range t.ends {
		l := &t.lines[i]
		t.dropAnswered(l)
		if l.renumber(); *l != t.World.lines.values[t.state.lines[i]] {
			t.state.lines[i] = t.World.lines.number(*l)
		}
	}
	t.report(verify.Move{Label: label, Owed: t.owed, Causes: causes}, t.state)
}

// dropUnheard removes what belongs to a call that is over, if no tables will hear of it.
func (t *turn) dropUnheard(lineIndex int) {
	l, ends := &t.lines[lineIndex], t.ends[lineIndex]
	for i := int(l.count) - 1; i >= 0; i-- {
		e := l.slots[i]
		if e.call == 0 || e.held() || l.awaitedBy(e.from, e) {
			continue
		}
		starts := func(o exchange) bool { return o.call == e.call && o.method == invite && o.stage == sent }
		to := e.bound()
		if e.stage != sent || ends[to] == nil || l.ends[to].call != e.call && !slices.ContainsFunc(l.flight()[:i+1], starts) {
			l.take(i)
		}
	}
}

// answerLeftovers gives 500 to a request that nothing will answer any more.
func (t *turn) answerLeftovers(p *port) {
	l := t.line(p)
	for i := int(l.count) - 1; i >= 0; i-- {
		if e := l.slots[i]; e.stage == asked && e.from != p.end {
			q := question{e.request, e.method, p.index}
			if !slices.ContainsFunc(t.line(p.toward).flight(), func(o exchange) bool { return o.relays == q }) {
				t.respond(q, t.bare(500, sipua.Failure))
			}
		}
	}
}

// dropAnswered forgets which question a request relays once that has its answer.
func (t *turn) dropAnswered(l *line) {
	for i, e := range l.flight() {
		if e.relays.method != 0 {
			if _, at := t.find(e.relays); at < 0 {
				l.slots[i].relays = question{}
			}
		}
	}
}
