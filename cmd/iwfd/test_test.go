package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/suite"
)

// lampRevision has two rows. Its own scenario fires one.
func lampRevision(t *testing.T) {
	t.Helper()
	const scenarios = "role: iwf\nscenarios:\n  - "
	t.Chdir(folderWith(t, map[string]string{
		"revision.yaml": "title: t\nroles: {iwf: lamp.yaml}",
		"lamp.yaml": `machine: lamp
initial: dark
states: {dark: "", lit: ""}
rows:
  - {clause: a, event: radio.call, to: lit}
  - {clause: b, event: radio.hangup, to: dark}`,
		"scenarios/on.yaml":   scenarios + "{name: lights, event: radio.call, states: {lamp: lit}}",
		"more/off.yaml":       scenarios + "{name: darkens, event: radio.hangup}",
		"wrong.yaml":          scenarios + "{name: <stays>, event: radio.call}",
		"typo.yaml":           scenarios + "{name: n, event: radio.cal}",
		"none.yaml":           "role: iwf\nscenarios: []",
		"bare/revision.yaml":  "title: t\nroles: {iwf: []}",
		"nothing/readme.text": "",
	}))
}

func TestTestCountsRowsAndCanRequireThemAll(t *testing.T) {
	lampRevision(t)
	stdout, _ := wantRun(t, 0, "test", ".")
	wantInOrder(t, stdout, "lamp.yaml:6:5: never fired: radio.hangup (b)", "ok: 1 of 1 scenarios passed; 1 of 2 rows fired")
	wantRun(t, 1, "test", ".", "--every-row", "--junit", "out.xml")
	wantInOrder(t, textOf(t, "out.xml"), `tests="2" failures="1"`, `<failure message="1 of 2 rows fired">lamp.yaml:6:5`)
	stdout, _ = wantRun(t, 0, "test", ".", "--every-row", "scenarios", "more", "./more/off.yaml")
	wantInOrder(t, stdout, "ok: 2 of 2 scenarios passed; 2 of 2 rows fired")
}

func TestTestShowsAFailureInEachFormat(t *testing.T) {
	lampRevision(t)
	const difference = "lamp: expected dark, got lit"
	stdout, _ := wantRun(t, 1, "test", ".", "more", "wrong.yaml", "--junit", "out.xml")
	wantInOrder(t, stdout, "FAIL <stays>", "wrong.yaml:3:5", difference, "lamp.yaml:5:5: radio.call (a), dark -> lit", "FAIL: 1 of 2")
	wantInOrder(t, textOf(t, "out.xml"), `tests="2" failures="1"`, `name="darkens"`, `name="&lt;stays&gt;"`, `<failure message="`+difference)

	stdout, _ = wantRun(t, 1, "test", ".", "wrong.yaml", "--json")
	var report suite.Report
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err)
	}
	if f := report.Scenarios[0].Failure; report.Passed || f.Differences[0] != difference || f.Fired[0].Line != 5 || report.Unfired[0].Clause != "b" {
		t.Errorf("got %s", stdout)
	}
}

func TestTestReportsFaultsInEachFormat(t *testing.T) {
	lampRevision(t)
	_, stderr := wantRun(t, 1, "test", ".", "typo.yaml", "none.yaml", "--junit", "out.xml")
	wantInOrder(t, stderr, "none.yaml:2:12: there are no scenarios", "typo.yaml:3:22: unknown event")
	wantInOrder(t, textOf(t, "out.xml"), `errors="1"`, "typo.yaml:3:22")
	stdout, _ := wantRun(t, 1, "test", ".", "typo.yaml", "--json")
	wantInOrder(t, stdout, `"passed": false`, `"file": "typo.yaml"`, "unknown event")
}

func TestTestNeverPassesWithNothingToRun(t *testing.T) {
	lampRevision(t)
	for cause, args := range map[string][]string{
		"no scenarios in " + filepath.Join("bare", "scenarios"): {"test", "bare"},
		"no scenarios in nothing":                               {"test", ".", "more", "nothing"},
		"missing.yaml":                                          {"test", ".", "missing.yaml"},
		"wrong.yaml is YAML":                                    {"test", ".", "--junit", "wrong.yaml"},
	} {
		_, stderr := wantRun(t, 2, args...)
		wantInOrder(t, stderr, cause)
	}
}

func TestAnEmptiedTableIsOneFault(t *testing.T) {
	t.Chdir(folderWith(t, map[string]string{"revision.yaml": "title: t\nextends: tr24883", "iwf/meg.yaml": ""}))
	if _, stderr := wantRun(t, 1, "test", "."); stderr != "iwf/meg.yaml: the file is empty; a table starts with machine or procedure\n" {
		t.Errorf("got:\n%s", stderr)
	}
}

func TestAHugeFileIsRefusedByEachWayIn(t *testing.T) {
	for name, args := range map[string][]string{
		"revision.yaml":     {"test", "."},
		"lamp.yaml":         {"graph", "."},
		"scenarios/on.yaml": {"export", ".", "copy"},
		"wrong.yaml":        {"test", ".", "wrong.yaml"},
		"none.yaml":         {"serve", "--config", "none.yaml"},
	} {
		lampRevision(t)
		if err := os.Truncate(name, 17<<20); err != nil {
			t.Fatal(err)
		}
		_, stderr := wantRun(t, 1, args...)
		wantInOrder(t, stderr, name+": the file is larger than the limit of 16 MiB")
	}
}
