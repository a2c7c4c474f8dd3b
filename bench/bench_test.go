//go:build linux

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

// TestEveryRowRuns judges no figure. A row fails by itself if the daemon does not do what is to be timed.
func TestEveryRowRuns(t *testing.T) {
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	for _, program := range []string{"taskset", "sipp", "kamailio"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("IWFD_REQUIRE_TOOLS") == "" {
			t.Skipf("%s is not installed", program)
		}
	}
	output, err := exec.Command("go", "run", ".", "-quick").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	const targets = 11
	if got := strings.Count(string(output), "| not judged |"); got != targets {
		t.Errorf("got %d figures with a target, want %d:\n%s", got, targets, output)
	}
}
