package engine_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
)

// A greenhouse: the engine knows as little of plants as it does of SIP.
func Example() {
	vocabulary := &engine.Vocabulary{
		Roles:  []engine.RoleType{{Name: "greenhouse", Owner: "bed"}},
		Events: []engine.EventType{{Name: "reading"}},
		Facts: []engine.Fact{
			{Name: "soil", Kind: engine.Enum, Values: []string{"moist", "dry"}},
			{Name: "frost", Kind: engine.Boolean},
		},
		Actions: []engine.Action{
			{Name: "valve", Params: []engine.Param{{Name: "set", Values: []string{"open", "shut"}}}},
		},
	}
	files := fstest.MapFS{
		"revision.yaml": {Data: []byte(`
title: Watering
roles: {greenhouse: [sprinkler.yaml]}
`)},
		"sprinkler.yaml": {Data: []byte(`
machine: sprinkler
initial: resting
states:
  resting: no water
  watering:
    entry: [valve: open, start_timer: soak]
    exit: [valve: shut]
timers:
  soak: {after: 10m}
rows:
  - clause: Manual 4.1
    event: reading
    when: soil == dry && not frost
    to: watering
  - clause: Manual 4.2
    event: timer.soak
    to: resting
`)},
	}
	revision, err := engine.Load(engine.Folder{FS: files}, vocabulary)
	if err != nil {
		log.Fatal(err)
	}

	role := revision.Role("greenhouse")
	states := role.Initial()
	for _, event := range []engine.Event{
		{Name: "reading", Facts: engine.Facts{"soil": "dry", "frost": "true"}},
		{Name: "reading", Facts: engine.Facts{"soil": "dry"}},
		{Name: "timer.soak"},
	} {
		result, err := role.Step(states, event)
		if err != nil {
			log.Fatal(err)
		}
		states = result.States
		fmt.Println(states["sprinkler"], result.Effects)
	}
	// Output:
	// resting []
	// watering [valve: {set: open} start_timer: {timer: soak}]
	// resting [valve: {set: shut}]
}
