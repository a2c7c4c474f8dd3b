package schema

import (
	"maps"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Manifest describes revision.yaml.
func Manifest(vocabulary *engine.Vocabulary) *Schema {
	roles := properties{}
	for _, role := range vocabulary.Roles {
		roles[role.Name] = list(scalar()).help(role.Help)
	}
	s := record(properties{
		"title":   scalar().help("What the revision is."),
		"source":  prose("The documents that its tables follow."),
		"extends": prose("A built-in revision or a folder. A file here replaces its file of the same name."),
		"roles":   record(roles).help("Each role's tables, in the order in which an event passes through them."),
	}, "title")
	s.AnyOf = []*Schema{{Required: []string{"roles"}}, {Required: []string{"extends"}}}
	return s.document("A revision of iwfd's tables", nil)
}

// Table describes a machine or a procedure of a role.
func Table(vocabulary *engine.Vocabulary, role *engine.Role) *Schema {
	calls := list(ref("action"))
	state := record(properties{
		"title": prose("What the state means."),
		"entry": calls.help("Actions that run when the machine comes into this state."),
		"exit":  calls.help("Actions that run when the machine leaves this state."),
		"final": boolean("The machine is meant to stay in this state, so check asks for no way out."),
		"shows": among(vocabulary.Signs...).help("What is in force in this state, for the console, the metrics and the audit log."),
		"own":   boolean("The state is the user's own doing, so that user raised what it shows or leads to."),
	})
	s := record(properties{
		"machine":    scalar().help("The name of a table with states. It takes the first row that matches."),
		"procedure":  scalar().help("The name of a table with no states. It runs every row that matches."),
		"title":      prose("What the table is."),
		"basis":      prose("How far the sources of its rows can be trusted."),
		"per":        scope(role).help("Whose state this is."),
		"initial":    stateName(role).help("The state in which the machine starts."),
		"states":     mapping(nil, anyOf(state, scalar())).help("Each state, with its title or its details."),
		"replaces":   mapping(nil, stateName(role)).help("States that the machine used to have, each with the one that takes its place."),
		"queue":      list(stateName(role)).help("The states in which a part waits its turn, the most urgent first."),
		"stored":     boolean("With false, a restart forgets the table's state and its timers."),
		"events":     mapping(nil, prose("")).help("New events, each with a line of help."),
		"facts":      mapping(nil, probedFact(vocabulary)).help("New facts, each a probe with its argument."),
		"counts":     mapping(nil, scalar()).help("New facts that say whether none, one or many of the other parts meet a guard."),
		"conditions": mapping(nil, scalar()).help("Guards with names. Each may use those before it."),
		"timers":     mapping(nil, timer(vocabulary, role)).help("New timers. The expiry of each is the event timer.NAME."),
		"rows":       list(ref("row")).help("What happens on each event."),
	})
	s.AnyOf = []*Schema{{Required: []string{"machine"}}, {Required: []string{"procedure"}}}
	s.Dependencies = map[string][]string{
		"machine": {"initial", "states"}, "states": {"machine"}, "initial": {"machine"}, "per": {"machine"}, "replaces": {"machine"},
		"queue": {"machine"},
	}
	return s.document("A table of the role "+role.Name, properties{"row": row(role), "action": actions{role: role}.item()})
}

func row(role *engine.Role) *Schema {
	s := record(properties{
		"clause":  prose("Where the row comes from."),
		"assumed": prose("In place of a clause: why the row exists where the text is silent."),
		"event":   list(eventName(role)).help("One event or a list."),
		"from":    list(stateName(role)).help("In a machine, the states in which the row applies. By default, all."),
		"when":    scalar().help("A guard: facts and states compared by ==, != and in [...], joined by &&, || and not."),
		"to":      stateName(role).help("In a machine, the next state. By default it stays."),
		"do":      list(ref("action")).help("Actions, in order."),
		"stop":    boolean("Hide the event from later rows and tables."),
	}, "event")
	s.AnyOf = []*Schema{{Required: []string{"clause"}}, {Required: []string{"assumed"}}}
	return s
}

func scope(role *engine.Role) *Schema {
	if role.Part == "" {
		return among(role.Owner)
	}
	return among(role.Owner, role.Part)
}

func probedFact(vocabulary *engine.Vocabulary) *Schema {
	keys := properties{"help": prose("What the fact says.")}
	for _, probe := range vocabulary.Probes {
		keys[probe.Name] = actions{}.text(probe.Param).help(probe.Help)
	}
	return record(keys)
}

func timer(vocabulary *engine.Vocabulary, role *engine.Role) *Schema {
	length := &Schema{Type: []string{"string"}, Pattern: `^([0-9.]+(ns|us|µs|ms|s|m|h))+$`}
	lengths := []*Schema{length}
	for _, variable := range vocabulary.Variables {
		if variable.Duration {
			lengths = append(lengths, among(variable.Name).help(variable.Help))
		}
	}
	return record(properties{
		"after": anyOf(lengths...).help("Its length, such as 500ms, 30s or 10m, or a setting."),
		"per":   scope(role).help("Whose timer this is."),
		"help":  prose("What it waits for."),
	}, "after")
}

// Scenarios describes a file of scenarios for a role.
func Scenarios(role *engine.Role) *Schema {
	states := machineStates(role)
	expected := properties{
		"states":  states.help("The states after the step. Machines that are left out must not move."),
		"effects": list(ref("effect")).help("Every effect. Arguments that are left out are not compared."),
	}
	step := properties{
		"event":   eventName(role).help("What happens."),
		"part":    scalar().help("To whom it happens. By default, self."),
		"names":   scalar().help("The part that the event names."),
		"facts":   factValues(role).help("Its facts. One that is left out has its first value."),
		"others":  mapping(nil, record(expected)).help("What the step does to other parts."),
		"starts":  list(timerName(role)).help("Every timer that the step starts."),
		"stops":   list(timerName(role)).help("Timers that the step must stop."),
		"ignored": boolean("No row may take the event."),
	}
	maps.Copy(step, expected)
	keys := properties{
		"name":  scalar().help("The clause and step that the scenario holds."),
		"given": states.help("The states before. Machines that are left out are in their initial states."),
		"parts": mapping(nil, states).help("Parts besides self, each with its states."),
		"steps": list(ref("step")).help("Several events, in order."),
	}
	maps.Copy(keys, step)
	scenario := record(keys, "name")
	scenario.AnyOf = []*Schema{{Required: []string{"event"}}, {Required: []string{"steps"}}}
	return record(properties{
		"role":      among(role.Name).help("The role whose tables are tested. Each has its own schema."),
		"scenarios": list(ref("scenario")),
	}, "role", "scenarios").document("Scenarios for the role "+role.Name, properties{
		"scenario": scenario, "step": record(step, "event"), "effect": actions{role: role, pattern: true}.item(),
	})
}
