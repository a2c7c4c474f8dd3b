package e2e

import "testing"

// TR 24.883 110.1.1.2.1.3, and TS 24.379 6.2.8.1.4, .5 and .13
func TestUpgrade(t *testing.T) {
	t.Parallel()
	const inEmergency = "MES=set MEG2 MEGC3 "
	type button struct {
		press           []string
		priority, flags string
	}
	var (
		emergency = button{[]string{"emergency"}, emergencyPriority, "emergency-ind=true alert-ind=false"}
		alert     = button{[]string{"emergency", withAlert}, emergencyPriority, "emergency-ind=true alert-ind=true"}
		peril     = button{[]string{"imminent-peril"}, perilPriority, "imminentperil-ind=true"}
	)
	for name, c := range map[string]struct {
		button
		outcome
	}{
		"emergency":             {emergency, outcome{status: 200, states: inEmergency}},
		"with an alert":         {alert, outcome{status: 200, states: inEmergency + "MEA3"}},
		"alert refused in 200":  {alert, outcome{status: 200, body: "emergency-ind=true alert-ind=false", states: inEmergency}},
		"alert refused by INFO": {alert, outcome{200, "", inEmergency + "MEA2", "emergency-ind=true alert-ind=false", inEmergency}},
		"alert granted by INFO": {alert, outcome{200, "", inEmergency + "MEA2", "alert-ind=true", inEmergency + "MEA3"}},
		"4xx":                   {alert, outcome{status: 403, body: "emergency-ind=false alert-ind=false", states: "MES=set"}},
		"5xx":                   {emergency, outcome{status: 503, states: "MES=set"}},
		"6xx":                   {emergency, outcome{status: 603, states: "MES=set"}},
		"peril":                 {peril, outcome{status: 200, states: "MIG2 MIGC3"}},
		"peril refused in 200":  {peril, outcome{status: 200, body: "emergency-ind=true imminentperil-ind=false", states: "MEG2"}},
		"peril refused by INFO": {peril, outcome{200, "", "MIG4 MIGC2", "emergency-ind=true imminentperil-ind=false", "MEG2"}},
		"peril 4xx":             {peril, outcome{status: 403, body: "imminentperil-ind=false"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := onUDP(t)
			r.granted("call")
			r.await("call=up")
			invite := r.request(c.press[0], c.press[1:]...)
			r.wantRequest(invite, c.priority, c.flags)
			c.play(r, invite)
		})
	}
}

func TestEmergencyEndsOwnImminentPeril(t *testing.T) {
	r := onUDP(t)
	r.wantRequest(r.granted("imminent-peril"), perilPriority, "imminentperil-ind=true")
	r.await("MIG2 MIGC3 call=up")
	r.wantRequest(r.granted("emergency"), emergencyPriority, "emergency-ind=true alert-ind=false")
	r.await("MES=set MEG2 MEGC3 call=up")
}

func TestRefusedUpgradeKeepsAnothersEmergency(t *testing.T) {
	r := onUDP(t)
	r.ring("emergency-ind=true")
	r.refuse(r.request("emergency"), 403, "", `Warning: 399 core.example.org "100 function not allowed"`)
	r.await("MES=set MEG2 call=up")
	notice := r.notice("request-failed")
	equal(t, "the notice's status", notice.Status, 403)
	equal(t, "the notice's warnings", notice.Warnings, []string{`399 core.example.org "100 function not allowed"`})
}

// The emergency state is the user's, so it reaches every group (Annex G.1).
func TestEveryCallInEmergencyIsAnEmergencyCall(t *testing.T) {
	r := onUDP(t)
	r.granted("emergency")
	r.group = police
	r.await("MES=set")
	r.wantRequest(r.granted("call"), emergencyPriority, "emergency-ind=true alert-ind=false")
	r.await("MES=set MEG2 MEGC3 call=up")
}
