package e2e

import "testing"

const (
	alertReceived     = " alert-ind-rcvd=true"
	emergencyReceived = " emergency-ind-rcvd=true"

	forEver = "4294967295" // the Expires that affiliates
)

// receipted has a MESSAGE accepted, and takes its receipt (6.3.3.1.20).
func (m *member) receipted(flags, receipt string) {
	m.t.Helper()
	m.writes(200, flags)
	info := infoOf(m.t, m.hears("MESSAGE", receipt))
	equal(m.t, "mcptt-request-uri", info["mcptt-request-uri"], m.id)
	equal(m.t, "mcptt-client-id", info["mcptt-client-id"], clientID)
}

func (g *group) raiseAlert(m *member) {
	g.t.Helper()
	m.receipted(alert, alert+alertReceived)
	g.messaged(alert, m, g.others(m)...)
}

// TS 24.379 12.1.3
func TestMessageAtTheControllingFunction(t *testing.T) {
	t.Parallel()
	controlling(t, "an alert and its cancel", chat, func(g *group) {
		g.raiseAlert(g.carol)
		g.is("carol:member_alert")
		g.carol.receipted(noAlert, noAlert+alertReceived)
		g.messaged(noAlert, g.carol, g.others(g.carol)...)
		g.is("")
	})
	controlling(t, "the cancel of another's alert", chat, func(g *group) {
		g.raiseAlert(g.bob)
		g.raiseAlert(g.carol)
		bobs := noAlert + " originated-by=" + g.bob.id
		g.carol.receipted(bobs, noAlert+alertReceived)
		g.messaged(bobs, g.carol, g.others(g.carol)...)
		g.is("carol:member_alert")
	})
	controlling(t, "refusals", chat, func(g *group) {
		g.raiseAlert(g.bob)
		wantFlags(g.t, g.dave.writes(403, alert), noAlert)
		wantFlags(g.t, g.bob.writes(403, noAlert), alert)
		wantFlags(g.t, g.bob.writes(403, noEmergency+noAlert), emergency+alert)
		wantFlags(g.t, g.bob.writes(403, noEmergency), emergency)
		g.is("bob:member_alert")
	})
	controlling(t, "preconfigured_only", chat+", preconfigured_only: true", func(g *group) {
		wantWarning(g.t, g.alice.writes(403, alert), "168 alert is not allowed on the preconfigured group")
	})
	controlling(t, "the cancel of an emergency with no call up", prearranged, func(g *group) {
		g.establish(g.erin, g.dave)
		g.erin.asks(200, emergency)
		g.dave.hears("INVITE", emergency+noAlert)
		g.erin.send("BYE")
		g.released(g.dave)
		g.alice.receipted(noEmergency, noEmergency+emergencyReceived)
		g.messaged(noEmergency, g.alice, g.others(g.alice)...)
		g.is("erin:emergency_caller")
	})
	inCall(t, "the cancel of both reaches the call by re-INVITE", func(g *group) {
		g.alicesEmergency()
		g.alice.receipted(noEmergency+noAlert, noEmergency+emergencyReceived+noAlert+alertReceived)
		g.reinvited(noEmergency+noAlert, normalPriority, g.alice, g.carol, g.dave, g.erin)
		g.messaged(noEmergency+noAlert, g.alice, g.bob)
		g.callIs("")
	})
}

// TS 24.379 9.2.2, 10.1.1.4.6 and 12.1.3.4
func TestAffiliationAtTheControllingFunction(t *testing.T) {
	t.Parallel()
	const explicit = prearranged + ", affiliation: explicit"
	controlling(t, "only the affiliated are invited, and a latecomer then", explicit, func(g *group) {
		ok := g.alice.publishes(200, forEver)
		equal(g.t, "Expires", ok.Get("Expires"), forEver)
		equal(g.t, "a SIP-ETag", ok.Get("SIP-ETag") != "", true)
		g.bob.publishes(200, forEver)
		g.alice.calls("")
		g.invited("", "", g.alice, g.bob)
		g.alice.gets(200)
		g.is("session alice:affiliation alice:leg bob:affiliation bob:leg")

		g.carol.publishes(200, forEver)
		g.invited("", "", nil, g.carol)
		g.alice.asks(200, emergency+noAlert, atEmergency)
		g.reinvited(emergency+noAlert, emergencyPriority, g.alice, g.bob, g.carol)
		g.dave.publishes(200, forEver)
		g.invited(emergency+noAlert, emergencyPriority, nil, g.dave)

		g.bob.publishes(200, "0")
		g.released(g.bob)
		g.alice.asks(200, noEmergency)
		g.reinvited(noEmergency, normalPriority, g.alice, g.carol, g.dave)
		g.is("session alice:affiliation alice:leg carol:affiliation carol:leg dave:affiliation dave:leg")
	})
	controlling(t, "an alert affiliates, and a latecomer hears of it", explicit, func(g *group) {
		g.carol.receipted(alert, alert+alertReceived)
		g.is("carol:affiliation carol:member_alert")
		g.dave.publishes(200, forEver)
		g.messaged(alert, g.carol, g.dave)
	})
	controlling(t, "an emergency call affiliates, and is answered with nobody to invite", explicit, func(g *group) {
		g.erin.joins(200, emergency+noAlert, atEmergency)
		g.is("group_emergency session erin:affiliation erin:emergency_caller erin:leg")
	})
	controlling(t, "too brief", explicit, func(g *group) {
		equal(g.t, "Min-Expires", g.alice.publishes(423, "3600").Get("Min-Expires"), forEver)
		g.is("")
	})
}

func TestStateOfAGroup(t *testing.T) {
	t.Parallel()
	controlling(t, "controlled here", chat, func(g *group) {
		view := g.ask(200, "GET", "/v1/state?group="+fire, "")
		equal(g.t, "states", view.States, map[string]string{"C7": "none", "floor": "idle", "group_emergency": "inactive", "group_imminent_peril": "inactive", "session": "none"})
		equal(g.t, "the number of members", len(view.Members), 5)
		equal(g.t, "the first member", view.Members[0].ID, alice)
		g.ask(404, "GET", "/v1/state?group="+police, "")
	})
	simulated(t, "controlled by a peer", func(r *rig) {
		contains(r.t, r.ask(404, "GET", "/v1/state?group="+fire, "").Detail, "not controlled here")
	})
}

// TS 24.379 9.2.2.2.6
func TestRadioUserAffiliates(t *testing.T) {
	r := onUDP(t)
	for _, c := range []struct{ event, expires, path string }{
		{"affiliate", forEver, "affiliated"},
		{"deaffiliate", "0", "affiliated none"},
	} {
		r.press(c.event)
		publish := r.answer("PUBLISH", 200)
		r.wantParties(publish)
		equal(t, "Event", publish.Get("Event"), "presence")
		equal(t, "Expires", publish.Get("Expires"), c.expires)
		contains(t, string(partOf(t, publish, "application/pidf+xml")), `entity="`+fire+`"`, `<tuple id="`+radioUser+`"`)
		r.awaitPath("affiliation", c.path)
	}
}
