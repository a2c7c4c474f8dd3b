// Package scenario tests tables with cases that are written as data: given
// these states and this event, expect these states and these effects.
//
//	role: door
//	scenarios:
//	  - name: a valid card opens the door
//	    given: {lock: locked}       # machines left out are in their initial states
//	    event: card
//	    facts: {valid: true}
//	    states: {lock: open}        # machines left out must not move
//	    effects:                    # all of them; arguments left out are not compared
//	      - beep: {tone: high}
//	    starts: relock              # every timer that the step leaves running
//
// An expected argument may be `absent`. An expected list names items that must
// be there, and as `not ITEM` those that must not.
//
// A scenario of several events lists them under `steps`. A step may also expect
// that it `stops` timers, or that it is `ignored`, which is that no row takes it.
//
// The event happens to a part called self. A scenario can give the owner more
// `parts`, each with its states. A step can then happen to another `part`, name
// one for `tell` with `names`, and expect states and effects of the `others`.
package scenario

import (
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Dir is the folder of a revision that holds its own scenarios.
const Dir = "scenarios"

// Scenario is one case.
type Scenario struct {
	Name     string
	Position engine.Position

	role       *engine.Role
	given      engine.States
	parts      []string // self first
	partsGiven map[string]engine.States
	steps      []step
}

// self is the part that a scenario is about.
const self = "self"

type step struct {
	position      engine.Position
	part          string
	event         engine.Event
	expected      map[string]expectation // by part
	starts, stops []string
	ignored       bool
}

// expectation is what a step does to one part.
type expectation struct {
	states  engine.States
	effects []engine.Call
}

// Own loads the scenarios that a revision comes with.
func Own(revision *engine.Revision) ([]*Scenario, error) {
	var files []engine.File
	for _, name := range revision.Files(Dir) {
		file, err := revision.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return Load(revision, files...)
}

// Load reads scenario files and checks their names against a revision. If they
// have faults, the error is a [yamldoc.Faults] that lists them all.
func Load(revision *engine.Revision, files ...engine.File) ([]*Scenario, error) {
	var roles []string
	for _, role := range revision.Roles {
		roles = append(roles, role.Name)
	}
	var faults yamldoc.Faults
	var scenarios []*Scenario
	for _, file := range files {
		root, ok := yamldoc.Parse(file.Path, file.Data, &faults)
		if !ok {
			continue
		}
		fields := root.Fields("role", "scenarios")
		list := fields.Need("scenarios").List()
		if len(list) == 0 && fields.Get("scenarios").Present() {
			fields.Get("scenarios").Fault("there are no scenarios in the list")
		}
		if role := revision.Role(fields.Need("role").OneOf("role", roles...)); role != nil {
			r := newReader(role)
			for _, node := range list {
				scenarios = append(scenarios, r.scenario(node))
			}
		}
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return scenarios, nil
}
