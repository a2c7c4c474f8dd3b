package node

import (
	"fmt"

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

	request *sipua.Request // the request that `respond` answers, if any
	leg     *leg           // the call that the event came in, if any
	refusal string         // the reason of a `refuse`
}

// turn starts the handling of an event that reports this message, which may be nil.
func (p party) turn(received *actions.Message) *turn {
	if received == nil {
		received = actions.Read(nil)
	}
	t := &turn{party: p, Situation: p.node.setup.situation(p.at, received), role: p.node.setup.tables.Role(p.at.role)}
	t.Congested = p.shard().depth.Load() >= congestedDepth
	return t
}

// run handles an event that nobody waits for, so a fault can only be logged.
func (t *turn) run(event string) {
	if _, err := t.step(event); err != nil {
		t.node.log.Error("the tables failed on an event", "event", event, "user", t.User, "group", t.Group, "error", err)
	}
}

// step runs the tables and carries out their effects. If they fail, nothing has changed.
func (t *turn) step(event string) (engine.Result, error) {
	defer t.answerLeftover()
	if t.role == nil {
		return engine.Result{}, fmt.Errorf("the revision has no tables for the role %s", t.at.role)
	}
	shard, key := t.shard(), t.at.owner()
	t.owner = shard.owner(key)
	defer shard.forgetIfIdle(key)

	result, err := t.role.Step(t.role.View(&t.owner.states, t.at.part()), t.Event(t.role, event))
	if err != nil {
		return result, err
	}
	t.role.Update(&t.owner.states, t.at.part(), result.States)
	t.node.publishTransitions(t.at, result.Fired)
	for _, effect := range result.Effects {
		if err := t.perform(effect); err != nil {
			t.node.log.Error("an action failed", "row", effect.Row.Position.String(), "action", effect.Action,
				"user", t.User, "group", t.Group, "error", err)
		}
	}
	return result, nil
}

// answerLeftover keeps a fault in the tables from leaving a peer waiting.
func (t *turn) answerLeftover() {
	if t.request != nil && !t.request.Answered() {
		t.request.Respond(actions.Refusal(500, "the tables gave no answer to this request"))
	}
}

func (t *turn) perform(effect engine.Effect) error {
	switch effect.Action {
	case actions.Respond:
		return t.respond(effect.Args)
	case actions.Send:
		return t.send(effect.Args)
	case actions.HangUp:
		if l := t.currentLeg(); l != nil {
			l.call.HangUp()
		}
	case actions.Notify:
		t.publishNotice(effect.Args.Text("notice"))
	case actions.Refuse:
		t.refusal = effect.Args.Text("reason")
	case engine.StartTimer:
		t.startTimer(t.role.Timer(effect.Args.Text("timer")))
	case engine.StopTimer:
		t.stopTimer(t.role.Timer(effect.Args.Text("timer")))
	}
	return nil
}
