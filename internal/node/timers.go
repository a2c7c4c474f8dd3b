package node

import (
	"time"

	"github.com/mcptt-iwf/iwfd/engine"
)

type timerKey struct {
	name string
	part string // empty for a timer of the whole owner
}

func (t *turn) timerKey(timer *engine.Timer) timerKey {
	if timer.Per == t.role.Owner {
		return timerKey{name: timer.Name}
	}
	return timerKey{timer.Name, t.at.part()}
}

func (t *turn) startTimer(timer *engine.Timer) {
	t.stopTimer(timer)
	p, o, key := t.party, t.owner, t.timerKey(timer)
	var running *time.Timer
	running = time.AfterFunc(timer.After, func() {
		p.Post(func() {
			// It may have been stopped or restarted while its expiry was in the queue.
			if o.timers[key] == running {
				delete(o.timers, key)
				p.turn(nil).run(timer.Event())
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
