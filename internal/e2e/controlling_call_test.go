package e2e

import (
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// wantAccepted checks a 200 to a client's first INVITE (6.3.3.2.3.2, 6.3.2.1.5.2).
func wantAccepted(t *testing.T, ok *sipmsg.Message) {
	t.Helper()
	wantFeatureTags(t, ok)
	wantOptionTags(t, ok)
	wantSDP(t, ok, false)
	contains(t, ok.Get("Contact"), ";isfocus")
	contains(t, ok.Get("Session-Expires"), ";refresher=uac")
	equal(t, "Require: timer", ok.Has("Require", "timer"), true)
}

// ringing has Alice call, and returns the others' INVITEs once each has answered 180.
func (g *group) ringing() map[*member]*sipmsg.Message {
	g.t.Helper()
	g.alice.calls("")
	invites := map[*member]*sipmsg.Message{}
	for _, m := range g.others(g.alice) {
		invites[m] = m.peer.ExpectRequest("INVITE")
		m.peer.Reply(invites[m], 180)
	}
	g.is("session=starting alice:leg=waiting bob:leg=invited carol:leg=invited dave:leg=invited erin:leg=invited")
	return invites
}

// TS 24.379 10.1.1.4.2 and 6.3.8.1
func TestPrearrangedCall(t *testing.T) {
	t.Parallel()
	controlling(t, "answered when the first member accepts", prearranged, func(g *group) {
		invites := g.ringing()
		for m, invite := range invites { // 10.1.1.4.1.1
			equal(g.t, "mcptt-info", infoOf(g.t, invite), map[string]string{
				"session-type": "prearranged", "mcptt-request-uri": m.id, "mcptt-calling-user-id": alice, "mcptt-calling-group-id": fire,
			})
			wantFeatureTags(g.t, invite)
			contains(g.t, invite.Get("Contact"), ";isfocus")
			equal(g.t, "Referred-By", invite.Get("Referred-By"), "<"+alice+">")
			equal(g.t, "Session-Expires", invite.Get("Session-Expires"), "1800")
		}
		g.dave.refuse(invites[g.dave], 486, "")
		g.allQuiet()
		g.carol.accept(invites[g.carol], "")
		ok := g.alice.gets(200)
		wantAccepted(g.t, ok)
		equal(g.t, "P-Asserted-Identity", ok.Get("P-Asserted-Identity"), "<"+identity+">")
		g.bob.accept(invites[g.bob], "")
		g.is("session alice:leg bob:leg carol:leg erin:leg=invited")
	})
	controlling(t, "nobody accepts", prearranged, func(g *group) {
		for m, invite := range g.ringing() {
			m.refuse(invite, 486, "")
		}
		g.alice.gets(480)
		g.is("")
	})
	controlling(t, "nobody answers", prearranged, func(g *group) {
		invites := g.ringing()
		g.alice.gets(480)
		for m, invite := range invites {
			m.cancelled(invite)
		}
		g.is("")
	})
	controlling(t, "CANCEL, which one member's 200 crosses", prearranged, func(g *group) {
		invites := g.ringing()
		g.alice.cancel()
		g.bob.answer("CANCEL", 200)
		g.bob.accept(invites[g.bob], "")
		g.released(g.bob)
		for _, m := range g.others(g.alice, g.bob) {
			m.cancelled(invites[m])
		}
		g.is("")
	})
	controlling(t, "a join invites nobody, and the last but one releases", prearranged, func(g *group) {
		g.establish(g.alice, g.bob)
		wantWarning(g.t, g.dave.joins(200, ""), "123 MCPTT session already exists")
		g.alice.send("BYE")
		g.is("session bob:leg dave:leg")
		g.bob.send("BYE")
		g.released(g.dave)
		g.is("")
	})
	controlling(t, "the emergency outlives its call", prearranged, func(g *group) {
		g.alice.calls(emergency+alert, atEmergency)
		g.invited(emergency+alert, emergencyPriority, g.alice, g.others(g.alice)...)
		g.alice.gets(200)
		for _, m := range g.others(g.erin) {
			m.send("BYE")
		}
		g.released(g.erin)
		g.is("group_emergency alice:emergency_caller alice:member_alert")

		g.dave.calls("")
		g.invited(emergency+noAlert, emergencyPriority, g.dave, g.others(g.dave)...) // 6.3.3.1.7
		equal(g.t, "emergency-ind", infoOf(g.t, g.dave.gets(200))["emergency-ind"], "true")
	})
}

// TS 24.379 10.1.2.4.1.1
func TestChatCall(t *testing.T) {
	t.Parallel()
	controlling(t, "a join invites nobody", chat, func(g *group) {
		ok := g.dave.joins(200, "")
		wantAccepted(g.t, ok)
		wantFlags(g.t, ok, "")
		g.bob.joins(200, "")
		g.is("session bob:leg dave:leg")
	})
	for _, c := range []struct{ name, flags, priority, indicator string }{
		{"emergency", emergency + noAlert, emergencyPriority, "emergency-ind"},
		{"imminent peril", peril, perilPriority, "imminentperil-ind"},
	} {
		for how, request := range map[string]func(*member){
			" by INVITE": func(m *member) { m.joins(200, c.flags, "Resource-Priority: "+c.priority) },
			" by re-INVITE": func(m *member) {
				m.joins(200, "")
				m.asks(200, c.flags, "Resource-Priority: "+c.priority)
			},
		} {
			controlling(t, c.name+how, chat, func(g *group) {
				g.bob.joins(200, "")
				request(g.alice)
				g.reinvited(c.flags, c.priority, g.alice, g.bob)
				g.invited(c.flags, c.priority, g.alice, g.carol, g.dave, g.erin)

				g.dave.send("BYE")
				equal(g.t, "what a newcomer learns", infoOf(g.t, g.dave.joins(200, ""))[c.indicator], "true")
			})
		}
	}
}

// TS 24.379 10.1.1.4.2 and 6.3.5.2
func TestFirstInviteIsRefused(t *testing.T) {
	t.Parallel()
	const onlyAlice = `["` + alice + `"]`
	for _, c := range []struct {
		name, keys, flags, header string
		status                    int
		warning, body             string
	}{
		{"disabled", chat + ", disabled: true", "", "", 403, "115 group is disabled", ""},
		{"not a chat group", prearranged, "session-type=chat", "", 404, "117 the group identity indicated in the request is a prearranged group", ""},
		{"a chat group", chat, "session-type=prearranged", "", 404, "118 the group identity indicated in the request is a chat group", ""},
		{"may_start", prearranged + ", may_start: " + onlyAlice, "", "", 403, "119 user is not authorised to initiate the group call", ""},
		{"not affiliated", prearranged + ", affiliation: explicit", "", "", 403, "120 user is not affiliated to this group", ""},
		{"preconfigured_only", chat + ", preconfigured_only: true", "", "", 403, "167 call is not allowed on the preconfigured group", ""},
		{"emergency", prearranged, emergency + alert, atEmergency, 403, "", noEmergency + noAlert},
		{"imminent peril", prearranged, peril, atPeril, 403, "", noPeril},
		{"the priority of emergency", chat, "", atEmergency, 403, "", ""},
		{"the priority of imminent peril", chat, "", atPeril, 403, "", ""},
	} {
		controlling(t, c.name, c.keys, func(g *group) {
			refusal := g.dave.joins(c.status, c.flags, lines(c.header)...)
			wantFlags(g.t, refusal, c.body)
			if c.warning != "" {
				wantWarning(g.t, refusal, c.warning)
			}
			g.is("")
		})
	}
	controlling(t, "a stranger", chat, func(g *group) {
		g.dave.id = "sip:mallory@example.org"
		wantWarning(g.t, g.dave.joins(403, ""), "116 user is not part of the MCPTT group")
		g.is("")
	})
	controlling(t, "no such group", chat, func(g *group) {
		g.dave.group = police
		wantWarning(g.t, g.dave.joins(404, ""), "113 group document does not exist")
	})
	controlling(t, "no feature tags", chat, func(g *group) {
		g.dave.dial(g.dave.parties(""))
		g.dave.gets(403)
	})
	controlling(t, "no speech codec", chat, func(g *group) {
		g.dave.call = g.dave.peer.Call(identity, forMCPTT, content(sdpWithoutSpeech, g.dave.parties("")))
		g.dave.gets(488)
	})
	controlling(t, "may_join", chat+", may_join: "+onlyAlice, func(g *group) {
		g.bob.joins(200, "")
		wantWarning(g.t, g.dave.joins(403, ""), "121 user is not authorised to join the group call")
		g.alice.joins(200, "")
		g.is("session alice:leg bob:leg")
	})
	controlling(t, "max_participants", prearranged+", max_participants: 2", func(g *group) {
		g.establish(g.bob, g.carol)
		wantWarning(g.t, g.alice.joins(486, ""), "122 too many participants")
		g.alice.joins(200, emergency+noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob, g.carol)
	})
}

// lines makes a list of a header line, if there is one.
func lines(header string) []string {
	if header == "" {
		return nil
	}
	return []string{header}
}

// TS 24.379 6.3.3.1.16 and 6.3.3.5.2
func TestTimeLimits(t *testing.T) {
	t.Parallel()
	const limits = prearranged + ", emergency_time_limit: 10m, call_time_limit: 4m"
	upgrade := func(g *group) time.Time {
		g.establish(g.alice, g.bob)
		g.bob.peer.ExpectNothing(time.Minute)
		g.alice.asks(200, emergency+alert, atEmergency)
		g.reinvited(emergency+alert, emergencyPriority, g.alice, g.bob)
		return time.Now()
	}
	controlling(t, "TNG3 releases the call", limits, func(g *group) {
		began := time.Now()
		g.establish(g.alice, g.bob)
		g.released(g.alice, g.bob)
		wantElapsed(g.t, began, 4*time.Minute)
		g.is("")
	})
	controlling(t, "TNG2 ends the emergency, and TNG3 starts afresh", limits, func(g *group) {
		began := upgrade(g)
		g.bob.peer.ExpectNothing(time.Minute)
		g.bob.asks(200, emergency, atEmergency) // which does not restart it
		g.messaged(emergency, g.bob, g.others(g.bob)...)

		g.reinvited(noEmergency, normalPriority, nil, g.alice, g.bob)
		g.messaged(noEmergency, nil, g.carol, g.dave, g.erin)
		wantElapsed(g.t, began, 10*time.Minute)
		g.released(g.alice, g.bob)
		wantElapsed(g.t, began, 14*time.Minute)
		g.is("alice:emergency_caller alice:member_alert bob:emergency_caller")
	})
	controlling(t, "a cancel stops TNG2, and TNG3 starts afresh", limits, func(g *group) {
		began := upgrade(g)
		g.bob.peer.ExpectNothing(9 * time.Minute)
		g.alice.asks(200, noEmergency)
		g.reinvited(noEmergency, normalPriority, g.alice, g.bob)
		g.messaged(noEmergency, g.alice, g.carol, g.dave, g.erin)
		g.released(g.alice, g.bob)
		wantElapsed(g.t, began, 13*time.Minute)
	})
	controlling(t, "TNG2 runs with no call", limits, func(g *group) {
		began := upgrade(g)
		g.alice.send("BYE")
		g.released(g.bob)
		g.messaged(noEmergency, nil, g.members()...)
		wantElapsed(g.t, began, 10*time.Minute)
		g.bob.peer.ExpectNothing(time.Hour)
	})
}
