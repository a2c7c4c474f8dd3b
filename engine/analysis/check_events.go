package analysis

import (
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

var untaken = map[string]string{
	engine.Raise:      "%s is raised here and never taken: no row fires on it",
	engine.Tell:       "%s is told here and never taken: no row fires on it",
	engine.StartTimer: "this timer's expiry is never taken: no row fires on %s",
}

// checkTaken finds each raise, tell and timer whose event no row ever takes.
func (c *checker) checkTaken() {
	type source struct {
		at            engine.Position
		action, event string
	}
	taken := map[source]bool{}
	note := func(call engine.Call, event string, isTaken bool) {
		key := source{call.Position, call.Action.Name, event}
		taken[key] = taken[key] || isTaken
	}
	for a := range c.each() {
		for _, offer := range a.Offers {
			for _, raise := range offer.Raises {
				if raised := raise.When.And(a.possible); !raised.IsEmpty() {
					note(raise.Call, offer.Event, raised.Meets(offer.Taken))
				}
			}
		}
		for _, effect := range a.Effects {
			if event, inputs := c.caused(a, effect); event != nil && !c.Exhausted() {
				later := c.arrivals[event.Name]
				note(effect.Call, event.Name, inputs.And(later.possible).Meets(later.Offers[0].Taken))
			}
		}
	}
	for key, isTaken := range taken {
		if !isTaken {
			c.faults.Add(key.at, untaken[key.action], key.event)
		}
	}
}

// checkFailures reports, for each event, the first call at which its steps fail.
// The later ones are mostly parts of the same message, or of the same circle.
func (c *checker) checkFailures() {
	reported := map[engine.Position]bool{}
	for a := range c.each() {
		explained := c.None()
		for _, first := range a.Failures {
			if !first.When.Without(explained).Meets(a.possible) {
				continue
			}
			wrong := c.None()
			for _, failure := range a.Failures {
				if failure.Kind == first.Kind && (failure.Position == first.Position || first.Kind == symbolic.Endless) {
					wrong = wrong.Or(failure.When.And(a.possible))
				}
			}
			explained = explained.Or(wrong)
			if !reported[first.Position] {
				reported[first.Position] = true
				when := c.witness(a, wrong, a.possible, func(_ engine.Result, err error) bool { return err != nil })
				c.faults.Add(first.Position, "%s, so %s fails%s", describeFailure(first), a.event.Name, when)
			}
		}
	}
}

func describeFailure(f symbolic.Failure) string {
	switch f.Kind {
	case symbolic.Endless:
		return f.Args.Text("event") + " is raised without end"
	case symbolic.Interrupts:
		return "this " + f.Action.Name + " comes while a part of another action is still open"
	default:
		return "this " + f.Action.Name + " is not followed by " + strings.Join(f.Action.Into, " or ")
	}
}
