package e2e

import (
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

var mediaLines = regexp.MustCompile(`(?m)^(m=\w+ \d+|o=\S+ \d+)`)

// wantSameMedia compares the ports and the session IDs of two of our SDPs.
func wantSameMedia(t *testing.T, after, before *sipmsg.Message) {
	t.Helper()
	read := func(m *sipmsg.Message) []string { return mediaLines.FindAllString(string(partOf(t, m, sdpType)), -1) }
	equal(t, "the lines of the SDP", len(read(before)), 3)
	equal(t, "the media", read(after), read(before))
}

func TestCallsGoOnAfterAKill(t *testing.T) {
	t.Parallel()
	radioOnHost(t, "a call that we made", func(h *host, r *rig) {
		first := r.granted("emergency", withAlert)
		h.restart(time.Minute)
		equal(h.in.t, "the states", r.states(), "MES=set MEG2 MEGC3 MEA3 call=up")

		cancel := r.granted("cancel-emergency", withAlert)
		wantNextInDialog(h.in.t, cancel, first)
		wantSameMedia(h.in.t, cancel, first)
		h.restart(0)
		wantSameMedia(h.in.t, r.reinvite(200, content(peerSDP, r.fromAlice(emergency))), first)
		h.restart(0)
		equal(h.in.t, "the states", r.states(), "MEG2 call=up")
		r.press("hangup")
		equal(h.in.t, "the BYE's CSeq", siptest.CSeq(r.answer("BYE", 200)), siptest.CSeq(cancel)+1)
	})
	radioOnHost(t, "a call that we took", func(h *host, r *rig) {
		t := h.in.t
		ok := r.invite(200, r.contact, "Record-Route: <sip:"+r.peer.Addr+";lr>", content(peerSDP, r.fromAlice("")))
		r.call.Ack(ok)
		h.settledWrites()
		h.restart(time.Minute)
		upgrade := r.granted("emergency")
		equal(t, "Call-ID", upgrade.Get("Call-ID"), ok.Get("Call-ID"))
		equal(t, "our tag", siptest.Tag(upgrade, "From"), siptest.Tag(ok, "To"))
		equal(t, "the peer's tag", siptest.Tag(upgrade, "To"), siptest.Tag(ok, "From"))
		equal(t, "Route", upgrade.Get("Route"), "<sip:"+r.peer.Addr+";lr>")
		wantSameMedia(t, upgrade, ok)

		r.reinvite(200, content(peerSDP, r.fromAlice("")))
		h.settledWrites()
		h.restart(time.Minute)
		r.call.Request("INFO", "CSeq: 2 INFO")
		wantWarning(t, r.peer.ExpectResponse(500), "out of order")
		equal(t, "the cancel's CSeq", siptest.CSeq(r.granted("cancel-emergency")), siptest.CSeq(upgrade)+1)
		r.send("BYE")
		r.await("")
	})
	radioOnHost(t, "a new call gets other ports", func(h *host, r *rig) {
		first := r.granted("call")
		h.restart(0)
		r.group = police
		port := regexp.MustCompile(`m=audio \d+`)
		equal(h.in.t, "the port is shared", string(port.Find(r.granted("call").Body)) == string(port.Find(first.Body)), false)
	})
	radioOnHost(t, "a session refresh that fell due", func(h *host, r *rig) {
		r.accept(r.request("call"), "", "Session-Expires: 90;refresher=uac")
		h.restart(50 * time.Second)
		r.hears("INVITE", "")
	})
	bothOnHost(t, "a call in process", prearranged, func(h *host, in *instance) {
		chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
		chief.press("call")
		crew.await("call=up")
		h.restart(time.Minute)
		h.killAfterNextWrite(func() { chief.press("emergency") })
		chief.await("MES=set MEG2 MEGC3 call=up")
		crew.await("MEG2 call=up")
		h.restart(0)
		chief.press("cancel-emergency")
		crew.await("call=up")
		h.killAfterNextWrite(func() { crew.press("hangup") })
		chief.await("")
		in.awaitGroup("")
	})
}

func TestRequestsInFlightGoOnAfterAKill(t *testing.T) {
	t.Parallel()
	radioOnHost(t, "an emergency that got 202 and never left", func(h *host, r *rig) {
		h.Unplug()
		r.press("emergency", withAlert)
		h.restart(time.Hour)
		r.hears("INVITE", emergency+alert)
		r.await("MES=set MEG2 MEGC3 MEA3 call=up")
	})
	radioOnHost(t, "an INVITE is repeated as it was, and what waits behind it follows", func(h *host, r *rig) {
		invite := r.request("call")
		r.press("emergency")
		h.restart(0)
		r.peer.ExpectRepeat(invite)
		r.accept(invite, "")
		wantNextInDialog(h.in.t, r.hears("INVITE", emergency+noAlert), invite)
	})
	radioOnHost(t, "an alert that never left", func(h *host, r *rig) {
		h.Unplug()
		r.press("alert")
		h.restart(0)
		r.hears("MESSAGE", alert)
		r.await("MES=set MEA3")
	})
	radioOnHost(t, "our 200 was lost", func(h *host, r *rig) {
		ok := r.invite(200, r.contact, content(peerSDP, r.fromAlice(emergency)))
		h.restart(time.Second)
		r.peer.ExpectRepeat(ok)
		r.peer.Send(r.call.Invite)
		r.peer.ExpectRepeat(ok)
		r.call.Ack(ok)
		r.peer.ExpectNothing(time.Minute)
		r.send("BYE")
	})
	radioOnHost(t, "the ACK of our 200 was not yet stored, and is not repeated", func(h *host, r *rig) {
		r.ring(emergency)
		h.restart(0)
		r.hears("INVITE", "") // a refresh
		r.peer.ExpectNothing(time.Minute)
		r.await("MEG2 call=up")
	})
	radioOnHost(t, "the peer gave up on our 200 while we were down", func(h *host, r *rig) {
		r.invite(200, r.contact, content(peerSDP, r.fromAlice("")))
		h.restart(time.Minute)
		r.refuse(r.peer.ExpectRequest("INVITE"), 481, "")
		r.await("")
	})
	radioOnHost(t, "a late copy of the first INVITE begins no call", func(h *host, r *rig) {
		r.ring(emergency)
		r.reinvite(200, content(peerSDP, r.fromAlice(noEmergency)))
		h.settledWrites()
		h.restart(0)
		r.peer.Send(r.call.Invite)
		r.peer.ExpectResponse(482)
		equal(h.in.t, "the states", r.states(), "call=up")
	})
	radioOnHost(t, "our ACK was lost", func(h *host, r *rig) {
		invite := r.request("emergency")
		r.accept(invite, "")
		h.restart(time.Second)
		r.peer.Reply(invite, 200, r.contact, content(peerSDP, ""))
		equal(h.in.t, "the ACK's CSeq", siptest.CSeq(r.peer.ExpectRequest("ACK")), siptest.CSeq(invite))
	})
	radioOnHost(t, "our 491 was lost", func(h *host, r *rig) {
		r.ring("")
		r.request("emergency")
		crossing := r.call.Request("INVITE", r.contact, content(peerSDP, r.fromAlice(emergency)))
		r.peer.ExpectResponse(491)
		h.restart(0)
		lose(r.peer)
		r.peer.Send(crossing)
		equal(h.in.t, "the status", r.peer.Receive(time.Millisecond).Status, 491)
	})
	radioOnHost(t, "our BYE never left", func(h *host, r *rig) {
		invite := r.granted("call")
		h.Unplug()
		r.press("hangup")
		r.await("")
		h.restart(0)
		equal(h.in.t, "the BYE's Call-ID", r.answer("BYE", 200).Get("Call-ID"), invite.Get("Call-ID"))
	})
	radioOnHost(t, "our CANCEL never left", func(h *host, r *rig) {
		invite := r.request("call")
		r.peer.Reply(invite, 180)
		h.Unplug()
		r.press("hangup")
		h.restart(0)
		r.peer.ExpectRepeat(invite)
		r.peer.Reply(invite, 180)
		r.cancelled(invite)
		r.await("")
	})
	radioOnHost(t, "the repeat of an old cancel does not end a new emergency", func(h *host, r *rig) {
		cancel := r.peer.Request("MESSAGE", identity, content("", r.fromAlice(noEmergency)))
		ok := r.peer.ExpectResponse(200)
		r.message(r.fromAlice(emergency))
		h.restart(time.Second)
		lose(r.peer)
		r.peer.Send(cancel)
		r.peer.ExpectRepeat(ok)
		equal(h.in.t, "the states", r.states(), "MEG2")
	})
}

func TestAGroupGoesOnAfterAKill(t *testing.T) {
	t.Parallel()
	const limit = prearranged + ", emergency_time_limit: 10m"
	inEmergency := func(g *group) {
		g.establish(g.alice, g.bob)
		g.alice.asks(200, emergency+noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
	}
	for name, c := range map[string]struct{ down, ends time.Duration }{
		"TNG2 expires when it was due":     {3 * time.Minute, 10 * time.Minute},
		"TNG2 fell due while we were down": {9 * time.Minute, 11 * time.Minute},
	} {
		groupOnHost(t, name, limit, func(h *host, g *group) {
			inEmergency(g)
			began := time.Now()
			time.Sleep(2 * time.Minute)
			h.restart(c.down)
			g.reinvited(noEmergency, normalPriority, nil, g.alice, g.bob)
			wantElapsed(g.t, began, c.ends)
			g.messaged(noEmergency, nil, g.others(g.alice, g.bob)...)
		})
	}
	groupOnHost(t, "an accepted emergency reaches every member", prearranged, func(h *host, g *group) {
		g.establish(g.alice, g.bob, g.carol, g.dave)
		g.alice.asks(200, emergency+noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
		toCarol, toDave := g.carol.peer.ExpectRequest("INVITE"), g.dave.peer.ExpectRequest("INVITE")
		h.restart(0)
		for m, invite := range map[*member]*sipmsg.Message{g.carol: toCarol, g.dave: toDave} {
			m.peer.ExpectRepeat(invite)
			m.accept(invite, "")
		}
		if again := g.bob.peer.Receive(time.Second); again != nil {
			g.t.Errorf("Bob, who had answered, got:\n%v", again)
		}
	})
	groupOnHost(t, "an emergency that was stored and had reached nobody", prearranged, func(h *host, g *group) {
		g.establish(g.alice, g.bob, g.carol)
		h.Unplug()
		g.alice.offer(emergency+noAlert, atEmergency)
		h.restart(time.Second)
		g.alice.gets(200)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob, g.carol)
	})
	groupOnHost(t, "news that waits its turn keeps its order", prearranged, func(h *host, g *group) {
		g.establish(g.alice, g.bob)
		h.Unplug()
		g.alice.offer(emergency+noAlert, atEmergency)
		synctest.Wait()
		g.alice.offer(noEmergency)
		h.restart(0)
		g.alice.gets(200)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
		g.reinvited(noEmergency, normalPriority, g.alice, g.bob)
		g.messaged(noEmergency, g.alice, g.others(g.alice, g.bob)...)
	})
	groupOnHost(t, "a first INVITE that waits for a member", prearranged, func(h *host, g *group) {
		g.alice.calls("")
		invite := g.bob.peer.ExpectRequest("INVITE")
		for _, m := range g.others(g.alice, g.bob) {
			m.refuse(m.peer.ExpectRequest("INVITE"), 480, "")
		}
		h.restart(time.Second)
		g.bob.accept(invite, "")
		wantSDP(g.t, g.alice.gets(200), false)
		g.is("session alice:leg bob:leg")
	})
	groupOnHost(t, "a first INVITE that waits can be cancelled", prearranged, func(h *host, g *group) {
		g.alice.calls("")
		invite := g.bob.peer.ExpectRequest("INVITE")
		for _, m := range g.others(g.alice, g.bob) {
			m.refuse(m.peer.ExpectRequest("INVITE"), 480, "")
		}
		h.restart(0)
		g.bob.peer.Reply(invite, 180)
		g.alice.cancel()
		g.bob.cancelled(invite)
		g.is("")
	})
	groupOnHost(t, "an affiliation", chat+", affiliation: explicit", func(h *host, g *group) {
		g.bob.publishes(200, "4294967295")
		h.restart(time.Hour)
		g.is("bob:affiliation")
	})
}

func TestARelayGoesOnAfterAKill(t *testing.T) {
	t.Parallel()
	relayOnHost(t, "in a first INVITE", func(h *host, r relay) {
		r.client.calls(emergency+alert, atEmergency)
		invite := r.core.peer.ExpectRequest("INVITE")
		h.restart(0)
		r.core.peer.ExpectRepeat(invite)
		r.core.accept(invite, noAlert, fromCore...)
		ok := r.client.gets(200)
		wantFlags(r.t, ok, noAlert)
		wantSameSDP(r.t, ok)
		h.settledWrites()
		h.restart(time.Minute)
		r.core.send("BYE")
		r.client.answer("BYE", 200)
	})
	relayOnHost(t, "in a re-INVITE", func(h *host, r relay) {
		r.connect()
		h.Unplug()
		r.core.offer(toAlice+emergency+noAlert, atEmergency)
		h.restart(time.Second)
		r.client.hears("INVITE", emergency+noAlert)
		wantSameSDP(r.t, r.core.gets(200))
	})
	relayOnHost(t, "in a MESSAGE", func(h *host, r relay) {
		request := r.client.peer.Request("MESSAGE", identity, forMCPTT, content("", r.client.parties(alert)))
		relayed := r.core.peer.ExpectRequest("MESSAGE")
		h.restart(0)
		r.core.peer.ExpectRepeat(relayed)
		r.client.peer.Send(request)
		r.core.peer.Reply(relayed, 403)
		r.client.peer.ExpectResponse(403)
		r.core.hearsNothing()
	})
}

func TestOwnersAtTheirInitialStatesLeaveNoRecord(t *testing.T) {
	t.Parallel()
	wantEmpty := func(h *host) {
		time.Sleep(33 * time.Second) // a transaction
		equal(h.in.t, "the records", h.Records(), map[string]string{})
	}
	bothOnHost(t, "after calls, an emergency and an alert", prearranged+", emergency_time_limit: 10m, call_time_limit: 1h", func(h *host, in *instance) {
		chief := radio{in, radioUser, fire}
		chief.press("emergency", withAlert)
		chief.await("MES=set MEG2 MEGC3 MEA3 call=up")
		equal(in.t, "the records of two users, a group and its members", len(h.Records()), 6)
		chief.press("cancel-emergency")
		chief.await("MES=set MEA3 call=up")
		chief.press("cancel-alert")
		chief.press("hangup")
		wantEmpty(h)
	})
	groupOnHost(t, "after refusals", chat, func(h *host, g *group) {
		for _, stranger := range []string{"sip:mallory@example.org", "sip:" + strings.Repeat("m", 40_000) + "@example.org"} {
			g.alice.id = stranger
			g.alice.peer.Request("MESSAGE", identity, forMCPTT, content("", g.alice.parties(noPeril)))
			g.alice.peer.Receive(time.Second)
			g.alice.joins(403, "")
		}
		equal(g.t, "the records", h.Records(), map[string]string{})
	})
	radioOnHost(t, "after a user is no longer configured", func(h *host, r *rig) {
		r.granted("emergency")
		editFile(h.in.t, h.Options.Config.Path, "sip:*@lmr", "sip:*2@lmr")
		r.reload(200)
		r.answer("BYE", 200)
		wantEmpty(h)
	})
}
