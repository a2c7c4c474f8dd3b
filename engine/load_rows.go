package engine

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

var (
	procedureRowKeys = []string{"clause", "assumed", "event", "when", "do", "stop"}
	machineRowKeys   = []string{"clause", "assumed", "event", "from", "when", "to", "do", "stop"}
)

// readBehaviour reads a declared table's rows, and its entry and exit actions.
func (l *roleLoader) readBehaviour(t tableSource) {
	for i, state := range t.States {
		state.Entry = l.readCalls(t.states[i].Get("entry"))
		state.Exit = l.readCalls(t.states[i].Get("exit"))
	}
	for _, node := range t.rows.List() {
		t.Rows = append(t.Rows, l.readRow(t.Table, node))
	}
}

func (l *roleLoader) readRow(t *Table, node yamldoc.Node) *Row {
	keys := procedureRowKeys
	if t.IsMachine() {
		keys = machineRowKeys
	}
	fields := node.Fields(keys...)
	row := &Row{
		Table:    t,
		Position: node.Position(),
		Clause:   fields.Get("clause").Text(),
		Assumed:  strings.TrimSpace(fields.Get("assumed").Text()),
		Do:       l.readCalls(fields.Get("do")),
		Stop:     fields.Get("stop").Bool(),
		Text:     node.Excerpt(),
	}
	if row.Clause == "" && row.Assumed == "" && node.IsMap() {
		node.Fault(`a row cites its "clause", or says why it is "assumed"`)
	}
	// Left empty, each of these would quietly widen the row or undo it.
	for _, key := range []string{"event", "from", "when", "to"} {
		if value := fields.Get(key); fields.Has(key) && (len(value.List()) == 0 || key == "when" && value.Text() == "") {
			value.Fault("%q has no value", key)
		}
	}
	if !fields.Has("event") {
		fields.Need("event")
	}
	events := names(l.role.Events, func(e *EventType) string { return e.Name })
	for _, event := range fields.Get("event").List() {
		row.Events = append(row.Events, event.OneOf("event", events...))
	}
	if t.IsMachine() {
		for _, from := range fields.Get("from").List() {
			row.From = append(row.From, from.OneOf("state", t.state.Values...))
		}
		row.To = fields.Get("to").OneOf("state", t.state.Values...)
	}
	compiler := guardCompiler{fields.Get("when"), l.role.Machines, l.faults, l.role.facts, l.compiled, func(fact *Fact) string {
		for _, name := range row.Events {
			if event := l.role.Event(name); event != nil && !event.Carries(fact) {
				return name
			}
		}
		return ""
	}}
	row.When = compiler.compile()
	return row
}

// Carries reports whether a fact can have any but its first value in this event.
func (e *EventType) Carries(fact *Fact) bool {
	return fact.Topic == "" || e.Declared != (Position{}) || slices.Contains(e.Topics, fact.Topic)
}

func (l *roleLoader) readCalls(list yamldoc.Node) []Call {
	var calls []Call
	for _, item := range list.List() {
		if call, ok := (callReader{role: l.role}).readCall(item); ok {
			calls = append(calls, call)
		}
	}
	return calls
}
