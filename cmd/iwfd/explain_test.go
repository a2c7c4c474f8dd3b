package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/mcptt-iwf/iwfd/internal/explain"
)

const upgradeFile = "testdata/upgrade.sip"

func writeMessage(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "message.sip")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func explained(t *testing.T, args ...string) string {
	t.Helper()
	stdout, _ := wantRun(t, 0, append([]string{"explain", "tr24883"}, args...)...)
	return stdout
}

func TestExplainAnEventInGivenStates(t *testing.T) {
	wantInOrder(t, explained(t, "--event", "radio.emergency", "--fact", "with_alert", "--state", "call=up"),
		"role iwf", "fired", "110.1.1.2.1.3 1", "needs call not in [idle, up] (is up)",
		"request.emergency, raised", "MEG MEG1 -> MEG4", "needs not with_alert",
		"=> send re-INVITE", "Resource-Priority: mcpttp.15", "m=audio", "<emergency-ind", "true", "<alert-ind", "true",
		"new states: MEA=MEA2 MEG=MEG4 MEGC=MEGC2")
}

func TestExplainNamesTheRowThatHidesAnother(t *testing.T) {
	stdout := explained(t, "-e", "sip.invite")
	wantInOrder(t, stdout, "respond 403, stop", "matches, but tr24883/iwf/terminating-invite.yaml:", "stopped the event",
		"SIP/2.0 403 Forbidden", `"104 isfocus not assigned"`)
	wantInOrder(t, explained(t, "-e", "radio.emergency", "-f", "with_alert", "-s", "call=calling"), "matches, but held took the row at line")
}

func TestExplainAMessageAndWhatOthersAreTold(t *testing.T) {
	wantInOrder(t, explained(t, "--sip", upgradeFile, "-s", "leg=joined,session=active", "--other", "bob:leg=joined", "--other", "carol"),
		"role controlling, user sip:alice@example.org, group sip:fire@example.org", "emergency=true", "\nsip.reinvite\n",
		"SIP/2.0 200 OK", "news.reinvite, told to sip:bob@example.org", "INVITE sip:bob@example.org", "sip:alice@example.org</mcpttURI>",
		"INVITE sip:carol@example.org", "new states:", "group_emergency=active", "for sip:carol@example.org: leg=invited")
}

func TestExplainReadsAMessageHoweverItWasSaved(t *testing.T) {
	data, err := os.ReadFile(upgradeFile)
	if err != nil {
		t.Fatal(err)
	}
	clean, want := string(data), explained(t, "--sip", upgradeFile)
	crlf := strings.ReplaceAll(clean, "\n", "\r\n")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf)
	for name, text := range map[string]string{
		"CRLF":             crlf,
		"BOM":              "\uFEFF" + clean,
		"UTF-16":           utf16,
		"compact":          strings.NewReplacer("\nFrom:", "\nf:", "\nTo:", "\nt:", "Content-Type: multi", "c: multi", "Content-Length:", "l:").Replace(clean),
		"length too great": strings.Replace(clean, "Length: 12", "Length: 99999", 1),
		"SIPp's length":    strings.Replace(clean, "Length: 12", "Length: [len]", 1),
		"folded":           strings.Replace(clean, "mixed;", "mixed;\n  ", 1),
		"blank lines":      "\n\n" + strings.TrimSpace(clean),
	} {
		if got := explained(t, "--sip", writeMessage(t, text)); got != want {
			t.Errorf("%s gives:\n%s", name, got)
		}
	}
}

func TestExplainAResponseToOurRequest(t *testing.T) {
	response := writeMessage(t, "SIP/2.0 403 Forbidden\nFrom: <sip:alice@example.org>;tag=a\nTo: <sip:fire@example.org>;tag=b\nCSeq: 2 INVITE")
	var report explain.Report
	stdout := explained(t, "--json", "--sip", response, "--sent", upgradeFile, "-s", "call=updating MEG=MEG4 MEGC=MEGC2")
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err)
	}
	if report.User != "sip:alice@example.org" || report.Facts["outcome"] != "failure" || report.After["MEG"] != "MEG1" || report.After["call"] != "up" {
		t.Errorf("got:\n%s", stdout)
	}
}

func TestExplainRoutesAndPermitsAsAConfigurationSays(t *testing.T) {
	config := writeConfig(t, "users: [{id: 'sip:alice@example.org', may: [alert]}]\ngroups: [{id: 'sip:fire@example.org', type: chat, members: ['sip:alice@example.org']}]\n")
	wantInOrder(t, explained(t, "-c", config, "--sip", upgradeFile, "-s", "leg=joined"), "role controlling", "SIP/2.0 403")
	stray := writeMessage(t, "MESSAGE sip:x@example.org SIP/2.0\nFrom: <sip:alice@example.org>\nTo: <sip:x@example.org>\n")
	wantInOrder(t, explained(t, "-c", config, "--sip", stray), "role routing", "SIP/2.0 404")
}

func TestExplainShowsHowFarAFailingStepWent(t *testing.T) {
	dir := extendBuiltIn(t, "routing/unroutable.yaml", "procedure: p\nrows: [{assumed: a, event: sip.unroutable, do: {include: {warning: w}}}]")
	stdout, _ := wantRun(t, 1, "explain", dir, "-e", "sip.unroutable")
	wantInOrder(t, stdout, "fired", "The step fails", "include is not followed")
}

func TestExplainNamesWhatIsWrongWithAQuestion(t *testing.T) {
	for cause, args := range map[string][]string{
		"--event":                        {},
		`did you mean "radio.emergency"`: {"-e", "radio.emergenc"},
		"MEG9":                           {"-e", "sip.invite", "-s", "MEG=MEG9"},
		"NAME=VALUE":                     {"-e", "sip.invite", "-s", "MEG2"},
		"both":                           {"-e", "sip.invite", "-s", "MEG=MEG1,MEG=MEG2"},
		"does not carry":                 {"-e", "sip.ack", "-f", "emergency"},
		"--other":                        {"-e", "sip.invite", "-f", "others_joined=one"},
		"whole group":                    {"-e", "sip.invite", "--other", "bob:session=active"},
		"unknown role":                   {"-e", "sip.invite", "--role", "boss"},
		"status line":                    {"--sip", writeMessage(t, "hello")},
		"provisional":                    {"--sip", writeMessage(t, "SIP/2.0 180 Ringing\n")},
		"OPTIONS":                        {"--sip", writeMessage(t, "OPTIONS sip:a@example.org SIP/2.0\n")},
		"answers 415":                    {"--sip", writeMessage(t, "MESSAGE sip:a@example.org SIP/2.0\nc: text/plain\n\nhi")},
	} {
		_, stderr := wantRun(t, 2, append([]string{"explain", "tr24883"}, args...)...)
		wantInOrder(t, stderr, "iwfd: ", cause)
	}
}
