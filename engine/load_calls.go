package engine

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Words of a pattern.
const (
	// Absent is the value of an argument that must not be given.
	Absent = "absent"
	// Not goes before an item that a list must not have.
	Not = "not "
)

// ReadPattern reads an action as a test expects it: written as in a table, but
// any argument may be left out or be [Absent], and an item may start with [Not].
func (r *Role) ReadPattern(item yamldoc.Node) (Call, bool) {
	return callReader{role: r, pattern: true}.readCall(item)
}

// callReader checks uses of actions against their declarations.
type callReader struct {
	role    *Role
	pattern bool
}

// readCall reads `action`, `action: value` or `action: {argument: value}`.
func (c callReader) readCall(item yamldoc.Node) (Call, bool) {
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
	action := find(c.role.Actions, name.OneOf("action", names(c.role.Actions, actionName)...), actionName)
	if action == nil {
		return Call{}, false
	}
	call := Call{Action: action, Position: name.Position()}
	switch {
	case !args.Present() || args.IsMap():
		call.Args = c.readFields(args, action.Params)
	case len(action.Params) == 0:
		args.Fault("%s takes no argument", action.Name)
	default:
		call.Args = Args{c.readArg(args, action.Params[0])}
	}
	for _, param := range action.Params {
		if param.Required && !c.pattern && call.Args.index(param.Name) < 0 {
			name.Fault("%s needs the argument %q", action.Name, param.Name)
		}
	}
	return call, true
}

func (c callReader) readFields(node yamldoc.Node, params []Param) Args {
	valid := names(params, func(p Param) string { return p.Name })
	args := Args{}
	for _, entry := range node.Entries() {
		if i := slices.Index(valid, entry.Key.OneOf("argument", valid...)); i >= 0 {
			args = append(args, c.readArg(entry.Value, params[i]))
		}
	}
	return args
}

func (c callReader) readArg(node yamldoc.Node, param Param) Arg {
	arg := Arg{Name: param.Name, list: param.List && param.Key == nil}
	switch {
	case !node.Present():
		node.Fault("%q has no value", param.Name)
	case c.pattern && !node.IsMap() && len(node.List()) == 1 && node.List()[0].Text() == Absent:
		arg.Values = []string{Absent}
	case param.Fields != nil:
		arg.Fields = c.readFields(node, param.Fields)
	case param.Key != nil:
		for _, entry := range node.Entries() {
			if err := param.Key(entry.Name); err != nil {
				entry.Key.Fault("%v", err)
			}
			each := param
			each.Name, each.Key = entry.Name, nil
			arg.Fields = append(arg.Fields, c.readArg(entry.Value, each))
		}
	case param.List:
		for _, item := range node.List() {
			if c.pattern && strings.HasPrefix(item.Text(), Not) {
				arg.Values = append(arg.Values, item.Text())
			} else {
				arg.Values = append(arg.Values, c.readText(item, param))
			}
		}
	default:
		arg.Values = []string{c.readText(node, param)}
	}
	return arg
}

func (callReader) readText(node yamldoc.Node, param Param) string {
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
