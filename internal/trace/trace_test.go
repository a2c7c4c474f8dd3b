package trace

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

const lock = `7.1 Passing a barge
When a barge sounds its horn, the keeper:
1) if the chamber is full:
a) opens the lower paddles by half a turn; and
b) rings the bell;
2) if the chamber is empty:
a) rings the bell; and
3) waves it in.
When frost is forecast, the keeper:
1) chains both gates.
`

// everyStep covers lock.
var everyStep = []string{"7.1 1.a", "7.1 1.b", "7.1 2.a", "7.1 3", "7.1/2 1"}

// revisionOf has a row for each citation, the first on line 1 of t.yaml.
func revisionOf(t *testing.T, excuses string, citations ...string) *engine.Revision {
	t.Helper()
	table := "{procedure: p, rows: ["
	for _, c := range citations {
		table += fmt.Sprintf("{clause: %q, event: sip.unroutable, do: {respond: 404}},\n", c)
	}
	files := fstest.MapFS{
		engine.Manifest: {Data: []byte("{title: t, roles: {routing: t.yaml}}")},
		"t.yaml":        {Data: []byte(table + "{assumed: a, event: sip.unroutable, do: {respond: 404}}]}")},
	}
	if excuses != "" {
		files[excusesFile] = &fstest.MapFile{Data: []byte(excuses)}
	}
	revision, err := engine.Load(engine.Folder{FS: files}, actions.Vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

func documentsOf(t *testing.T, name, text string) []*spectext.Document {
	t.Helper()
	if text == "" {
		return nil
	}
	doc, err := spectext.Parse(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return []*spectext.Document{doc}
}

func mustRun(t *testing.T, revision *engine.Revision, text, old string) *Report {
	t.Helper()
	report, err := Run(revision, documentsOf(t, "new", text), documentsOf(t, "old", old))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestFindings(t *testing.T) {
	const most = "7.1 1.a, 1.b, 2.a, 3"
	excuse := func(clause string) string { return fmt.Sprintf("no_row: [{clause: %q, reason: r}]", clause) }
	for _, c := range []struct {
		name, excuses string
		rows, want    []string
	}{
		{"a step covers those above it", "", everyStep, nil},
		{"and none below it", "", []string{"7.1 1, 2.a, 3, 7.1/2 1"}, []string{"new:4 uncited 7.1 1.a", "new:5 uncited 7.1 1.b"}},
		{"a clause or a list covers no step", "", []string{most, "7.1", "7.1/2"}, []string{"new:10 uncited 7.1/2 1"}},
		{"other clauses are no findings", "", []string{most, "7.1/2 1", "8.1 4", "RFC 1 7.1", "site policy"}, nil},
		{"steps that are not there", "", []string{most, "7.1/2 1, 2", "7.1 3.a", "7.1/3"},
			[]string{"t.yaml:2 no-such-step 7.1/2 2", "t.yaml:3 no-such-step 7.1 3.a", "t.yaml:4 no-such-step 7.1/3"}},
		{"a citation outside the grammar", "", []string{most, "7.1/2 1, 2)", "7.1 step 3"},
			[]string{"t.yaml:2 malformed 2)", "t.yaml:3 malformed 7.1 step 3"}},
		{"an entry covers as a row does", excuse("7.1 2.a, 7.1/2 1, 8.1 1"), []string{"7.1 1.a, 1.b, 3"}, nil},
		{"and no more", excuse("7.1 2"), []string{"7.1 1.a, 1.b, 3, 7.1/2 1"}, []string{"new:7 uncited 7.1 2.a"}},
		{"an entry that is out of date", excuse("7.1 3, 4, 1"), everyStep,
			[]string{"trace.yaml:1 needless-entry 7.1 3", "trace.yaml:1 no-such-step 7.1 4", "trace.yaml:1 needless-entry 7.1 1"}},
	} {
		report := mustRun(t, revisionOf(t, c.excuses, c.rows...), lock, "")
		var got []string
		for _, f := range report.Findings {
			got = append(got, fmt.Sprintf("%s:%d %s %s", f.File, f.Line, f.Kind, f.Step))
		}
		if diff := cmp.Diff(c.want, got); diff != "" || report.Clean() != (c.want == nil) {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestAnEntryNeedsStepsAndAReason(t *testing.T) {
	for entry, want := range map[string]string{
		"{clause: 7.1 3}":             `"reason"`,
		`{clause: 7.1 3, reason: ""}`: "say why",
		"{clause: 7.1, reason: r}":    "trace.yaml:1:19: name each step",
		"{clause: 7.1 3), reason: r}": `cannot read "7.1 3)"`,
	} {
		_, err := Run(revisionOf(t, "no_row: ["+entry+"]"), documentsOf(t, "new", lock), nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", entry, err, want)
		}
	}
}

func TestChanges(t *testing.T) {
	revision := revisionOf(t, "", append(everyStep, "7.1")...)
	for _, c := range []struct {
		name  string
		edits []string // old and new, in turn
		want  []string // with the lines of the rows to revisit
	}{
		{"layout, notes and closing words", []string{") ", ")\t", "turn; and", "turn;\nNOTE: Slowly.", "it in.", "it\nin; and"}, nil},
		{"one word", []string{"lower", "upper"}, []string{"reworded 7.1 1.a > 7.1 1.a [1]"}},
		{"every word", []string{"waves it in", "takes a toll"}, []string{"reworded 7.1 3 > 7.1 3 [4]"}},
		{"a condition", []string{"is full", "is nearly full"}, []string{"reworded 7.1 1 > 7.1 1 [1 2]"}},
		{"the lead to a list", []string{"frost", "a flood"}, []string{"reworded 7.1/2 > 7.1/2 [5 6]"}},
		{"closing text", []string{"gates.\n", "gates.\nThen he goes home.\n"}, []string{"added > 7.1 [6]"}},
		{"a step comes in", []string{"2) if", "2) looks out;\n3) if", "3) waves", "4) waves"}, []string{
			"added > 7.1 2 [1 2]", "renumbered 7.1 2 > 7.1 3 []", "renumbered 7.1 2.a > 7.1 3.a [3]", "renumbered 7.1 3 > 7.1 4 [4]"}},
		{"a step goes", []string{"a) opens the lower paddles by half a turn; and\nb)", "a)"}, []string{
			"renumbered 7.1 1.b > 7.1 1.a [2]", "removed 7.1 1.a > [1]"}},
		{"renumbered and reworded", []string{"3) waves it in", "3) looks out;\n4) waves it slowly in"}, []string{
			"added > 7.1 3 [3]", "reworded 7.1 3 > 7.1 4 [4]"}},
		{"under another condition", []string{"3) waves", "b) waves"}, []string{"moved 7.1 3 > 7.1 2.b [4]"}},
		{"a list comes in", []string{"When frost", "At dusk:\n1) lights the lamp.\nWhen frost"}, []string{
			"added > 7.1/2 [6]", "added > 7.1/2 1 [6]", "renumbered 7.1/2 1 > 7.1/3 1 [5]"}},
		{"a clause comes in", []string{"gates.\n", "gates.\n7.2 Tolls\n1) takes a coin.\n"}, []string{"added > 7.2 1 []"}},
		{"a clause gets its number", []string{"7.1", "7.6"}, []string{
			"renumbered 7.1 > 7.6 [6]", "renumbered 7.1 1 > 7.6 1 []", "renumbered 7.1 1.a > 7.6 1.a [1]", "renumbered 7.1 1.b > 7.6 1.b [2]",
			"renumbered 7.1 2 > 7.6 2 []", "renumbered 7.1 2.a > 7.6 2.a [3]", "renumbered 7.1 3 > 7.6 3 [4]", "renumbered 7.1/2 1 > 7.6/2 1 [5]"}},
	} {
		report := mustRun(t, revision, strings.NewReplacer(c.edits...).Replace(lock), lock)
		if diff := cmp.Diff(c.want, summary(report.Changes)); diff != "" || report.Clean() != (c.want == nil) {
			t.Errorf("%s (-want +got):\n%s", c.name, diff)
		}
	}
}

func TestARemovedClauseNamesItsRowsAndEntries(t *testing.T) {
	revision := revisionOf(t, "\nno_row: {clause: 7.2 2, reason: r}", "7.2 1")
	report := mustRun(t, revision, lock, lock+"7.2 Tolls\n1) takes a coin;\n2) smiles.")
	if diff := cmp.Diff([]string{"removed 7.2 1 > [1]", "removed 7.2 2 > [2]"}, summary(report.Changes)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func summary(changes []Change) []string {
	var lines []string
	for _, c := range changes {
		text := string(c.Kind)
		if c.Old != nil {
			text += " " + c.Old.Step
		}
		if text += " >"; c.New != nil {
			text += " " + c.New.Step
		}
		var rows []int
		for _, row := range c.Rows {
			rows = append(rows, row.Line)
		}
		lines = append(lines, fmt.Sprint(text, " ", rows))
	}
	return lines
}
