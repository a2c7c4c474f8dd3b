package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/verifier"
)

const perilModel = "radio user, emergency and imminent peril"

func TestVerifyPrintsBoundsAndKnownViolationsWithoutFailing(t *testing.T) {
	const model = "controlling function, a chat group with explicit affiliation"
	stdout, _ := wantRun(t, 0, "verify", "tr24883", "--model", model)
	wantInOrder(t, stdout, "model "+model+": ", " states", "members: 2", "known: ", "Step 7.b", "tr24883: verified")
}

func TestVerifySavesAPathThatTheAssumedRowsPrevent(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "paths")
	args := []string{"verify", "tr24883", "--no-assumed", "--model", perilModel, "--invariant", "MIG3", "--save", dir}
	stdout, stderr := wantRun(t, 1, args...)
	wantInOrder(t, stdout, "violated: MIG == MIG3 has a way out", "radio.cancel-imminent-peril", "MIG2 -> MIG3", "6.2.8.1.11",
		"sip.response 403 imminent_peril=false", "which leaves iwf alice/fire: MIG=MIG3", "NOT verified")
	first := filepath.Join(dir, "mig-mig3-has-a-way-out-1.iwf.yaml")
	wantInOrder(t, stderr, "saved "+first)
	saved := textOf(t, first)
	wantInOrder(t, saved, "MIG: MIG3", "sip.response", "MIG: MIG2")
	wantRun(t, 0, "test", "tr24883", first)

	if _, stderr = wantRun(t, 1, args...); strings.Contains(stderr, first) {
		t.Errorf("a second run wrote %s again", first)
	}
}

func TestVerifyFailsIfItCouldNotExploreEverything(t *testing.T) {
	stdout, _ := wantRun(t, 1, "verify", "tr24883", "--model", perilModel, "--max-states", "50", "--json")
	var report verifier.Report
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || report.Models[0].Complete || report.Models[0].States != 50 {
		t.Errorf("%v in:\n%s", err, stdout)
	}
}

func TestVerifyNamesWhatItCannotFind(t *testing.T) {
	bare := folderWith(t, map[string]string{"revision.yaml": "title: t\nroles: {iwf: []}"})
	for cause, args := range map[string][]string{
		verifier.SpecFile:            {"verify", bare},
		`"participating function"`:   {"verify", "tr24883", "--model", "participating"},
		`no invariant has "MIG7"`:    {"verify", "tr24883", "--invariant", "MIG7"},
		"--max-states must be above": {"verify", "tr24883", "--max-states", "0"},
	} {
		_, stderr := wantRun(t, 2, args...)
		wantInOrder(t, stderr, cause)
	}
}
