package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

const observedLock = `
machine: lock
per: door
initial: locked
states: {locked: shut, open: ajar}
counts: {others_open: lock == open}
conditions: {alone: others_open == none}
rows:
  - {clause: "1", event: card, when: valid == true && night, to: open}
  - {assumed: It gives way., event: push, to: open}`

func readGuard(role *engine.Role, text, event string) (*engine.Guard, error) {
	var faults yamldoc.Faults
	node, _ := yamldoc.Parse("guard", []byte(text), &faults)
	guard := role.ReadGuard(node, role.Event(event), &faults)
	return guard, faults.Err()
}

func TestAGuardOutsideTheTablesSeesStatesAndCounts(t *testing.T) {
	role := load(t, observedLock)
	guard, err := readGuard(role, "lock == open && alone", "")
	if err != nil {
		t.Fatal(err)
	}
	owner := &engine.Owner{Parts: map[string]engine.States{"front": {"lock": "open"}}}
	holds := func(part string) bool {
		seen, err := role.Observe(owner, part, nil)
		if err != nil {
			t.Fatal(err)
		}
		return seen.Holds(guard)
	}
	if !holds("front") || holds("back") || !holds("front") {
		t.Error("the guard should hold for the one open door, each time")
	}
	if _, err := role.Deliver(owner, nil, "back", engine.Event{Name: "push"}); err != nil || holds("front") {
		t.Errorf("the guard holds with two doors open, or: %v", err)
	}
}

func TestAGuardOutsideTheTablesReadsOnlyTheFactsOfItsEvent(t *testing.T) {
	role := load(t, observedLock)
	for event, cause := range map[string]string{"": "only states and counts", "push": "does not carry"} {
		if _, err := readGuard(role, "valid == true", event); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("with the event %q: got %v, want %q", event, err, cause)
		}
	}
}

func TestAWatchedRoleReportsOnlyTheFactsThatItReads(t *testing.T) {
	var read []string
	role := load(t, observedLock).Watched(func(fact *engine.Fact) { read = append(read, fact.Name) })
	step(t, role, nil, "card", nil)
	result := step(t, role, nil, "card", engine.Facts{"valid": "true", "night": "true"})
	if want := []string{"valid", "valid", "night"}; !slices.Equal(read, want) || result.States["lock"] != "open" {
		t.Errorf("read %v and ended in %v; want %v, and the lock open", read, result.States, want)
	}
}

func TestWithoutAssumedLeavesTheOriginalWhole(t *testing.T) {
	revision, err := engine.Load(folder(observedLock), vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	strict := revision.WithoutAssumed().Role("doors")
	if step(t, strict, nil, "push", nil).States["lock"] != "locked" {
		t.Error("the assumed row still fires")
	}
	if step(t, strict, nil, "card", engine.Facts{"valid": "true", "night": "true"}).States["lock"] != "open" {
		t.Error("the cited row no longer fires")
	}
	if step(t, revision.Role("doors"), nil, "push", nil).States["lock"] != "open" {
		t.Error("the original has lost its assumed row")
	}
}
