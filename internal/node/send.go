package node

import (
	"errors"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// destination is one side of a place, in a call or, if leg is nil, outside one.
type destination struct {
	actions.Recipient
	side     actions.Side
	endpoint sipua.Endpoint
	leg      *leg
}

func (t *turn) destination(side actions.Side, l *leg) destination {
	to := destination{t.node.setup().recipient(t.at, side), side, sipua.Local, l}
	if l != nil {
		to.Media = l.media
	}
	if peer := t.node.setup().peer(t.at, side); peer != nil {
		to.endpoint = sipua.Endpoint(peer.Address)
	}
	return to
}

// respond answers the event's request, or else the INVITE that this part has waiting.
func (t *turn) respond(args engine.Args) error {
	q := t.question
	if l := t.currentLeg(); q == nil && l != nil {
		q = l.invite
	}
	if q == nil {
		return errors.New("there is no request to answer")
	}
	if q.Answered() {
		return nil // it was cancelled, or its call has ended
	}
	to := t.destination(q.side, q.leg)
	to.Request = q.message
	response, err := t.Build(args, to.Recipient)
	if err == nil && response.Status == 0 {
		err = errors.New("$status is known only in a sip.response that has one")
	}
	if q.leg != nil && q.leg.invite == q && (err != nil || response.Status < 300) {
		// After an error the call fails, and tables that meant to accept it must hear so.
		t.adopt(q.leg)
	}
	if err != nil {
		response = actions.Refusal(500, err.Error())
	}
	if q.leg != nil && response.Status/100 == 2 {
		q.leg.keepRelayed(response)
	}
	q.Respond(response)
	if q.held = !q.Answered(); !q.held && q.leg != nil && q.leg.invite == q {
		q.leg.invite = nil
	}
	return err
}

func (t *turn) hangUp(args engine.Args) error {
	l := t.currentLeg()
	if l == nil || l.call == nil {
		return nil
	}
	draft, err := t.Build(args, t.destination(l.side, l).Recipient)
	l.call.HangUpWith(draft)
	return err
}

// send starts a request. Whatever goes wrong, the tables get one sip.response for it.
func (t *turn) send(args engine.Args) error {
	side := t.at.toward(t.Side)
	switch args.Text("method") {
	case actions.MethodInvite:
		return t.invite(args, t.destination(side, t.newLeg(side)))
	case actions.MethodReinvite, actions.MethodInfo:
		return t.sendInCall(args, t.destination(side, t.currentLeg()))
	}
	to := t.destination(side, nil)
	request, err := t.Build(args, to.Recipient)
	if err != nil {
		t.fail(args, to)
		return err
	}
	t.node.agent.Send(t.party, to.endpoint, request, t.await(args, to))
	return nil
}

func (t *turn) invite(args engine.Args, to destination) error {
	l := to.leg
	t.adopt(l)
	request, err := t.Build(args, to.Recipient)
	if l.lacksPorts() {
		err = errors.New("no media ports are free")
	}
	if err != nil {
		t.fail(args, to)
		l.Ended(sipua.CauseRefused, nil)
		return err
	}
	l.call = t.node.agent.Invite(t.party, to.endpoint, l, request, t.await(args, to))
	return nil
}

func (t *turn) sendInCall(args engine.Args, to destination) error {
	if to.leg == nil || to.leg.call == nil {
		t.fail(args, to)
		return errors.New("there is no call to send it in")
	}
	build := func() *sipmsg.Message {
		request, err := t.Build(args, to.Recipient)
		if err != nil {
			t.node.log.Error("a request goes without its SDP", "user", t.User, "group", t.Group, "error", err)
			return t.withoutSDP(args, to)
		}
		return request
	}
	send := to.leg.call.Send
	if t.at.relays() {
		send = to.leg.call.Relay
	}
	send(actions.WireMethod(args.Text("method")), build, t.await(args, to))
	return nil
}

// fail reports a request that could not be handed to the user agent.
func (t *turn) fail(args engine.Args, to destination) {
	report, request := t.await(args, to), t.withoutSDP(args, to)
	t.Post(func() { report(sipua.Outcome{Result: sipua.Unreachable, Request: request}) })
}

func (t *turn) withoutSDP(args engine.Args, to destination) *sipmsg.Message {
	args = slices.DeleteFunc(slices.Clone(args), func(arg engine.Arg) bool { return arg.Name == "sdp" })
	request, _ := t.Build(args, to.Recipient) // nothing else can fail
	return request
}
