package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// extendBuiltIn writes a revision in which one file of tr24883 has this content.
func extendBuiltIn(t *testing.T, name, content string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for name, content := range map[string]string{"revision.yaml": "title: ours\nextends: tr24883\n", name: content} {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestCheckPassesTheBuiltInTablesAndNeedsAFolder(t *testing.T) {
	stdout, _ := wantRun(t, 0, "check", "tr24883")
	wantInOrder(t, stdout, "tr24883: no faults")
	stdout, _ = wantRun(t, 0, "check", "tr24883", "--json")
	wantInOrder(t, stdout, `"faults": []`)
	wantRun(t, 2, "check", t.TempDir())
}

func TestCheckPutsTheCaretUnderALoaderFault(t *testing.T) {
	// A tab, two wide characters, and a letter with a combining accent.
	const line = "- {clause:\t\"緊急e\u0301\", event: sip.unrootable}"
	dir := extendBuiltIn(t, "routing/unroutable.yaml", "\uFEFFprocedure: p\r\nrows:\r\n"+line+"\r\n")
	stdout, _ := wantRun(t, 1, "check", dir)
	caret := strings.Repeat(" ", len("- {clause:")) + "\t" + strings.Repeat(" ", len(`"WWWWe", event: `)) + "^"
	wantInOrder(t, stdout, dir+"/routing/unroutable.yaml:3:27: unknown event", "\n"+line+"\n"+caret+"\n")
}

func TestCheckQuotesTheBaseWhereTheFindingIsThere(t *testing.T) {
	dir := extendBuiltIn(t, "participating/guards.yaml", "procedure: guards\nrows: [{assumed: a, event: sip.update, do: {respond: 405}, stop: true}]")
	stdout, _ := wantRun(t, 1, "check", dir, "--json")
	var report checkReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Faults) == 0 {
		t.Fatalf("%v in:\n%s", err, stdout)
	}
	wantInOrder(t, report.Faults[0].String(), "tr24883/participating/other-requests.yaml:",
		"shadowed by the stop of the row at "+dir+"/participating/guards.yaml:2", "\n  - clause: RFC 4028", "\n    ^")
}

func TestCheckFindsARequestWithoutAnAnswer(t *testing.T) {
	dir := extendBuiltIn(t, "routing/unroutable.yaml", `procedure: p
rows: [{assumed: a, event: sip.unroutable, when: unknown == user, do: {respond: 404}}, {assumed: b, event: sip.unroutable, when: unknown == group, do: {respond: 100}}]`)
	stdout, _ := wantRun(t, 1, "check", dir)
	wantInOrder(t, stdout, "sip.unroutable is never answered when unknown == group\n")
}

func TestEveryCommandPutsTheCaretUnderAFault(t *testing.T) {
	dir := extendBuiltIn(t, "routing/unroutable.yaml", "procedure: p\nrwos: []\n")
	config := writeConfig(t, "tables: "+dir+"\n")
	for command, status := range map[string]int{
		"test " + dir: 1, "verify " + dir: 1, "graph " + dir: 1, "explain -e radio.call " + dir: 1, "diff tr24883 " + dir: 2,
		"check-config " + config: 1, "serve --config " + config: 1,
	} {
		stdout, stderr := wantRun(t, status, strings.Fields(command)...)
		wantInOrder(t, stdout+stderr, "unroutable.yaml:2:1: unknown key", "\nrwos: []\n^\n")
	}
}

func TestAFolderNamedAsABuiltInRevisionIsQuotedItself(t *testing.T) {
	dir := extendBuiltIn(t, "routing/unroutable.yaml", "procedure: p\nrwos: []\n")
	t.Chdir(filepath.Dir(dir))
	if err := os.Rename(dir, "tr24883"); err != nil {
		t.Fatal(err)
	}
	stdout, _ := wantRun(t, 1, "check", "./tr24883")
	wantInOrder(t, stdout, "/tr24883/routing/unroutable.yaml:2:1: ", "\nrwos: []\n^\n")
}

func TestCheckWarnsOfATableThatNoRoleLists(t *testing.T) {
	dir := extendBuiltIn(t, "meg.yaml", "machine: MEG\n")
	putFile(t, dir, "notes.yaml", "- not a table\n")
	_, stderr := wantRun(t, 0, "check", dir)
	wantInOrder(t, stderr, "warning: "+dir+"/meg.yaml: no role lists this table", "replace iwf/meg.yaml\n")
	if strings.Count(stderr, "\n") != 1 {
		t.Errorf("want one warning, got:\n%s", stderr)
	}
}
