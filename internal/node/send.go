package node

import (
	"errors"

	"github.com/mcptt-iwf/iwfd/actions"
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

func (p party) destination(side actions.Side, l *leg) destination {
	to := destination{p.node.setup().recipient(p.at, side), side, sipua.Local, l}
	if l != nil {
		to.Media = l.media
	}
	if peer := p.node.setup().peer(p.at, side); peer != nil {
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
	if q.leg == nil {
		t.keepAnswer(q.Answer())
	}
	if q.leg != nil && response.Status/100 == 2 && args.Text("sdp") == "answer" && q.message.SDP != nil {
		q.leg.answered()
	}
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
	t.touch()
	l.silence()
	l.call.HangUpWith(draft)
	return err
}

// send starts a request. Whatever goes wrong, the tables get one sip.response for it.
func (t *turn) send(args engine.Args) error {
	a := &awaited{party: t.party, method: args.Text("method"), side: t.at.toward(t.Side)}
	switch a.method {
	case actions.MethodInvite:
		a.leg = &leg{party: t.party, side: a.side}
		t.adopt(a.leg)
	case actions.MethodReinvite, actions.MethodInfo:
		a.leg = t.currentLeg()
	}
	if q := t.question; q != nil && !q.Answered() {
		a.cause, q.held = q, true
	}
	t.owner.await(a)
	t.touch()
	defer func() {
		if a.pending != nil {
			return
		}
		if a.fail(); a.method == actions.MethodInvite {
			a.leg.Ended(sipua.CauseRefused, nil)
		}
	}()

	to := t.destination(a.side, a.leg)
	if a.draft = t.Draft(args, to.Recipient); a.method == actions.MethodInvite && !t.at.relays() {
		a.leg.openMedia()
	}
	return a.start(to.endpoint)
}

func (a *awaited) start(to sipua.Endpoint) error {
	agent, l := a.node.agent, a.leg
	switch inCall := a.method == actions.MethodReinvite || a.method == actions.MethodInfo; {
	case a.method == actions.MethodInvite && l.lacksPorts():
		return errors.New("no media ports are free")
	case a.method == actions.MethodInvite:
		l.call = agent.Invite(a.sip(), to, l, a.build(), a.done)
		a.pending = l.call.FirstInvite()
	case !inCall:
		a.pending = agent.Send(a.sip(), to, a.build(), a.done)
	case l == nil || l.call == nil:
		return errors.New("there is no call to send it in")
	case a.at.relays():
		a.pending = l.call.Relay(actions.WireMethod(a.method), a.build, a.done)
	default:
		a.pending = l.call.Send(actions.WireMethod(a.method), a.build, a.done)
	}
	return nil
}
