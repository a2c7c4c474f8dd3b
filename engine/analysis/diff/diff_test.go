package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/tabletest"
)

func compare(t *testing.T, a, b *engine.Revision) *diff.Report {
	t.Helper()
	report, err := diff.Compare(a, b, diff.Host{Channels: map[string]string{"reply": "wire", "fetch": "wire", "ring": ""}, Acknowledged: []string{"staff."}})
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range report.Differences {
		for _, d := range append(d.Echoes, d) {
			if len(d.Witnesses) != len(d.Events) || slices.ContainsFunc(d.Witnesses, func(w diff.Witness) bool { return !w.Confirmed }) {
				t.Errorf("no step bears out %+v", d)
			}
		}
	}
	return report
}

// outline has a line for each entry of a report. "@" goes before the line of a row.
func outline(r *diff.Report) (text string) {
	at := func(rows []diff.Source) (lines string) {
		for _, row := range rows {
			lines += fmt.Sprint(" @", row.Line)
		}
		return lines
	}
	side := func(c diff.Conduct) string {
		var deeds []string
		for _, deed := range slices.Concat(c.Always, c.Sometimes) {
			deeds = append(deeds, strings.Join(slices.Concat([]string{deed.Does}, deed.With, deed.Varying), ", ")+at(deed.Rows))
		}
		return "(" + strings.TrimSpace(strings.Join(deeds, "; ")+at(c.Instead)) + ")"
	}
	for _, d := range r.Differences {
		text += fmt.Sprintf("\n%s [%s] %s %s", strings.Join(d.Events, ", "), d.When, side(d.A), side(d.B))
	}
	for _, d := range r.Declarations {
		text += fmt.Sprintf("\n%s (%s) (%s)", d.Subject, d.A, d.B)
	}
	for _, c := range r.Carry {
		text += fmt.Sprintf("\ncarry %s %s (%s)", c.Machine, c.State, c.Becomes)
	}
	for _, n := range r.Renumbered {
		text += fmt.Sprintf("\nclause %s is %s", n.A.Clause, n.B.Clause)
	}
	return text
}

const (
	orders = `
procedure: p
facts: {acme: {brand: acme}}
timers: {late: {after: 5s}}
events: {settled: a}
rows:
- {clause: 1, event: order, when: busy, do: {reply: no}, stop: true}
- {clause: 2, event: order, when: acme, do: {add: {lines: [a, b], text: gift}}}
- {clause: 3, event: order, do: [ring, start_timer: late, raise: settled]}
- {clause: 4, event: settled, do: [reply: {lines: c}, fetch]}`

	door = `
machine: door
per: till
initial: shut
states: {shut: a, open: b}
counts: {others_open: door == open}
rows:
- {clause: 1, event: delivery, from: shut, when: others_open == none, to: open}
- {clause: 2, event: order, from: open, to: shut}`

	news = `
machine: till
initial: idle
states: {idle: a, serving: b}
events: {memo: a, call: b, staff.break: c}
rows:
- {clause: 1, event: delivery, do: [tell: {event: memo, to: others, with: {size: small}}, tell: {event: call, to: others}]}
- {clause: 2, event: memo, from: idle, when: size == large && busy, do: ring}
- {clause: 3, event: memo, from: idle, do: fetch}
- {clause: 4, event: call, from: serving, do: fetch}
- {clause: 5, event: staff.break, from: idle}`
)

func TestCompare(t *testing.T) {
	for name, c := range map[string]struct {
		table string
		edits []string // pairs of old and new text
		same  bool
		want  string
	}{
		"order of items and unrelated effects": {orders, []string{"[a, b]", "[b, a]", "ring, start_timer: late", "start_timer: late, ring"}, true, ``},
		"a timer stopped before it is started": {orders, []string{"ring,", "ring, stop_timer: late,"}, true, ``},
		"names of facts and raised events":     {orders, []string{"{acme:", "{ours:", "when: acme", "when: ours", "settled", "done"}, true, ``},
		"what cannot occur":                    {orders, []string{"when: acme", "when: acme && size == large"}, true, ``},
		"a clause": {orders, []string{"clause: 3", "clause: 3a"}, true, `
clause 3 is 3a`},
		"an argument": {orders, []string{"gift", "bonus"}, false, `
order [acme] (reply, text: gift @7) (reply, text: bonus @7)`},
		"a guard": {orders, []string{"when: acme", "when: acme && paid != false"}, false, `
order [acme && paid == false] (reply, text: gift, lines: a, lines: b @7) (@7)`},
		"the order of messages": {orders, []string{"reply: {lines: c}, fetch", "fetch, reply: {lines: c}"}, false, `
order [acme] (reply, text: gift, lines: a, lines: b @7) (fetch, text: gift, lines: a, lines: b @7)
order [] (reply before fetch @9) (fetch before reply @9)`},
		"a step that fails": {orders, []string{", fetch]", ", wrap: w]"}, false, `
order [] (@9) (the step fails @9)`},
		"a timer's length": {orders, []string{"5s", "6s"}, false, `
timer late (per till, after 5s) (per till, after 6s)`},
		"a probe's argument": {orders, []string{"brand: acme", "brand: apex"}, false, `
order [A.acme] (reply, text: gift, lines: a, lines: b @7) ()
order [B.acme] () (reply, text: gift, lines: a, lines: b @7)
fact acme (brand acme) (brand apex)`},

		"a count's name and wording": {door, []string{"others_open", "opened", "door == open", "not (door == shut || door != open)"}, true, ``},
		"a state that replaces another": {door, []string{"open: b}", "wide: b}\nreplaces: {open: wide}", "== open", "== wide", ": open", ": wide"}, true, `
carry door open (wide)`},
		"a state that replaces none": {door, []string{"open: b}", "wide: b}", "== open", "== wide", ": open", ": wide"}, false, `
delivery [others_open == none] (door -> open @7) (door -> wide @7)
state open of door (present) ()
state wide of door () (present)
carry door open ()`},
		"the initial state": {news, []string{"initial: idle", "initial: serving"}, false, `
machine till (per till, initial idle) (per till, initial serving)`},
		"per": {news, []string{"initial:", "per: shop\ninitial:"}, false, `
machine till (per till, initial idle) (per shop, initial idle)
carry till serving ()`},

		"told facts that are heard alike": {news, []string{"{size: small}", "{size: medium, paid: true}"}, true, ``},
		"told facts that are not": {news, []string{", with: {size: small}", ""}, false, `
delivery [size == large && busy] (tell memo to others, size: small @6) (tell memo to others, size: as received @6)`},
		"a told event with facts that no tell gives": {news, []string{"do: ring", "do: fetch"}, true, ``},
		"a told event": {news, []string{"serving, do: fetch", "serving, do: ring"}, false, `
call [till == serving] (fetch @9) (ring @9)`},
		"tells that no one hears both of": {news, []string{"[tell:", "[tell: {event: call, to: others}, tell:", ", tell: {event: call, to: others}]", "]"}, true, ``},
		"tells that someone does": {strings.Replace(news, "from: serving, ", "", 1),
			[]string{"[tell:", "[tell: {event: call, to: others}, tell:", ", tell: {event: call, to: others}]", "]"}, false, `
delivery [] (tell memo to others before tell call to others @6) (tell call to others before tell memo to others @6)`},
		"an event that is no longer taken": {news, []string{"staff.break, from: idle", "staff.break, from: idle, when: not busy"}, false, `
staff.break [till == idle && busy] (a row takes the event @10) (@10)`},
		"a new event": {news, []string{"staff.break: c", "staff.break: c, staff.lunch: d"}, false, `
event staff.lunch () (present)`},
	} {
		t.Run(name, func(t *testing.T) {
			edited := strings.NewReplacer(c.edits...).Replace(c.table)
			if edited == c.table {
				t.Fatal("the edits change nothing")
			}
			report := compare(t, tabletest.Load(t, c.table), tabletest.Load(t, edited))
			if difference := cmp.Diff(c.want, outline(report)); difference != "" || report.Same != c.same {
				t.Errorf("same is %t; (-want +got):\n%s", report.Same, difference)
			}
		})
	}
}

func TestARoleOrAMachineThatOneSideLacks(t *testing.T) {
	with := tabletest.Load(t, orders, door)
	for want, b := range map[string]*engine.Revision{`
role (present) ()
carry door open ()`: {}, `
order [door == open] (door -> shut @8) ()
delivery [door == shut && others_open == none] (door -> open @7) ()
machine door (per till, initial shut) ()
carry door open ()`: tabletest.Load(t, orders)} {
		if difference := cmp.Diff(want, outline(compare(t, with, b))); difference != "" {
			t.Error(difference)
		}
		if compare(t, b, with).Same {
			t.Errorf("the other way round, this is no difference:%s", want)
		}
	}
}
