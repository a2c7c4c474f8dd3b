package scenario

import (
	"cmp"
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

var stepKeys = []string{"event", "part", "names", "facts", "states", "effects", "others", "starts", "stops", "ignored"}

// reader has the names that one role's scenarios may use.
type reader struct {
	role            *engine.Role
	events, timers  []string
	machines, facts map[string][]string // with their values
}

func newReader(role *engine.Role) *reader {
	r := &reader{role: role, machines: map[string][]string{}, facts: map[string][]string{}}
	for _, event := range role.Events {
		r.events = append(r.events, event.Name)
	}
	for _, timer := range role.Timers {
		r.timers = append(r.timers, timer.Name)
	}
	for _, machine := range role.Machines {
		for _, state := range machine.States {
			r.machines[machine.Name] = append(r.machines[machine.Name], state.Name)
		}
	}
	for _, fact := range role.Facts {
		if fact.Counts == nil { // a count follows from the parts
			r.facts[fact.Name] = fact.Values
		}
	}
	return r
}

func (r *reader) scenario(node yamldoc.Node) *Scenario {
	fields := node.Fields(slices.Concat([]string{"name", "given", "parts", "steps"}, stepKeys)...)
	s := &Scenario{
		Name:       fields.Need("name").Text(),
		Position:   node.Position(),
		role:       r.role,
		given:      assignments(fields.Get("given"), "machine", r.machines),
		parts:      []string{self},
		partsGiven: map[string]engine.States{},
	}
	for _, part := range fields.Get("parts").Entries() {
		if part.Name == self {
			part.Key.Fault(`the states of %s are under "given"`, self)
		}
		s.parts = append(s.parts, part.Name)
		s.partsGiven[part.Name] = assignments(part.Value, "machine", r.machines)
	}
	if !fields.Has("steps") {
		s.steps = []step{r.step(node, fields, s.parts)}
		return s
	}
	for _, key := range stepKeys {
		if fields.Has(key) {
			fields.Get(key).Fault(`%q belongs in one of the "steps"`, key)
		}
	}
	for _, item := range fields.Get("steps").List() {
		s.steps = append(s.steps, r.step(item, item.Fields(stepKeys...), s.parts))
	}
	if len(s.steps) == 0 {
		node.Fault("the scenario has no steps")
	}
	return s
}

func (r *reader) step(node yamldoc.Node, fields yamldoc.Fields, parts []string) step {
	s := step{
		position: node.Position(),
		part:     cmp.Or(fields.Get("part").OneOf("part", parts...), self),
		event: engine.Event{
			Name:  fields.Need("event").OneOf("event", r.events...),
			Facts: assignments(fields.Get("facts"), "fact", r.facts),
			Named: fields.Get("names").OneOf("part", parts...),
		},
		ignored: fields.Get("ignored").Bool(),
	}
	s.expected = map[string]expectation{s.part: r.expectation(fields)}
	for _, other := range fields.Get("others").Entries() {
		if other.Name == s.part {
			other.Key.Fault("the event happens to %s, so it is not one of the others", s.part)
		}
		s.expected[other.Key.OneOf("part", parts...)] = r.expectation(other.Value.Fields("states", "effects"))
	}
	for _, item := range fields.Get("starts").List() {
		s.starts = append(s.starts, item.OneOf("timer", r.timers...))
	}
	for _, item := range fields.Get("stops").List() {
		s.stops = append(s.stops, item.OneOf("timer", r.timers...))
	}
	return s
}

func (r *reader) expectation(fields yamldoc.Fields) expectation {
	e := expectation{states: assignments(fields.Get("states"), "machine", r.machines)}
	for _, item := range fields.Get("effects").List() {
		if pattern, ok := r.role.ReadPattern(item); ok {
			e.effects = append(e.effects, pattern)
		}
	}
	return e
}

func assignments(node yamldoc.Node, kind string, valid map[string][]string) map[string]string {
	assigned := map[string]string{}
	for _, entry := range node.Entries() {
		name := entry.Key.OneOf(kind, slices.Sorted(maps.Keys(valid))...)
		switch {
		case name == "":
		case !entry.Value.Present():
			entry.Key.Fault("%q has no value", name)
		default:
			assigned[name] = entry.Value.OneOf("value of "+name, valid[name]...)
		}
	}
	return assigned
}
