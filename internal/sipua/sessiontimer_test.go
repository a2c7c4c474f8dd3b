package sipua_test

import (
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const supportsTimer = "Supported: timer"

// expectAfter waits for a request that must come after exactly so many seconds.
func (r *rig) expectAfter(seconds time.Duration, method string) (m *sipmsg.Message) {
	r.Helper()
	r.takes(seconds*time.Second, seconds*time.Second, func() { m = r.peer.ExpectRequest(method) })
	return m
}

// RFC 4028 9, table 2.
func TestGrantedSessionTimer(t *testing.T) {
	type grant struct{ request, choice, want, require string }
	simulateEach(t, map[string]grant{
		"no support":          {"", ";refresher=uac", "1800;refresher=uas", ""},
		"asked by a proxy":    {"Session-Expires: 600", ";refresher=uac", "600;refresher=uas", ""},
		"support alone":       {supportsTimer, "", "1800;refresher=uas", "timer"},
		"high minimum":        {supportsTimer + "\nMin-SE: 3600", "", "3600;refresher=uas", "timer"},
		"our choice":          {supportsTimer + "\nSession-Expires: 90", ";refresher=uac", "90;refresher=uac", "timer"},
		"the peer refreshes":  {supportsTimer + "\nSession-Expires: 600;refresher=uac", ";refresher=uas", "600;refresher=uac", "timer"},
		"the peer chooses us": {supportsTimer + "\nSession-Expires: 600;refresher=uas", ";refresher=uac", "600;refresher=uas", "timer"},
	}, func(r *rig, c grant) {
		r.do(func() { r.answer = response(200, "Session-Expires: "+c.choice) })
		r.peer.Call(ourURI, c.request)
		r.has(r.peer.ExpectResponse(200), "Session-Expires: "+c.want, "Require: "+c.require)
		r.expect("INVITE")
	})
}

func TestRequireIsNotDoubled(t *testing.T) {
	simulate(t, func(r *rig) {
		r.do(func() { r.answer = response(200, "Require: timer") })
		r.peer.Call(ourURI, supportsTimer)
		r.has(r.peer.ExpectResponse(200), "Require: timer")
		r.expect("INVITE")
	})
}

func TestRefreshByReinvite(t *testing.T) {
	simulate(t, func(r *rig) {
		r.incomingCall()
		for range 3 {
			refresh := r.expectAfter(900, "INVITE")
			r.has(refresh, "Session-Expires: 1800;refresher=uac", supportsTimer, "Content-Type: application/sdp")
			r.equal("body", string(refresh.Body), "same offer")
			r.accept(refresh, "Session-Expires: 1800;refresher=uac")
			r.expect("refreshed")
		}
	})
}

func TestRefreshByUpdate(t *testing.T) {
	simulate(t, func(r *rig) {
		r.outgoingCall("Session-Expires: 90;refresher=uac", "Allow: INVITE, UPDATE")
		refresh := r.expectAfter(45, "UPDATE")
		r.has(refresh, "Session-Expires: 90;refresher=uac", "Content-Length: 0")
		r.peer.Reply(refresh, 200, "Session-Expires: 600;refresher=uac")
		r.peer.Reply(r.expectAfter(300, "UPDATE"), 405)
		r.expectAfter(0, "INVITE")
	})
}

// RFC 4028 10: the BYE comes early by 32 s or a third of the interval.
func TestSessionExpires(t *testing.T) {
	simulateEach(t, map[string]bool{"callee": false, "caller": true}, func(r *rig, caller bool) {
		var d *siptest.Dialog
		if caller {
			d = r.outgoingCall("Session-Expires: 600;refresher=uas")
		} else {
			d = r.incomingCall(supportsTimer, "Session-Expires: 600;refresher=uac")
		}
		r.peer.ExpectNothing(500 * time.Second)
		d.Request("UPDATE", supportsTimer)
		r.has(r.peer.ExpectResponse(200), "Session-Expires: 600;refresher=uac")

		r.peer.ExpectNothing(500 * time.Second)
		r.send("INVITE")
		reinvite := r.peer.ExpectRequest("INVITE")
		r.has(reinvite, "Session-Expires: 600;refresher=uas")
		r.accept(reinvite, "Session-Expires: 600;refresher=uas")
		r.expectAfter(568, "BYE")
		r.expect("UPDATE", "INVITE: success", "ended: lost")
	})
}

func TestShortSessionExpires(t *testing.T) {
	simulate(t, func(r *rig) {
		r.outgoingCall("Session-Expires: 90;refresher=uas")
		r.expectAfter(60, "BYE")
		r.expect("ended: lost")
	})
}

func TestRefusedRefreshIsRetriedUntilExpiry(t *testing.T) {
	simulate(t, func(r *rig) {
		r.outgoingCall("Session-Expires: 200;refresher=uac")
		r.refuse(r.expectAfter(100, "INVITE"), 503)
		r.refuse(r.expectAfter(50, "INVITE"), 503)
		r.expectAfter(50, "BYE")
		r.expect("ended: lost")
	})
}

// RFC 4028 7.2.
func TestAcceptanceWithoutTimerNeverExpires(t *testing.T) {
	simulate(t, func(r *rig) {
		r.outgoingCall()
		r.peer.ExpectNothing(24 * time.Hour)
	})
}

// RFC 4028 7.3 and 7.4.
func TestIntervalTooSmall(t *testing.T) {
	simulate(t, func(r *rig) {
		first := r.invite()
		r.refuse(first, 422, "Min-SE: 3600")
		second := r.expectAfter(0, "INVITE")
		r.has(second, "Session-Expires: 3600", "Min-SE: 3600", "CSeq: 2 INVITE",
			"Call-ID: "+first.Get("Call-ID"), "From: "+first.Get("From"), "To: "+first.Get("To"))
		r.accept(second, "Session-Expires: 3600;refresher=uac")
		r.expect("INVITE: success")

		r.send("INVITE")
		r.refuse(r.peer.ExpectRequest("INVITE"), 422, "Min-SE: 3600")
		r.expect("INVITE: failure")
	})
}
