package node

import (
	"cmp"
	"net/netip"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// door finds the owner of a request that belongs to no call: a [sipua.Handler].
type door struct{ *Node }

func (d door) Admit(from netip.AddrPort) bool { return d.setup.peerHosts[from.Addr().Unmap()] }

func (d door) Trace(t sipua.Trace) { d.publishMessage(place{}, t) }

func (d door) Route(request *sipua.Request) (sipua.Owner, func(), *sipmsg.Message) {
	message := actions.Read(request.Message)
	if message.Err != nil {
		return nil, nil, message.Refusal()
	}
	at, unknown := d.setup.locate(message)
	p := party{d.Node, at}
	if p.shard().depth.Load() >= fullDepth {
		refusal := actions.Refusal(503, "the queue of events is full")
		refusal.Add("Retry-After", "5")
		return nil, nil, refusal
	}
	return p, func() { p.admit(request, message, unknown) }, nil
}

// locate says which role handles a request, or else which party is unknown.
func (s *setup) locate(m *actions.Message) (at place, unknown string) {
	at = place{actions.RoleRouting, m.Target(), m.CallingGroup()}
	user, ok := s.User(at.user)
	if !ok || user.Peer != nil {
		return at, "user"
	}
	if group, ok := s.Group(cmp.Or(at.group, m.From())); ok {
		return place{actions.RoleIWF, user.ID, group.ID}, ""
	}
	if at.group == "" && m.Method == "MESSAGE" {
		return place{actions.RoleIWF, user.ID, ""}, "" // see groupOfReceipt
	}
	return at, "group"
}

// admit handles a request outside any call, on its owner's turn.
func (p party) admit(request *sipua.Request, message *actions.Message, unknown string) {
	if unknown == "" && p.at.group == "" {
		if p.at.group = p.groupOfReceipt(message); p.at.group == "" {
			p.at.role, unknown = actions.RoleRouting, "group"
		}
	}
	t := p.turn(message)
	t.request = request
	switch {
	case unknown != "":
		t.Unknown = unknown
		t.run(actions.EventUnroutable)
	case request.Method == "INVITE":
		t.leg = p.newLeg()
		t.leg.call = p.node.agent.Receive(request, t.leg)
		t.OutOfPorts = t.leg.media == nil
		t.run(actions.EventInvite)
	case request.Method == "MESSAGE":
		t.run(actions.EventMessage)
	default:
		request.Respond(actions.Refusal(501, request.Method+" is not implemented"))
	}
}

// groupOfReceipt places a MESSAGE that names no group, as a receipt need not: by
// its client ID, or else in the only group in which the user has any state.
func (p party) groupOfReceipt(m *actions.Message) string {
	o := p.shard().owners[p.at.owner()]
	if o == nil {
		return ""
	}
	for group := range o.states.Parts {
		client := p.node.setup.situation(place{p.at.role, p.at.user, group}, m).Client()
		if len(o.states.Parts) == 1 || strings.EqualFold(client, m.Client()) {
			return group
		}
	}
	return ""
}
