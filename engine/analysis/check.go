// Package analysis reasons about tables for every input at once.
package analysis

import (
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Check returns what is wrong with tables that load, in order of position:
// states that are never entered or never left, rows that never fire, events that
// are never taken, steps that fail, and requests that do not get one answer.
//
// It looks at one step at a time. It takes any state that a machine can reach
// to go with any that another can, and with any facts that the event carries.
func Check(revision *engine.Revision) yamldoc.Faults {
	var faults yamldoc.Faults
	for _, role := range revision.Roles {
		c := checker{survey: newSurvey(role)}
		c.checkStates()
		c.checkRows()
		c.checkTaken()
		c.checkFailures()
		c.checkAnswers()
		if c.Exhausted() {
			c.faults = nil
			c.faults.Add(role.Position, "the guards of the role %s combine in too many ways to be checked", role.Name)
		}
		for _, fault := range c.faults { // two roles may share a table
			faults.Add(fault.Position, "%s", fault.Message)
		}
	}
	_ = faults.Err() // sorts them
	return faults
}

type checker struct {
	*survey
	faults yamldoc.Faults
}

// readableTerms is the length of condition beyond which witness looks for a shorter.
const readableTerms = 4

// witness gives the shortest condition under which an event goes wrong, as " when
// ..." or, if it always does, as nothing. It puts one such input to Step, so that
// no finding about a path rests on the analysis alone.
func (c *checker) witness(a *arrival, wrong, possible mdd.Set, confirms func(engine.Result, error) bool) string {
	var words string
	condition := wrong.Shortest(possible)
	if len(condition) > readableTerms {
		// Most of a long condition only says that every check before was passed.
		if brief := wrong.Shortest(possible.Without(c.stopped(a)).Or(wrong)); len(brief) < len(condition) {
			condition, words = brief, ", unless a row stops it first"
		}
	}
	wrong = wrong.And(c.Where(condition...))
	if c.Exhausted() {
		return ""
	}
	if len(condition) > 0 {
		words = " when " + c.Describe(condition) + words
	}
	states, facts := c.Decode(c.role, wrong.First())
	if !confirms(c.role.Step(states, engine.Event{Name: a.event.Name, Facts: facts})) {
		words += " (a step does not bear this out, so the fault is in the check itself)"
	}
	return words
}

func (c *checker) stopped(a *arrival) mdd.Set {
	stopped := c.None()
	for _, match := range a.Offers[0].Matches {
		if match.Row.Stop {
			stopped = stopped.Or(match.Fires)
		}
	}
	return stopped
}
