package scenario

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

var stepKeys = []string{"event", "facts", "states", "effects", "starts", "stops", "ignored"}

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
		r.facts[fact.Name] = fact.Values
	}
	return r
}

func (r *reader) scenario(node yamldoc.Node) *Scenario {
	fields := node.Fields(slices.Concat([]string{"name", "given", "steps"}, stepKeys)...)
	s := &Scenario{
		Name:     fields.Need("name").Text(),
		Position: node.Position(),
		role:     r.role,
		given:    assignments(fields.Get("given"), "machine", r.machines),
	}
	if !fields.Has("steps") {
		s.steps = []step{r.step(node, fields)}
		return s
	}
	for _, key := range stepKeys {
		if fields.Has(key) {
			fields.Get(key).Fault(`%q belongs in one of the "steps"`, key)
		}
	}
	for _, item := range fields.Get("steps").List() {
		s.steps = append(s.steps, r.step(item, item.Fields(stepKeys...)))
	}
	if len(s.steps) == 0 {
		node.Fault("the scenario has no steps")
	}
	return s
}

func (r *reader) step(node yamldoc.Node, fields yamldoc.Fields) step {
	s := step{
		position: node.Position(),
		event: engine.Event{
			Name:  fields.Need("event").OneOf("event", r.events...),
			Facts: assignments(fields.Get("facts"), "fact", r.facts),
		},
		states:  assignments(fields.Get("states"), "machine", r.machines),
		ignored: fields.Get("ignored").Bool(),
	}
	for _, item := range fields.Get("effects").List() {
		if pattern, ok := r.role.ReadPattern(item); ok {
			s.effects = append(s.effects, pattern)
		}
	}
	for _, item := range fields.Get("starts").List() {
		s.starts = append(s.starts, item.OneOf("timer", r.timers...))
	}
	for _, item := range fields.Get("stops").List() {
		s.stops = append(s.stops, item.OneOf("timer", r.timers...))
	}
	return s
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
