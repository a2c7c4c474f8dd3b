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

func (t *turn) timerKey(timer *engine.Timer) timerKey {
	return timerKey{timer.Name, t.role.PartFor(timer.Event(), t.at.part())}
}

func (t *turn) startTimer(timer *engine.Timer) {
	t.stopTimer(timer)
	length := t.Length(timer)
	if length == 0 {
		return
	}
	o, key := t.owner, t.timerKey(timer)
	p := party{t.node, t.at.withPart(key.part)}
	var running *time.Timer
	running = time.AfterFunc(length, func() {
		p.Post(func() {
			// It may have been stopped or restarted while its expiry was in the queue.
			if o.timers[key] == running {
				delete(o.timers, key)
				p.turn(actions.SideMember, nil).run(timer.Event())
			}
		})
	})
	o.timers[key] = running
}

func (t *turn) stopTimer(timer *engine.Timer) {
	key := t.timerKey(timer)
	if running := t.owner.timers[key]; running != nil {
		running.Stop()
		delete(t.owner.timers, key)
	}
}

func (o *owner) stopTimers() {
	for _, running := range o.timers {
		running.Stop()
	}
}

// stopUndeclaredTimers keeps only those that a reloaded role still has, in the same scope.
func (o *owner) stopUndeclaredTimers(role *engine.Role) {
	for key, running := range o.timers {
		if timer := role.Timer(key.name); timer == nil || (timer.Per == role.Owner) != (key.part == "") {
			running.Stop()
			delete(o.timers, key)
		}
	}
}
