package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// site is the real command on an exported copy of the tables, with a scripted controlling function.
type site struct {
	*rig
	t      *testing.T
	daemon *process
	dir    string
}

func newSite(t *testing.T) *site {
	t.Helper()
	t.Parallel()
	core := siptest.UDP(t, "")
	config := settings{directory: "tables: ./site\n" + controlledBy(addressOf(core))}.write(t, "udp")
	s := &site{t: t, dir: filepath.Dir(config)}
	must(t, iwfd(t, "export", "tr24883", filepath.Join(s.dir, "site")).Run())
	s.daemon = launch(t, config)
	s.rig = newRig(s.daemon.connect(), core)
	return s
}

// edit replaces all of each old text with the new one that follows it.
func (s *site) edit(file string, pairs ...string) (undo func()) {
	s.t.Helper()
	return editFile(s.t, filepath.Join(s.dir, file), pairs...)
}

func editFile(t *testing.T, path string, pairs ...string) (undo func()) {
	t.Helper()
	before, err := os.ReadFile(path)
	must(t, err)
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(string(before), pairs[i]) {
			t.Fatalf("%s has no %q", path, pairs[i])
		}
	}
	writeFile(t, path, strings.NewReplacer(pairs...).Replace(string(before)))
	return func() { writeFile(t, path, string(before)) }
}

// tablesView has the fields of /v1/tables, /v1/reload and /healthz.
type tablesView struct {
	Hash       string
	TablesHash string `json:"tables_hash"`
	Faults     []struct {
		File, Message string
		Line          int
	}
	LastReload *struct {
		Faults       []struct{ Message string }
		NeedsRestart []string `json:"needs_restart"`
	} `json:"last_reload"`
}

func (in *instance) tablesAt(status int, method, path string) (view tablesView) {
	in.t.Helper()
	response := in.open(method, path, "")
	defer response.Body.Close()
	must(in.t, json.NewDecoder(response.Body).Decode(&view))
	if response.StatusCode != status {
		in.t.Fatalf("%s %s: got %s, want %d: %+v", method, path, response.Status, status, view)
	}
	return view
}

func (in *instance) reload(status int) tablesView {
	in.t.Helper()
	return in.tablesAt(status, "POST", "/v1/reload")
}

func (in *instance) hash() string {
	in.t.Helper()
	return in.tablesAt(200, "GET", "/healthz").TablesHash
}

// The scripted peer never retransmits, so a request that is dropped stays unanswered.
func TestReloadUnderACallAndAStreamOfRequests(t *testing.T) {
	for name, trigger := range map[string]func(*site) error{
		"SIGHUP": func(s *site) error { return s.daemon.cmd.Process.Signal(syscall.SIGHUP) },
		"POST": func(s *site) error {
			response, err := s.client.Post(s.url+"/v1/reload", "", nil)
			if err != nil {
				return err
			}
			if response.Body.Close(); response.StatusCode != http.StatusOK {
				return fmt.Errorf("got %s", response.Status)
			}
			return nil
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t)
			s.granted("emergency")
			s.await("MES=set MEG2 MEGC3 call=up")
			for edition := range 3 {
				before, triggered := s.hash(), make(chan error, 1)
				mark := fmt.Sprint("X-Edition-", edition)
				s.edit("site/iwf/terminating-message.yaml", "      - respond: 200", "      - include: {headers: {"+mark+": new}}\n      - respond: 200")
				go func() { triggered <- trigger(s) }()
				s.streamUntil(mark)
				must(t, <-triggered)

				after := s.tablesAt(200, "GET", "/v1/tables").Hash
				equal(t, "the hash has changed", after != before && after != "", true)
				equal(t, "the hash in /healthz", s.hash(), after)
			}
			s.await("MES=set MEG2 MEGC3 call=up")
			equal(t, "the cancel's Call-ID", s.granted("cancel-emergency").Get("Call-ID"), s.call.Invite.Get("Call-ID"))
			s.await("call=up")
		})
	}
}

// streamUntil sends bursts of MESSAGEs to many users, and re-INVITEs, until the
// answers have a header. Once one has it, all that are asked for later must.
func (s *site) streamUntil(header string) {
	s.t.Helper()
	const burst = 20
	deadline := time.Now().Add(time.Minute)
	for switched := false; time.Now().Before(deadline); {
		for i := range burst {
			s.peer.Request("MESSAGE", identity, content("", fmt.Sprintf("mcptt-request-uri=sip:%d@lmr.example.org mcptt-calling-group-id=%s", i, fire)))
		}
		var marked int
		for range burst {
			if s.peer.ExpectResponse(200).Get(header) != "" {
				marked++
			}
		}
		if switched {
			equal(s.t, "the answers from the new tables", marked, burst)
			return
		}
		switched = marked > 0
		s.reinvite(200, content(peerSDP, s.fromAlice("")))
		s.catchUp()
	}
	s.t.Fatal("the new tables never answered")
}

func TestReloadIsRefusedWhole(t *testing.T) {
	s := newSite(t)
	s.granted("emergency")
	s.await("MES=set MEG2 MEGC3 call=up")
	hash := s.hash()
	// Each attempt also holds a good edit, which must not take effect.
	s.edit("iwfd.yaml", "users:\n", "users:\n  - {id: \"sip:new@example.org\"}\n")
	newcomer := radio{s.instance, "sip:new@example.org", fire}

	for _, c := range []struct{ file, old, edited, fault string }{
		{"iwfd.yaml", "type: chat", "type: chatt", "chatt"},
		{"site/iwf/megc.yaml", "to: MEGC2", "to: MEGC9", "MEGC9"},
		{"site/iwf/megc.yaml", "states:\n", "states:\n  MEGC4: nothing leads here\n", "MEGC4"},
		{"site/iwf/held.yaml", "per: group", "per: grope", "grope"},
	} {
		undo := s.edit(c.file, c.old, c.edited)
		s.wantRefusal(c.file, c.fault)
		undo()
	}
	s.renameInRole("iwf", "MEGC3", "granted")
	s.wantRefusal("site/iwf/megc.yaml", "MEGC has no state MEGC3", "replaces", "1 live", radioUser)
	equal(t, "the hash", s.hash(), hash)
	newcomer.post(404, "alert")
	s.await("MES=set MEG2 MEGC3 call=up")

	s.edit("site/iwf/megc.yaml", "\nrows:", "\nreplaces: {MEGC3: granted}\nrows:")
	accepted := s.reload(200)
	equal(t, "the hash has changed", accepted.Hash != hash, true)
	equal(t, "the faults of the last reload", len(accepted.LastReload.Faults), 0)
	s.await("MES=set MEG2 MEGC=granted call=up")
	newcomer.await("")
	s.granted("cancel-emergency")
	s.await("call=up")
}

func (s *site) wantRefusal(file string, words ...string) {
	s.t.Helper()
	faults := s.reload(422).Faults
	if len(faults) == 0 || faults[0].Line == 0 {
		s.t.Fatalf("got the faults %+v, want one with a line", faults)
	}
	contains(s.t, faults[0].File, file)
	contains(s.t, faults[0].Message, words...)
	equal(s.t, "the faults in /v1/tables", len(s.tablesAt(200, "GET", "/v1/tables").LastReload.Faults), len(faults))
}

func (s *site) renameInRole(role, old, name string) {
	s.t.Helper()
	files, err := filepath.Glob(filepath.Join(s.dir, "site", role, "*.yaml"))
	must(s.t, err)
	for _, file := range files {
		text, err := os.ReadFile(file)
		must(s.t, err)
		writeFile(s.t, file, strings.ReplaceAll(string(text), old, name))
	}
}

const manDown = `machine: man_down
title: A radio that lies still
per: group
initial: upright
states:
  upright: the radio moves
  warned: {title: the user can still deny it, entry: {start_timer: grace}}
events:
  radio.man-down: The radio has lain still for too long.
timers:
  grace: {after: 50ms}
rows:
  - assumed: The site warns first.
    event: radio.man-down
    from: upright
    to: warned
    do:
      - send: {method: MESSAGE, headers: {Subject: man down}}
  - assumed: Nobody has denied it.
    event: timer.grace
    from: warned
    to: upright
    do:
      - raise: {event: radio.emergency, with: {with_alert: true}}
`

func TestANewMachineEventAndTimerInYAMLAlone(t *testing.T) {
	s := newSite(t)
	s.granted("call")
	s.await("call=up")
	s.post(400, "man-down")

	writeFile(t, filepath.Join(s.dir, "site/iwf/man-down.yaml"), manDown)
	s.edit("site/revision.yaml", "    - iwf/notices.yaml\n", "    - iwf/notices.yaml\n    - iwf/man-down.yaml\n")
	s.reload(200)
	equal(t, "the new machine", s.ask(200, "GET", "/v1/state?user="+s.user+"&group="+fire, "").States["man_down"], "upright")

	equal(t, "the new machine", s.press("man-down").States["man_down"], "warned")
	equal(t, "Subject", s.answer("MESSAGE", 200).Get("Subject"), "man down")
	upgrade := s.hears("INVITE", emergency+alert)
	equal(t, "the upgrade's Call-ID", upgrade.Get("Call-ID"), s.call.Invite.Get("Call-ID"))
	s.await("MES=set MEG2 MEGC3 MEA3 call=up")
	s.awaitPath("man_down", "warned upright")
}

func TestReloadAddsAndRemovesPeersUsersAndGroups(t *testing.T) {
	s := newSite(t)
	s.granted("emergency")
	s.await("MES=set MEG2 MEGC3 call=up")

	// A group, with a member behind a new peer.
	const rescue, bob = "sip:rescue@example.org", "sip:bob@example.org"
	client := &member{script(s.instance, siptest.UDP(t, ""), ""), bob, rescue}
	client.joins(404, "")
	s.edit("iwfd.yaml", "peers: {", "peers: {client: {"+addressOf(client.peer)+"}, ",
		"users:\n", "users:\n  - {id: \""+bob+"\", peer: client, may: [all]}\n",
		"groups:\n", "groups:\n  - {id: \""+rescue+"\", type: chat, members: [\""+bob+"\", \""+otherRadioUser+"\"]}\n",
		"data: data", "data: elsewhere")
	equal(t, "needs_restart", s.reload(200).LastReload.NeedsRestart, []string{"data"})
	client.joins(200, emergency+noAlert, atEmergency)
	rescuer := radio{s.instance, otherRadioUser, rescue}
	rescuer.await("MEG2 call=up")

	// A member.
	undo := s.edit("iwfd.yaml", `members: ["`+bob+`", `, "members: [")
	s.reload(200)
	client.answer("BYE", 200)
	wantWarning(t, client.joins(403, ""), "116")
	undo()

	// A group, whose state does not come back with it.
	undo = s.edit("iwfd.yaml", `id: "`+rescue, `id: "sip:other@example.org`)
	s.reload(200)
	rescuer.post(404, "call")
	undo()
	s.reload(200)
	rescuer.await("")
	equal(t, "the group's emergency", s.ask(200, "GET", "/v1/state?group="+rescue, "").States["group_emergency"], "inactive")

	// The radio users. The call has outlived all of the above.
	s.await("MES=set MEG2 MEGC3 call=up")
	undo = s.edit("iwfd.yaml", "sip:*@lmr", "sip:*2@lmr")
	s.reload(200)
	s.answer("BYE", 200)
	s.post(404, "call")
	undo()
	s.reload(200)
	s.await("")

	// Every peer.
	undo = s.edit("iwfd.yaml", "udp://"+s.peer.Addr, "udp://127.0.0.2:1", "udp://"+client.peer.Addr, "udp://127.0.0.2:2")
	s.reload(200)
	s.peer.Request("OPTIONS", identity)
	s.peer.ExpectResponse(403)
	undo()
	s.reload(200)
	s.peer.Request("OPTIONS", identity)
	s.peer.ExpectResponse(200)
}
