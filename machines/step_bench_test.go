package machines_test

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// BenchmarkStep is an emergency re-INVITE to a radio user, over all the role's tables.
func BenchmarkStep(b *testing.B) {
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		b.Fatal(err)
	}
	role := revision.Role(actions.RoleIWF)
	states := engine.States{"call": "up"}
	event := engine.Event{Name: actions.EventReinvite, Facts: engine.Facts{"emergency": "true", "alert": "false", "isfocus": "true"}}
	for b.Loop() {
		if result, err := role.Step(states, event); err != nil || result.States["MEG"] != "MEG2" {
			b.Fatal(result, err)
		}
	}
}
