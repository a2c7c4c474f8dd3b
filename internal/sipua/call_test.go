package sipua_test

import (
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestHangUp(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		r.hangUp()
		r.hangUp()
		r.takes(0, 0, func() { r.expect("ended: hangup") })
		bye := r.peer.ExpectRequest("BYE")

		d.Request("INFO")
		r.peer.ExpectResponse(481)
		d.Request("BYE")
		r.peer.ExpectResponse(200)
		r.peer.Reply(bye, 200)
		r.expectSilence()
	})
}

func TestHangUpWithOpenRequests(t *testing.T) {
	inBothRoles(t, func(r *rig, _ *siptest.Dialog) {
		r.send("INFO")
		r.send("INVITE")
		r.send("INVITE")
		r.hangUp()
		info := r.peer.ExpectRequest("INFO")
		r.peer.ExpectRequest("INVITE")
		bye := r.peer.ExpectRequest("BYE")
		r.equal("established", r.established(), false)
		r.expectNoEvent()

		r.peer.Reply(info, 200)
		r.expect("INFO: success")
		r.expectNoEvent()
		r.peer.Reply(bye, 200)
		r.expect("INVITE: ended", "INVITE: unsent", "ended: hangup")
	})
}

func TestHangUpCancelsAfterAProvisional(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite()
		r.send("INFO")
		r.hangUp()
		r.peer.ExpectNothing(time.Second)
		r.peer.Reply(invite, 180, "Record-Route: <sip:proxy.example;lr>")
		cancel := r.peer.ExpectRequest("CANCEL")
		r.equal("Request-URI", cancel.URI, invite.URI)
		r.has(cancel, "Via: "+invite.Get("Via"), "To: "+invite.Get("To"), "CSeq: 1 CANCEL", "Route:")
		r.peer.Reply(cancel, 200)
		r.refuse(invite, 487)
		r.expect("INVITE: failure", "INFO: unsent", "ended: hangup")
	})
}

func TestAcceptanceCrossesCancel(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite()
		r.peer.Reply(invite, 100)
		r.expectNoEvent()
		r.hangUp()
		r.peer.ExpectRequest("CANCEL")
		r.accept(invite)
		r.has(r.peer.ExpectRequest("BYE"), "CSeq: 2 BYE")
		r.expect("INVITE: success", "ended: hangup")
		r.equal("established", r.established(), false)
	})
}

func TestHangUpRefusesTheirInvite(t *testing.T) {
	simulate(t, func(r *rig) {
		r.holdRequests()
		r.peer.Call(ourURI)
		r.expect("INVITE")
		r.hangUp()
		r.peer.ExpectResponse(480)
		r.expect("ended: hangup")
	})
}

// RFC 3261 15.
func TestByeWaitsForTheFirstAck(t *testing.T) {
	simulateEach(t, map[string]bool{"ACK": true, "no ACK": false}, func(r *rig, acked bool) {
		d := r.peer.Call(ourURI)
		ok := r.peer.ExpectResponse(200)
		r.hangUp()
		r.expect("INVITE", "ended: hangup")
		r.peer.ExpectNothing(2 * time.Second)
		wait := 30 * time.Second
		if acked {
			d.Ack(ok)
			wait = 0
		}
		r.takes(wait, wait, func() { r.peer.ExpectRequest("BYE") })
		r.peer.ExpectNothing(forever)
	})
}
