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
	compiler := guardCompiler{fields.Get("when"), l.faults, l.role.facts, func(fact *Fact) string {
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
		if call, ok := l.role.readCall(item); ok {
			calls = append(calls, call)
		}
	}
	return calls
}

// readCall reads `action`, `action: value` or `action: {argument: value}`.
func (r *Role) readCall(item yamldoc.Node) (Call, bool) {
	name, args := item, yamldoc.Node{}
	if item.IsMap() {
		entries := item.Entries()
		if len(entries) != 1 {
			item.Fault(`each item names one action: start every action with "- ", and indent its arguments below it`)
			return Call{}, false
		}
		name, args = entries[0].Key, entries[0].Value
	}
	actionName := func(a *Action) string { return a.Name }
	action := find(r.Actions, name.OneOf("action", names(r.Actions, actionName)...), actionName)
	if action == nil {
		return Call{}, false
	}
	call := Call{Action: action, Position: name.Position()}
	switch {
	case !args.Present() || args.IsMap():
		call.Args = readFields(args, action.Params)
	case len(action.Params) == 0:
		args.Fault("%s takes no argument", action.Name)
	default:
		call.Args = Args{readArg(args, action.Params[0])}
	}
	for _, param := range action.Params {
		if param.Required && call.Args.index(param.Name) < 0 {
			name.Fault("%s needs the argument %q", action.Name, param.Name)
		}
	}
	return call, true
}

func readFields(node yamldoc.Node, params []Param) Args {
	valid := names(params, func(p Param) string { return p.Name })
	args := Args{}
	for _, entry := range node.Entries() {
		if i := slices.Index(valid, entry.Key.OneOf("argument", valid...)); i >= 0 {
			args = append(args, readArg(entry.Value, params[i]))
		}
	}
	return args
}

func readArg(node yamldoc.Node, param Param) Arg {
	arg := Arg{Name: param.Name, list: param.List && param.Key == nil}
	switch {
	case !node.Present():
		node.Fault("%q has no value", param.Name)
	case param.Fields != nil:
		arg.Fields = readFields(node, param.Fields)
	case param.Key != nil:
		for _, entry := range node.Entries() {
			if err := param.Key(entry.Name); err != nil {
				entry.Key.Fault("%v", err)
			}
			each := param
			each.Name, each.Key = entry.Name, nil
			arg.Fields = append(arg.Fields, readArg(entry.Value, each))
		}
	case param.List:
		for _, item := range node.List() {
			arg.Values = append(arg.Values, readText(item, param))
		}
	default:
		arg.Values = []string{readText(node, param)}
	}
	return arg
}

func readText(node yamldoc.Node, param Param) string {
	text := node.Text()
	switch {
	case param.Values != nil:
		return node.OneOf(param.Name, slices.Concat(param.Values, param.Variables)...)
	case strings.HasPrefix(text, "$"):
		return node.OneOf("variable", param.Variables...)
	case param.Check != nil:
		if err := param.Check(text); err != nil {
			node.Fault("%s: %v", param.Name, err)
		}
	}
	return text
}
