package node

import (
	"fmt"
	"runtime/debug"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// turn is the handling of one event, on its owner's shard.
type turn struct {
	party
	*actions.Situation
	role  *engine.Role
	owner *owner

	question *question // the request that `respond` answers, if any
	refusal  string    // the reason of a `refuse`
}

// question is a request that we have received.
type question struct {
	*sipua.Request
	message *actions.Message
	side    actions.Side
	leg     *leg // nil outside a call
	held    bool // a row has sent a provisional response, or a request whose outcome may answer it
}

// turn starts the handling of an event from one side. Received may be nil.
func (p party) turn(from actions.Side, received *actions.Message) *turn {
	if received == nil {
		received = actions.Read(nil)
	}
	t := &turn{party: p, Situation: p.node.setup().situation(p.at, received), role: p.node.setup().tables.Role(p.at.role)}
	t.Side = from
	return t
}

// run handles an event that nobody waits for, so a fault can only be logged.
func (t *turn) run(event string) {
	if _, err := t.step(event); err != nil {
		t.node.log.Error("the tables failed on an event", "event", event, "user", t.User, "group", t.Group, "error", err)
	}
}

// step runs the tables, carries out their effects, and returns the rows that the
// event itself fired. If the tables fail, nothing has changed.
func (t *turn) step(event string) ([]engine.Firing, error) {
	defer t.answerLeftover()
	if t.role == nil {
		return nil, fmt.Errorf("the revision has no tables for the role %s", t.at.role)
	}
	shard, key := t.shard(), t.at.owner()
	t.owner = shard.owner(key)
	defer shard.forgetIfIdle(key)

	// What comes from this daemon's other role was let in there.
	t.Congested = t.question != nil && t.question.Source != sipua.Local && t.node.load() >= congested
	if l := t.currentLeg(); l != nil {
		t.RequestsOpen, t.Media.Session = l.open > 0, l.media
	}
	deliveries, err := t.deliver(t.EventIn(shard.facts, t.role, event))
	if err != nil {
		return nil, err
	}
	t.account(event, deliveries)
	t.carryOut(deliveries[0])
	for _, delivery := range deliveries[1:] {
		t.told(delivery).carryOut(delivery)
	}
	t.dropIfUnserved(t.owner)
	return deliveries[0].Fired, nil
}

// told is the turn of a part that this turn's event has reached through a tell.
func (t *turn) told(delivery engine.Delivery) *turn {
	told := party{t.node, t.at.withPart(delivery.Part)}.turn(t.Side, t.Received)
	told.owner = t.owner
	if delivery.Teller != delivery.Part {
		told.Caller = t.at.withPart(delivery.Teller).user
	}
	return told
}

func (t *turn) carryOut(delivery engine.Delivery) {
	for _, firing := range delivery.Fired {
		if firing.From != firing.To {
			t.touchMachine(firing.Row.Table)
			t.noteRaising(firing)
			t.publishTransition(firing)
		}
	}
	for _, effect := range delivery.Effects {
		if err := t.perform(effect); err != nil {
			t.node.log.Error("an action failed", "row", effect.Row.Position.String(), "action", effect.Action,
				"user", t.User, "group", t.Group, "error", err)
		}
	}
}

func (t *turn) touchMachine(machine *engine.Table) {
	switch {
	case machine.Volatile:
	case machine.Per == t.role.Owner:
		party{t.node, t.at.withPart("")}.touch()
	default:
		t.touch()
	}
}

// answerLeftover keeps a fault in the tables from leaving a peer waiting.
func (t *turn) answerLeftover() {
	if q := t.question; q != nil && !q.held && !q.Answered() {
		q.Respond(actions.Refusal(500, "the tables gave no answer to this request"))
	}
}

// perform takes a panic for the failure of one action. The states have moved by
// now, so the rest must still be done.
func (t *turn) perform(effect engine.Effect) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	switch effect.Action {
	case actions.Respond:
		return t.respond(effect.Args)
	case actions.Send:
		return t.send(effect.Args)
	case actions.HangUp:
		return t.hangUp(effect.Args)
	case actions.SendFloor:
		return t.sendFloor(effect.Args)
	case actions.ForwardVoice, actions.StopVoice:
		if l := t.currentLeg(); l != nil {
			l.setVoice(effect.Action == actions.ForwardVoice)
		}
	case actions.Notify:
		t.publishNotice(effect)
	case actions.Refuse:
		t.refusal = effect.Args.Text("reason")
	case engine.StartTimer:
		t.startTimer(t.role.Timer(effect.Args.Text("timer")))
	case engine.StopTimer:
		t.stopTimer(t.role.Timer(effect.Args.Text("timer")))
	}
	return nil
}
