package diff_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/tabletest"
)

// closing ends each step with a reply, after any raised event, so that open parts have a home.
const closing = `procedure: closing
events: {one: a, two: b, nearly: c, done: d}
rows:
- {clause: 1, event: [order, delivery, two], do: {raise: nearly}}
- {clause: 1, event: nearly, do: {raise: done}}
- {clause: 1, event: done, do: reply}
`

// randomTables differs from [tabletest.Random] in that few of its steps fail: where
// both sides fail, there is nothing to compare. The event one is raised, and two is told.
func randomTables(random *rand.Rand) []string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	term := func() string {
		return pick("busy", "not busy", "size == small", "size != large", "A == x", "A != y", "B in [y, z]", "not (B == x || busy)")
	}
	effect := func() string {
		return pick("ring", "reply, fetch", "reply: yes", "fetch: {lines: f}", "add: {text: a, lines: a}", "add: {text: b}", "add: {lines: b}",
			"tell: {event: two, to: all, with: {size: small}}")
	}
	rows := func(moves func() string) string {
		var text strings.Builder
		for range 4 {
			event, last := pick("order", "order", "one", "two", "[delivery, two]"), effect()
			if event != "one" {
				last = pick(last, last, "raise: one", "raise: {event: one, with: {size: large}}")
			}
			fmt.Fprintf(&text, "- {clause: 1, event: %s, when: '%s', %sdo: [%s, %s], stop: %t}\n", event,
				pick(term(), term()+" && "+term(), term()+" || "+term()), moves(), effect(), last, random.IntN(6) == 0)
		}
		return "rows:\n" + text.String()
	}
	machine := func(name string) string {
		return fmt.Sprintf("machine: %s\ninitial: x\nstates: {x: {exit: [%s]}, y: {entry: [%s]}, z: z}\n", name, effect(), effect()) +
			rows(func() string {
				return pick("", "", "from: x, ", "from: [y, z], ") + pick("", "to: x, ", "to: y, ", "to: z, ")
			})
	}
	return []string{closing, machine("A"), "procedure: p\n" + rows(func() string { return "" }), machine("B")}
}

// mutation changes row i of a table's rows. Other is a row of another random table of its kind.
type mutation struct {
	name     string
	harmless bool
	apply    func(rows []string, i int, other string) []string
}

func rewrite(pattern, replacement string) func([]string, int, string) []string {
	return func(rows []string, i int, _ string) []string {
		rows[i] = regexp.MustCompile(pattern).ReplaceAllString(rows[i], replacement)
		return rows
	}
}

func borrow(pattern string) func([]string, int, string) []string {
	return func(rows []string, i int, other string) []string {
		return rewrite(pattern, regexp.MustCompile(pattern).FindString(other))(rows, i, other)
	}
}

var mutations = []mutation{
	{"renumber", true, rewrite(`clause: 1`, `clause: 2`)},
	{"reword the guard", true, rewrite(`when: '(.*)'`, `when: 'not (not ($1) || busy && !busy)'`)},
	{"turn the guard about", true, rewrite(`when: '([^(']*) (&&|\|\|) ([^(']*)'`, `when: '$3 $2 $1'`)},
	{"set a value twice", true, rewrite(`add: \{text`, `add: {text: z}, add: {text`)},
	{"swap the actions", false, rewrite(`do: \[(\w[^,{]*|\w+: \{[^{}]*\}), (.*)\]`, `do: [$2, $1]`)},
	{"swap two messages", false, rewrite(`reply, fetch`, `fetch, reply`)},
	{"leave a part open", false, rewrite(`do: \[`, `do: [wrap: w, `)},
	{"negate the guard", false, rewrite(`when: '(.*)'`, `when: 'not ($1)'`)},
	{"narrow the guard", false, rewrite(`when: '(.*)'`, `when: '($1) && (size != medium || A != z)'`)},
	{"another guard", false, borrow(`when: '.*'`)},
	{"other actions", false, borrow(`do: \[.*\]`)},
	{"another move", false, borrow(`', .*do:`)},
	{"other facts", false, rewrite(`with: \{[a-z: ]*\}`, `with: {busy: false}`)},
	{"tell too", false, rewrite(`do: \[`, `do: [tell: {event: two, to: all, with: {busy: true}}, `)},
	{"stop", false, rewrite(`stop: false`, `stop: true`)},
	{"delete", false, func(rows []string, i int, _ string) []string { return slices.Delete(rows, i, i+1) }},
	{"repeat", false, func(rows []string, i int, _ string) []string { return slices.Insert(rows, i, rows[i]) }},
	{"move to the front", false, func(rows []string, i int, _ string) []string {
		return slices.Concat(rows[i:i+1], rows[:i], rows[i+1:])
	}},
}

func splitRows(table string) (head string, rows []string) {
	head, text, _ := strings.Cut(table, "rows:\n")
	return head + "rows:\n", slices.Collect(strings.Lines(text))
}

func TestDiffReportsExactlyTheInputsThatEndDifferently(t *testing.T) {
	var same, different int
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 3))
		tables := randomTables(random)
		a := tabletest.Load(t, tables...)
		for _, m := range mutations {
			edited, n := slices.Clone(tables), 1+random.IntN(len(tables)-1)
			head, rows := splitRows(tables[n])
			_, others := splitRows(randomTables(random)[n])
			edited[n] = head + strings.Join(m.apply(rows, random.IntN(len(rows)), others[0]), "")
			b := tabletest.Load(t, edited...)

			report, found := compare(t, a, b), false
			for in, differs := range differing(a.Roles[0], b.Roles[0]) {
				found = found || differs
				if may, must := claims(report.Differences, in); differs && !may || must && !differs {
					t.Fatalf("seed %d, %s: %+v differs: %t, but the report is\n%s", seed, m.name, in, differs, outline(report))
				}
			}
			if report.Same == found || found && m.harmless {
				t.Fatalf("seed %d, %s: stepping finds a difference: %t, and the report is\n%s", seed, m.name, found, outline(report))
			}
			if found {
				different++
			} else if !m.harmless && edited[n] != tables[n] {
				same++
			}
		}
	}
	if same < 30 || different < 30 {
		t.Errorf("%d edits changed behaviour and %d happened not to: too few of one kind to tell", different, same)
	}
}

// claims says whether the report's conditions allow that an input differs, and whether they promise it.
func claims(differences []diff.Difference, in input) (may, must bool) {
	for _, d := range differences {
		if slices.Contains(d.Events, in.event) {
			meets := d.Holds(in.values())
			may, must = may || meets || d.Partial, must || meets && !d.Brief
		}
		echoMay, echoMust := claims(d.Echoes, in)
		may, must = may || echoMay, must || echoMust
	}
	return may, must
}
