package main

import (
	"encoding/json"
	"runtime"
	"testing"
)

func TestVersionNamesTheHashThatADaemonServes(t *testing.T) {
	stdout, _ := wantRun(t, 0, "version", "--json")
	var report versionReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err)
	}
	hash := report.Revisions[0].Hash
	wantInOrder(t, begin(t, "serve", "-c", writeConfig(t, "")).until("serving"), "tables=tr24883 hash="+hash+" ")

	stdout, _ = wantRun(t, 0, "version")
	wantInOrder(t, stdout, "iwfd", runtime.Version(), "store format", "tr24883", hash, "ts24379-r19")
}
