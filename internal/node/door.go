package node

import (
	"cmp"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// door finds the owner of a request that belongs to no call: a [sipua.Handler].
type door struct{ *Node }

func (d door) Trust() *sipua.Trust { return d.setup().trust }

func (d door) Trace(t sipua.Trace) { party{node: d.Node}.publishMessage(t, time.Now()) }

func (d door) Route(request *sipua.Request) (sipua.Owner, func(), *sipmsg.Message) {
	message := actions.Read(request.Message)
	if message.Err != nil {
		return nil, nil, message.Refusal()
	}
	found := d.setup().locate(message)
	p := party{d.Node, found.at}
	return p.sip(), func() { p.admit(&question{Request: request, message: message, side: found.from}, found.unknown) }, nil
}

// location is where a request belongs.
type location struct {
	at      place
	from    actions.Side
	unknown string // "user" or "group", if no role serves it
}

// locate reads the direction from the target: a group is reached from a member's
// side, and a user from the controller's.
func (s *setup) locate(m *actions.Message) location {
	if group, ok := s.Group(m.Target()); ok {
		return s.locateFromMember(cmp.Or(m.Caller(), m.From()), group)
	}
	unroutable := location{place{actions.RoleRouting, m.Target(), m.CallingGroup()}, actions.SideController, "group"}
	user, ok := s.User(m.Target())
	if !ok {
		if m.CallingGroup() != "" {
			unroutable.unknown = "user"
		}
		return unroutable
	}
	group, ok := s.Group(cmp.Or(m.CallingGroup(), m.From()))
	switch {
	case m.Method == "PUBLISH":
	case ok && user.Peer == nil:
		return location{at: place{actions.RoleIWF, user.ID, group.ID}, from: actions.SideController}
	case ok && group.Controller != nil:
		return location{at: place{actions.RoleParticipating, user.ID, group.ID}, from: actions.SideController}
	case ok: // this daemon controls the group, so no one else speaks for it
		unroutable.unknown = "user"
	case m.CallingGroup() == "" && m.Method == "MESSAGE" && user.Peer == nil:
		return location{at: place{actions.RoleIWF, user.ID, ""}, from: actions.SideController} // see groupOfReceipt
	case m.CallingGroup() == "" && m.Method == "MESSAGE":
		return location{at: place{actions.RoleParticipating, user.ID, ""}, from: actions.SideController}
	}
	return unroutable
}

func (s *setup) locateFromMember(caller string, group *config.Group) location {
	found := location{at: place{actions.RoleControlling, caller, group.ID}, from: actions.SideMember}
	if group.Controller == nil {
		return found // a stranger is for the tables to refuse
	}
	if user, ok := s.User(caller); ok && user.Peer != nil {
		found.at.role = actions.RoleParticipating
	} else {
		found.at.role, found.unknown = actions.RoleRouting, "user"
	}
	return found
}

// admit handles a request outside any call, on its owner's turn.
func (p party) admit(q *question, unknown string) {
	if p.at.role == actions.RoleIWF && p.at.group == "" {
		if p.at.group = p.groupOfReceipt(q.message); p.at.group == "" {
			p.at.role, unknown = actions.RoleRouting, "group"
		}
	}
	t := p.turn(q.side, q.message)
	t.question = q
	switch {
	case unknown != "":
		t.Unknown = unknown
		t.run(actions.EventUnroutable)
	case q.Method == "INVITE":
		q.leg = p.newLeg(q.side)
		q.leg.call, q.leg.invite = p.node.agent.Receive(q.Request, q.leg), q
		t.OutOfPorts, t.CallFull = q.leg.lacksPorts(), p.callFull()
		t.run(actions.EventInvite)
	case q.Method == "PUBLISH":
		t.run(actions.EventPublish)
	default:
		t.run(actions.EventMessage)
	}
}

// callFull reports whether others take every seat in a controlled group's call.
func (p party) callFull() bool {
	group, ok := p.node.setup().Group(p.at.group)
	o := p.shard().owners[p.at.owner()]
	if !ok || o == nil || group.MaxParticipants == 0 || p.at.role != actions.RoleControlling {
		return false
	}
	return len(o.legs) >= group.MaxParticipants && o.legs[legKey{p.at.part(), actions.SideMember}] == nil
}

// groupOfReceipt places a MESSAGE that names no group, as a receipt need not: by
// its client ID, or else in the only group in which the user has any state.
func (p party) groupOfReceipt(m *actions.Message) string {
	if m.Client() != "" {
		situation := p.node.setup().situation(p.at, m)
		for _, group := range p.node.setup().Groups() {
			if situation.Group = group.ID; strings.EqualFold(situation.Client(), m.Client()) {
				return group.ID
			}
		}
	}
	if o := p.shard().owners[p.at.owner()]; o != nil && len(o.states.Parts) == 1 {
		for group := range o.states.Parts {
			return group
		}
	}
	return ""
}
