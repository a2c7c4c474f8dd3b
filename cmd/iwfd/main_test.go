package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func wantRun(t *testing.T, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, log strings.Builder
	if got := run(t.Context(), args, &out, &log); got != status {
		t.Fatalf("iwfd %q: exit %d, want %d\n%s", args, got, status, &log)
	}
	return out.String(), log.String()
}

// wantInOrder fails unless each part comes after the one before.
func wantInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing or out of order in:\n%s", part, text)
		}
	}
}

// writeConfig puts the lines first, and keeps the daemon off the default ports.
func writeConfig(t *testing.T, lines string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "iwfd.yaml")
	text := lines + "sip: {listen: [\"udp://127.0.0.1:0\"]}\napi: {listen: \"127.0.0.1:0\"}\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestDemoPrintsMessagesTransitionsAndClauses(t *testing.T) {
	stdout, stderr := wantRun(t, 0, "demo")
	wantInOrder(t, stdout,
		"MEG1 -> MEG4", "106.2.8.1.1", "INVITE emergency=true", "200 OK", "MEG4 -> MEG2", "6.2.8.1.4",
		"MEG2 -> MEG3", "106.2.8.1.3", "INVITE emergency=false", "200 OK", "MEG3 -> MEG1", "BYE")
	wantInOrder(t, stdout, "chief: Floor Granted", `crew  hears the chief, by RTP: "All units`,
		"chief: Floor Revoke cause=4 (emergency)", "crew: Floor Granted (emergency)", `chief hears the crew, by RTP: "Mayday`)
	if stderr != "" {
		t.Errorf("the demo logged:\n%s", stderr)
	}
}

func TestServeReportsEveryFaultWithItsPosition(t *testing.T) {
	path := writeConfig(t, "tabels: tr24883\nmedia:\n  ports: many\n")
	stdout, stderr := wantRun(t, 1, "serve", "--config", path)
	wantInOrder(t, stderr, path+":1:1: ", "tables", path+":3:10: ", "many")
	if stdout != "" {
		t.Errorf("standard output has:\n%s", stdout)
	}
}

func TestWrongUsageAndMissingInputsExit2(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing.yaml")
	for cause, args := range map[string][]string{
		missing:               {"serve", "--config", missing},
		"no-tables":           {"serve", "--config", writeConfig(t, "tables: ./no-tables\n")},
		"loud":                {"serve", "--config", missing, "--log-level", "loud"},
		"--confg":             {"serve", "--confg", missing},
		"iwfd export REV DIR": {"export", "site"},
		"serv":                {"serv"},
	} {
		_, stderr := wantRun(t, 2, args...)
		wantInOrder(t, stderr, "iwfd: ", cause)
	}
}

func TestServeEndsCleanlyWithAStreamOpen(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	args := []string{"serve", "--config", writeConfig(t, "")}
	log, stderr := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer stderr.Close()
		status <- run(ctx, args, io.Discard, stderr)
	}()
	line, _ := bufio.NewReader(log).ReadString('\n')
	go func() { _, _ = io.Copy(io.Discard, log) }()
	_, api, found := strings.Cut(strings.TrimSpace(line), " api=")
	if !found {
		t.Fatalf("the first line of the log names no API: %q", line)
	}
	stream, err := http.Get(api + "/v1/stream")
	if err != nil {
		t.Fatal(err)
	}
	defer stream.Body.Close()

	cancel()
	if _, err := io.Copy(io.Discard, stream.Body); err != nil {
		t.Errorf("the stream was cut, not ended: %v", err)
	}
	if got := <-status; got != 0 {
		t.Errorf("exit %d, want 0", got)
	}
}
