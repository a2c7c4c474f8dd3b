package console_test

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/machines"
)

const (
	fire = "sip:fire@example.org"
	crew = `
users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups:
  - {id: "sip:fire@example.org", type: chat, members: ["sip:7001@lmr.example.org", "sip:7002@lmr.example.org"], emergency_time_limit: 10m}
`
)

// site is a daemon on loopback that can be stopped, and started again at the same address.
type site struct {
	*daemon.Daemon
	t       testing.TB
	dir     string
	address string
}

// newSite writes a folder of files. With no iwfd.yaml among them, it serves the built-in example.
func newSite(tb testing.TB, files map[string]string) *site {
	tb.Helper()
	s := &site{t: tb, dir: tb.TempDir(), address: "127.0.0.1:0"}
	s.write(files)
	s.start()
	tb.Cleanup(s.stop)
	return s
}

func (s *site) write(files map[string]string) {
	s.t.Helper()
	for name, text := range files {
		path := filepath.Join(s.dir, name)
		must(s.t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(s.t, os.WriteFile(path, []byte(text), 0o600))
	}
}

// edited returns the files of a site that has changed one table.
func edited(t *testing.T, table, old, replacement string) map[string]string {
	t.Helper()
	text, err := machines.FS.ReadFile("tr24883/" + table)
	must(t, err)
	return map[string]string{
		"iwfd.yaml":          "tables: site" + crew,
		"site/revision.yaml": "title: Our site's tables\nextends: tr24883\n",
		"site/" + table:      strings.Replace(string(text), old, replacement, 1),
	}
}

// crowd returns the files of a site with 10,000 users, in groups of ten.
func crowd() map[string]string {
	var file strings.Builder
	file.WriteString("users: [{id: 'sip:*@lmr.example.org', may: [all]}]\ngroups:")
	for user := range 10_000 {
		if user%10 == 0 {
			fmt.Fprintf(&file, "\n  - id: sip:crew%03d@example.org\n    type: chat\n    members:", user/10)
		}
		fmt.Fprintf(&file, "\n      - sip:%05d@lmr.example.org", user)
	}
	return map[string]string{"iwfd.yaml": file.String()}
}

func (s *site) start() {
	s.t.Helper()
	path := filepath.Join(s.dir, "iwfd.yaml")
	if _, err := os.Stat(path); err != nil {
		path = ""
	}
	c, err := config.LoadOrExample(path)
	must(s.t, err)
	c.Data, c.API.Listen = filepath.Join(s.dir, "data"), s.address
	c.SIP.Listen = []config.Address{{Transport: "udp", HostPort: "127.0.0.1:0"}}
	c.Media.FirstPort, c.Media.LastPort = 31000, 31199 // apart from those of other packages' tests
	tables, err := revisions.Load(c.Tables, c.Dir)
	must(s.t, err)
	s.Daemon, err = daemon.StartNode(s.t.Context(), node.Options{Config: c, Tables: tables, Log: slog.New(slog.DiscardHandler)})
	must(s.t, err)
	s.address = s.API.String()
}

func (s *site) stop() {
	if s.Daemon != nil {
		must(s.t, s.Close())
		s.Daemon = nil
	}
}

func (s *site) origin() string { return "http://" + s.address }

func (s *site) radio(event, number, group string) {
	s.t.Helper()
	reply, err := s.Radio(s.t.Context(), node.RadioEvent{Event: event, User: "sip:" + number + "@lmr.example.org", Group: group})
	if must(s.t, err); reply.Refusal != "" {
		s.t.Fatal(reply.Refusal)
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
