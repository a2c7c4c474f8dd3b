package node

import (
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

type timerKey struct {
	name string
	part string // empty for a timer of the whole owner
}

type runningTimer struct {
	*time.Timer
	deadline time.Time
}

// holder is the part or the owner that a timer belongs to.
func (t *turn) holder(timer *engine.Timer) party {
	return party{t.node, t.at.withPart(t.role.PartFor(timer.Event(), t.at.part()))}
}

func (t *turn) startTimer(timer *engine.Timer) {
	t.stopTimer(timer)
	if length := t.Length(timer); length > 0 {
		p := t.holder(timer)
		p.runTimer(t.owner, timer.Name, time.Now().Add(length))
		p.touchTimer(timer.Name)
	}
}

func (p party) runTimer(o *owner, name string, deadline time.Time) {
	key, running := timerKey{name, p.at.part()}, &runningTimer{deadline: deadline}
	running.Timer = time.AfterFunc(time.Until(deadline), func() {
		p.Post(func() {
			// It may have been stopped or restarted while its expiry was in the queue.
			if o.timers[key] == running {
				delete(o.timers, key)
				p.touchTimer(name)
				t := p.turn(actions.SideMember, nil)
				t.run(t.role.Timer(name).Event())
			}
		})
	})
	if o.timers == nil {
		o.timers = map[timerKey]*runningTimer{}
	}
	o.timers[key] = running
}

func (t *turn) stopTimer(timer *engine.Timer) {
	p := t.holder(timer)
	p.stopTimer(t.owner, timerKey{timer.Name, p.at.part()})
}

// stopTimer stops a timer of this party's owner, or of any of its parts.
func (p party) stopTimer(o *owner, key timerKey) {
	if running := o.timers[key]; running != nil {
		running.Stop()
		delete(o.timers, key)
		party{p.node, p.at.withPart(key.part)}.touchTimer(key.name)
	}
}

// touchTimer spares the store the timers that it does not keep.
func (p party) touchTimer(name string) {
	if role := p.node.setup().tables.Role(p.at.role); role == nil || role.Timer(name) == nil || !role.Timer(name).Volatile {
		p.touch()
	}
}

// stopUndeclaredTimers keeps only those that a reloaded role still has, in the same scope.
func (p party) stopUndeclaredTimers(o *owner, role *engine.Role) {
	for key := range o.timers {
		if timer := role.Timer(key.name); timer == nil || (timer.Per == role.Owner) != (key.part == "") {
			p.stopTimer(o, key)
		}
	}
}
