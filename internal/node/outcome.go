package node

import (
	"cmp"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// awaited is a request that a row has sent, until its sip.response.
type awaited struct {
	party
	method  string // as `send` was given it
	side    actions.Side
	draft   actions.Draft
	leg     *leg          // nil outside a call
	cause   *question     // the unanswered request that it relays, if any
	pending sipua.Pending // nil if it could not be handed to the user agent
}

func (o *owner) await(a *awaited) {
	if o.awaited == nil {
		o.awaited = map[string][]*awaited{}
	}
	o.awaited[a.at.part()] = append(o.awaited[a.at.part()], a)
	if a.leg != nil {
		a.leg.open++
	}
}

// settle reports false if the request was forgotten with its owner.
func (a *awaited) settle() bool {
	o, part := a.shard().owners[a.at.owner()], a.at.part()
	if o == nil || !slices.Contains(o.awaited[part], a) {
		return false
	}
	if o.awaited[part] = slices.DeleteFunc(o.awaited[part], func(other *awaited) bool { return other == a }); len(o.awaited[part]) == 0 {
		delete(o.awaited, part)
	}
	return true
}

// build finishes the request for one attempt, so that its offer is never stale.
func (a *awaited) build() *sipmsg.Message {
	to := a.destination(a.side, a.leg).Recipient
	request, err := a.draft.Finish(to)
	if err != nil {
		a.node.log.Error("a request goes without its SDP", "user", a.at.user, "group", a.at.group, "error", err)
	}
	return request
}

// fail gives the request its outcome without sending it.
func (a *awaited) fail() {
	a.sip().Post(func() { a.done(sipua.Outcome{Result: sipua.Unreachable}) })
}

func (a *awaited) done(outcome sipua.Outcome) {
	defer a.shard().forgetIfIdle(a.at.owner())
	response := actions.Read(outcome.Response)
	if err := cmp.Or(outcome.Err, response.Err); err != nil {
		a.node.log.Warn("a request has no usable response", "method", a.method, "user", a.at.user, "group", a.at.group, "error", err)
	}
	t := a.turn(a.side, response)
	t.Response = actions.Response{Method: a.method, Sent: a.draft.Read(), Outcome: string(outcome.Result)}
	if t.question = a.cause; a.cause != nil {
		a.cause.held = false
	}
	wanted := a.settle()
	if l := a.leg; l != nil {
		l.open--
		defer l.endIfDue()
		if outcome.Result == sipua.Success {
			if l.takeAnswer(response) {
				defer l.agreed() // after sip.response, and before any floor message that is in the queue
			}
			l.keepRelayed(outcome.Request)
		}
		t.Response.CallOver = l.call == nil || !l.call.Established()
		wanted = wanted && l.isCurrent()
	}
	if wanted {
		t.run(actions.EventResponse)
	} else {
		t.answerLeftover()
	}
}
