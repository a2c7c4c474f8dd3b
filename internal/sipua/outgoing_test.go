package sipua_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

func TestOutgoingCall(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite("Contact: ;+g.x", "Supported: norefersub")
		r.has(invite, "Contact: <sip:127.0.0.1:5060>;+g.x", "Supported: norefersub, timer", "Session-Expires: 1800", allow)
		r.peer.Send(r.peer.Reply(invite, 180))
		ok := r.peer.Reply(invite, 200)
		ack := r.peer.ExpectRequest("ACK")
		r.equal("Request-URI", ack.URI, r.peer.URI())
		r.has(ack, "To: "+ok.Get("To"), "From: "+invite.Get("From"), "CSeq: 1 ACK")
		r.equal("has a new branch", ack.Get("Via") != invite.Get("Via"), true)
		r.expect("INVITE: success")

		time.Sleep(31 * time.Second)
		r.peer.Send(ok)
		r.peer.ExpectRepeat(ack)
		r.expectTraces(">INVITE <180 <200 >ACK", "")
	})
}

func TestRepeatedRefusalIsAcknowledgedAtOnce(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite("Route: <sip:proxy.example;lr>")
		refusal := r.peer.Reply(invite, 486)
		ack := r.peer.ExpectRequest("ACK")
		r.equal("Request-URI", ack.URI, invite.URI)
		r.has(ack, "Via: "+invite.Get("Via"), "To: "+refusal.Get("To"), "CSeq: 1 ACK", "Route: <sip:proxy.example;lr>")
		r.expect("INVITE: failure", "ended: refused")
		r.peer.Send(refusal)
		r.expectRepeats(ack, 0)
		r.expectTraces(">INVITE <486 >ACK", "")
	})
}

// RFC 3261 17.1.1.2: Timers A and B.
func TestUnansweredInviteTimesOut(t *testing.T) {
	simulate(t, func(r *rig) {
		r.takes(32*time.Second, 32*time.Second, func() {
			r.expectRepeats(r.invite(), 0.5, 1.5, 3.5, 7.5, 15.5, 31.5)
			r.expect("INVITE: timeout", "ended: refused")
		})
		r.expectSilence()
	})
}

func TestRingingInviteTimesOut(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite()
		time.Sleep(time.Second)
		r.peer.Reply(invite, 180)
		r.takes(31*time.Second, 31*time.Second, func() { r.peer.Reply(r.peer.ExpectRequest("CANCEL"), 200) })
		r.expect("INVITE: timeout", "ended: refused")

		r.accept(invite)
		r.peer.ExpectRequest("BYE")
	})
}

func TestSecondForkIsHungUp(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.outgoingCall()
		fork := r.network.Peer(r, "")
		to := "To: <" + peerURI + ">;tag=fork"
		r.peer.Reply(d.Invite, 200, to, "Contact: <"+fork.URI()+">")
		r.has(fork.ExpectRequest("ACK"), to)
		fork.Reply(fork.ExpectRequest("BYE"), 200)

		r.send("INFO")
		r.has(r.peer.ExpectRequest("INFO"), "To: <"+peerURI+">;tag=peer")
	})
}

func TestAckHasTheCSeqOfItsInvite(t *testing.T) {
	inBothRoles(t, func(r *rig, _ *siptest.Dialog) {
		r.send("INVITE")
		r.send("INFO")
		reinvite, info := r.peer.ExpectRequest("INVITE"), r.peer.ExpectRequest("INFO")
		r.equal("CSeq of INFO", siptest.CSeq(info), siptest.CSeq(reinvite)+1)
		r.peer.Reply(info, 200)
		r.accept(reinvite)
		r.expect("INFO: success", "INVITE: success")
	})
}

func TestReinvitesTakeTurns(t *testing.T) {
	inBothRoles(t, func(r *rig, _ *siptest.Dialog) {
		r.send("INVITE", "Content-Type: text/plain", "", "upgrade")
		r.do(func() {
			r.call.Send("INVITE", func() *sipmsg.Message {
				return siptest.Draft("Content-Type: text/plain", "", "cancel the "+string(r.outcome.Request.Body))
			}, r.done)
		})
		first := r.peer.ExpectRequest("INVITE")
		r.peer.ExpectNothing(time.Second)
		ok := r.peer.Reply(first, 200)
		ack := r.peer.ExpectRequest("ACK")

		second := r.peer.ExpectRequest("INVITE")
		r.has(second, fmt.Sprint("CSeq: ", siptest.CSeq(first)+1, " INVITE"), "Content-Type: text/plain")
		r.equal("body", string(second.Body), "cancel the upgrade")
		r.accept(second)
		r.peer.Send(ok)
		r.peer.ExpectRepeat(ack)
		r.expect("INVITE: success", "INVITE: success")
	})
}

func TestRequestsWaitForOurFirstInvite(t *testing.T) {
	simulate(t, func(r *rig) {
		invite := r.invite()
		r.send("INVITE")
		r.send("INFO")
		r.peer.Reply(invite, 180)
		r.peer.ExpectNothing(time.Second)
		r.accept(invite)
		r.peer.ExpectRequest("INVITE")
		r.peer.ExpectRequest("INFO")
		r.expect("INVITE: success")
	})
}

func TestReinviteWaitsForTheirAck(t *testing.T) {
	simulate(t, func(r *rig) {
		r.holdRequests()
		d := r.peer.Call(ourURI)
		r.expect("INVITE")
		r.send("INVITE")
		r.send("INFO")
		r.peer.ExpectNothing(time.Second)
		r.respond(200)
		ok := r.peer.ExpectResponse(200)
		r.peer.ExpectRequest("INFO")
		r.peer.ExpectNothing(time.Second)
		d.Ack(ok)
		r.peer.ExpectRequest("INVITE")
		r.expect("ACK")
	})
}

func TestReinviteWaitsForOurRefusal(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		r.holdRequests()
		d.Request("INVITE")
		r.expect("INVITE")
		r.send("INVITE")
		r.respond(488)
		r.peer.ExpectResponse(488)
		r.takes(0, 0, func() { r.peer.ExpectRequest("INVITE") })
	})
}

func TestWaitingRequestsAreBounded(t *testing.T) {
	simulate(t, func(r *rig) {
		r.outgoingCall()
		for range 65 {
			r.send("INVITE")
		}
		r.expect("INVITE: unsent")
	})
}

// RFC 3261 14.1: 2.1 to 4 s for the owner of the Call-ID, else 0 to 2 s.
func TestGlare(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		least, most := time.Duration(0), 2*time.Second
		if siptest.Tag(d.Invite, "From") == r.dialog().LocalTag {
			least, most = 2100*time.Millisecond, 4*time.Second
		}
		attempts := 0
		r.do(func() {
			r.call.Send("INVITE", func() *sipmsg.Message {
				attempts++
				return siptest.Draft(fmt.Sprint("Subject: ", attempts))
			}, r.done)
		})
		ours := r.peer.ExpectRequest("INVITE")
		d.Request("INVITE")
		d.Ack(r.peer.ExpectResponse(491))
		d.Request("UPDATE", "", "offer")
		r.peer.ExpectResponse(491)

		for range 8 {
			r.refuse(ours, 491)
			r.takes(least, most, func() { ours = r.peer.ExpectRequest("INVITE") })
		}
		r.has(ours, "Subject: 9")
		r.expectNoEvent()
		r.refuse(ours, 491)
		r.expect("INVITE: failure")
	})
}

func TestPeerGoesFirstAfterGlare(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.outgoingCall()
		r.send("INVITE")
		r.refuse(r.peer.ExpectRequest("INVITE"), 491)
		d.Request("INVITE")
		ok := r.peer.ExpectResponse(200)
		r.peer.ExpectNothing(5 * time.Second)
		d.Ack(ok)
		r.accept(r.peer.ExpectRequest("INVITE"))
		r.expect("INVITE", "ACK", "INVITE: success")
	})
}

func TestOnlyAShortRetryAfterIsHonoured(t *testing.T) {
	inBothRoles(t, func(r *rig, _ *siptest.Dialog) {
		r.send("INVITE")
		r.refuse(r.peer.ExpectRequest("INVITE"), 500, "Retry-After: 3 (busy)")
		r.takes(3*time.Second, 3*time.Second, func() { r.refuse(r.peer.ExpectRequest("INVITE"), 500, "Retry-After: 60") })
		r.expect("INVITE: failure")
		r.equal("established", r.established(), true)
	})
}

// RFC 3261 12.2.1.2.
func TestDialogIsLost(t *testing.T) {
	type loss struct {
		method string
		status int
		result string
		then   []string
	}
	simulateEach(t, map[string]loss{
		"481":      {"INVITE", 481, "failure", []string{"ACK"}},
		"408":      {"INFO", 408, "failure", []string{"BYE"}},
		"silence":  {"INFO", 0, "timeout", []string{"BYE"}},
		"only 1xx": {"INVITE", 100, "timeout", []string{"CANCEL", "BYE"}},
	}, func(r *rig, c loss) {
		r.outgoingCall()
		r.do(func() {
			r.call.Send(c.method, nil, func(o sipua.Outcome) {
				r.equal("established", r.call.Established(), false)
				r.done(o)
			})
		})
		if request := r.peer.ExpectRequest(c.method); c.status != 0 {
			r.peer.Reply(request, c.status)
		}
		for _, method := range c.then {
			r.peer.ExpectRequest(method)
		}
		r.expect(c.method+": "+c.result, "ended: lost")
		r.peer.ExpectNothing(forever)
	})
}

func TestUnreachableTargetLosesTheDialog(t *testing.T) {
	simulate(t, func(r *rig) {
		r.incomingCall("Contact: <sip:" + r.peer.Addr + ";transport=a/b>")
		r.send("INFO")
		r.expect("INFO: unreachable", "ended: lost")
	})
}

func TestReinviteCrossesBye(t *testing.T) {
	simulateEach(t, map[string]int{"481": 481, "late 200": 200}, func(r *rig, status int) {
		d := r.outgoingCall()
		r.send("INVITE")
		r.send("INVITE", "Subject: second")
		reinvite := r.peer.ExpectRequest("INVITE")
		d.Request("BYE")
		r.peer.ExpectResponse(200)
		r.expect("INVITE: ended", "INVITE: unsent", "ended: bye with BYE")
		r.has(r.outcome.Request, "Subject: second")

		r.peer.Reply(reinvite, status)
		r.peer.ExpectRequest("ACK")
		r.peer.ExpectNothing(forever)
		r.send("INFO")
		r.expect("INFO: unsent")
	})
}

func TestByeDuringGlare(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.outgoingCall()
		r.send("INVITE")
		r.refuse(r.peer.ExpectRequest("INVITE"), 491)
		d.Request("BYE")
		r.peer.ExpectResponse(200)
		r.expect("INVITE: unsent", "ended: bye with BYE")
		r.expectSilence()
	})
}
