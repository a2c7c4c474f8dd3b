package node

import (
	"encoding/json"
	"fmt"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// restore brings back what is stored. It runs before the shards, the journal and
// the readers, so nothing is sent or written unless all of it has a place.
func (n *Node) restore() error {
	err := n.store.Load(func(key string, value []byte) error {
		var r record
		at, err := placeOf(key)
		if err == nil {
			err = json.Unmarshal(value, &r)
		}
		if err == nil {
			err = party{n, at}.restore(r)
		}
		if err != nil {
			return fmt.Errorf("the state in %s %w: record %.80q: %w", n.setup().Data, store.ErrDamaged, key, err)
		}
		return nil
	})
	if err != nil {
		return err
	}
	n.countRestored()
	// The tables or the directory may have been edited while the daemon was down.
	return n.switchTo(n.setup())
}

func (p party) restore(r record) error {
	o, part := p.shard().owner(p.at.owner()), p.at.part()
	switch {
	case part == "":
		o.states.Own = r.States
	case o.states.Parts == nil && r.States != nil:
		o.states.Parts = map[string]engine.States{part: r.States}
	case r.States != nil:
		o.states.Parts[part] = r.States
	}
	for _, raised := range r.Raised {
		raised.part = part
		o.raisings.set(raised)
	}
	for name, deadline := range r.Timers {
		p.runTimer(o, name, deadline)
	}
	if r.Gateway != nil {
		p.restoreGateway(o, r.Gateway)
	}
	for _, answer := range r.Answers {
		p.node.agent.ResumeAnswer(p.sip(), answer)
		p.keepAnswer(&answer)
	}
	for _, stored := range r.Parting {
		p.keepParting(p.node.agent.ResumeParting(p.sip(), stored))
	}
	for _, stored := range r.Legs {
		if err := p.restoreLeg(o, stored); err != nil {
			return err
		}
	}
	for _, stored := range r.Requests {
		if err := p.restoreRequest(o, stored); err != nil {
			return err
		}
	}
	return nil
}

func (p party) restoreLeg(o *owner, r legRecord) (err error) {
	if r.AgreedAsSent && r.Media != nil {
		r.Media.Agreed = r.Media.Sent
	}
	l := &leg{party: p, side: r.Side, media: r.Media, relayed: r.Relayed}
	o.setLeg(l)
	if l.media != nil {
		l.reopenMedia()
	}
	if r.Call == nil {
		p.Post(func() { l.Ended(sipua.CauseRefused, nil) })
		return nil
	}
	l.call = p.node.agent.ResumeCall(p.sip(), l, *r.Call)
	if r.Invite != nil {
		l.invite, err = p.restoreQuestion(*r.Invite, r.Side, l)
	}
	return err
}

func (p party) restoreQuestion(state sipua.RequestState, side actions.Side, l *leg) (*question, error) {
	var call *sipua.Call
	if l != nil {
		call = l.call
	}
	request, err := p.node.agent.ResumeRequest(p.sip(), call, state)
	return &question{Request: request, message: actions.Read(state.Message), side: side, leg: l, held: true}, err
}

func (p party) restoreRequest(o *owner, r requestRecord) (err error) {
	legOn := func(side actions.Side, inCall bool) *leg {
		if !inCall {
			return nil
		}
		return o.legs[legKey{p.at.part(), side}]
	}
	a := &awaited{party: p, method: r.Method, side: r.Side, draft: r.Draft, leg: legOn(r.Side, r.InCall)}
	if cause := r.Cause; cause != nil {
		switch l := legOn(cause.Side, cause.InCall); {
		case cause.Request != nil:
			a.cause, err = p.restoreQuestion(*cause.Request, cause.Side, l)
		case l != nil:
			a.cause = l.invite
		}
	}
	o.await(a)
	switch {
	case r.Pending == nil:
		a.fail()
	case a.leg != nil:
		a.pending = a.leg.call.Resume(*r.Pending, a.build, a.done)
	default:
		a.pending = p.node.agent.Resume(p.sip(), *r.Pending, a.build(), a.done)
	}
	return err
}
