package node

import (
	"maps"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Step is an event that the tables have run. It is reported on its shard, before
// it is stored, and is the observer's to keep.
type Step struct {
	Role          *engine.Role
	User, Part    string
	Event         engine.Event
	Before, After *engine.Owner
	Deliveries    []engine.Delivery
}

func (t *turn) deliver(event engine.Event) ([]engine.Delivery, error) {
	states, observe := &t.owner.states, t.node.observe
	var before *engine.Owner
	if observe != nil {
		before = states.Clone()
	}
	deliveries, err := t.role.Deliver(states, t.node.setup().parts(t.at, t.owner), t.at.part(), event)
	if observe != nil && err == nil {
		event.Facts = maps.Clone(event.Facts)
		observe(Step{t.role, t.at.user, t.at.part(), event, before, states.Clone(), deliveries})
	}
	return deliveries, err
}
