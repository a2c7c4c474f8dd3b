package e2e

import (
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// pressDuringInvite presses the emergency button, and sees that nothing is sent yet.
func (r *rig) pressDuringInvite() {
	r.t.Helper()
	equal(r.t, "MES at the press", r.press("emergency", withAlert).States["MES"], "set")
	r.peer.ExpectNothing(time.Second)
}

// grantEmergency accepts the emergency that had to wait, in the call or in a new one.
func (r *rig) grantEmergency(inCall bool) {
	r.t.Helper()
	invite := r.peer.ExpectRequest("INVITE")
	equal(r.t, "it is a re-INVITE", siptest.Tag(invite, "To") != "", inCall)
	r.wantRequest(invite, emergencyPriority, "emergency-ind=true alert-ind=true")
	r.accept(invite, "")
	r.await("MES=set MEG2 MEGC3 MEA3 call=up")
	r.peer.ExpectNothing(time.Minute)
}

// These run on the simulated clock, which alone can show that nothing is sent.
func TestEmergencyIsNeverDropped(t *testing.T) {
	t.Parallel()
	duringInvite := func(r *rig) *sipmsg.Message {
		invite := r.request("call")
		r.pressDuringInvite()
		return invite
	}
	simulated(t, "our INVITE is accepted", func(r *rig) {
		r.accept(duringInvite(r), "")
		r.grantEmergency(true)
	})
	simulated(t, "our INVITE is refused", func(r *rig) {
		r.refuse(duringInvite(r), 486, "")
		r.grantEmergency(false)
	})
	simulated(t, "our INVITE times out", func(r *rig) {
		duringInvite(r)
		r.grantEmergency(false)
	})

	duringReinvite := func(r *rig) *sipmsg.Message {
		r.ring("")
		invite := r.request("imminent-peril")
		r.pressDuringInvite()
		return invite
	}
	simulated(t, "our re-INVITE is accepted", func(r *rig) {
		r.accept(duringReinvite(r), "")
		r.grantEmergency(true)
	})
	simulated(t, "our re-INVITE is refused", func(r *rig) {
		r.refuse(duringReinvite(r), 403, "")
		r.grantEmergency(true)
	})
	simulated(t, "our re-INVITE finds no call", func(r *rig) {
		r.refuse(duringReinvite(r), 481, "")
		r.grantEmergency(false)
	})

	beforeAck := func(r *rig) *sipmsg.Message {
		ok := r.invite(200, r.contact, content(peerSDP, r.fromAlice("")))
		r.pressDuringInvite()
		return ok
	}
	simulated(t, "the peer's ACK is late", func(r *rig) {
		ok := beforeAck(r)
		r.call.Ack(ok)
		r.grantEmergency(true)
	})
	simulated(t, "the peer sends BYE for an ACK", func(r *rig) {
		ok := beforeAck(r)
		r.call.Learn(ok)
		r.send("BYE")
		r.grantEmergency(false)
	})
	simulated(t, "the peer's ACK never comes", func(r *rig) {
		beforeAck(r)
		r.answer("BYE", 200)
		r.grantEmergency(false)
	})

	simulated(t, "the call ends before the retry after 491", func(r *rig) {
		r.granted("call")
		r.refuse(r.request("emergency", withAlert), 491, "")
		r.send("BYE")
		r.grantEmergency(false)
	})
}

// RFC 3261 14.1: the side that began the call waits longer.
func TestGlare(t *testing.T) {
	t.Parallel()
	glare := func(r *rig, earliest, latest time.Duration) {
		ours := r.request("emergency", withAlert)
		r.reinvite(491, content(peerSDP, "imminentperil-ind=true"))
		r.await("MES=set MEG4 MEGC2 MEA2 call=updating")
		r.refuse(ours, 491, "")
		refused := time.Now()
		retry := r.peer.ExpectRequest("INVITE")
		if waited := time.Since(refused); waited < earliest || waited > latest {
			r.t.Errorf("the retry came after %v, want %v to %v", waited, earliest, latest)
		}
		r.wantRequest(retry, emergencyPriority, "emergency-ind=true alert-ind=true")
		r.accept(retry, "")
		r.awaitPath("MEG", "MEG4 MEG2")
	}
	simulated(t, "we began the call", func(r *rig) {
		r.granted("call")
		glare(r, 2100*time.Millisecond, 4*time.Second)
	})
	simulated(t, "the peer began the call", func(r *rig) {
		r.ring("")
		glare(r, 0, 2*time.Second)
	})
	simulated(t, "the peer's retry comes first", func(r *rig) {
		r.granted("call")
		r.refuse(r.request("emergency", withAlert), 491, "")
		r.reinvite(200, content(peerSDP, "imminentperil-ind=true"))
		r.grantEmergency(true)
	})
}

func TestReinviteCrossesBye(t *testing.T) {
	r := onUDP(t)
	r.ring("")
	invite := r.request("emergency", withAlert)
	r.send("BYE")
	r.answer("MESSAGE", 200) // the alert needs no call
	r.refuse(invite, 481, "")
	r.await("MES=set MEA3")
	r.notice("request-failed")
}

func TestHangUpWhileCalling(t *testing.T) {
	t.Parallel()
	cancelled := func(r *rig) *sipmsg.Message {
		invite := r.request("imminent-peril")
		r.peer.Reply(invite, 180)
		r.press("hangup")
		equal(r.t, "the CANCEL's Via", r.answer("CANCEL", 200).Get("Via"), invite.Get("Via"))
		return invite
	}
	t.Run("487", func(t *testing.T) {
		r := onUDP(t)
		r.refuse(cancelled(r), 487, "")
		r.await("")
	})
	t.Run("the 200 crosses the CANCEL", func(t *testing.T) {
		r := onUDP(t)
		r.accept(cancelled(r), "")
		r.answer("BYE", 200)
		r.await("MIG2") // the group's imminent peril was granted, and outlives the call
	})
}
