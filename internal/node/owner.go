package node

import (
	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// place is where an event happens: a role, for a user and a group.
type place struct {
	role, user, group string
}

// ownerKey names those whose events are handled one at a time: a place without its part.
type ownerKey place

// owner, part and withPart divide a place as its role's declaration does.
func (p place) owner() ownerKey { return ownerKey(p.withPart("")) }

func (p place) part() string {
	switch p.role {
	case actions.RoleIWF:
		return p.group
	case actions.RoleControlling:
		return p.user
	}
	return ""
}

func (p place) withPart(part string) place {
	switch p.role {
	case actions.RoleIWF:
		p.group = part
	case actions.RoleControlling:
		p.user = part
	}
	return p
}

// relays reports whether the role leaves the media to the two ends.
func (p place) relays() bool { return p.role == actions.RoleParticipating }

// toward is where a role's requests go after an event from one side.
func (p place) toward(from actions.Side) actions.Side {
	if p.role == actions.RoleControlling || p.role == actions.RoleParticipating && from == actions.SideController {
		return actions.SideMember
	}
	return actions.SideController
}

// owner is all that is kept for one ownerKey. It exists only while it has something.
type owner struct {
	states    engine.Owner
	legs      map[legKey]*leg
	timers    map[timerKey]*runningTimer
	awaited   map[string][]*awaited // by part, oldest first
	aftermath map[string]*aftermath // by part
	raisings  raisings

	gateways map[string]*gateway // of a radio user, by group
	talker   *leg                // of a group: whose voice is being forwarded
}

func (o *owner) setLeg(l *leg) {
	if o.legs == nil {
		o.legs = map[legKey]*leg{}
	}
	o.legs[l.key()] = l
}

func (s *shard) owner(key ownerKey) *owner {
	o := s.owners[key]
	if o == nil {
		o = &owner{}
		s.owners[key] = o
	}
	return o
}

func (s *shard) forgetIfIdle(key ownerKey) {
	if o := s.owners[key]; o != nil && o.states.IsInitial() && len(o.legs)+len(o.timers)+len(o.awaited)+len(o.aftermath)+len(o.gateways) == 0 {
		delete(s.owners, key)
	}
	if o := s.owners[key]; o != nil {
		o.legs, o.timers = nilIfEmpty(o.legs), nilIfEmpty(o.timers)
		o.awaited, o.aftermath = nilIfEmpty(o.awaited), nilIfEmpty(o.aftermath)
	}
}

// nilIfEmpty frees a map, which keeps its room when it is emptied. Most owners rest for hours.
func nilIfEmpty[K comparable, V any](m map[K]V) map[K]V {
	if len(m) == 0 {
		return nil
	}
	return m
}

// party is a place in a node.
type party struct {
	node *Node
	at   place
}

func (p party) shard() *shard    { return p.node.shardOf(p.at.owner()) }
func (p party) Post(work func()) { p.shard().post(work) }
