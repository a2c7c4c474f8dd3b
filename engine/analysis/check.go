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

// witness gives the shortest condition under which an event goes wrong, as " when
// ..." or, if it always does, as nothing. It puts one such input to Step, so that
// no finding about a path rests on the analysis alone.
func (c *checker) witness(event string, wrong, possible mdd.Set, confirms func(engine.Result, error) bool) string {
	condition := wrong.Shortest(possible)
	wrong = wrong.And(c.Where(condition...))
	if c.Exhausted() {
		return ""
	}
	var words string
	if len(condition) > 0 {
		words = " when " + c.Describe(condition)
	}
	states, facts := c.Example(c.role, wrong)
	if !confirms(c.role.Step(states, engine.Event{Name: event, Facts: facts})) {
		words += " (a step does not bear this out, so the fault is in the check itself)"
	}
	return words
}
