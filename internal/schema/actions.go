package schema

import "github.com/mcptt-iwf/iwfd/engine"

// actions describes one item of a `do` or, as a pattern, of a scenario's `effects`.
type actions struct {
	role    *engine.Role
	pattern bool
}

func (a actions) item() *Schema {
	var bare []string
	withArguments := &Schema{Type: []string{"object"}, Properties: properties{}, Additional: false, MaxProperties: 1}
	for _, action := range a.role.Actions {
		arguments := a.arguments(action)
		if len(arguments.Required) == 0 {
			bare = append(bare, action.Name)
		}
		if len(action.Params) > 0 && len(arguments.Required) <= 1 {
			arguments = anyOf(arguments, arguments.Properties[action.Params[0].Name])
		}
		withArguments.Properties[action.Name] = arguments.help(action.Help)
	}
	return anyOf(withArguments, among(bare...))
}

func (a actions) arguments(action *engine.Action) *Schema {
	keys := properties{}
	var required []string
	for _, param := range action.Params {
		value := a.declaredByTables(action, param)
		if value == nil {
			value = a.argument(param)
		}
		keys[param.Name] = value.help(param.Help)
		if param.Required && !a.pattern {
			required = append(required, param.Name)
		}
	}
	return record(keys, required...)
}

// declaredByTables describes an argument of the engine's own actions that takes
// names which tables declare. For any other it is nil.
func (a actions) declaredByTables(action *engine.Action, param engine.Param) *Schema {
	switch action.Name {
	case engine.StartTimer, engine.StopTimer:
		return timerName(a.role)
	case engine.Raise, engine.Tell:
		switch param.Name {
		case "event":
			return eventName(a.role)
		case "with":
			return factValues(a.role)
		}
	}
	return nil
}

func (a actions) argument(param engine.Param) *Schema {
	value := a.text(param)
	if param.List {
		value = list(value)
	}
	switch {
	case param.Fields != nil:
		keys := properties{}
		for _, field := range param.Fields {
			keys[field.Name] = a.argument(field).help(field.Help)
		}
		value = record(keys)
	case param.Key != nil:
		value = mapping(nil, value)
	default:
		return value
	}
	if a.pattern {
		return anyOf(value, among(engine.Absent))
	}
	return value
}

func (a actions) text(param engine.Param) *Schema {
	words := append(append([]string{}, param.Values...), param.Variables...)
	if a.pattern {
		words = append(words, engine.Absent)
	}
	var other *Schema
	switch {
	case len(param.Values) == 0:
		other = scalar()
		other.Pattern = `^([^$]|$)` // only a variable starts with "$"
	case a.pattern && param.List:
		other = &Schema{Type: []string{"string"}, Pattern: "^" + engine.Not}
	default:
		return among(words...)
	}
	if len(words) == 0 {
		return other
	}
	return anyOf(among(words...), other)
}
