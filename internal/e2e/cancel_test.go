package e2e

import "testing"

// TR 24.883 106.2.8.1.3, and TS 24.379 10.1.1.2.1.4 and .5
func TestCancel(t *testing.T) {
	t.Parallel()
	type way struct {
		start, cancel  []string
		flags, pending string
	}
	var (
		noAlert  = way{[]string{"emergency"}, []string{"cancel-emergency"}, "emergency-ind=false", "MEG3 MEGC3"}
		callOnly = way{[]string{"emergency", withAlert}, noAlert.cancel, "emergency-ind=false", "MES=set MEG3 MEGC3 MEA3"}
		both     = way{callOnly.start, []string{"cancel-emergency", withAlert}, "emergency-ind=false alert-ind=false", "MEG3 MEGC3 MEA4"}
		peril    = way{[]string{"imminent-peril"}, []string{"cancel-imminent-peril"}, "imminentperil-ind=false", "MIG3 MIGC3"}
	)
	// After a refusal, Annex G.4 and G.5 need MES set again.
	for name, c := range map[string]struct {
		way
		outcome
	}{
		"with no alert":           {noAlert, outcome{status: 200}},
		"the call only":           {callOnly, outcome{status: 200, states: "MES=set MEA3"}},
		"the call and the alert":  {both, outcome{status: 200}},
		"alert kept in 200":       {both, outcome{status: 200, body: "alert-ind=true", states: "MES=set MEA3"}},
		"alert kept by INFO":      {both, outcome{200, "", "MEA4", "alert-ind=true", "MES=set MEA3"}},
		"alert cancelled by INFO": {both, outcome{200, "", "MEA4", "alert-ind=false", ""}},
		"refused":                 {both, outcome{status: 403, body: "emergency-ind=true alert-ind=true", states: "MES=set MEG2 MEGC3 MEA3"}},
		"refused but the alert":   {both, outcome{status: 403, body: "emergency-ind=true alert-ind=false", states: "MES=set MEG2 MEGC3"}},
		"peril":                   {peril, outcome{status: 200}},
		"peril refused":           {peril, outcome{status: 403, body: "imminentperil-ind=false", states: "MIG2 MIGC3"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := onUDP(t)
			r.granted(c.start[0], c.start[1:]...)
			r.awaitPath("call", "calling up")
			invite := r.request(c.cancel[0], c.cancel[1:]...)
			r.wantRequest(invite, normalPriority, c.flags)
			r.await(c.way.pending + " call=updating")
			c.play(r, invite)
		})
	}
}
