package sipua_test

import (
	"strconv"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// The repeats of a final response to INVITE (RFC 3261 13.3.1.4, 17.2.1).
var responseSchedule = []float64{0.5, 1.5, 3.5, 7.5, 11.5, 15.5, 19.5, 23.5, 27.5, 31.5}

func TestIncomingCall(t *testing.T) {
	simulate(t, func(r *rig) {
		r.holdRequests()
		d := r.peer.Call(ourURI)
		r.expect("INVITE")
		trying := r.peer.ExpectResponse(100)
		r.peer.Send(d.Invite)
		r.peer.ExpectRepeat(trying)
		r.do(func() { r.equal("is the open INVITE", r.call.OpenInvite() == r.request, true) })
		r.equal("established", r.established(), false)

		r.respond(180)
		ringing := r.peer.ExpectResponse(180)
		r.respond(200, "Contact: ;isfocus", "Content-Type: application/sdp", "", "answer")
		r.respond(486)
		ok := r.peer.ExpectResponse(200)
		r.has(ok, "To: "+ringing.Get("To"), "Contact: <sip:127.0.0.1:5060>;isfocus", allow)
		r.equal("body", string(ok.Body), "answer")
		r.equal("established", r.established(), true)

		r.peer.Send(d.Ack(ok))
		r.peer.Send(d.Invite)
		r.expect("ACK")
		r.expectSilence()

		d.Request("BYE")
		r.peer.ExpectResponse(200)
		r.expect("ended: bye with BYE")
		d.Request("INFO")
		r.peer.ExpectResponse(481)
		r.expectTraces("<INVITE >100 >180 >200 <ACK <BYE >200", "<INFO >481")
	})
}

func TestAcceptanceRepeatsThenGivesUp(t *testing.T) {
	simulate(t, func(r *rig) {
		r.peer.Call(ourURI)
		r.takes(32*time.Second, 32*time.Second, func() {
			r.expectRepeats(r.peer.ExpectResponse(200), responseSchedule...)
			r.peer.Reply(r.peer.ExpectRequest("BYE"), 200)
		})
		r.expect("INVITE", "ended: lost")
		r.expectTraces("<INVITE >200 >BYE <200", "")
	})
}

func TestReinviteAcceptanceRepeatsUntilItsOwnAck(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.incomingCall()
		d.Request("INVITE")
		ok := r.peer.ExpectResponse(200)
		d.Ack(ok, "CSeq: 1 ACK")
		r.expectRepeats(ok, 0.5, 1.5)
		d.Ack(ok)
		r.expect("INVITE", "ACK")
		r.expectSilence()
	})
}

func TestRefusalRepeats(t *testing.T) {
	simulate(t, func(r *rig) {
		r.do(func() { r.answer = response(403) })
		r.peer.Call(ourURI)
		r.expect("INVITE", "ended: refused")
		r.expectRepeats(r.peer.ExpectResponse(403), responseSchedule...)
		r.expectSilence()
	})
}

func TestAckWithTheBranchOfItsInvite(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.peer.Call(ourURI)
		d.Ack(r.peer.ExpectResponse(200), "Via: "+d.Invite.Get("Via"))
		r.expect("INVITE", "ACK")
		r.expectSilence()
	})
}

func TestImmediateAcksUnderLoad(t *testing.T) {
	simulate(t, func(r *rig) {
		dialogs := map[string]*siptest.Dialog{}
		for range 300 {
			d := r.peer.Call(ourURI)
			dialogs[d.Invite.Get("Call-ID")] = d
		}
		for range dialogs {
			ok := r.peer.ExpectResponse(200)
			dialogs[ok.Get("Call-ID")].Ack(ok)
		}
		for range dialogs {
			r.expect("INVITE")
		}
		for range dialogs {
			r.expect("ACK")
		}
		r.expectSilence()
	})
}

func TestReinviteImpliesAck(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.peer.Call(ourURI)
		first := r.peer.ExpectResponse(200)
		d.Learn(first)
		d.Request("INVITE")
		second := r.peer.ExpectResponse(200)
		d.Ack(first)
		d.Ack(second)
		r.expect("INVITE", "implied ACK", "INVITE", "ACK")
		r.expectSilence()
	})
}

func TestCancel(t *testing.T) {
	simulate(t, func(r *rig) {
		r.holdRequests()
		d := r.peer.Call(ourURI)
		d.Cancel(d.Invite)
		ok, terminated := r.peer.ExpectResponse(200), r.peer.ExpectResponse(487)
		r.has(ok, "CSeq: 1 CANCEL", "To: "+terminated.Get("To"))
		r.expect("INVITE", "ended: cancel with CANCEL")
		r.do(func() { r.equal("answered", r.request.Answered(), true) })

		r.respond(200)
		r.peer.ExpectRepeat(terminated)
		d.Ack(terminated)
		r.expectSilence()
		r.expectTraces("<INVITE <CANCEL >200 >487 <ACK", "")
	})
}

func TestCancelLeavesAnAnsweredCallAlone(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.incomingCall()
		d.Cancel(d.Invite)
		r.peer.ExpectResponse(200)

		r.holdRequests()
		d.Cancel(d.Request("INVITE"))
		r.peer.ExpectResponse(200)
		d.Ack(r.peer.ExpectResponse(487))
		r.expect("INVITE")
		r.equal("established", r.established(), true)
	})
}

func TestHeldInviteIsGivenUp(t *testing.T) {
	simulate(t, func(r *rig) {
		r.holdRequests()
		r.peer.Call(ourURI)
		r.takes(32*time.Second, 32*time.Second, func() { r.peer.ExpectResponse(504) })
		r.expect("INVITE", "ended: refused")
	})
}

func TestDialogChecks(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		late := d.NewRequest("INFO")
		for _, c := range []struct {
			method string
			line   string
			status int
		}{
			{"OPTIONS", "", 200},
			{"REFER", "", 405},
			{"PUBLISH", "", 405},
			{"INFO", "Require: x", 420},
			{"UPDATE", "Session-Expires: 60", 422},
			{"BYE", "From: <sip:peer@example.org>;tag=other", 481},
			{"INVITE", "Session-Expires: soon", 400},
		} {
			d.Request(c.method, c.line)
			r.peer.ExpectResponse(c.status)
		}
		r.peer.Send(late)
		r.peer.ExpectResponse(500)
		r.equal("established", r.established(), true)
	})
}

func TestSecondReinviteMustWait(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		r.holdRequests()
		d.Request("INVITE")
		d.Request("INVITE")
		refusal := r.peer.ExpectResponse(500)
		if seconds, err := strconv.Atoi(refusal.Get("Retry-After")); err != nil || seconds > 10 {
			r.Errorf("Retry-After: %s, want 0 to 10", refusal.Get("Retry-After"))
		}
		r.expect("INVITE")
	})
}

func TestByeTerminatesHeldRequests(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		r.holdRequests()
		d.Request("INVITE")
		d.Request("INFO")
		d.Request("BYE")
		r.peer.ExpectResponse(200)
		r.peer.ExpectResponse(487)
		r.peer.ExpectResponse(487)
		r.expect("INVITE", "INFO", "ended: bye with BYE")
	})
}

func TestRequestThatOvertakesTheAcceptance(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite()
		inDialog := []string{"To: " + invite.Get("From"), "Call-ID: " + invite.Get("Call-ID")}
		r.peer.Request("INFO", ourURI, inDialog...)
		r.peer.ExpectResponse(500)
		r.peer.Request("INVITE", ourURI, inDialog...)
		r.peer.ExpectResponse(491)
	})
}

func TestOrderOfArrivalIsKept(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		r.send("INVITE")
		reinvite := r.peer.ExpectRequest("INVITE")
		// The owner is busy while all of these arrive.
		var sent []*sipmsg.Message
		r.do(func() {
			r.peer.Reply(reinvite, 200)
			for range 50 {
				sent = append(sent, d.Request("INFO"), d.Request("MESSAGE"))
			}
			time.Sleep(instant)
		})
		r.expect("INVITE: success")
		for _, m := range sent {
			r.expect(m.Method)
		}
	})
}
