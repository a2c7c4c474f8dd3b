package node

import (
	"context"
	"iter"
	"maps"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// surveyBatch is about how many places a shard looks at before other work has its turn.
const surveyBatch = 256

// Sign is something that a state shows.
type Sign struct {
	Shows string    `json:"shows"`
	Group string    `json:"group,omitempty"`
	By    string    `json:"by,omitempty"` // who raised it, or is talking
	Since time.Time `json:"since,omitzero"`
	// Timers are those of the machine's own table that are running.
	Timers []Countdown `json:"timers,omitempty"`
}

// Countdown is a timer that is running.
type Countdown struct {
	Name     string    `json:"name"`
	Deadline time.Time `json:"deadline"`
}

// standing is an owner with its signs.
type standing struct {
	ownerKey
	signs []Sign
}

// survey visits every owner. It is no snapshot, since events go on meanwhile.
func (n *Node) survey(ctx context.Context) ([]standing, error) {
	var all []standing
	for _, s := range n.shards {
		found := make(chan []standing, 1)
		n.surveyShard(s, found)
		select {
		case some := <-found:
			all = append(all, some...)
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-s.done:
			return nil, errStopping
		}
	}
	return all, nil
}

// surveyShard goes to the back of the queue after each batch. A map may change
// between two steps of a range over it.
func (n *Node) surveyShard(s *shard, found chan<- []standing) {
	var all []standing
	next, _ := iter.Pull2(maps.All(s.owners)) // which needs no stop, being run to its end
	var batch func()
	batch = func() {
		for places := 0; places < surveyBatch; {
			key, o, more := next()
			if !more {
				found <- all
				return
			}
			all = append(all, standing{key, party{n, place(key)}.signs(o)})
			places += 1 + len(o.states.Parts)
		}
		s.post(batch)
	}
	s.post(batch)
}

// signs returns those of an owner and of all its parts.
func (p party) signs(o *owner) (signs []Sign) {
	role := p.node.setup().tables.Role(p.at.role)
	if role == nil {
		return nil
	}
	add := func(at place, states engine.States) {
		for name, state := range states {
			machine := role.Machine(name)
			if shows := machine.State(state).Shows; shows != "" {
				signs = append(signs, o.sign(at, role, machine, shows))
			}
		}
	}
	add(p.at, o.states.Own)
	for part, states := range o.states.Parts {
		add(p.at.withPart(part), states)
	}
	if p.at.role == actions.RoleIWF {
		// Another's talking moves no machine of a radio user.
		for _, l := range o.legs {
			if l.live() && l.floor.Talker != "" {
				signs = append(signs, Sign{Shows: actions.SignTalking, Group: l.at.group, By: l.floor.Talker})
			}
		}
	}
	return signs
}

func (o *owner) sign(at place, role *engine.Role, machine *engine.Table, shows string) Sign {
	sign := Sign{Shows: shows, Group: at.group, Timers: o.countdowns(at, role, machine.Timers)}
	if i, found := o.raisings.find(at.part(), machine.Name); found {
		sign.By, sign.Since = o.raisings[i].By, time.UnixMilli(o.raisings[i].Since)
	} else if shows == actions.SignTalking {
		sign.By = at.user
	}
	return sign
}

func (o *owner) countdowns(at place, role *engine.Role, timers []*engine.Timer) (running []Countdown) {
	for _, timer := range timers {
		key := timerKey{timer.Name, at.part()}
		if timer.Per == role.Owner {
			key.part = ""
		}
		if t := o.timers[key]; t != nil {
			running = append(running, Countdown{timer.Name, t.deadline})
		}
	}
	return running
}
