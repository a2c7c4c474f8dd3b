package engine_test

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
)

const repairs = `
machine: repair
stored: false
initial: sound
states: {sound: "", stiff: "", broken: ""}
queue: [broken, stiff]
events: {stick: "", break: "", fitter: "", mend: "", jam: ""}
timers: {wait: {after: 1s}}
rows:
  - {clause: a, event: stick, to: stiff}
  - {clause: b, event: break, to: broken}
  - {clause: c, event: fitter, do: {tell: {event: mend, to: first in repair}}}
  - {clause: d, event: mend, to: sound, do: {say: mended}}
  - {clause: e, event: jam, to: broken, do: {tell: {event: jam, to: self}}}
`

// mendAll returns the doors in the order in which they are served.
func mendAll(t *testing.T, role *engine.Role, owner *engine.Owner) string {
	t.Helper()
	var order []string
	for range len(doors) + 1 { // the last finds the queue empty
		door, _, _ := strings.Cut(deliver(t, role, owner, "", engine.Event{Name: "fitter"}), "<")
		order = append(order, door)
	}
	if !owner.IsInitial() || owner.Queues != nil {
		t.Errorf("the owner still holds %+v", owner)
	}
	return strings.TrimSpace(strings.Join(order, " "))
}

func TestQueueIsByStateAndThenByArrival(t *testing.T) {
	role := load(t, repairs)
	for events, want := range map[string]string{
		"side:stick front:stick back:stick":            "side front back",
		"side:stick front:break back:break":            "front back side",
		"side:stick front:stick side:stick":            "side front",
		"side:stick front:break side:break":            "front side",
		"side:stick front:stick side:mend side:stick":  "front side",
		"side:stick front:stick back:stick front:mend": "side back",
	} {
		var owner engine.Owner
		for event := range strings.FieldsSeq(events) {
			door, name, _ := strings.Cut(event, ":")
			deliver(t, role, &owner, door, engine.Event{Name: name})
		}
		for i, door := range strings.Fields(want) {
			if got := role.Place(&owner, door); got != i+1 {
				t.Errorf("%s: %s is in place %d, want %d", events, door, got, i+1)
			}
		}
		carried, _ := load(t, repairs).Carry(&owner, role)
		for _, o := range []*engine.Owner{owner.Clone(), carried, &owner} {
			if got := mendAll(t, role, o); got != want {
				t.Errorf("%s: got %q, want %q", events, got, want)
			}
		}
	}
}

func TestQueueFollowsStatesThatNoStepHasSet(t *testing.T) {
	role := load(t, repairs)
	owner := &engine.Owner{Parts: map[string]engine.States{"front": {"repair": "stiff"}, "back": {"repair": "stiff"}, "side": {"repair": "broken"}}}
	if _, err := role.Deliver(owner, doors, "front", engine.Event{Name: "jam"}); err == nil {
		t.Fatal("an endless tell has not failed")
	}
	if got := mendAll(t, role, owner.Clone()); got != "side back front" {
		t.Errorf("after a delivery that failed: got %q", got)
	}
	owner.Drop("back")
	if got := mendAll(t, role, owner); got != "side front" {
		t.Errorf("after a drop: got %q", got)
	}
}

func TestFaultsOfQueues(t *testing.T) {
	for edit, want := range map[string]string{
		"queue: [sound]":                 "every part starts in sound",
		"queue: [brokn]":                 `unknown state "brokn"`,
		"queue: [broken]\nper: building": "a queue is of an owner's parts",
		"":                               `"first in repair"`,
	} {
		faults := faultsOf(t, folder(strings.Replace(repairs, "queue: [broken, stiff]", edit, 1)))
		if len(faults) != 1 || !strings.Contains(faults.Error(), want) {
			t.Errorf("%s: got %v, want %s", edit, faults, want)
		}
	}
}

func TestStoredFalseMarksATableAndItsTimers(t *testing.T) {
	role := load(t, lock, repairs)
	if role.Machine("lock").Volatile || !role.Machine("repair").Volatile || !role.Timer("wait").Volatile {
		t.Error("only repair and its timer should be volatile")
	}
}
