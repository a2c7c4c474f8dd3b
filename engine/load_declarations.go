package engine

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

var (
	procedureKeys = []string{"procedure", "title", "basis", "stored", "events", "facts", "counts", "conditions", "timers", "rows"}
	machineKeys   = []string{"machine", "title", "basis", "stored", "per", "initial", "states", "replaces", "queue",
		"events", "facts", "counts", "conditions", "timers", "rows"}

	identifier = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)
	eventName  = regexp.MustCompile(`^[\pL_][\pL\pN_.-]*$`)
)

// roleLoader builds one role from its tables.
type roleLoader struct {
	role       *Role
	vocabulary *Vocabulary
	faults     *yamldoc.Faults

	// Named guards are compiled once every machine and fact is known.
	counts, conditions []yamldoc.Entry
	compiled           map[string]*Guard // the conditions so far
}

// tableSource is a declared table with the parts of its file that are still to be read.
type tableSource struct {
	*Table
	rows   yamldoc.Node
	states []yamldoc.Fields // in step with Table.States
}

func newRoleLoader(roleType RoleType, vocabulary *Vocabulary, faults *yamldoc.Faults) *roleLoader {
	l := &roleLoader{role: &Role{RoleType: roleType, facts: map[string]*Fact{}}, vocabulary: vocabulary, faults: faults}
	for _, event := range vocabulary.Events {
		l.role.Events = append(l.role.Events, &event)
	}
	for _, fact := range vocabulary.Facts {
		l.addFact(&fact)
	}
	return l
}

func (l *roleLoader) addFact(fact *Fact) {
	switch fact.Kind {
	case Boolean:
		fact.Values = []string{"false", "true"}
	case Indicator:
		fact.Values = []string{"absent", "false", "true"}
	}
	l.role.Facts = append(l.role.Facts, fact)
	l.role.facts[fact.Name] = fact
}

func (l *roleLoader) declareTable(root yamldoc.Node) tableSource {
	// States mark a machine too, so that a misspelt `machine` is one fault and not many.
	isMachine := slices.ContainsFunc(root.Entries(), func(e yamldoc.Entry) bool { return e.Name == "machine" || e.Name == "states" })
	keys := procedureKeys
	if isMachine {
		keys = machineKeys
	}
	fields := root.Fields(keys...)
	name := fields.Need(keys[0])
	table := tableSource{rows: fields.Get("rows"), Table: &Table{
		Name:     name.Text(),
		Title:    fields.Get("title").Text(),
		Basis:    fields.Get("basis").Text(),
		Position: root.Position(),
		Volatile: fields.Get("stored").Present() && !fields.Get("stored").Bool(),
	}}
	if other := find(l.role.Tables, table.Name, func(t *Table) string { return t.Name }); other != nil {
		name.Fault("there is already a table called %s, in %s", table.Name, other.Position.File)
	} else if isMachine && name.Present() {
		l.checkFactName(name)
	}
	l.role.Tables = append(l.role.Tables, table.Table)
	if isMachine {
		l.declareMachine(&table, fields)
	}
	for _, entry := range fields.Get("events").Entries() {
		l.declareEvent(entry.Key, &EventType{Name: entry.Name, Help: entry.Value.Text(), Declared: entry.Key.Position()})
	}
	for _, entry := range fields.Get("facts").Entries() {
		l.declareFact(entry)
	}
	for _, entry := range fields.Get("counts").Entries() {
		l.declareCount(entry)
	}
	l.conditions = append(l.conditions, fields.Get("conditions").Entries()...)
	for _, entry := range fields.Get("timers").Entries() {
		l.declareTimer(entry, table.Table)
	}
	return table
}

func (l *roleLoader) declareMachine(t *tableSource, fields yamldoc.Fields) {
	for _, entry := range fields.Need("states").Entries() {
		state := &State{Name: entry.Name, Position: entry.Key.Position()}
		var details yamldoc.Fields
		if entry.Value.IsMap() {
			details = entry.Value.Fields("title", "entry", "exit", "final", "shows", "own")
			state.Title, state.Final = details.Get("title").Text(), details.Get("final").Bool()
			state.Shows = details.Get("shows").OneOf("sign", l.vocabulary.Signs...)
			state.Own = details.Get("own").Bool()
		} else {
			state.Title = entry.Value.Text()
		}
		t.States, t.states = append(t.States, state), append(t.states, details)
	}
	if len(t.States) > maxValues {
		fields.Get("states").Fault("a machine has at most %d states", maxValues)
	}
	t.state = &Fact{Name: t.Name, Kind: Enum, Values: names(t.States, func(s *State) string { return s.Name })}
	t.Initial = fields.Need("initial").OneOf("state", t.state.Values...)
	if initial := t.State(t.Initial); initial != nil && initial.Shows != "" {
		l.faults.Add(initial.Position, "the initial state cannot show %s: it is that of everyone to whom nothing has happened", initial.Shows)
	}
	t.Replaces = map[string]string{}
	for _, old := range fields.Get("replaces").Entries() {
		if t.State(old.Name) != nil || !old.Value.Present() {
			old.Key.Fault("write a state that the machine no longer has, and after it the one that takes its place")
		}
		t.Replaces[old.Name] = old.Value.OneOf("state", t.state.Values...)
	}
	t.Per = l.scope(fields.Get("per"), "")
	l.declareQueue(t.Table, fields.Get("queue"))
	l.role.Machines = append(l.role.Machines, t.Table)
	l.role.facts[t.Name] = t.state
}

// scope reads a `per`. With none and no fallback, it is the role's narrowest.
func (l *roleLoader) scope(per yamldoc.Node, fallback string) string {
	scopes := []string{l.role.Owner}
	if l.role.Part != "" {
		scopes = append(scopes, l.role.Part)
	}
	switch {
	case per.Present():
		return per.OneOf("scope", scopes...)
	case fallback != "":
		return fallback
	}
	return scopes[len(scopes)-1]
}

func (l *roleLoader) checkFactName(name yamldoc.Node) {
	if !identifier.MatchString(name.Text()) {
		name.Fault("a guard could not name %q: use letters, digits and _", name.Text())
	} else if l.role.facts[name.Text()] != nil {
		name.Fault("there is already a fact or a machine called %s", name.Text())
	}
}

func (l *roleLoader) declareEvent(name yamldoc.Node, event *EventType) {
	if !eventName.MatchString(event.Name) {
		name.Fault("%q cannot name an event: use letters, digits, dots and dashes", event.Name)
	} else if l.role.Event(event.Name) != nil {
		name.Fault("there is already an event called %s", event.Name)
	}
	l.role.Events = append(l.role.Events, event)
}

// declareFact reads `name: {probe: argument, help: text}`.
func (l *roleLoader) declareFact(entry yamldoc.Entry) {
	l.checkFactName(entry.Key)
	probes := names(l.vocabulary.Probes, func(p Probe) string { return p.Name })
	fields := entry.Value.Fields(append(probes, "help")...)
	fact := &Fact{Name: entry.Name, Help: fields.Get("help").Text()}
	asked := slices.DeleteFunc(slices.Clone(l.vocabulary.Probes), func(p Probe) bool { return !fields.Has(p.Name) })
	if len(asked) == 1 {
		probe := asked[0]
		fact.Kind, fact.Topic, fact.Probe = probe.Kind, probe.Topic, probe.Name
		fact.Argument = callReader{}.readText(fields.Need(probe.Name), probe.Param)
		if fact.Exclusive = probe.Exclusive; probe.Implies != nil {
			fact.Implies = probe.Implies(fact.Argument)
		}
	} else {
		entry.Key.Fault("a fact needs exactly one of %s", strings.Join(probes, ", "))
	}
	l.addFact(fact)
}

func (l *roleLoader) declareTimer(entry yamldoc.Entry, table *Table) {
	fields := entry.Value.Fields("after", "per", "help")
	timer := &Timer{Name: entry.Name, Help: fields.Get("help").Text(), Per: l.scope(fields.Get("per"), table.Per), Volatile: table.Volatile}
	if after := fields.Need("after"); strings.HasPrefix(after.Text(), "$") {
		settings := slices.DeleteFunc(slices.Clone(l.vocabulary.Variables), func(v Variable) bool { return !v.Duration })
		timer.Variable = after.OneOf("duration", names(settings, func(v Variable) string { return v.Name })...)
	} else {
		timer.After = after.Duration()
	}
	l.role.Timers, table.Timers = append(l.role.Timers, timer), append(table.Timers, timer)
	l.declareEvent(entry.Key, &EventType{Name: timer.Event(), Help: timer.Help})
}

// finishDeclarations gives the machines the first slots, and closes the list of actions.
func (l *roleLoader) finishDeclarations() {
	r := l.role
	for i, table := range r.Machines {
		table.state.slot = i
		r.initial = append(r.initial, uint8(max(slices.Index(table.state.Values, table.Initial), 0)))
	}
	for i, fact := range r.Facts {
		fact.slot = len(r.Machines) + i
	}
	for _, action := range l.vocabulary.Actions {
		r.Actions = append(r.Actions, &action)
	}
	r.Actions = append(r.Actions, r.builtins()...)
}
