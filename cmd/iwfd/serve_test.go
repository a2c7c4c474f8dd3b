package main

import (
	"encoding/json"
	"testing"
)

func TestAuditLinesAreWrittenAsJSON(t *testing.T) {
	daemon, config, _ := serveSite(t, t.TempDir(), "", "--log-format", "json")
	wantRun(t, 0, "send", "alert", "-u", radio, "-g", fire, "-c", config)
	var line struct{ Msg, Sign, Change, By, Group, Clause string }
	if err := json.Unmarshal([]byte(daemon.until(`"role":"controlling"`)), &line); err != nil {
		t.Fatal(err)
	}
	if line.Msg != "audit" || line.Sign != "alert" || line.Change != "began" || line.By != radio || line.Group != fire || line.Clause == "" {
		t.Errorf("got %+v", line)
	}
	_, stderr := wantRun(t, 2, "serve", "-c", config, "--log-format", "xml")
	wantInOrder(t, stderr, "text or json", "xml")
}
