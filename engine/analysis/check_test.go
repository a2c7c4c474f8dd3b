package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/tabletest"
)

// replies gives every order its one reply, for cases that are about something else.
const replies = "procedure: replies\nrows: [{clause: 1, event: order, do: {reply: yes}}]"

func TestCheck(t *testing.T) {
	for name, c := range map[string]struct {
		tables []string
		want   string
	}{
		"a new machine, event and timer": {[]string{replies, `
machine: door
initial: shut
events: {staff.open: a, staff.unused: b}
timers: {closer: {after: 5s}}
states: {shut: a, open: {entry: {start_timer: closer}}}
rows:
- {clause: 1, event: staff.open, to: open}
- {clause: 2, event: timer.closer, from: open, to: shut}`, "machine: lone\ninitial: only\nstates: {only: a}"}, ``},

		"states": {[]string{replies, `
machine: door
initial: shut
states:
  shut: a
  jammed: b
  open: c
  ajar: d
rows:
- {clause: 1, event: delivery, from: shut, to: jammed}
- {clause: 2, event: delivery, from: jammed, to: jammed}
- {clause: 3, event: delivery, from: open, to: ajar}`}, `
1.yaml:5:3: state jammed of door has no way out: no row that can fire leaves it; if that is meant, give it ` + "`final: true`" + `
1.yaml:6:3: state open of door is unreachable: no row that can fire leads to it
1.yaml:7:3: state ajar of door is unreachable: no row that can fire leads to it
1.yaml:11:3: this row can never fire: door never reaches open`},

		"final states": {[]string{replies, `
machine: fuse
initial: whole
states:
  whole: {final: false}
  hot: {final: true}
  blown: {title: a, final: true}
rows:
- {clause: 1, event: delivery, from: whole, to: hot}
- {clause: 2, event: delivery, from: hot, to: blown}`}, `
1.yaml:5:3: state hot of fuse is final, but a row leaves it`},

		"rows": {[]string{replies, `
machine: m
initial: x
states: {x: a}
events: {idle: a}
timers: {late: {after: 1s}}
rows:
- {clause: 1, event: delivery, when: busy && !busy}
- {clause: 2, event: delivery, from: x, when: m != x || busy && !busy}
- {clause: 3, event: delivery, when: busy, stop: true}
- {clause: 4, event: delivery, when: size == small}
- {clause: 5, event: delivery, when: busy || size == small}
- {clause: 6, event: idle}
- {clause: 7, event: timer.late}`, `
procedure: p
rows:
- {clause: 1, event: delivery, when: busy}
- {clause: 2, event: delivery, when: size == small}`}, `
1.yaml:7:3: this row can never fire: its guard contradicts itself
1.yaml:8:3: this row can never fire: its guard contradicts itself
1.yaml:11:3: this row can never fire: it is shadowed by the row at line 9 and the row at line 10
1.yaml:12:3: this row can never fire: idle does not come to the role shop from outside, and no row that can fire raises or tells it
1.yaml:13:3: this row can never fire: no row that can fire starts the timer late
2.yaml:3:3: this row can never fire: it is shadowed by the stop of the row at 1.yaml:9`},

		"follow-up events get only what their raisers give": {[]string{replies, `
procedure: p
events: {raised: a, told: b}
rows:
- {clause: 1, event: delivery, when: busy, do: [raise: raised, tell: {event: told, to: all, with: {size: large}}]}
- {clause: 2, event: [raised, told], when: busy}
- {clause: 3, event: [raised, told], when: not busy}
- {clause: 4, event: [raised, told], when: paid == true}
- {clause: 5, event: told, when: size == small}
- {clause: 6, event: raised, when: size == small}`}, `
1.yaml:6:3: this row can never fire: raised or told never comes with the states and facts that it asks for
1.yaml:7:3: this row can never fire: raised or told never comes with the states and facts that it asks for
1.yaml:8:3: this row can never fire: told never comes with the states and facts that it asks for`},

		"a hearer has states of its own": {[]string{replies, `
machine: m
initial: x
states: {x: a, y: b}
events: {told: a}
rows:
- {clause: 1, event: delivery, from: x, to: y, do: {tell: {event: told, to: others}}}
- {clause: 2, event: told, from: y, to: x}`}, ``},

		"events that nothing takes": {[]string{replies, `
procedure: p
events: {e: a}
timers: {t: {after: 1s}}
rows:
- {clause: 1, event: e, when: busy}
- clause: 2
  event: delivery
  do:
  - raise: e
  - raise: {event: e, with: {busy: false}}
  - tell: {event: e, to: all, with: {busy: false}}
  - start_timer: t`}, `
1.yaml:10:5: e is raised here and never taken: no row fires on it
1.yaml:11:5: e is told here and never taken: no row fires on it
1.yaml:12:5: this timer's expiry is never taken: no row fires on timer.t`},

		"answers": {[]string{`
procedure: p
rows:
- {clause: 1, event: order, when: busy, do: {reply: no}}
- {clause: 2, event: order, when: paid == true || size == large && paid == false, do: {reply: yes}}`}, `
0.yaml:4:3: order is never answered when not busy && paid == absent
0.yaml:4:88: order is answered twice, at 0.yaml:3 and here when busy && paid == true`},

		"no row for a request": {[]string{"procedure: p"}, `
revision.yaml:2:9: order is never answered`},

		"a request waits for a later step": {[]string{`
procedure: p
rows:
- {clause: 1, event: order, do: {reply: wait}}
- {clause: 2, event: delivery, when: busy, do: {reply: yes}}`}, ``},

		"a request waits for nothing": {[]string{"procedure: p\nrows: [{clause: 1, event: order, do: {reply: wait}}]"}, `
0.yaml:2:8: order is never answered`},

		"a relayed request needs every outcome answered": {[]string{`
procedure: p
rows:
- {clause: 1, event: order, do: [reply: wait, fetch]}
- {clause: 2, event: delivery, when: size != medium, do: {reply: yes}}`}, `
0.yaml:3:47: order is passed on here, and never answered by the delivery that follows when size == medium`},

		"facts that cannot go together": {[]string{`
procedure: p
facts: {acme: {brand: acme}, apex: {brand: apex}}
rows:
- {clause: 1, event: order, when: acme, do: {reply: a}}
- {clause: 2, event: order, when: apex, do: {reply: b}}
- {clause: 3, event: order, when: size != large || !acme && !apex, do: {reply: c}}`}, ``},

		"steps that fail": {[]string{replies, `
procedure: p
events: {staff.a: a, staff.b: b}
rows:
- {clause: 1, event: delivery, do: [add: a, add: b]}
- {clause: 2, event: delivery, when: busy, do: fetch}
- {clause: 3, event: staff.a, when: size == large, do: [raise: staff.a, raise: staff.a]}
- {clause: 4, event: staff.b, do: [add: a, wrap: b, fetch]}`}, `
1.yaml:4:37: this add is not followed by reply or fetch, so delivery fails when not busy
1.yaml:6:57: staff.a is raised without end, so staff.a fails when size == large
1.yaml:7:44: this wrap comes while a part of another action is still open, so staff.b fails`},

		"raising that ends": {[]string{replies, `
procedure: p
rows: [{clause: 1, event: delivery, when: busy, do: {raise: {event: delivery, with: {busy: false}}}}, {clause: 2, event: delivery}]`}, ``},
	} {
		t.Run(name, func(t *testing.T) {
			got := analysis.Check(tabletest.Load(t, c.tables...)).Error()
			if diff := cmp.Diff(strings.TrimSpace(c.want), got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestStepBearsOutEveryFinding(t *testing.T) {
	var all string
	for seed := range uint64(80) {
		write := tabletest.Random
		if seed%2 == 0 {
			write = tabletest.Reckless
		}
		found := analysis.Check(tabletest.Load(t, write(rand.New(rand.NewPCG(seed, 3)))...)).Error()
		if strings.Contains(found, "the check itself") {
			t.Fatalf("seed %d:\n%s", seed, found)
		}
		all += found
	}
	for _, kind := range []string{"twice", "never answered", "without end", "not followed"} {
		if !strings.Contains(all, kind) {
			t.Errorf("no random table gave %q", kind)
		}
	}
}

func TestGuardsTooIntricateEndTheCheck(t *testing.T) {
	// With every a before every b, pairing them takes 2^40 nodes.
	var facts, as, pairs []string
	for i := range 40 {
		facts = append(facts, fmt.Sprintf("a%d: {brand: x}, b%[1]d: {brand: x}", i))
		as, pairs = append(as, fmt.Sprint("a", i)), append(pairs, fmt.Sprintf("a%d && b%[1]d", i))
	}
	table := fmt.Sprintf("procedure: p\nfacts: {%s}\nrows: [{clause: 1, event: order, when: %s}, {clause: 2, event: order, when: %s}]",
		strings.Join(facts, ", "), strings.Join(as, " && "), strings.Join(pairs, " || "))
	if got := analysis.Check(tabletest.Load(t, table)); len(got) != 1 || !strings.Contains(got[0].Message, "too many ways") {
		t.Errorf("got:\n%s", got)
	}
}
