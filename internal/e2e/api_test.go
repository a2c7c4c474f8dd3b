package e2e

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestEventIsAnsweredBeforeThePeerAnswers(t *testing.T) {
	r := onUDP(t)
	a := r.press("emergency", withAlert)
	for machine, want := range map[string]string{"MES": "set", "MEG": "MEG4", "MEGC": "MEGC2", "MEA": "MEA2", "MIG": "MIG1", "MIGC": "MIGC1"} {
		equal(t, machine, a.States[machine], want)
	}
	var rows []string
	for _, row := range a.Rows {
		rows = append(rows, strings.Join([]string{row.Table, row.From, row.To, row.Clause}, " "))
		contains(t, row.Row, ".yaml:")
	}
	contains(t, strings.Join(rows, "\n"), "MEG MEG1 MEG4 106.2.8.1.1", "110.1.1.2.1.3 1.b")
}

func TestEventThatNoRowTakesGets409(t *testing.T) {
	r := onUDP(t)
	a := r.post(409, "hangup")
	contains(t, a.Detail, "radio.hangup")
	equal(t, "MEG in the problem", a.States["MEG"], "MEG1")

	r.ring("emergency-ind=true")
	contains(t, r.post(409, "imminent-peril").Detail, "emergency")
	r.await("MEG2 call=up")
}

func TestFaultyRequestsToTheAPI(t *testing.T) {
	r := onUDP(t)
	const good = `{"event": "radio.emergency", "user": "` + radioUser + `", "group": "` + fire + `", "with_alert": true}`
	for _, c := range []struct {
		old, new string
		status   int
		detail   string
	}{
		{"}", "", 400, "JSON"},
		{good, "[]", 400, "object"},
		{"with_alert", "with_alrt", 400, "with_alert"},
		{"true", `"yes"`, 400, "with_alert"},
		{"radio.emergency", "radio.emergancy", 400, "radio.emergency"},
		{"radio.emergency", "sip.invite", 400, "sip.invite"},
		{"radio.emergency", "radio.call", 400, "with_alert"},
		{fire, "", 400, "group"},
		{"{", "{" + strings.Repeat(" ", 65<<10), 413, "limit of 64 KiB"},
		{radioUser, "sip:nobody@example.org", 404, "sip:nobody@example.org"},
		{radioUser, alice, 404, "not a radio user"},
		{fire, "sip:nothing@example.org", 404, "sip:nothing@example.org"},
	} {
		contains(t, r.ask(c.status, "POST", "/v1/events", strings.Replace(good, c.old, c.new, 1)).Detail, c.detail)
	}
	r.await("")

	r.ask(400, "GET", "/v1/state", "")
	r.ask(404, "GET", "/v1/state?user="+radioUser+"&group=sip:nothing@example.org", "")
	r.ask(404, "GET", "/v1/nothing", "")
	equal(t, "Allow", r.ask(405, "GET", "/v1/events", "").header.Get("Allow"), "POST")
	equal(t, "Allow", r.ask(405, "POST", "/v1/state", "").header.Get("Allow"), "GET")
}

func TestTokenGuardsAllButHealth(t *testing.T) {
	t.Parallel()
	core := siptest.UDP(t, "")
	r := newRig(start(t, settings{directory: controlledBy(addressOf(core)), token: "right"}), core)
	for _, r.token = range []string{"", "wrong"} {
		equal(t, "WWW-Authenticate", r.post(401, "emergency").header.Get("WWW-Authenticate"), "Bearer")
		r.ask(401, "GET", "/v1/state", "")
		r.ask(401, "GET", "/v1/stream", "")
		r.ask(200, "GET", "/healthz", "")
	}
	r.token = "right"
	r.await("")
	r.press("emergency")
}

func TestStreamHasMessagesTransitionsAndNotices(t *testing.T) {
	r := onUDP(t)
	r.ring("emergency-ind=true")
	message := func(summary string) feed.Event {
		return r.event(summary, func(e feed.Event) bool { return e.Message != nil && e.Message.Summary == summary })
	}
	invite, ok := message("INVITE"), message("200 OK")
	moved := r.event("MEG", func(e feed.Event) bool { return e.Transition != nil && e.Transition.Table == "MEG" })
	notice := r.event("a notice", func(e feed.Event) bool { return e.Notice != nil })

	for _, e := range []feed.Event{invite, moved, ok, notice} {
		equal(t, "the "+e.Kind()+"'s place", []string{e.Role, e.User, e.Group}, []string{"iwf", radioUser, fire})
	}
	if invite.ID >= moved.ID || moved.ID >= ok.ID {
		t.Errorf("the INVITE, its transition and its 200 have the IDs %d, %d and %d", invite.ID, moved.ID, ok.ID)
	}
	equal(t, "the directions", []string{invite.Message.Direction, ok.Message.Direction}, []string{"received", "sent"})
	equal(t, "the flags", invite.Message.Flags, map[string]string{"emergency-ind": "true"})
	equal(t, "the peer", invite.Message.Peer, "udp://"+r.peer.Addr)
	contains(t, invite.Message.Text, r.call.Invite.Get("Call-ID"))
	equal(t, "the transition", []string{moved.Transition.From, moved.Transition.To}, []string{"MEG1", "MEG2"})
	contains(t, moved.Transition.Clause, "110.1.2.2.1.6", "3.a")
	equal(t, "the notice", *notice.Notice, feed.Notice{Name: "emergency", Caller: alice})
}
