package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/spectext/docxtest"
	"github.com/mcptt-iwf/iwfd/internal/trace"
)

const lockText = "77.1 Passing a barge\n1) opens the lower gate;\n2) rings the bell.\n"

// lockRevision returns a revision whose row on line 3 cites step 1 of lockText.
func lockRevision(t *testing.T) string {
	t.Helper()
	return extendBuiltIn(t, "routing/unroutable.yaml", "procedure: p\nrows:\n- {clause: 77.1 1, event: sip.unroutable, do: {respond: 404}}")
}

func writeIn(t *testing.T, dir, name, content string) (path string) {
	t.Helper()
	path = filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestTraceIsCleanOnceEveryStepIsAccountedFor(t *testing.T) {
	dir := lockRevision(t)
	doc := writeIn(t, dir, "lock.txt", lockText)
	stdout, _ := wantRun(t, 1, "trace", dir, doc)
	wantInOrder(t, stdout, doc+":3: no row cites 77.1 2: rings the bell.\n", "1 row checked; ", "1 finding\n")

	writeIn(t, dir, "trace.yaml", "no_row: [{clause: 77.1 2, reason: There is no bell.}]")
	stdout, _ = wantRun(t, 0, "trace", dir, doc, doc)
	wantInOrder(t, stdout, "2 steps in 1 clause: 1 cited, 1 listed as needing no row, 0 uncited\n", "0 findings\n")

	stdout, _ = wantRun(t, 1, "trace", dir, writeIn(t, dir, "next.txt", strings.Replace(lockText, "1) opens the lower gate;\n", "", 1)))
	wantInOrder(t, stdout, dir+"/routing/unroutable.yaml:3: 77.1 1 is not in the text: ", "has 2\n")
}

func TestTraceListsTheSameChangeFromTwoTextsOrFromTrackedChanges(t *testing.T) {
	dir := lockRevision(t)
	old, now := writeIn(t, dir, "old.txt", lockText), writeIn(t, dir, "new.txt", strings.Replace(lockText, "lower", "upper", 1))
	p, r := docxtest.P, docxtest.R
	request := writeIn(t, dir, "request.docx", string(docxtest.Parts{Body: p(r("77.1\tPassing a barge")) +
		p(r("1)\topens the "), docxtest.Tracked("del", "lower"), docxtest.Tracked("ins", "upper"), r(" gate;")) +
		p(r("2)\trings the bell."))}.Bytes()))

	for _, documents := range [][]string{{now, "--against", old}, {request}} {
		args := append([]string{"trace", dir}, documents...)
		stdout, _ := wantRun(t, 1, args...)
		wantInOrder(t, stdout, documents[0]+":2: reworded 77.1 1\n  - opens the lower gate;\n  + opens the upper gate;\n",
			"revisit "+dir+"/routing/unroutable.yaml:3 (77.1 1)\n", "1 change in the text\n")

		stdout, _ = wantRun(t, 1, append(args, "--json")...)
		var report trace.Report
		if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Changes) != 1 || report.Changes[0].Rows[0].Line != 3 {
			t.Errorf("%v in:\n%s", err, stdout)
		}
	}
}

func TestTraceRefusesADocumentWithNoClauseEvenBesideAGoodOne(t *testing.T) {
	dir := t.TempDir()
	good, empty := writeIn(t, dir, "lock.txt", lockText), writeIn(t, dir, "minutes.txt", "1. Introduction\n")
	for _, args := range [][]string{{empty}, {good, empty}, {good, "--against", empty}} {
		stdout, stderr := wantRun(t, 2, append([]string{"trace", "tr24883"}, args...)...)
		if wantInOrder(t, stderr, empty+": found no clause"); stdout != "" {
			t.Errorf("it also printed:\n%s", stdout)
		}
	}
}
