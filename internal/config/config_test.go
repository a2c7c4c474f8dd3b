package config

import (
	"errors"
	"io/fs"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

func parse(t *testing.T, text string) *Config {
	t.Helper()
	c, err := Parse(filepath.Join("site", "iwfd.yaml"), []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateComparable(netip.Addr{}), cmpopts.IgnoreUnexported(Group{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// checkFaults holds that each file has exactly the faults that start as given,
// one a line, after the file's name.
func checkFaults(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, starts := range cases {
		_, err := Parse("f", []byte(text))
		faults, _ := errors.AsType[yamldoc.Faults](err)
		want := strings.Split(starts, "\n")
		ok := len(faults) == len(want)
		for i := 0; ok && i < len(want); i++ {
			ok = strings.HasPrefix(faults[i].String(), "f:"+want[i])
		}
		if !ok {
			t.Errorf("%s\ngot:\n%v\nwant:\n%s", text, err, starts)
		}
	}
}

func TestDefaults(t *testing.T) {
	for _, text := range []string{"", "# nothing\n", "sip:\napi: {}\nmedia:\n  ports:\nusers: []\n"} {
		c := parse(t, text)
		equal(t, c.Tables, "tr24883")
		equal(t, c.Data, filepath.Join("site", "iwfd-data"))
		equal(t, c.SIP.Identity, "sip:iwf@example.org")
		equal(t, c.SIP.Listen, []Address{{"udp", "127.0.0.1:5060"}, {"tcp", "127.0.0.1:5060"}})
		equal(t, c.API.Listen, "127.0.0.1:8080")
		equal(t, c.API.TokenFile, "")
		equal(t, c.Media.Address.String(), "127.0.0.1")
		equal(t, []int{c.Media.FirstPort, c.Media.LastPort}, []int{20000, 29999})
		equal(t, c.Media.Codecs, []string{"AMR-WB"})
		equal(t, c.Priorities, map[string]string{"normal": "mcpttp.0", "imminent_peril": "mcpttp.8", "emergency": "mcpttp.15"})
	}
}

func TestSettings(t *testing.T) {
	data := t.TempDir()
	c := parse(t, `
tables: ./local
data: '`+data+`'
sip: {identity: "<sip:gw@example.net;user=ip>", listen: "tcp://:0"}
api: {listen: ":8080", token_file: ../token}
media: {ports: 30001 - 30004, codecs: [pcmu, AMR-WB]}
priorities: {emergency: MCPTTQ.15, normal: dsn.routine}
`)
	equal(t, []string{c.Tables, c.Dir, c.Data, c.API.TokenFile}, []string{"./local", "site", data, "token"})
	equal(t, c.SIP.Identity, "sip:gw@example.net;user=ip")
	equal(t, c.SIP.Listen, []Address{{"tcp", ":0"}})
	equal(t, []int{c.Media.FirstPort, c.Media.LastPort}, []int{30002, 30004})
	equal(t, c.Media.Codecs, []string{"PCMU", "AMR-WB"})
	equal(t, c.Priorities, map[string]string{"normal": "dsn.routine", "imminent_peril": "mcpttp.8", "emergency": "mcpttq.15"})
}

func TestSettingFaults(t *testing.T) {
	checkFaults(t, map[string]string{
		"- tables":                        "1:1: expected a mapping",
		"tabels: x\nmedia: {port: 1}":     "1:1: unknown key \"tabels\"; did you mean \"tables\"?\n2:9: unknown key \"port\"; did you mean \"ports\"?",
		`data: ""`:                        "1:7: the value is empty",
		"tables: [a]":                     "1:9: expected a single value",
		"sip: {identity: iwf}":            `1:17: "iwf" is not a SIP URI`,
		"sip: {listen: []}":               "1:15: the list is empty",
		"media: {codecs: [AMRWB]}":        `1:18: unknown codec "AMRWB"; did you mean "AMR-WB"?`,
		"media: {codecs: [EVS, evs]}":     "1:23: EVS is listed twice",
		"priorities: {normal: 15}":        `1:22: "15" is not a Resource-Priority value`,
		"priorities: {normal: mcpttp.16}": `1:22: "mcpttp.16" is not among mcpttp.0 to mcpttp.15`,
	})
}

func TestLoad(t *testing.T) {
	path := filepath.Join(t.TempDir(), "iwfd.yaml")
	_, err := Load(path)
	equal(t, errors.Is(err, fs.ErrNotExist), true)

	if err := os.WriteFile(path, []byte("data: state\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	c, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, c.Data, filepath.Join(filepath.Dir(path), "state"))
}

// FuzzParse holds that a file is read or has faults that say where.
func FuzzParse(f *testing.F) {
	f.Add(example)
	f.Add(defaults)
	f.Add([]byte(`{sip: {listen: "tls://[::1]", tls: {cert_file: c, key_file: k}}, api: {hosts: a}, peers: {p: {address: "tls://h:1"}},
  users: [{id: "tel:+1*", peer: p}], groups: [{id: "sip:g@h", type: chat, members: ["tel:+1"], may_start: ["tel:+1"], max_participants: 2}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := Parse("f", data)
		if err != nil {
			if faults, _ := errors.AsType[yamldoc.Faults](err); len(faults) == 0 || faults[0].File != "f" {
				t.Fatalf("the error names no place: %v", err)
			}
			return
		}
		if !isLoopback(c.API.Listen) && c.API.TokenFile == "" {
			t.Errorf("the API is open on %s", c.API.Listen)
		}
		for _, group := range c.Groups() {
			if found, _ := c.Group(group.ID); found != group {
				t.Errorf("the group %s cannot be found", group.ID)
			}
			for _, member := range group.Members {
				if _, ok := c.User(member); !ok {
					t.Errorf("the member %s is no user", member)
				}
			}
		}
	})
}
