package world

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
)

// label is enough to run a move's step again, which is less to keep than its result.
type label struct {
	stepKey
	picks []pick
	note  string // in place of a step
}

// pick is a value of a choice, other than its first.
type pick struct{ fact, value string }

func (w *World) addLabel(l label) int32 {
	w.labels = append(w.labels, l)
	return int32(len(w.labels) - 1)
}

type note struct {
	port uint8
	text string
}

func (w *World) noteLabel(p *port, text string) int32 {
	key := note{p.index, text}
	if _, seen := w.notes[key]; !seen {
		w.notes[key] = w.addLabel(label{stepKey: stepKey{stimulus: stimulus{port: p.index}}, note: text})
	}
	return w.notes[key]
}

// Step is what happened in one move.
type Step struct {
	Role  *engine.Role
	Owner string
	Parts []string // all of the owner's
	Part  string   // empty if it happened to the owner as a whole
	// Note tells of a move in which the tables had no part. The rest is then empty.
	Note string

	Event  engine.Event
	Status int // of a response
	// Telling are the facts that a reader needs, as NAME=VALUE: the indicators
	// that are present, and what guards read that is not as it usually is.
	Telling    []string
	Deliveries []engine.Delivery
	Err        error
}

// Step tells what a move's label stands for.
func (w *World) Step(number int32) Step {
	l := w.labels[number]
	p := w.ports[l.port]
	if l.note != "" {
		return Step{Role: p.role, Owner: p.actor.name, Parts: p.actor.parts, Part: p.part, Note: l.note}
	}
	_, step, _ := w.run(l)
	step.Status = w.messages[l.received].Status
	usual := w.situation(p, l.side, 0).Event(p.role, l.event).Facts
	for _, c := range p.actor.facts {
		usual[c.fact.Name] = c.values[0]
	}
	if p.relays() {
		usual["side"] = "either"
	}
	for _, fact := range p.role.Facts {
		value := valueOf(fact, step.Event.Facts)
		unusual := value != valueOf(fact, usual) && (fact.Kind == engine.Indicator || slices.Contains(p.actor.read, fact))
		if unusual || l.method != 0 && (fact.Name == "request" || fact.Name == "outcome") {
			step.Telling = append(step.Telling, fact.Name+"="+value)
		}
	}
	return step
}

func valueOf(fact *engine.Fact, facts engine.Facts) string {
	if value, given := facts[fact.Name]; given {
		return value
	}
	return fact.Values[0]
}

// Kind tells moves apart as coarsely as a reader would: by event and, for a
// response, by its request and outcome.
func (w *World) Kind(number int32) string {
	l := w.labels[number]
	return fmt.Sprint(w.ports[l.port].role.Name, l.note, l.event, l.method, w.messages[l.received].outcome)
}

// Short is a part as a report writes it.
func Short(part string) string {
	return strings.TrimSuffix(strings.TrimPrefix(part, "sip:"), uriSuffix)
}

// Place says where something happens, as a report writes it.
func Place(role, owner, part string) string { return strings.TrimSuffix(role+" "+owner+"/"+part, "/") }

func (s *Step) fired(clause string) bool {
	return slices.ContainsFunc(s.Deliveries, func(d engine.Delivery) bool {
		return slices.ContainsFunc(d.Fired, func(f engine.Firing) bool { return f.Row.Clause == clause })
	})
}
