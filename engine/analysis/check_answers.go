package analysis

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

func (c *checker) checkAnswers() {
	for a := range c.each() {
		c.checkTwice(a)
		if a.event.Request {
			c.checkAnswered(debt{request: a.event, arrival: a, owed: a.possible, at: c.placeOfAnswer(a)}, nil)
		}
	}
}

func (c *checker) checkTwice(a *arrival) {
	var finals []symbolic.Effect
	answered, sound := c.None(), c.sound(a)
	for _, effect := range a.Effects {
		reply := effect.Action.ReplyOf(effect.Args)
		if reply == engine.NoReply {
			continue
		}
		if again := effect.When.And(answered).And(sound); !again.IsEmpty() && !c.hasFaultAt(effect.Position) {
			for _, first := range finals {
				if wrong := again.And(first.When); !wrong.IsEmpty() {
					when := c.witness(a, wrong, a.possible, answersTwice(c.role))
					c.faults.Add(effect.Position, "%s is answered twice, at %s:%d and here%s", a.event.Name, first.Position.File, first.Position.Line, when)
					break
				}
			}
		}
		if reply == engine.Final {
			finals, answered = append(finals, effect), answered.Or(effect.When)
		}
	}
}

// debt is a request that a step has to answer, or else leave to a later one.
type debt struct {
	request *engine.EventType
	arrival *arrival // of the request, or of the outcome that it was left to
	owed    mdd.Set
	at      engine.Position
}

// checkAnswered follows a request from step to step. Passed are the outcomes
// that it has been left to so far.
func (c *checker) checkAnswered(d debt, passed []engine.Event) {
	a := d.arrival
	open := d.owed.And(c.sound(a)).Without(c.replying(a, engine.Final))
	held := c.None()
	if d.request.MayWait && c.answersLater() {
		held = c.replying(a, engine.Provisional)
	}
	wrong := open.Without(held)
	for _, effect := range a.Effects {
		if effect.Action.Outcome == nil || !effect.When.Meets(open) {
			continue
		}
		outcome := effect.Action.Outcome(effect.Args)
		next := c.arrivals[outcome.Name]
		if next == nil {
			continue
		}
		owed := next.possible.And(c.With(outcome.Facts))
		if !owed.Meets(c.replying(next, engine.Final)) {
			continue // the action has some other purpose than to get the answer
		}
		wrong = wrong.Without(effect.When)
		if !slices.ContainsFunc(passed, func(e engine.Event) bool { return e.Name == outcome.Name && maps.Equal(e.Facts, outcome.Facts) }) {
			c.checkAnswered(debt{d.request, next, owed, effect.Position}, append(slices.Clone(passed), outcome))
		}
	}
	if wrong.IsEmpty() {
		return
	}
	when := c.witness(a, wrong, d.owed, answersNever(c.role))
	if len(passed) == 0 {
		c.faults.Add(d.at, "%s is never answered%s", d.request.Name, when)
	} else {
		c.faults.Add(d.at, "%s is passed on here, and never answered by the %s that follows%s", d.request.Name, a.event.Name, when)
	}
}

// sound returns the inputs whose step does not fail. The rest have their own finding.
func (c *checker) sound(a *arrival) mdd.Set {
	sound := a.possible
	for _, failure := range a.Failures {
		sound = sound.Without(failure.When)
	}
	return sound
}

func (c *checker) replying(a *arrival, reply engine.Reply) mdd.Set {
	set := c.None()
	for _, effect := range a.Effects {
		if effect.Action.ReplyOf(effect.Args) == reply {
			set = set.Or(effect.When)
		}
	}
	return set
}

// answersLater reports whether any event but a request can give an answer.
func (c *checker) answersLater() bool {
	for a := range c.each() {
		if !a.event.Request && c.replying(a, engine.Final).Meets(a.possible) {
			return true
		}
	}
	return false
}

// placeOfAnswer is where a missing answer is reported: at the request's last answer,
// or else at its last row, or else where the role is listed.
func (c *checker) placeOfAnswer(a *arrival) engine.Position {
	for _, effect := range slices.Backward(a.Effects) {
		if effect.Action.ReplyOf(effect.Args) != engine.NoReply && !effect.Row.Stop {
			return effect.Row.Position
		}
	}
	for _, row := range slices.Backward(c.role.Rows()) {
		if slices.Contains(row.Events, a.event.Name) {
			return row.Position
		}
	}
	return c.role.Position
}

func (c *checker) hasFaultAt(at engine.Position) bool {
	return slices.ContainsFunc(c.faults, func(f yamldoc.Fault) bool { return f.Position == at })
}

func answersTwice(role *engine.Role) func(engine.Result, error) bool {
	return func(result engine.Result, _ error) bool {
		given := replies(role, result)
		first := slices.Index(given, engine.Final)
		return first >= 0 && first < len(given)-1
	}
}

func answersNever(role *engine.Role) func(engine.Result, error) bool {
	return func(result engine.Result, err error) bool {
		return err == nil && !slices.Contains(replies(role, result), engine.Final)
	}
}

func replies(role *engine.Role, result engine.Result) (given []engine.Reply) {
	for _, effect := range result.Effects {
		if reply := role.Action(effect.Action).ReplyOf(effect.Args); reply != engine.NoReply {
			given = append(given, reply)
		}
	}
	return given
}
