package node

import (
	"cmp"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// awaited is a request that a row has sent, until its sip.response.
type awaited struct {
	party
	method string
	side   actions.Side
	leg    *leg      // nil outside a call
	cause  *question // the unanswered request that it relays, if any
}

// await returns the function that turns a request's outcome into its event.
func (t *turn) await(args engine.Args, to destination) func(sipua.Outcome) {
	a := awaited{party: t.party, method: args.Text("method"), side: to.side, leg: to.leg}
	if q := t.question; q != nil && !q.Answered() {
		a.cause, q.held = q, true
	}
	if a.leg != nil {
		a.leg.open++
	}
	return a.done
}

func (a awaited) done(outcome sipua.Outcome) {
	response := actions.Read(outcome.Response)
	if err := cmp.Or(outcome.Err, response.Err); err != nil {
		a.node.log.Warn("a request has no usable response", "method", a.method, "user", a.at.user, "group", a.at.group, "error", err)
	}
	t := a.turn(a.side, response)
	t.Response = actions.Response{Method: a.method, Sent: actions.Read(outcome.Request), Outcome: string(outcome.Result)}
	if t.question = a.cause; a.cause != nil {
		a.cause.held = false
	}
	if l := a.leg; l != nil {
		l.open--
		defer l.endIfDue()
		if outcome.Result == sipua.Success {
			l.takeAnswer(response)
			l.keepRelayed(outcome.Request)
		}
		t.Response.CallOver = l.call == nil || !l.call.Established()
		if !l.isCurrent() {
			t.answerLeftover()
			return
		}
	}
	t.run(actions.EventResponse)
}
