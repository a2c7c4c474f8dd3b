package node

import (
	"errors"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// recipient describes the far side of a place, in a call or, if l is nil, outside one.
func (t *turn) recipient(l *leg) (actions.Recipient, sipua.Endpoint) {
	to, endpoint := actions.Recipient{From: t.User, To: t.Group}, sipua.Local
	if l != nil {
		to.Media = l.media
	}
	if peer := t.node.setup.peer(t.at); peer != nil {
		to.BareBooleans, endpoint = peer.BareBooleans, sipua.Endpoint(peer.Address)
	}
	return to, endpoint
}

func (t *turn) respond(args engine.Args) error {
	if t.request == nil || t.request.Answered() {
		return errors.New("there is no request left to answer")
	}
	to, _ := t.recipient(t.leg)
	response, err := t.Build(args, to)
	if t.leg != nil && t.request.Method == "INVITE" && (err != nil || response.Status < 300) {
		// After an error the call fails, and tables that meant to accept it must hear so.
		t.adopt(t.leg)
	}
	if err == nil {
		t.request.Respond(response)
	}
	return err
}

// send starts a request. Whatever goes wrong, the tables get one sip.response for it.
func (t *turn) send(args engine.Args) error {
	switch method := args.Text("method"); method {
	case actions.MethodInvite:
		return t.invite(args)
	case actions.MethodReinvite, actions.MethodInfo:
		return t.sendInCall(args)
	default:
		to, endpoint := t.recipient(nil)
		request, err := t.Build(args, to)
		if err != nil {
			t.fail(args, nil)
			return err
		}
		t.node.agent.Send(t.party, endpoint, request, t.onOutcome(method, nil))
		return nil
	}
}

func (t *turn) invite(args engine.Args) error {
	l := t.newLeg()
	t.adopt(l)
	l.open++
	to, endpoint := t.recipient(l)
	request, err := t.Build(args, to)
	if l.media == nil {
		err = errors.New("no media ports are free")
	}
	if err != nil {
		t.fail(args, l)
		l.Ended(sipua.CauseRefused, nil)
		return err
	}
	l.call = t.node.agent.Invite(t.party, endpoint, l, request, t.onOutcome(actions.MethodInvite, l))
	return nil
}

func (t *turn) sendInCall(args engine.Args) error {
	l := t.currentLeg()
	if l == nil || l.call == nil || l.media == nil {
		t.fail(args, nil)
		return errors.New("there is no call to send it in")
	}
	l.open++
	to, _ := t.recipient(l)
	method := args.Text("method")
	build := func() *sipmsg.Message {
		request, err := t.Build(args, to)
		if err != nil { // only an SDP answer can fail here
			request, _ = t.Build(withoutSDP(args), to)
		}
		return request
	}
	l.call.Send(actions.WireMethod(method), build, t.onOutcome(method, l))
	return nil
}

// fail reports a request that could not be handed to the user agent.
func (t *turn) fail(args engine.Args, l *leg) {
	to, _ := t.recipient(nil)
	request, _ := t.Build(withoutSDP(args), to) // only the SDP can fail
	report := t.onOutcome(args.Text("method"), l)
	t.Post(func() { report(sipua.Outcome{Result: sipua.Unreachable, Request: request}) })
}

func withoutSDP(args engine.Args) engine.Args {
	var rest engine.Args
	for _, arg := range args {
		if arg.Name != "sdp" {
			rest = append(rest, arg)
		}
	}
	return rest
}

// onOutcome returns the function that turns a request's outcome into its sip.response.
func (p party) onOutcome(method string, l *leg) func(sipua.Outcome) {
	return func(outcome sipua.Outcome) {
		response := actions.Read(outcome.Response)
		if response.Err != nil {
			p.node.log.Warn("a response's body cannot be read", "user", p.at.user, "group", p.at.group, "error", response.Err)
		}
		if outcome.Err != nil {
			p.node.log.Warn("a request could not be sent", "method", method, "user", p.at.user, "group", p.at.group, "error", outcome.Err)
		}
		t := p.turn(response)
		t.Response = actions.Response{Method: method, Sent: actions.Read(outcome.Request), Outcome: string(outcome.Result)}
		if l == nil {
			t.run(actions.EventResponse)
			return
		}
		defer l.answered()
		if outcome.Result == sipua.Success {
			l.takeAnswer(response)
		}
		t.Response.CallOver = l.call == nil || !l.call.Established()
		if l.isCurrent() {
			t.run(actions.EventResponse)
		}
	}
}
