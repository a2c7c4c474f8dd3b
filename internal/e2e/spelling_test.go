package e2e

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const (
	telUser     = "tel:+15550100"
	halfAnHour  = "Session-Expires: 1800"
	cleanAnswer = "RTP/AVP 99\r\ni=speech\r\na=rtpmap:99 AMR-WB/16000/1\r\n"
)

// Each form tells one story to each role, with every message of the peer spelt in
// that way. The stories' own checks are the specification's; beyond those, the rows
// that fire and the notices must be those of the clean form.
func TestEveryFormIsReadAsItsCleanTwin(t *testing.T) {
	t.Parallel()
	names := append([]string{"clean"}, slices.Sorted(maps.Keys(forms))...)
	for transport, newPeer := range map[string]func(testing.TB, string) *siptest.Peer{"udp": siptest.UDP, "tcp": siptest.TCP} {
		t.Run(transport, func(t *testing.T) {
			t.Parallel()
			peer := newPeer(t, "")
			directory := "peers: {core: {" + addressOf(peer) + "}}\n" +
				`users: [{id: "sip:*@lmr.example.org", may: [all]}, {id: "` + telUser + `", peer: core, may: [all]}]` + "\n" +
				`groups:` + "\n" + `  - {id: "` + fire + `", type: chat, controller: core}` + "\n"
			for i := range names {
				directory += fmt.Sprintf("  - {id: \"sip:%d@example.org\", type: chat, members: [%q]}\n", i, telUser)
			}
			in := start(t, settings{directory: directory})
			var clean []string
			for i, name := range names {
				// Not subtests, since the daemon and the peer report to this one.
				t.Log("the form:", name)
				respelt := false
				peer.Spell = func(text string) string {
					spelt := forms[name].spell(text)
					respelt = respelt || spelt != text
					return spelt
				}
				user, group := fmt.Sprintf("sip:%d@lmr.example.org", i), fmt.Sprintf("sip:%d@example.org", i)
				tellIWF(&rig{radio{in, user, fire}, script(in, peer, ";isfocus")})
				tellControlling(in, &member{script(in, peer, ""), telUser, group})
				if got := in.history(user, group); i == 0 {
					clean = got
				} else {
					equal(t, "what happened", got, clean)
				}
				equal(t, "the form changed a message", respelt, i > 0)
				if t.Failed() {
					return
				}
			}
		})
	}
}

func wantAnswer(t *testing.T, ok *sipmsg.Message) {
	t.Helper()
	wantSDP(t, ok, false)
	contains(t, string(ok.Body), cleanAnswer, "a=fmtp:MCPTT mc_queueing\r\n")
}

// tellIWF has the radio user read every kind of message that has a body.
func tellIWF(r *rig) {
	from := func(flags string) string { return strings.Replace(r.fromAlice(flags), alice, telUser, 1) }
	r.dial(from(emergency+alert), forMCPTT, atEmergency, halfAnHour)
	wantAnswer(r.t, r.gets(200))
	r.await("MEG2 call=up")
	r.offer(from(noEmergency), halfAnHour)
	wantAnswer(r.t, r.gets(200))
	r.await("call=up")

	r.accept(r.request("emergency", withAlert), emergency, infoPending)
	r.await("MES=set MEG2 MEGC3 MEA2 call=up")
	r.info(alert)
	r.await("MES=set MEG2 MEGC3 MEA3 call=up")
	r.refuse(r.request("cancel-emergency"), 403, emergency)
	r.await("MES=set MEG2 MEGC3 MEA3 call=up")

	r.message(from(noAlert))
	r.send("BYE")
	r.until(func() string { return mismatch("the call", regexp.MustCompile(`call=\w+`).FindString(r.states()), "") })
}

func tellControlling(in *instance, m *member) {
	is := func(want string) {
		view := in.ask(200, "GET", "/v1/state?group="+m.group, "")
		equal(m.t, "the emergency and the alert", view.States["group_emergency"]+" "+view.Members[0].States["member_alert"], want)
	}
	wantAnswer(m.t, m.joins(200, emergency+alert, atEmergency, halfAnHour))
	is("active outstanding")
	wantAnswer(m.t, m.asks(200, noEmergency, halfAnHour))
	is("inactive outstanding")
	m.peer.Request("MESSAGE", identity, forMCPTT, content("", m.parties(noAlert+" mcptt-client-id="+clientID)))
	receipt := m.peer.ExpectBoth("MESSAGE", 200)
	wantFlags(m.t, receipt, noAlert+alertReceived)
	m.peer.Reply(receipt, 200)
	is("inactive none")
	m.send("BYE")
}

// history lists the transitions and notices of a radio user, and those of a
// controlled group, as far as each one's last BYE. The floor's are left out: they
// race with the SIP messages.
func (in *instance) history(user, group string) (lines []string) {
	for _, concerns := range []func(feed.Event) bool{
		func(e feed.Event) bool { return e.User == user },
		func(e feed.Event) bool { return e.Group == group },
	} {
		bye := in.event("a BYE", func(e feed.Event) bool { return concerns(e) && e.Message != nil && e.Message.Summary == "BYE" })
		for _, e := range in.seen {
			switch {
			case !concerns(e) || e.ID > bye.ID:
			case e.Transition != nil && !strings.Contains(e.Transition.Table, "floor"):
				lines = append(lines, e.Transition.Row)
			case e.Notice != nil:
				lines = append(lines, e.Notice.Name+" "+e.Notice.Caller)
			}
		}
	}
	return lines
}

func TestAnOfferWithoutFloorControlIsAnswered(t *testing.T) {
	r := onUDP(t)
	speech, _, _ := strings.Cut(peerSDP, "m=application")
	ok := r.invite(200, r.contact, content(speech, r.fromAlice(emergency)))
	contains(t, string(ok.Body), cleanAnswer)
	equal(t, "a floor stream in the answer", strings.Contains(string(ok.Body), "m=application"), false)
	r.call.Ack(ok)
	r.await("MEG2 call=up")
}

func TestIndicatorsThatCancelNothing(t *testing.T) {
	t.Parallel()
	inCall(t, "an ordinary call with alert-ind false, and a refresh", func(g *group) {
		g.alicesEmergency()
		g.granted(g.alice, "", "")
		g.bob.joins(200, noAlert)
		equal(g.t, "the emergency and the alert stand", regexp.MustCompile(`group_emergency .*alice:member_alert`).MatchString(g.groupStates()), true)
	})
	simulated(t, "a refresh right after set-up", func(r *rig) {
		r.ring(emergency)
		r.reinvite(200, content(peerSDP, ""))
		r.hearsNothing()
		r.awaitPath("MEG", "MEG2")
	})
	simulated(t, "a repeated 200 is one answer", func(r *rig) {
		invite := r.request("emergency")
		ok := r.peer.Reply(invite, 200, r.contact, content(peerSDP, ""))
		ack := r.peer.ExpectRequest("ACK")
		r.peer.Send(ok)
		r.peer.ExpectRepeat(ack)
		r.hearsNothing()
		r.awaitPath("MEG", "MEG4 MEG2")
	})
	simulated(t, "an upgrade and its cancel in one dialog", func(r *rig) {
		first, upgrade, cancel := r.granted("call"), r.granted("emergency"), r.granted("cancel-emergency")
		equal(r.t, "the CSeqs", []int{siptest.CSeq(upgrade), siptest.CSeq(cancel)}, []int{siptest.CSeq(first) + 1, siptest.CSeq(first) + 2})
		wantFlags(r.t, upgrade, emergency+noAlert)
		wantFlags(r.t, cancel, noEmergency)
	})
}
