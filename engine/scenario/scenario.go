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

	role  *engine.Role
	given engine.States
	steps []step
}

type step struct {
	position      engine.Position
	event         engine.Event
	states        engine.States
	effects       []engine.Call
	starts, stops []string
	ignored       bool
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
