package e2e

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// inCall runs a subtest in a prearranged call that all but Bob are in.
func inCall(t *testing.T, name string, test func(*group)) {
	t.Helper()
	controlling(t, name, prearranged, func(g *group) {
		g.establish(g.others(g.bob)...)
		test(g)
	})
}

// callIs checks the states of inCall's group. Each of has starts with its member.
func (g *group) callIs(flags string, has ...string) {
	g.t.Helper()
	g.allQuiet()
	want := slices.Concat(strings.Fields(flags+" session alice:leg carol:leg dave:leg erin:leg"), has)
	equal(g.t, "the group's states", slices.Sorted(strings.FieldsSeq(g.groupStates())), slices.Sorted(slices.Values(want)))
}

// granted has a member's re-INVITE accepted, with these corrections in the 200.
func (g *group) granted(m *member, flags, corrections string, headers ...string) {
	g.t.Helper()
	ok := m.asks(200, flags, headers...)
	wantSDP(g.t, ok, false)
	wantOptionTags(g.t, ok)
	wantFlags(g.t, ok, corrections)
}

func (g *group) alicesEmergency() {
	g.t.Helper()
	g.granted(g.alice, emergency+alert, "", atEmergency)
	g.reinvited(emergency+alert, emergencyPriority, g.alice, g.carol, g.dave, g.erin)
}

func (g *group) alicesPeril() {
	g.t.Helper()
	g.granted(g.alice, peril, "", atPeril)
	g.reinvited(peril, perilPriority, g.alice, g.carol, g.dave, g.erin)
	g.messaged(peril, g.alice, g.bob)
}

// The subtests are named for the steps of 10.1.1.4.x.
func TestReinviteAtTheControllingFunction(t *testing.T) {
	t.Parallel()
	inCall(t, "2 a, the alert goes out although the emergency is refused", func(g *group) {
		wantFlags(g.t, g.carol.asks(403, emergency+alert, atEmergency), noEmergency+noAlert)
		g.messaged(alert, g.carol, g.others(g.carol)...)
		g.callIs("", "carol:member_alert")
	})
	for _, c := range []struct{ step, flags, header, body string }{
		{"2 b", emergency + alert, atEmergency, noEmergency + noAlert},
		{"2 c", emergency + noAlert, atEmergency, noEmergency + noAlert},
		{"3", peril, atPeril, noPeril},
		{"4 a", "", atEmergency, ""},
		{"4 b", "", atPeril, ""},
	} {
		inCall(t, c.step, func(g *group) {
			wantFlags(g.t, g.dave.asks(403, c.flags, c.header), c.body)
			g.callIs("")
		})
	}
	inCall(t, "2 has no branch without an alert indicator", func(g *group) {
		g.granted(g.dave, emergency, "")
		g.callIs("")
	})
	inCall(t, "4 lets anyone use the priority that is in force", func(g *group) {
		g.alicesPeril()
		g.granted(g.dave, "", "", atPeril)
	})
	inCall(t, "5 iv, and 5 iii for a second caller", func(g *group) {
		g.alicesEmergency()
		g.callIs("group_emergency", "alice:emergency_caller", "alice:member_alert")
		g.granted(g.erin, emergency, "", atEmergency)
		g.messaged(emergency, g.erin, g.others(g.erin)...)
		g.callIs("group_emergency", "alice:emergency_caller", "alice:member_alert", "erin:emergency_caller")
	})
	inCall(t, "5 ends imminent peril", func(g *group) {
		g.alicesPeril()
		g.granted(g.erin, emergency, "", atEmergency)
		g.reinvited(emergency+noAlert+noPeril, emergencyPriority, g.erin, g.alice, g.carol, g.dave) // 6.3.3.1.6
		g.callIs("group_emergency", "alice:peril_caller", "erin:emergency_caller")
	})
	inCall(t, "6 a, the alert is cleared although the cancel is refused", func(g *group) {
		g.carol.asks(403, emergency+alert)
		g.messaged(alert, g.carol, g.others(g.carol)...)
		g.alicesEmergency()
		wantFlags(g.t, g.carol.asks(403, noEmergency+noAlert), emergency+noAlert)
		g.messaged(noAlert, g.carol, g.others(g.carol)...)
		g.callIs("group_emergency", "alice:emergency_caller", "alice:member_alert")
	})
	inCall(t, "6 b", func(g *group) {
		g.bob.joins(200, "")
		g.bob.asks(200, emergency+alert, atEmergency)
		g.reinvited(emergency+alert, emergencyPriority, g.bob, g.others(g.bob)...)
		wantFlags(g.t, g.bob.asks(403, noEmergency+noAlert), emergency+alert)
		g.callIs("group_emergency", "bob:leg", "bob:emergency_caller", "bob:member_alert")
	})
	inCall(t, "6 has no branch without an alert", func(g *group) {
		g.alicesEmergency()
		g.granted(g.dave, noEmergency, "")
		g.callIs("group_emergency", "alice:emergency_caller", "alice:member_alert")
	})
	for _, c := range []struct {
		name, flags string
		left        []string
	}{
		{"7", noEmergency, []string{"alice:member_alert"}},
		{"7 c", noEmergency + noAlert, nil},
	} {
		inCall(t, c.name, func(g *group) {
			g.alicesEmergency()
			g.granted(g.alice, c.flags, "")
			g.reinvited(c.flags, normalPriority, g.alice, g.carol, g.dave, g.erin)
			g.messaged(c.flags, g.alice, g.bob)
			g.callIs("", c.left...)
		})
	}
	inCall(t, "the 200, 5", func(g *group) {
		g.granted(g.erin, emergency+alert, noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.erin, g.alice, g.carol, g.dave)
		g.callIs("group_emergency", "erin:emergency_caller")
	})
	inCall(t, "the 200, 6", func(g *group) { g.granted(g.dave, noAlert, alert) })
	inCall(t, "the 200, 7", func(g *group) {
		g.alicesEmergency()
		g.granted(g.alice, peril, noPeril)
		g.callIs("group_emergency", "alice:emergency_caller", "alice:member_alert")
	})
}

// The subtests are named for the steps of 10.1.1.4.y.
func TestImminentPerilAtTheControllingFunction(t *testing.T) {
	t.Parallel()
	inCall(t, "1 b, and 1 a for a second caller", func(g *group) {
		g.alicesPeril()
		g.granted(g.alice, peril, "", atPeril) // no new indication
		g.callIs("group_imminent_peril", "alice:peril_caller")
		g.bob.joins(200, "")
		g.granted(g.bob, peril, "", atPeril)
		g.messaged(peril, g.bob, g.others(g.bob)...)
		g.callIs("group_imminent_peril", "alice:peril_caller", "bob:leg", "bob:peril_caller")
	})
	inCall(t, "2", func(g *group) {
		g.alicesPeril()
		wantFlags(g.t, g.dave.asks(403, noPeril), noPeril)
		g.callIs("group_imminent_peril", "alice:peril_caller")
	})
	inCall(t, "3", func(g *group) {
		g.alicesPeril()
		g.granted(g.alice, noPeril, "")
		g.reinvited(noEmergency+noPeril, normalPriority, g.alice, g.carol, g.dave, g.erin) // 6.3.3.1.15
		g.messaged(noPeril, g.alice, g.bob)
		g.callIs("")
	})
}

func TestOneMemberDelaysNoOther(t *testing.T) {
	t.Parallel()
	// Alice upgrades a call of three, and Bob has yet to answer the news.
	trio := func(name string, test func(g *group, news *sipmsg.Message)) {
		controlling(t, name, prearranged, func(g *group) {
			g.establish(g.alice, g.bob, g.carol)
			began := time.Now()
			g.alice.asks(200, emergency+noAlert, atEmergency)
			g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.carol)
			news := g.bob.peer.ExpectRequest("INVITE")
			equal(g.t, "the wait for Bob", time.Since(began), 0)
			test(g, news)
		})
	}
	cancel := func(g *group) {
		began := time.Now()
		g.alice.asks(200, noEmergency)
		g.reinvited(noEmergency, normalPriority, g.alice, g.carol)
		g.messaged(noEmergency, g.alice, g.dave, g.erin)
		equal(g.t, "the wait for Bob", time.Since(began), 0)
	}
	const withoutBob = "group_emergency session alice:emergency_caller alice:leg carol:leg"

	trio("slow", func(g *group, news *sipmsg.Message) {
		cancel(g)
		g.bob.peer.ExpectNothing(10 * time.Second)
		g.bob.accept(news, "")
		g.reinvited(noEmergency, normalPriority, g.alice, g.bob)
		g.is("session alice:leg bob:leg carol:leg")
	})
	trio("gone", func(g *group, _ *sipmsg.Message) {
		began := time.Now()
		g.bob.peer.ExpectRequest("BYE")
		wantElapsed(g.t, began, 32*time.Second)
		g.bob.hears("MESSAGE", emergency)
		g.is(withoutBob)
	})
	trio("has lost the call", func(g *group, news *sipmsg.Message) {
		g.bob.refuse(news, 481, "")
		g.bob.hears("MESSAGE", emergency)
		g.is(withoutBob)
	})
	trio("refuses", func(g *group, news *sipmsg.Message) {
		g.bob.refuse(news, 488, "")
		g.released(g.bob)
		g.bob.hears("MESSAGE", emergency)
		g.is(withoutBob)
	})
	trio("491", func(g *group, news *sipmsg.Message) {
		g.bob.refuse(news, 491, "")
		cancel(g)
		g.bob.hears("INVITE", emergency+noAlert)
		g.bob.hears("INVITE", noEmergency)
		g.is("session alice:leg bob:leg carol:leg")
	})
	controlling(t, "491, and her own cancel overtakes the news", prearranged, func(g *group) {
		g.establish(g.erin, g.alice)
		g.erin.asks(200, emergency, atEmergency)
		news := g.alice.peer.ExpectRequest("INVITE")
		g.alice.asks(491, noEmergency)
		g.alice.refuse(news, 491, "")
		g.alice.asks(200, noEmergency)
		g.reinvited(noEmergency, normalPriority, g.alice, g.erin)
		g.messaged(noEmergency, g.alice, g.bob, g.carol, g.dave)
		g.alice.hears("INVITE", emergency+noAlert)
		g.alice.hears("INVITE", noEmergency+noPeril)
		g.is("session alice:leg erin:emergency_caller erin:leg")
	})
	controlling(t, "still ringing", prearranged, func(g *group) {
		invites := g.ringing()
		g.carol.accept(invites[g.carol], "")
		g.alice.gets(200)
		g.alice.asks(200, emergency+noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.carol)
		g.bob.accept(invites[g.bob], "")
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob)
	})
}
