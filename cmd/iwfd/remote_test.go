package main

import (
	"bufio"
	"context"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/client"
	"github.com/mcptt-iwf/iwfd/internal/feed"
)

const (
	radio = "sip:7001@lmr.example.org"
	fire  = "sip:fire@example.org"
	site  = `sip: {listen: ["udp://127.0.0.1:0"]}
users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups: [{id: "` + fire + `", type: chat, members: ["` + radio + `"]}]
`
)

// background is a command that runs until it is stopped.
type background struct {
	t      *testing.T
	lines  chan string // of stdout and stderr
	cancel context.CancelFunc
}

func begin(t *testing.T, args ...string) *background {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	b := &background{t, make(chan string, 1000), cancel}
	reader, writer := io.Pipe()
	go func() {
		defer writer.Close()
		if status := run(ctx, args, writer, writer); status != 0 {
			t.Errorf("iwfd %q: exit %d", args, status)
		}
	}()
	go func() {
		defer close(b.lines)
		for lines := bufio.NewScanner(reader); lines.Scan(); {
			b.lines <- lines.Text()
		}
	}()
	t.Cleanup(b.stop)
	return b
}

// until returns the next line that has this text.
func (b *background) until(text string) string {
	b.t.Helper()
	var seen []string
	for line := range b.lines {
		if seen = append(seen, line); strings.Contains(line, text) {
			return line
		}
	}
	b.t.Fatalf("no line has %q:\n%s", text, strings.Join(seen, "\n"))
	return ""
}

func (b *background) stop() {
	b.cancel()
	for line := range b.lines {
		if b.t.Failed() {
			b.t.Log(line)
		}
	}
}

func putFile(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// serveSite starts a daemon on a free port, and then writes that port into its configuration.
func serveSite(t *testing.T, dir, apiKeys string, flags ...string) (daemon *background, config, url string) {
	t.Helper()
	write := func(listen string) string {
		return putFile(t, dir, "iwfd.yaml", fmt.Sprintf("%sapi: {listen: %q, %s}\n", site, listen, apiKeys))
	}
	daemon = begin(t, append([]string{"serve", "--config", write("127.0.0.1:0")}, flags...)...)
	line := daemon.until("serving")
	url = strings.TrimRight(line[strings.LastIndex(line, "http"):], `"}`)
	_, listen, _ := strings.Cut(url, "://")
	return daemon, write(listen), url
}

func TestAnEmergencyFromTheTerminal(t *testing.T) {
	_, _, url := serveSite(t, t.TempDir(), "")
	t.Setenv("IWFD_API", url)
	watch := begin(t, "watch", "--user", radio, "--recent", "100")

	stdout, _ := wantRun(t, 0, "send", "emergency", "--with-alert", "-u", radio, "-g", fire)
	wantInOrder(t, stdout, "MEG: MEG1 -> MEG4  (106.2.8.1.1", "states: ", "MEG=MEG4")
	wantInOrder(t, watch.until("sent INVITE"), "iwf", radio, fire, "emergency-ind=true")
	watch.until("MEG4 -> MEG2")

	stdout, _ = wantRun(t, 0, "state", "-g", fire)
	wantInOrder(t, strings.Join(strings.Fields(stdout), " "), "group_emergency active", "member", radio, "outstanding")
	stdout, _ = wantRun(t, 0, "state", "-g", fire, "-u", radio, "--json")
	var view client.View
	if err := json.Unmarshal([]byte(stdout), &view); err != nil || view.States["MEG"] != "MEG2" {
		t.Errorf("want MEG2, got %v in\n%s", err, stdout)
	}

	stdout, _ = wantRun(t, 1, "send", "radio.cancel-imminent-peril", "-u", radio, "-g", fire)
	wantInOrder(t, stdout, "refused: ", "MIG=MIG1")
	stdout, _ = wantRun(t, 1, "send", "cancel-imminent-peril", "-u", radio, "-g", fire, "--json")
	wantInOrder(t, stdout, `"status": 409`)
	_, stderr := wantRun(t, 2, "send", "emergancy", "-u", radio, "-g", fire)
	wantInOrder(t, stderr, `did you mean "radio.emergency"`)
	_, stderr = wantRun(t, 2, "state", "-g", "sip:none@example.org")
	wantInOrder(t, stderr, "no group")
	_, stderr = wantRun(t, 2, "watch", "--type", "notices")
	wantInOrder(t, stderr, `did you mean "notice"`)
}

func TestWatchOutlastsARestart(t *testing.T) {
	daemon, config, _ := serveSite(t, t.TempDir(), "")
	watch := begin(t, "watch", "-c", config, "--json", "--type", "transition", "--recent", "100")
	wantRun(t, 0, "send", "call", "-u", radio, "-g", fire, "-c", config)
	watch.until(`"to":"up"`)

	daemon.stop()
	watch.until("lost the stream")
	_, stderr := wantRun(t, 2, "state", "-g", fire, "-c", config)
	wantInOrder(t, stderr, "no answer from http://127.0.0.1:")

	begin(t, "serve", "-c", config).until("serving")
	wantRun(t, 0, "send", "alert", "-u", radio, "-g", fire, "-c", config)
	watch.until("the stream is back")
	watch.until(`"missed":{"cause":"restart"}`)
	watch.until(`"table":"MEA"`)
}

func TestTokenAndCertificateComeFromFlagsConfigurationOrEnvironment(t *testing.T) {
	dir, donor := t.TempDir(), httptest.NewTLSServer(nil)
	donor.Close()
	key, err := x509.MarshalPKCS8PrivateKey(donor.TLS.Certificates[0].PrivateKey)
	if err != nil {
		t.Fatal(err)
	}
	putFile(t, dir, "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))
	certificate := putFile(t, dir, "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: donor.Certificate().Raw})))
	token := putFile(t, dir, "token", "\ufeffsesame\r\n")
	_, config, url := serveSite(t, dir, "token_file: token, tls: {cert_file: cert.pem, key_file: key.pem}")

	t.Setenv("IWFD_API", "ftp://nowhere")
	t.Setenv("IWFD_TOKEN", "wrong")
	wantRun(t, 0, "state", "-g", fire, "--config", config)
	wantRun(t, 0, "state", "-g", fire, "--api", strings.TrimPrefix(url, "https://"), "--token-file", token, "--ca-file", certificate)
	for cause, flags := range map[string][]string{
		"ftp://nowhere":             nil,
		"certificate":               {"--api", url},
		"token is missing or wrong": {"--api", url, "--ca-file", certificate},
		"HTTPS server":              {"--api", strings.Replace(url, "https", "http", 1)},
	} {
		_, stderr := wantRun(t, 2, append([]string{"state", "-g", fire}, flags...)...)
		wantInOrder(t, stderr, cause)
	}
	t.Setenv("IWFD_API", url)
	t.Setenv("IWFD_TOKEN", "sesame")
	t.Setenv("IWFD_CA_FILE", certificate)
	wantRun(t, 0, "state", "-g", fire)
}

func TestAnotherServerIsNotTakenForTheDaemon(t *testing.T) {
	other := httptest.NewServer(http.RedirectHandler("/login", http.StatusFound))
	defer other.Close()
	_, stderr := wantRun(t, 2, "send", "alert", "-u", radio, "-g", fire, "--api", other.URL)
	wantInOrder(t, stderr, "does not answer as iwfd does: 302")
}

func TestReloadReportsItsOutcome(t *testing.T) {
	dir := t.TempDir()
	_, config, url := serveSite(t, dir, "")
	stdout, _ := wantRun(t, 0, "reload", "-c", config)
	wantInOrder(t, stdout, "reloaded; tables tr24883", "only at a restart: api")

	putFile(t, dir, "iwfd.yaml", "tabels: tr24883\n")
	stdout, _ = wantRun(t, 1, "reload", "--api", url)
	wantInOrder(t, stdout, "refused", config+":1:1: ")
}

func TestAPeerCannotSteerTheTerminal(t *testing.T) {
	line := eventLine(feed.Event{Message: &feed.Message{Direction: "received", Summary: "403 \x1b[2J\nforged"}})
	wantInOrder(t, line, "received 403 \ufffd[2J\ufffdforged")
}
