package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

func TestCheckConfigLeavesPortsAndDataAlone(t *testing.T) {
	_, running, _ := serveSite(t, t.TempDir(), "")
	stdout, _ := wantRun(t, 0, "check-config", running)
	wantInOrder(t, stdout, running+": no faults; tables tr24883 ")

	dir := t.TempDir()
	wantRun(t, 0, "check-config", putFile(t, dir, "iwfd.yaml", site))
	if files, err := os.ReadDir(dir); err != nil || len(files) != 1 {
		t.Errorf("the folder now has %v, %v", files, err)
	}
}

func TestCheckConfigReportsAllThatTheFileNames(t *testing.T) {
	dir := t.TempDir()
	path := putFile(t, dir, "iwfd.yaml", "tables: .\napi: {token_file: token}\nsip: {tls: {cert_file: a.pem, key_file: b.pem}}\n")
	putFile(t, dir, "token", "\n")
	putFile(t, dir, "revision.yaml", "title: Ours\nextends: tr24883\nroles: {routing: [trap.yaml]}\n")
	putFile(t, dir, "trap.yaml", "machine: trap\ninitial: a\nstates: {a: one, b: never reached}\nrows: []\n")
	stdout, _ := wantRun(t, 1, "check-config", path)
	wantInOrder(t, stdout, "api.token_file: ", "is empty", "sip.tls: ", "a.pem", "trap.yaml:3:")

	stdout, _ = wantRun(t, 1, "check-config", "--json", putFile(t, dir, "iwfd.yaml", "tabels: x\n"))
	var report configReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil || len(report.Faults) != 1 || report.Faults[0].Line != 1 {
		t.Errorf("want one fault on line 1, got %v in\n%s", err, stdout)
	}
	wantRun(t, 2, "check-config", filepath.Join(dir, "missing.yaml"))
}
