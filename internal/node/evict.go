package node

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// serves reports whether the configuration gives a place to its role.
func (s *setup) serves(at place) bool {
	user, isUser := s.User(at.user)
	group, isGroup := s.Group(at.group)
	switch at.role {
	case actions.RoleIWF:
		return isUser && user.Peer == nil && (isGroup || at.group == "")
	case actions.RoleControlling:
		return isGroup && group.Controller == nil && (group.HasMember(at.user) || at.user == "")
	case actions.RoleParticipating:
		return isUser && user.Peer != nil && (isGroup && group.Controller != nil || at.group == "")
	}
	return true
}

// evict ends what an owner holds for users and groups that are no longer
// configured. A part in a call is hung up first, so that the tables see it leave.
func (p party) evict(o *owner) {
	setup := p.node.setup()
	for part, g := range o.gateways {
		if !setup.serves(g.party.at) {
			o.dropGateway(part)
		}
	}
	if !setup.serves(p.at) {
		p.node.log.Warn("no longer configured: its calls end and its state is dropped", "role", p.at.role, "user", p.at.user, "group", p.at.group)
		for _, l := range o.legs {
			l.hangUp()
		}
		for key := range o.timers {
			p.stopTimer(o, key)
		}
		p.touchAll(o)
		p.endSigns(&o.states)
		*o = owner{}
		return
	}
	for _, l := range o.legs {
		if !setup.serves(l.at) {
			l.hangUp()
		}
	}
	for _, part := range slices.Collect(maps.Keys(o.states.Parts)) {
		party{p.node, p.at.withPart(part)}.dropIfUnserved(o)
	}
}

func (p party) dropIfUnserved(o *owner) {
	part := p.at.part()
	if o.states.Parts[part] == nil || o.legs[legKey{part, p.at.toward("")}] != nil || p.node.setup().serves(p.at) {
		return
	}
	p.node.log.Warn("no longer configured: its state is dropped", "role", p.at.role, "user", p.at.user, "group", p.at.group)
	p.endSigns(&engine.Owner{Parts: map[string]engine.States{part: o.states.Parts[part]}})
	o.states.Drop(part)
	p.touch()
	for key := range o.timers {
		if key.part == part {
			p.stopTimer(o, key)
		}
	}
}

// touchAll touches every record of an owner.
func (p party) touchAll(o *owner) {
	parts := slices.AppendSeq(slices.AppendSeq([]string{""}, maps.Keys(o.states.Parts)), maps.Keys(o.awaited))
	parts = slices.AppendSeq(parts, maps.Keys(o.aftermath))
	for key := range o.legs {
		parts = append(parts, key.part)
	}
	for _, part := range parts {
		party{p.node, p.at.withPart(part)}.touch()
	}
}
