package e2e

import (
	"errors"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.etcd.io/bbolt"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestNothingLeavesBeforeItIsStored(t *testing.T) {
	t.Parallel()
	groupOnHost(t, "SIP and the stream", prearranged, func(h *host, g *group) {
		g.establish(g.alice, g.bob)
		resume := h.stall()
		g.catchUp()
		seen := len(g.seen)
		g.alice.offer(emergency+noAlert, atEmergency)
		time.Sleep(10 * time.Second)
		for _, m := range g.members() {
			if early := m.peer.Receive(time.Millisecond); early != nil {
				g.t.Fatalf("%s got:\n%v", m.id, early)
			}
		}
		g.catchUp()
		equal(g.t, "the events on the stream", len(g.seen), seen)
		resume()
		g.alice.gets(200)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
	})
	radioOnHost(t, "the API", func(h *host, r *rig) {
		resume, answered := h.stall(), make(chan answer, 1)
		go func() { answered <- r.press("emergency") }()
		r.peer.ExpectNothing(time.Minute)
		equal(h.in.t, "the answers", len(answered), 0)
		resume()
		<-answered

		// Its transaction begins when it leaves.
		invite := r.peer.ExpectRequest("INVITE")
		r.peer.Reply(invite, 100)
		r.peer.ExpectNothing(10 * time.Second)
		r.accept(invite, "")
		r.await("MES=set MEG2 MEGC3 call=up")
	})
	groupOnHost(t, "what was never stored never happened", prearranged, func(h *host, g *group) {
		g.establish(g.alice, g.bob)
		h.settledWrites()
		resume := h.stall()
		upgrade := g.alice.call.Request("INVITE", g.alice.contact, atEmergency, content(peerSDP, emergency+noAlert))
		time.Sleep(time.Millisecond)
		h.Kill()
		resume()
		h.start()
		g.is("session alice:leg bob:leg")
		g.alice.peer.Send(upgrade)
		g.alice.gets(200)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
	})
}

func TestAFullDiskAcknowledgesNothing(t *testing.T) {
	t.Parallel()
	radioOnHost(t, "and recovers", func(h *host, r *rig) {
		t := h.in.t
		h.Options.Log = slog.New(slog.DiscardHandler) // an error is due
		h.restart(0)
		r.ring("")
		h.settledWrites()
		h.failWith(syscall.ENOSPC)

		r.offer(r.fromAlice(emergency))
		r.peer.ExpectNothing(5 * time.Second)
		contains(t, r.ask(503, "GET", "/healthz", "").Detail, "cannot be stored", syscall.ENOSPC.Error())
		contains(t, r.post(503, "alert").Detail, "cannot be stored")
		r.peer.Request("MESSAGE", identity, content("", r.fromAlice(alert)))
		refusal := r.peer.ExpectResponse(503)
		wantWarning(t, refusal, "cannot be stored")
		equal(t, "Retry-After", refusal.Get("Retry-After"), "5")
		r.states()
		equal(t, "the floor, which needs no disk", r.press("ptt-press").States["floor"], "requesting")
		equal(t, "the floor", r.press("ptt-release").States["floor"], "releasing")

		h.failWith(nil)
		r.gets(200)
		r.ask(200, "GET", "/healthz", "")
		h.restart(0)
		equal(t, "the states", r.states(), "MEG2 call=up")

		// The event that meets the failure is told of it.
		h.settledWrites()
		h.failWith(syscall.ENOSPC)
		contains(t, r.post(503, "emergency").Detail, "cannot be stored")
		r.peer.ExpectNothing(time.Minute)
		h.failWith(nil)
		r.hears("INVITE", emergency+noAlert)
	})
}

func TestAnIDTooLongToStoreIsUnknown(t *testing.T) {
	r := onUDP(t)
	r.user = "sip:" + strings.Repeat("7", 40_000) + "@lmr.example.org"
	r.post(404, "alert")
	r.ask(200, "GET", "/healthz", "")
}

func TestServeRefusesAFileByName(t *testing.T) {
	t.Parallel()
	config := settings{directory: controlledBy(addressOf(siptest.UDP(t, "")))}.write(t, "udp")
	file := filepath.Join(filepath.Dir(config), "data", "state.db")
	wantRefusal := func(words ...string) {
		t.Helper()
		before, err := os.ReadFile(file)
		must(t, err)
		output, err := iwfd(t, "serve", "--config", config).CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 2 {
			t.Errorf("got %v, want the exit status 2", err)
		}
		contains(t, string(output), words...)
		after, err := os.ReadFile(file)
		must(t, err)
		equal(t, "the file is as it was", string(after) == string(before), true)
	}

	first := launch(t, config)
	radio{first.connect(), radioUser, fire}.press("emergency")
	wantRefusal(file, "in use by another iwfd")
	first.stop()
	whole, err := os.ReadFile(file)
	must(t, err)

	writeFile(t, file, strings.ReplaceAll(string(whole), "MEG4", "MEG1"))
	wantRefusal(file, "damaged", radioUser)

	writeFile(t, file, string(whole))
	db, err := bbolt.Open(file, 0o600, nil)
	must(t, err)
	must(t, db.Update(func(tx *bbolt.Tx) error { return tx.Bucket([]byte("meta")).Put([]byte("format"), []byte("99")) }))
	must(t, db.Close())
	wantRefusal(file, "newer iwfd", "format 99")

	// Nor are states dropped that the tables have lost meanwhile.
	writeFile(t, file, string(whole))
	s := &site{t: t, dir: filepath.Dir(config)}
	must(t, iwfd(t, "export", "tr24883", filepath.Join(s.dir, "site")).Run())
	s.renameInRole("iwf", "MEG4", "asked")
	undo := s.edit("iwfd.yaml", "data:", "tables: ./site\ndata:")
	output, _ := iwfd(t, "serve", "--config", config).CombinedOutput()
	contains(t, string(output), "MEG has no state MEG4", radioUser)
	undo()
	equal(t, "the states", radio{launch(t, config).connect(), radioUser, fire}.states(), "MES=set MEG4 MEGC2 call=calling")
}
