package scenario_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
)

func door(t *testing.T) *engine.Revision {
	t.Helper()
	revision, err := engine.Load(engine.Folder{FS: fstest.MapFS{
		engine.Manifest: {Data: []byte("title: t\nroles: {door: [lock.yaml]}")},
		"lock.yaml": {Data: []byte(`machine: lock
initial: shut
states: {shut: "", open: ""}
timers: {relock: {after: 5s}}
rows:
  - {clause: a, event: card, when: valid, to: open, do: [beep: {tone: high}, start_timer: relock]}
  - {clause: b, event: timer.relock, to: shut}
`)},
	}}, &engine.Vocabulary{
		Roles:   []engine.RoleType{{Name: "door", Owner: "door"}},
		Events:  []engine.EventType{{Name: "card"}},
		Facts:   []engine.Fact{{Name: "valid"}},
		Actions: []engine.Action{{Name: "beep", Params: []engine.Param{{Name: "tone", List: true}, {Name: "times"}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

func load(revision *engine.Revision, body string) ([]*scenario.Scenario, error) {
	return scenario.Load(revision, engine.File{Path: "s.yaml", Data: []byte("role: door\nscenarios: [{name: n, " + body + "}]")})
}

const (
	card  = "event: card, facts: {valid: true}, "
	opens = card + "states: {lock: open}, starts: relock, "
)

func TestEveryKindOfMismatchFails(t *testing.T) {
	revision := door(t)
	for body, want := range map[string]string{
		opens + "effects: [beep]":                              "",
		opens + "effects: [beep: {tone: high, times: absent}]": "",
		"event: card, ignored: true":                           "",
		"steps: [{" + opens + "effects: beep}, {event: timer.relock, states: {lock: shut}}]": "",
		"steps: [{" + opens + "effects: beep}, {event: timer.relock}]":                       "lock: expected open, got shut",
		opens + "effects: [beep: low]":                                                       "beep.tone: expected low, got high",
		opens + "effects: [beep: {tone: absent}]":                                            "beep.tone: expected absent, got high",
		opens + "effects: [beep: {times: 2}]":                                                "beep.times: expected 2, got absent",
		opens + "effects: [beep: not low]":                                                   "",
		opens + "effects: [beep: not high]":                                                  "beep.tone: expected not high, got high",
		opens + "effects: [beep, beep]":                                                      "missing effect beep",
		opens + "effects: []":                                                                "unexpected effect beep: {tone: high}",
		opens + "effects: beep, stops: relock":                                               "expected the timer relock to stop",
		opens + "effects: beep, ignored: true":                                               "expected no row to take the event",
		card + "effects: beep, states: {lock: open}":                                         "the timer relock started unexpectedly",
		"event: timer.relock, starts: relock":                                                "expected the timer relock to start",
		"event: card":                                                                        "expected a row to take the event",
	} {
		scenarios, err := load(revision, body)
		if err != nil {
			t.Fatal(err)
		}
		failure := scenarios[0].Run().Failure
		if (failure == nil) != (want == "") || failure != nil && !strings.Contains(failure.String(), want) {
			t.Errorf("%s\ngot  %v\nwant %q", body, failure, want)
		}
	}
}

func TestMisspeltExpectationsAreFaults(t *testing.T) {
	revision := door(t)
	for body, want := range map[string]string{
		"event: card, states: {lok: open}":             `unknown machine "lok"`,
		"event: card, given: {lock: opne}":             `unknown value of lock "opne"`,
		"event: card, facts: {vaild: true}":            `unknown fact "vaild"`,
		"event: card, effects: [beep: {tnoe: absent}]": `unknown argument "tnoe"`,
		"event: card, steps: [{event: card}]":          `"event" belongs in one of the "steps"`,
		"steps: []":                                    "the scenario has no steps",
	} {
		if _, err := load(revision, body); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}

func TestUnfiredListsTheRowsLeft(t *testing.T) {
	revision := door(t)
	scenarios, err := load(revision, opens+"effects: beep")
	if err != nil {
		t.Fatal(err)
	}
	rows := scenario.Unfired(revision, []scenario.Outcome{scenarios[0].Run()})
	if len(rows) != 1 || rows[0].Clause != "b" {
		t.Errorf("got %v, want row b alone", rows)
	}
}
