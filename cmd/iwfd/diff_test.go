package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/machines"
)

// editBuiltIn writes a revision in which pairs of old and new text are replaced in one file of tr24883.
func editBuiltIn(t *testing.T, name string, edits ...string) string {
	t.Helper()
	table, err := machines.FS.ReadFile("tr24883/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return extendBuiltIn(t, name, strings.NewReplacer(edits...).Replace(string(table)))
}

func TestDiffListsARenumberedClauseAndExitsClean(t *testing.T) {
	dir := editBuiltIn(t, "controlling/reinvite.yaml", "10.1.1.4.x/2 4.b", "10.1.1.4.x/2 5.b")
	stdout, _ := wantRun(t, 0, "diff", "tr24883", dir)
	wantInOrder(t, stdout, "Behaviour is the same.", "Renumbered", "reinvite.yaml", "4.b", "5.b")
}

func TestDiffWritesEachFormat(t *testing.T) {
	dir := editBuiltIn(t, "controlling/reinvite.yaml", "Retry-After: 5", "Retry-After: 9")
	stdout, _ := wantRun(t, 1, "diff", "tr24883", dir)
	wantInOrder(t, stdout, "1 difference.", "controlling: sip.reinvite when congested && emergency != true\n",
		"A  respond 500 has {headers.Retry-After: 5}", "10.1.1.4.x/2 1  tr24883/controlling/reinvite.yaml:",
		"B  respond 500 has {headers.Retry-After: 9}", dir+"/controlling/reinvite.yaml:")

	stdout, _ = wantRun(t, 1, "diff", "tr24883", dir, "--format", "markdown")
	wantInOrder(t, stdout, "## 1. controlling: sip.reinvite", "When `congested && emergency != true`.", "\n| B | respond 500 has {headers.Retry-After: 9} | 10.1.1.4.x/2 1 (")

	for _, flag := range []string{"--json", "--format=json"} {
		stdout, _ = wantRun(t, 1, "diff", "tr24883", dir, flag)
		var report diff.Report
		if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Differences) != 1 {
			t.Fatalf("%v in:\n%s", err, stdout)
		}
		if w := report.Differences[0].Witnesses[0]; !w.Confirmed || w.B.Facts["congested"] != "true" {
			t.Errorf("the witness is %+v", w)
		}
	}
}

func TestDiffSaysWhatCannotCarryOver(t *testing.T) {
	dir := editBuiltIn(t, "controlling/floor-grants.yaml", "two", "again")
	stdout, _ := wantRun(t, 1, "diff", "tr24883", dir)
	wantInOrder(t, stdout, "state again of C20 is only in B", "C20 in state two cannot carry over")
}

func TestDiffKeepsStatusOneForDifferences(t *testing.T) {
	_, stderr := wantRun(t, 2, "diff", "tr24883", editBuiltIn(t, "controlling/reinvite.yaml", "congested", "congestion"))
	wantInOrder(t, stderr, "does not load", "reinvite.yaml:", "congestion")
	wantRun(t, 2, "diff", "tr24883", t.TempDir())
	wantRun(t, 2, "diff", "tr24883")
	_, stderr = wantRun(t, 2, "diff", "tr24883", "tr24883", "--format", "markdwon")
	wantInOrder(t, stderr, "markdown")
}
