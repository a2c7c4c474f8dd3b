// Package tabletest makes tables for tests of the analyses: those of a shop,
// where an order must get one reply.
package tabletest

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
)

func vocabulary() *engine.Vocabulary {
	note := []engine.Param{{Name: "text"}, {Name: "lines", List: true}}
	return &engine.Vocabulary{
		Roles: []engine.RoleType{{Name: "shop", Owner: "shop", Part: "till", Given: []string{"order", "delivery", "staff.*"}}},
		Events: []engine.EventType{
			{Name: "order", Request: true, MayWait: true, Topics: []string{"order"}},
			{Name: "delivery"},
		},
		Facts: []engine.Fact{
			{Name: "busy", Kind: engine.Boolean},
			{Name: "paid", Kind: engine.Indicator, Topic: "order"},
			{Name: "size", Kind: engine.Enum, Values: []string{"small", "medium", "large"}},
		},
		Probes: []engine.Probe{{Param: engine.Param{Name: "brand"}, Kind: engine.Boolean, Exclusive: true,
			Implies: func(string) engine.Facts { return engine.Facts{"size": "large"} }}},
		Actions: []engine.Action{
			{Name: "reply", Params: note, Reply: func(args engine.Args) engine.Reply {
				if args.Text("text") == "wait" {
					return engine.Provisional
				}
				return engine.Final
			}},
			{Name: "fetch", Params: note, Outcome: func(engine.Args) engine.Event { return engine.Event{Name: "delivery"} }},
			{Name: "add", Params: note, Into: []string{"reply", "fetch"}},
			{Name: "wrap", Params: note, Into: []string{"fetch"}},
			{Name: "ring"},
		},
	}
}

// Load makes a revision whose tables are 0.yaml, 1.yaml and so on.
func Load(t *testing.T, tables ...string) *engine.Revision {
	t.Helper()
	files := fstest.MapFS{}
	var names []string
	for i, table := range tables {
		names = append(names, fmt.Sprint(i, ".yaml"))
		files[names[i]] = &fstest.MapFile{Data: []byte(strings.TrimPrefix(table, "\n"))}
	}
	files[engine.Manifest] = &fstest.MapFile{Data: fmt.Appendf(nil, "title: t\nroles: {shop: [%s]}", strings.Join(names, ", "))}
	revision, err := engine.Load(engine.Folder{FS: files}, vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

// Random writes a procedure and two machines that use every means of a table, in
// ways that may well fail.
func Random(random *rand.Rand) []string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	term := func() string {
		return pick("busy", "not busy", "size == small", "size != large", "A == x", "A != y", "B in [y, z]", "not (B == x || busy)")
	}
	calls := func() string {
		list := make([]string, random.IntN(3))
		for i := range list {
			list[i] = pick("ring", "reply: yes", "reply: wait", "fetch: {lines: f}", "add: {text: a, lines: a}", "add: {lines: b}",
				"wrap: w", "raise: one", "raise: {event: two, with: {busy: true}}", "raise: {event: one, with: {size: large}}",
				"tell: {event: two, to: all, with: {size: small}}")
		}
		return "[" + strings.Join(list, ", ") + "]"
	}
	rows := func(moves func() string) string {
		var text strings.Builder
		for range 5 {
			fmt.Fprintf(&text, "- {clause: 1, event: %s, when: '%s', %sdo: %s, stop: %t}\n", pick("order", "order", "one", "two", "[delivery, one]"),
				pick(term(), term()+" && "+term(), term()+" || "+term()), moves(), calls(), random.IntN(6) == 0)
		}
		return "rows:\n" + text.String()
	}
	machine := func(name string) string {
		return fmt.Sprintf("machine: %s\ninitial: x\nstates: {x: {exit: %s}, y: {entry: %s}, z: z}\n", name, calls(), calls()) +
			rows(func() string {
				return pick("", "", "from: x, ", "from: [y, z], ") + pick("", "to: x, ", "to: y, ", "to: z, ")
			})
	}
	return []string{machine("A"), "procedure: p\nevents: {one: a, two: b}\n" + rows(func() string { return "" }), machine("B")}
}
