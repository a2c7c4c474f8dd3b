package world

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// line is all that lies between two peers. It is a plain value, so that it can be numbered.
type line struct {
	ends  [2]end
	count int32
	slots [maxFlight]exchange
}

// end is one peer's view of the call. The outside has none.
type end struct {
	timers  uint32 // a bit for each of the role's
	call    callID
	phase   phase
	endedBy ending
}

// callID tells apart the calls on a line. 0 is none.
type callID uint8

type phase uint8

const (
	idle    phase = iota
	calling       // our INVITE is open
	ringing       // the peer's is
	up
	closing // we have ended it; requests that were sent can still be answered
	gone    // the peer no longer has it; the tables hear so before anything else
)

type ending uint8

const (
	byBye ending = iota + 1
	byCancel
	byHangUp
	byRefusal
	byLoss
)

var endings = [...]sipua.Cause{byBye: sipua.CauseBye, byCancel: sipua.CauseCancel, byHangUp: sipua.CauseHangUp,
	byRefusal: sipua.CauseRefused, byLoss: sipua.CauseLost}

// exchange is a request, until its sender has the response.
type exchange struct {
	request, response messageID
	relays            question // the request that its outcome may answer
	call              callID
	method            method
	stage             stage
	from              uint8 // the sender's end
}

type stage uint8

const (
	sent     stage = iota
	waiting        // for its turn in the call, or to be tried again after a 491
	asked          // it has arrived, and is answered in this step or by one that relays it
	promised       // it has had a provisional response
	answered       // the response is on its way
)

// question finds a request that a port has received. The zero question is none.
type question struct {
	request messageID
	method  method
	port    uint8
}

type method uint8

const (
	invite method = iota + 1
	reinvite
	update
	info
	plainMessage
	publish
	ack // needs no response
	bye // or CANCEL; likewise
)

var methods = [...]struct{ name, event string }{
	invite:       {actions.MethodInvite, actions.EventInvite},
	reinvite:     {actions.MethodReinvite, actions.EventReinvite},
	update:       {"UPDATE", actions.EventUpdate},
	info:         {actions.MethodInfo, actions.EventInfo},
	plainMessage: {"MESSAGE", actions.EventMessage},
	publish:      {"PUBLISH", actions.EventPublish},
	ack:          {"ACK", actions.EventAck},
	bye:          {"BYE", actions.EventEnded},
}

// methodOf finds a method by its name or by its event. 0 is neither.
func methodOf(name string) method {
	for m := invite; m <= bye; m++ {
		if methods[m].name == name || methods[m].event == name {
			return m
		}
	}
	return 0
}

func (m method) needsCall() bool { return m != invite && m != plainMessage && m != publish }
func (m method) isInvite() bool  { return m == invite || m == reinvite }

func (e exchange) travels() bool { return e.stage == sent || e.stage == answered }
func (e exchange) held() bool    { return e.stage == asked || e.stage == promised }

// bound is the end that an exchange goes to next.
func (e exchange) bound() uint8 {
	if e.stage == answered {
		return e.from
	}
	return 1 - e.from
}

// awaitedBy reports whether an exchange is an open request of one end, in its present call.
func (l *line) awaitedBy(from uint8, e exchange) bool {
	return e.from == from && e.call != 0 && e.call == l.ends[from].call && e.method < ack
}

// flight is the exchanges, in the order in which they last set out.
func (l *line) flight() []exchange { return l.slots[:l.count] }

// firstAwaited finds the oldest open request in an end's call, or is -1.
func (l *line) firstAwaited(from uint8) int {
	return slices.IndexFunc(l.flight(), func(e exchange) bool { return l.awaitedBy(from, e) })
}

// inviteOpen reports whether an INVITE of a call is under way, in either direction.
func (l *line) inviteOpen(call callID) bool {
	return slices.ContainsFunc(l.flight(), func(e exchange) bool { return e.call == call && e.method.isInvite() && e.stage != waiting })
}

// cross makes a re-INVITE from the peer wait, if one is on its way: it gets 491.
func (l *line) cross(call callID, peer uint8) {
	for i, e := range l.flight() {
		if e.call == call && e.method == reinvite && e.stage == sent && e.from == peer {
			l.slots[i].stage = waiting
		}
	}
}

func (l *line) take(i int) exchange {
	e := l.slots[i]
	l.count = int32(len(slices.Delete(l.flight(), i, i+1)))
	return e
}

// newCall is an ID that is not in use. renumber leaves only small ones.
func (l *line) newCall() callID {
	last := max(l.ends[0].call, l.ends[1].call)
	for _, e := range l.flight() {
		last = max(last, e.call)
	}
	return last + 1
}

// renumber numbers the calls as they appear, so that equal situations are equal lines.
func (l *line) renumber() {
	seen := make([]callID, 1, maxFlight+3)
	number := func(call *callID) {
		i := slices.Index(seen, *call)
		if i < 0 {
			i, seen = len(seen), append(seen, *call)
		}
		*call = callID(i)
	}
	number(&l.ends[0].call)
	number(&l.ends[1].call)
	for i := range l.flight() {
		number(&l.slots[i].call)
	}
}
