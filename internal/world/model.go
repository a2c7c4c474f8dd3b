// Package world is what surrounds the tables when they are verified: calls,
// requests in flight, timers, and an outside that does what a model allows.
//
// It mirrors what internal/node and internal/sipua guarantee, and nothing else:
//
//   - Each request gets exactly one sip.response.
//   - A call has one INVITE open at a time. Others wait, and so do two that cross.
//   - The messages of a call arrive in order.
//   - A call ends with one sip.ended, after the responses to its requests.
//   - A call that another has replaced is never heard of again.
//   - A timer expires only while it runs.
//
// Every change of state is the engine's Deliver, and what one role sends reaches
// the other as a real message, built and read by package actions.
package world

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// Model is the bounds of one search.
type Model struct {
	Name     string
	Position engine.Position

	casts      []cast // one role alone; or the controlling function, and then the radio user
	parts      int    // of the first cast's owner
	radioUsers int    // how many of those the second cast plays; the outside plays the rest
	groupType  string
	inFlight   int  // the outside starts nothing while this many messages are on their way
	overtaking bool // order holds only within a call
	prompt     bool // the outside answers before anything else happens
}

// cast is a role, and what the outside may do to it.
type cast struct {
	role      *engine.Role
	facts     []choice
	events    []input
	responses []input
	limits    []*engine.Timer // those that the configuration turns on
}

// choice is a fact and the values that it takes, afresh in each event.
type choice struct {
	fact   *engine.Fact
	values []string
}

// input is an event or a response that the outside may give.
type input struct {
	event   string
	names   string // whom <originated-by> names
	status  int    // of a response; 0 if none comes
	outcome string // of a response
	facts   []choice
	when    *engine.Guard
}

// Whom an input can name.
const (
	nobody = "nobody"
	self   = "self"
	other  = "other"
)

// Bounds says in words how far the model goes.
func (m *Model) Bounds() []string {
	order := "in order"
	if m.overtaking {
		order = "in order only within a call"
	}
	if m.prompt {
		order += "; the outside answers at once"
	}
	bounds := []string{fmt.Sprintf("a %s group; the outside starts nothing with %d in flight; messages arrive %s", m.groupType, m.inFlight, order)}
	for i, c := range m.casts {
		size := ""
		switch {
		case i > 0:
			size = fmt.Sprintf(", as %d of those members", m.radioUsers)
		case c.role.Part != "":
			size = fmt.Sprintf(", %ss: %d", c.role.Part, m.parts)
		}
		bounds = append(bounds, c.role.Name+size+c.describe())
	}
	return bounds
}

func (c cast) describe() string {
	var events, responses, varying, limits []string
	add := func(list *[]string, item string) {
		if !slices.Contains(*list, item) {
			*list = append(*list, item)
		}
	}
	choices := c.facts
	for _, in := range slices.Concat(c.events, c.responses) {
		choices = slices.Concat(choices, in.facts)
		switch {
		case in.event != actions.EventResponse:
			add(&events, in.event)
		case in.status != 0:
			add(&responses, fmt.Sprint(in.status))
		default:
			add(&responses, in.outcome)
		}
	}
	for _, choice := range choices {
		if len(choice.values) > 1 {
			add(&varying, choice.fact.Name)
		}
	}
	for _, timer := range c.limits {
		add(&limits, timer.Name)
	}
	return listed("events", events) + listed("responses", responses) + listed("varying", varying) + listed("limits", limits)
}

func listed(what string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return "; " + what + ": " + strings.Join(items, " ")
}
