package diff_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/tabletest"
)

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
		tables := tabletest.Random(random)
		a := tabletest.Load(t, tables...)
		for _, m := range mutations {
			edited, n := slices.Clone(tables), 1+random.IntN(len(tables)-1)
			head, rows := splitRows(tables[n])
			_, others := splitRows(tabletest.Random(random)[n])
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
