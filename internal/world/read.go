package world

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// Reader reads models and conditions against a revision's names.
type Reader struct {
	Revision *engine.Revision
	Faults   *yamldoc.Faults
}

func (r Reader) roleNames() []string {
	var names []string
	for _, role := range r.Revision.Roles {
		names = append(names, role.Name)
	}
	return names
}

// Model reads one model.
func (r Reader) Model(node yamldoc.Node) *Model {
	fields := node.Fields(append(r.roleNames(), "name", "members", "groups", "radio_users", "group_type", "in_flight", "overtaking", "prompt")...)
	m := &Model{
		Name:       fields.Need("name").Text(),
		Position:   node.Position(),
		parts:      1,
		groupType:  cmp.Or(fields.Get("group_type").OneOf("group type", "prearranged", "chat"), "prearranged"),
		inFlight:   atMost(fields.Need("in_flight"), maxInFlight),
		overtaking: fields.Get("overtaking").Bool(),
		prompt:     fields.Get("prompt").Bool(),
	}
	for _, role := range r.Revision.Roles {
		if fields.Has(role.Name) {
			m.casts = append(m.casts, r.cast(role, fields.Get(role.Name)))
		}
	}
	switch {
	case len(m.casts) == 2 && fields.Has(actions.RoleIWF) && fields.Has(actions.RoleControlling):
		if m.casts[0].role.Name == actions.RoleIWF {
			slices.Reverse(m.casts)
		}
		m.radioUsers = 1
	case len(m.casts) != 1:
		node.Fault("a model has one role, or %s and %s together", actions.RoleIWF, actions.RoleControlling)
		return m
	}
	for _, key := range []string{"members", "groups", "radio_users"} {
		switch value := fields.Get(key); {
		case !value.Present():
		case key == m.casts[0].role.Part+"s":
			m.parts = atMost(value, maxLines)
		case key == "radio_users" && m.radioUsers > 0:
			m.radioUsers = atMost(value, m.parts)
		default:
			value.Fault("%q is no bound of a model with these roles", key)
		}
	}
	if c := m.casts[0]; len(c.responses) == 0 && m.parts > m.radioUsers && sends(c.role) {
		node.Fault(`%s sends requests to the outside, so it needs "responses"`, c.role.Name)
	}
	return m
}

func atMost(node yamldoc.Node, limit int) int {
	count := node.Count()
	if count > limit {
		node.Fault("%d is more than %d, the most that this can be", count, limit)
	}
	return count
}

func sends(role *engine.Role) bool {
	return anyRow(role, func(row *engine.Row) bool {
		return slices.ContainsFunc(row.Do, func(call engine.Call) bool { return call.Action.Name == actions.Send })
	})
}

func anyRow(role *engine.Role, wanted func(*engine.Row) bool) bool {
	return slices.ContainsFunc(role.Tables, func(t *engine.Table) bool { return slices.ContainsFunc(t.Rows, wanted) })
}

func (r Reader) cast(role *engine.Role, node yamldoc.Node) cast {
	fields := node.Fields("facts", "events", "responses", "limits")
	if len(role.Timers) > maxTimers {
		node.Fault("%s has more than %d timers, the most that can be verified", role.Name, maxTimers)
	}
	c := cast{role: role, facts: readChoices(role, nil, fields.Get("facts"))}
	for _, item := range flatten(fields.Get("events")) {
		c.events = append(c.events, r.events(role, item)...)
	}
	for _, item := range flatten(fields.Get("responses")) {
		c.responses = append(c.responses, r.responses(role, item)...)
	}
	var optional []string
	for _, timer := range role.Timers {
		if timer.Variable != "" {
			optional = append(optional, timer.Name)
		}
	}
	for _, item := range fields.Get("limits").List() {
		c.limits = append(c.limits, role.Timer(item.OneOf("timer that the configuration sets", optional...)))
	}
	return c
}

// flatten lets a list hold lists, so that aliases of several can be joined.
func flatten(list yamldoc.Node) []yamldoc.Node {
	var items []yamldoc.Node
	for _, item := range list.List() {
		if inner := item.List(); len(inner) == 1 && inner[0] == item {
			items = append(items, item)
		} else {
			items = append(items, flatten(item)...)
		}
	}
	return items
}

// events reads an event's name, or a mapping that stands for several inputs.
func (r Reader) events(role *engine.Role, node yamldoc.Node) []input {
	var fields yamldoc.Fields
	names := node
	if node.IsMap() {
		fields = node.Fields("event", "names", "facts", "when")
		names = fields.Need("event")
	}
	var named []string
	for _, item := range fields.Get("names").List() {
		named = append(named, item.OneOf("name", nobody, self, other))
	}
	if named == nil {
		named = []string{nobody}
	}
	var inputs []input
	for _, name := range names.List() {
		event := readEvent(role, name)
		switch {
		case event == nil:
			continue
		case event.Name == actions.EventResponse:
			name.Fault(`a response comes only to a request: list it under "responses"`)
		case event.Name == actions.EventAck || strings.HasPrefix(event.Name, "timer."):
			name.Fault("%s comes by itself, when it is due", event.Name)
		case event.Name == actions.EventEnded && node.IsMap():
			name.Fault("%s stands alone: it lets the peer hang up at any time", event.Name)
		}
		in := r.input(role, event, fields)
		for _, in.names = range named {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

func readEvent(role *engine.Role, node yamldoc.Node) *engine.EventType {
	var valid []string
	for _, event := range role.Events {
		valid = append(valid, event.Name)
	}
	return role.Event(node.OneOf("event", valid...))
}

func (r Reader) responses(role *engine.Role, node yamldoc.Node) []input {
	var fields yamldoc.Fields
	statuses := node
	if node.IsMap() {
		fields = node.Fields("status", "facts", "when")
		statuses = fields.Need("status")
	}
	in := r.input(role, role.Event(actions.EventResponse), fields)
	var inputs []input
	for _, item := range statuses.List() {
		in.outcome = item.Text()
		if in.status, _ = strconv.Atoi(in.outcome); in.status >= 200 && in.status < 700 {
			in.outcome = string(sipua.ResultOf(in.status))
		} else if in.outcome != string(sipua.Timeout) && in.outcome != string(sipua.Unreachable) {
			item.Fault("%q is not a status from 200 to 699, %s or %s", in.outcome, sipua.Timeout, sipua.Unreachable)
		}
		inputs = append(inputs, in)
	}
	return inputs
}

func (r Reader) input(role *engine.Role, event *engine.EventType, fields yamldoc.Fields) input {
	return input{
		event: event.Name,
		facts: readChoices(role, event, fields.Get("facts")),
		when:  role.ReadGuard(fields.Get("when"), event, r.Faults),
	}
}

// readChoices reads facts, each with a value, a list of them, or `any`.
func readChoices(role *engine.Role, event *engine.EventType, node yamldoc.Node) []choice {
	var valid []string
	for _, fact := range role.Facts {
		if fact.Counts == nil && (event == nil || event.Carries(fact)) {
			valid = append(valid, fact.Name)
		}
	}
	var choices []choice
	for _, entry := range node.Entries() {
		c := choice{fact: role.Fact(entry.Key.OneOf("fact", valid...))}
		if c.fact == nil {
			continue
		}
		for _, item := range entry.Value.List() {
			if item.Text() == "any" {
				c.values = append(c.values, c.fact.Values...)
			} else {
				c.values = append(c.values, item.OneOf("value of "+entry.Name, c.fact.Values...))
			}
		}
		if c.values == nil {
			entry.Key.Fault("%q has no value", entry.Name)
		}
		choices = append(choices, c)
	}
	return choices
}
