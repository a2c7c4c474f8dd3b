package engine_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine"
)

var doors = []string{"front", "back", "side"}

var validCard = engine.Event{Name: "card", Facts: engine.Facts{"valid": "true"}}

// deliver returns what each part said, as "part<teller:text".
func deliver(t *testing.T, role *engine.Role, owner *engine.Owner, part string, event engine.Event) string {
	t.Helper()
	deliveries, err := role.Deliver(owner, doors, part, event)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for _, d := range deliveries {
		if text := said(engine.Result{Effects: d.Effects}); text != "" {
			all = append(all, d.Part+"<"+d.Teller+":"+text)
		}
	}
	return strings.Join(all, " ")
}

func TestOwnerKeepsOnlyWhatHasMoved(t *testing.T) {
	role := load(t, lock, `
machine: alarm
per: building
initial: armed
states: {armed: "", idle: ""}
rows: [{clause: a, event: card, to: idle}, {clause: b, event: push, to: armed}]
`)
	var owner engine.Owner
	deliver(t, role, &owner, "front", validCard)
	if diff := cmp.Diff(engine.States{"alarm": "idle", "lock": "shut"}, role.View(&owner, "back")); diff != "" {
		t.Errorf("another door shares the alarm and not the lock:\n%s", diff)
	}
	deliver(t, role, &owner, "front", engine.Event{Name: "push"})
	if !owner.IsInitial() {
		t.Errorf("the owner still holds %+v", owner)
	}
}

func TestAudiences(t *testing.T) {
	for _, c := range []struct{ to, named, want string }{
		{"others", "", "back<front:hi side<front:hi front<back:reply front<side:reply"},
		{"all", "", "front<front:hi back<front:hi side<front:hi front<front:reply front<back:reply front<side:reply"},
		{"self", "", "front<front:hi front<front:reply"},
		{"named", "side", "side<front:hi front<side:reply"},
		{"named", "", "front<front:hi front<front:reply"},
		{"named", "cellar", ""},
	} {
		role := load(t, `
procedure: p
events: {news: "", reply: ""}
rows:
  - {clause: a, event: push, do: {tell: {event: news, to: `+c.to+`, with: {holder: staff}}}}
  - {clause: b, event: news, when: night && holder == staff, do: [say: hi, tell: {event: reply, to: teller}]}
  - {clause: c, event: reply, do: {say: reply}}
`)
		push := engine.Event{Name: "push", Facts: engine.Facts{"night": "true"}, Named: c.named}
		if got := deliver(t, role, &engine.Owner{}, "front", push); got != c.want {
			t.Errorf("to %s %s: got %q, want %q", c.to, c.named, got, c.want)
		}
	}
}

const census = `
procedure: census
counts: {others_open: lock == open}
conditions: {alone: others_open == none}
events: {ask: ""}
rows:
  - {clause: a, event: ask, when: alone, do: {say: none}}
  - {clause: b, event: ask, when: others_open == one, do: {say: one}}
  - {clause: c, event: ask, when: others_open == many, do: {say: many}}
`

func TestCountsAreOfTheOtherParts(t *testing.T) {
	role := load(t, lock, census)
	owner := &engine.Owner{Parts: map[string]engine.States{"front": {"lock": "open"}}} // as if it had been stored
	ask := func(want string) {
		t.Helper()
		var got []string
		for _, door := range doors {
			_, count, _ := strings.Cut(deliver(t, role, owner, door, engine.Event{Name: "ask"}), ":")
			got = append(got, count)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	ask("none one one")
	deliver(t, role, owner, "back", validCard)
	ask("one one many")
	deliver(t, role, owner, "front", engine.Event{Name: "push"})
	ask("one none one")
}

func TestEachPartHearsATellInItsOwnStates(t *testing.T) {
	role := load(t, lock, `
procedure: p
events: {drill: "", news: "", reply: ""}
rows:
  - {clause: a, event: drill, do: {tell: {event: news, to: all}}}
  - {clause: b, event: news, when: lock == open, do: {say: open}}
  - {clause: c, event: news, when: lock == shut, do: [tell: {event: reply, to: self}, say: shut]}
  - {clause: d, event: reply, do: {say: reply}}
`)
	owner := &engine.Owner{Parts: map[string]engine.States{"side": {"lock": "open"}}}
	const want = "front<:shut back<:shut side<:open front<front:reply back<back:reply"
	if got := deliver(t, role, owner, "", engine.Event{Name: "drill"}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOwnersInTheSameStatesMoveApart(t *testing.T) {
	role := load(t, lock)
	var one, other engine.Owner
	deliver(t, role, &one, "front", validCard)
	deliver(t, role, &other, "front", validCard)
	deliver(t, role, &one, "front", engine.Event{Name: "push"})
	if got := role.View(&other, "front")["lock"]; !one.IsInitial() || got != "open" {
		t.Errorf("one holds %+v, and the other's lock is %s", one, got)
	}
}

func TestADeliveryThatFailsChangesNothing(t *testing.T) {
	role := load(t, lock, census, "procedure: p\nrows: [{clause: a, event: card, do: {tell: {event: card, to: others}}}]")
	var owner engine.Owner
	if _, err := role.Deliver(&owner, doors, "front", validCard); err == nil || !strings.Contains(err.Error(), "told without end") {
		t.Errorf("got %v", err)
	}
	if got := deliver(t, role, &owner, "side", engine.Event{Name: "ask"}); !owner.IsInitial() || got != "side<side:none" {
		t.Errorf("the owner holds %+v, and counts %s", owner, got)
	}
}

func TestFaultsOfNamedGuards(t *testing.T) {
	for declaration, want := range map[string]string{
		"counts: {n: lock == shut}":            "a count cannot include parts that are in their initial states",
		"counts: {n: night}":                   `unknown fact "night"`,
		"conditions: {a: b, b: night}":         `unknown fact "b"`,
		"conditions: {a: }":                    `"a" has no value`,
		"conditions: {a: night, b: a == true}": "a is a condition",
		"conditions: {a: valid == true}\nrows: [{clause: a, event: push, when: a}]": "the event push does not carry the fact valid",
	} {
		if faults := faultsOf(t, folder(lock, "procedure: p\n"+declaration)); len(faults) != 1 || !strings.Contains(faults.Error(), want) {
			t.Errorf("%s: got %v, want %s", declaration, faults, want)
		}
	}
}
