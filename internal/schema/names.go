package schema

import "github.com/mcptt-iwf/iwfd/engine"

// Each of these offers the names that a role has today, and accepts new ones.

func eventName(role *engine.Role) *Schema {
	names := make([]string, len(role.Events))
	for i, event := range role.Events {
		names[i] = event.Name
	}
	return suggest(names...)
}

func timerName(role *engine.Role) *Schema {
	names := make([]string, len(role.Timers))
	for i, timer := range role.Timers {
		names[i] = timer.Name
	}
	return suggest(names...)
}

func stateName(role *engine.Role) *Schema {
	var names []string
	for _, machine := range role.Machines {
		names = append(names, machine.StateFact().Values...)
	}
	return suggest(names...)
}

func machineStates(role *engine.Role) *Schema {
	known := properties{}
	for _, machine := range role.Machines {
		known[machine.Name] = suggest(machine.StateFact().Values...).help(machine.Title)
	}
	return mapping(known, scalar())
}

func factValues(role *engine.Role) *Schema {
	known := properties{}
	for _, fact := range role.Facts {
		values := among
		if fact.Probe != "" || fact.Counts != nil { // its table may give it another kind
			values = suggest
		}
		known[fact.Name] = values(fact.Values...).help(fact.Help)
	}
	return mapping(known, scalar())
}
