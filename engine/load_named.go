package engine

import "github.com/mcptt-iwf/iwfd/engine/yamldoc"

// declareCount reads `name: guard`, a fact that counts the owner's other parts.
func (l *roleLoader) declareCount(entry yamldoc.Entry) {
	l.checkFactName(entry.Key)
	fact := &Fact{Name: entry.Name, Kind: Enum, Values: []string{"none", "one", "many"}}
	l.addFact(fact)
	l.role.counts, l.counts = append(l.role.counts, fact), append(l.counts, entry)
}

// readNamedGuards compiles the counts and the conditions. A condition may use
// those before it, so there can be no circle.
func (l *roleLoader) readNamedGuards() {
	ofParts := map[string]*Fact{}
	for _, t := range l.role.Machines {
		if t.Per != l.role.Owner {
			ofParts[t.Name] = t.state
		}
	}
	for i, entry := range l.counts {
		before := len(*l.faults)
		guard := l.namedGuard(entry, ofParts)
		// Parts that have never moved are not kept, so they could not be counted.
		if len(*l.faults) == before && guard.Root.holds(l.role.initial) {
			entry.Value.Fault("a count cannot include parts that are in their initial states")
		}
		l.role.counts[i].Counts = guard
	}

	l.compiled = map[string]*Guard{}
	l.role.conditions = l.compiled
	for _, entry := range l.conditions {
		l.checkFactName(entry.Key)
		if l.compiled[entry.Name] != nil {
			entry.Key.Fault("there is already a condition called %s", entry.Name)
		}
		l.compiled[entry.Name] = l.namedGuard(entry, l.role.facts)
	}
}

func (l *roleLoader) namedGuard(entry yamldoc.Entry, facts map[string]*Fact) *Guard {
	before := len(*l.faults)
	compiler := guardCompiler{entry.Value, l.role.Machines, l.faults, facts, l.compiled, func(*Fact) string { return "" }}
	if guard := compiler.compile(); guard != nil {
		return guard
	}
	if len(*l.faults) == before {
		entry.Key.Fault("%q has no value", entry.Name)
	}
	return &Guard{}
}
