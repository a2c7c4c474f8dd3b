package engine_test

import (
	"maps"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine"
)

const lock = `
machine: lock
initial: shut
states:
  shut: {exit: {say: leaving}}
  open: {entry: {say: entering}}
rows:
  - {clause: a, event: card, when: valid == true, to: open, do: {say: first}}
  - {clause: b, event: card, when: valid != absent, do: {say: second}}
  - {clause: c, event: push, from: open, to: shut}
`

func TestOrderOfRowsAndActions(t *testing.T) {
	valid := engine.Facts{"valid": "true"}
	for _, c := range []struct {
		name   string
		tables []string
		given  engine.States
		want   string
	}{
		{"a machine takes its first row, between exit and entry", []string{lock}, nil, "leaving first entering"},
		{"staying runs neither exit nor entry", []string{lock}, engine.States{"lock": "open"}, "first"},
		{"a procedure runs every row, and sees the states as they were", []string{lock, `
procedure: p
rows:
  - {clause: a, event: card, when: lock == shut, do: {say: was-shut}}
  - {clause: b, event: card, when: lock == open, do: {say: was-open}}
  - {clause: c, event: [push, card], do: {say: always}}
`}, nil, "leaving first entering was-shut always"},
		{"stop hides the event from later rows and tables", []string{`
procedure: p
rows:
  - {clause: a, event: card, do: {say: refused}, stop: true}
  - {clause: b, event: card, do: {say: never}}
`, lock}, nil, "refused"},
		{"a raised event sees new states, and keeps the facts that it does not set", []string{`
procedure: p
events: {next: ""}
rows:
  - {clause: a, event: card, do: {raise: {event: next, with: {holder: staff}}}}
  - {clause: b, event: next, when: lock == open && valid == true && holder == staff, do: {say: raised}}
`, lock}, nil, "leaving first entering raised"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := said(step(t, load(t, c.tables...), c.given, "card", valid)); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestGuards(t *testing.T) {
	for _, c := range []struct {
		when  string
		facts engine.Facts
		want  bool
	}{
		{"valid == false", nil, false},
		{"valid == absent", nil, true},
		{"valid != true", engine.Facts{"valid": "false"}, true},
		{"night", nil, false},
		{"night == false", nil, true},
		{"not night and holder == guest", nil, true},
		{"holder in [staff, 'night-guard']", engine.Facts{"holder": "night-guard"}, true},
		{"holder not in [staff, guest]", nil, false},
		{"night || holder == staff && valid == true", engine.Facts{"night": "true"}, true},
		{"(night || holder == staff) && valid == true", engine.Facts{"night": "true"}, false},
	} {
		role := load(t, "procedure: p\nrows:\n- clause: a\n  event: card\n  when: "+c.when)
		if got := len(step(t, role, nil, "card", c.facts).Fired) == 1; got != c.want {
			t.Errorf("%s with %v: got %v", c.when, c.facts, got)
		}
	}
}

func TestTraceNamesRowsAndStates(t *testing.T) {
	fired := step(t, load(t, lock), nil, "card", engine.Facts{"valid": "true"}).Fired
	if len(fired) != 1 {
		t.Fatalf("fired %v", fired)
	}
	f := fired[0]
	if got := strings.Join([]string{f.Event, f.Row.Position.String(), f.Row.Citation(), f.From, f.To}, " "); got != "card 0.yaml:7:5 a shut open" {
		t.Errorf("got %q", got)
	}
}

func TestPartsJoinTheNextAction(t *testing.T) {
	role := load(t, `
procedure: p
rows:
  - {clause: a, event: push, do: {write: {subject: old, lines: one, stamps: {a: 1}}}}
  - {clause: b, event: push, do: [click, write: {lines: [two], stamps: {b: 2}}]}
  - {clause: c, event: push, do: [post: {subject: new, lines: three}, post: again]}
`)
	want := []string{"click", "post: {subject: new, lines: [one, two, three], stamps: {a: 1, b: 2}}", "post: {subject: again}"}
	for range 2 { // merging must leave the tables as they were
		var got []string
		for _, effect := range step(t, role, nil, "push", nil).Effects {
			got = append(got, effect.String())
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAStepThatFailsChangesNothing(t *testing.T) {
	endless := "procedure: p\nevents: {again: ''}\nrows: [{clause: a, event: [card, again], do: [raise: again, raise: again]}]"
	unsent := "procedure: p\nrows: [{clause: a, event: card, do: {write: x}}]"
	valid := engine.Event{Name: "card", Facts: engine.Facts{"valid": "true"}}
	for _, c := range []struct {
		table  string
		states engine.States
		event  engine.Event
		want   string
	}{
		{endless, engine.States{"lock": "shut"}, valid, "1.yaml:3:8: events are raised without end; again"},
		{unsent, engine.States{"lock": "shut"}, valid, "write is not followed by any of [post]"},
		{unsent, engine.States{"lock": "ajar"}, valid, `unknown value of lock "ajar"`},
		{unsent, engine.States{"lok": "shut"}, valid, `unknown machine "lok"; did you mean "lock"?`},
		{unsent, nil, engine.Event{Name: "cart"}, `unknown event "cart"; did you mean "card"?`},
		{unsent, nil, engine.Event{Name: "card", Facts: engine.Facts{"lock": "open"}}, `unknown fact "lock"`},
		{unsent, nil, engine.Event{Name: "card", Facts: engine.Facts{"night": "yes"}}, `unknown value of night "yes"`},
	} {
		before := maps.Clone(c.states)
		result, err := load(t, lock, c.table).Step(c.states, c.event)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
		if result.States != nil || result.Effects != nil || !maps.Equal(before, c.states) {
			t.Errorf("%s: the step left %v and %v", c.want, result, c.states)
		}
	}
}

func TestStepsOnOneRoleDoNotMix(t *testing.T) {
	role := load(t, lock)
	var workers sync.WaitGroup
	for valid, want := range map[string]string{"true": "open", "false": "shut", "absent": "shut"} {
		workers.Go(func() {
			for range 2000 {
				result, err := role.Step(nil, engine.Event{Name: "card", Facts: engine.Facts{"valid": valid}})
				if err != nil || result.States["lock"] != want {
					t.Errorf("valid %s: got %v, %v", valid, result.States, err)
					return
				}
			}
		})
	}
	workers.Wait()
}
