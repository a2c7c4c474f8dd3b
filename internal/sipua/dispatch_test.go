package sipua_test

import (
	"path"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const allow = "Allow: INVITE, ACK, CANCEL, BYE, OPTIONS, UPDATE, INFO, MESSAGE, PUBLISH"

func TestAgentAnswersByItself(t *testing.T) {
	type exchange struct {
		method string
		lines  []string
		status int
		want   []string
	}
	simulateEach(t, map[string]exchange{
		"OPTIONS": {"OPTIONS", nil, 200, []string{
			allow, "Accept: application/sdp, multipart/mixed", "Supported: timer, resource-priority",
		}},
		"known method":      {"REGISTER", nil, 405, []string{allow}},
		"unknown method":    {"DANCE", nil, 501, nil},
		"BYE with no tag":   {"BYE", nil, 481, nil},
		"INFO with no tag":  {"INFO", nil, 481, nil},
		"stray CANCEL":      {"CANCEL", nil, 481, nil},
		"unknown dialog":    {"INVITE", []string{"To: <sip:us@example.org>;tag=old"}, 481, []string{"To: <sip:us@example.org>;tag=old"}},
		"unknown extension": {"INVITE", []string{"Require: 100rel, Timer", "Require: resource-priority, x"}, 420, []string{"Unsupported: 100rel, x"}},
		"short session":     {"INVITE", []string{"Supported: timer", "Session-Expires: 89"}, 422, []string{"Min-SE: 90"}},
	}, func(r *rig, c exchange) {
		request := r.peer.Request(c.method, ourURI, c.lines...)
		answer := r.peer.ExpectResponse(c.status)
		r.has(answer, c.want...)
		r.peer.Send(request)
		r.peer.ExpectRepeat(answer)
		synctest.Wait()
		r.equal("messages traced", len(r.unowned), 2)
	})
}

func TestRouteRefuses(t *testing.T) {
	simulate(t, func(r *rig) {
		d := r.peer.Call("sip:nobody@example.org")
		refusal := r.peer.ExpectResponse(404)
		r.equal("reason", refusal.Reason, "Not Found")
		r.has(refusal, `Warning: 399 127.0.0.1 "no such user"`, "Contact:")
		d.Ack(refusal)
		r.expectSilence()
		r.expectTraces("", "<INVITE >404 <ACK")
	})
}

func TestStrangers(t *testing.T) {
	simulate(t, func(r *rig) {
		r.trustOnly(nil)
		d := r.peer.Call(ourURI)
		refusal := r.peer.ExpectResponse(403)
		r.expectSilence()
		r.peer.Send(d.Invite)
		r.peer.ExpectRepeat(refusal)

		r.peer.Accept(r.invite())
		r.expect("INVITE: timeout", "ended: refused")
	})
}

func TestMalformedRequests(t *testing.T) {
	type fault struct{ old, replacement, warning string }
	simulateEach(t, map[string]fault{
		"no From":          {"From:", "X:", "missing From"},
		"no To":            {"To:", "X:", "missing To"},
		"no Call-ID":       {"Call-ID:", "X:", "missing Call-ID"},
		"no CSeq":          {"CSeq:", "X:", "missing CSeq"},
		"no Contact":       {"Contact:", "X:", "missing Contact"},
		"bad From":         {"<sip:peer@example.org>", "<sip:peer@example.org", "bad From"},
		"bad To":           {"To: <sip:us@example.org>", "To: us", "bad To"},
		"bad Contact":      {"Contact: <sip:", "Contact: <tel:", "bad Contact"},
		"bad Record-Route": {"Subject: s", "Record-Route: <", "bad Record-Route"},
		"bad CSeq":         {"CSeq: 1", "CSeq: one", "bad CSeq"},
		"huge CSeq":        {"CSeq: 1", "CSeq: 2147483648", "bad CSeq"},
		"CSeq of another":  {"1 INVITE", "1 BYE", "CSeq method BYE"},
		"bare LF":          {"Subject: s", "Subject: a\nb", "bare LF in the Subject"},
		"bad interval":     {"Subject: s", "x: soon", "bad Session-Expires"},
		"no colon":         {"Subject: s", "Subject", "cannot be parsed"},
		"bad request line": {"INVITE sip:us@example.org", "INVITE us", "cannot be parsed"},
		"bad length":       {"Content-Length: 0", "Content-Length: -1", "bad Content-Length"},
		"short body":       {"Content-Length: 0", "Content-Length: 9", "shorter than Content-Length"},
	}, func(r *rig, c fault) {
		r.peer.SendRaw(strings.Replace(r.peer.NewRequest("INVITE", ourURI, "Subject: s").String(), c.old, c.replacement, 1))
		warning := r.peer.ExpectResponse(400).Get("Warning")
		if !strings.HasPrefix(warning, `399 127.0.0.1 "`) || !strings.Contains(warning, c.warning) {
			r.Errorf("Warning: %s, want it to name %q", warning, c.warning)
		}
		r.expectTraces("", "<INVITE >400")
	})
}

func TestUnanswerableInputIsDropped(t *testing.T) {
	simulate(t, func(r *rig) {
		r.peer.SendRaw("\r\n\r\n")
		r.peer.SendRaw("hello")
		r.peer.Request("INVITE", ourURI, "Via:")
		r.peer.Request("ACK", ourURI, "From:")
		r.peer.SendRaw("SIP/2.0 OK\r\nVia: SIP/2.0/UDP " + r.peer.Addr + "\r\n\r\n")
		r.expectSilence()
	})
}

func TestUntidyRequestIsUnderstood(t *testing.T) {
	simulateEach(t, map[string]string{"CRLF": "\r\n", "LF": "\n"}, func(r *rig, eol string) {
		contact := "sip:peer@" + r.peer.Addr + ` ; +sip.instance="<urn:uuid:1;a=b, c>" ; isfocus`
		r.peer.SendRaw(strings.Join([]string{
			"INVITE sip:us@example.org;gr=1 SIP/2.0",
			"v: SIP / 2.0 / UDP " + strings.Replace(r.peer.Addr, ":", " : ", 1) + " ; branch = z9hG4bK1 , SIP/2.0/TCP b.example",
			`f: "Doe; <J>" <sip:example.org>`,
			"\t; tag = 12  ",
			"T : tel:+15551234",
			"i: untidy",
			"cseq:  0   INVITE",
			"m: " + contact,
			"a: *;+g.x",
			"k: timer",
			"x: 600 ; Refresher = UAC",
			"",
			"one\ntwo",
		}, eol))
		ok := r.peer.ExpectResponse(200)
		r.expect("INVITE")
		r.has(ok, "Session-Expires: 600;refresher=uac", "Call-ID: untidy")
		r.equal("second Via", ok.List("Via")[1], "SIP/2.0/TCP b.example")
		r.has(r.request.Message, "Contact: "+contact, "Accept-Contact: *;+g.x")
		r.equal("Request-URI", r.request.URI, "sip:us@example.org;gr=1")
		r.equal("body", string(r.request.Body), "one\ntwo")
		r.do(func() {
			d := r.call.Dialog()
			r.equal("dialog", []string{d.RemoteTag, d.RemoteURI, d.LocalURI, d.Target},
				[]string{"12", "sip:example.org", "tel:+15551234", r.peer.URI()})
		})
	})
}

func TestResponsesFollowVia(t *testing.T) {
	simulate(t, func(r *rig) {
		other := r.network.Peer(r, "")
		_, port, _ := strings.Cut(other.Addr, ":")
		via := "Via: SIP/2.0/UDP peer.example:" + port

		r.peer.Request("OPTIONS", ourURI, via+";branch=z9hG4bK1")
		r.has(other.ExpectResponse(200), via+";branch=z9hG4bK1;received=127.0.0.1")

		r.peer.Request("OPTIONS", ourURI, via+";rport;branch=z9hG4bK2")
		_, port, _ = strings.Cut(r.peer.Addr, ":")
		r.has(r.peer.ExpectResponse(200), via+";branch=z9hG4bK2;received=127.0.0.1;rport="+port)
	})
}

func TestMessageIsHandledOnce(t *testing.T) {
	simulate(t, func(r *rig) {
		request := r.peer.Request("MESSAGE", ourURI)
		ok := r.peer.ExpectResponse(200)
		r.expect("MESSAGE")
		r.respond(500)
		r.peer.Send(request)
		r.peer.ExpectRepeat(ok)
		r.equal("has a call", r.request.Call() != nil, false)
		r.equal("source", r.request.Source, r.peerEndpoint())
		r.expectTraces("<MESSAGE >200", "")
	})
}

func TestSendOutsideDialog(t *testing.T) {
	statuses := map[string]int{"success": 202, "redirect": 302, "failure": 603}
	simulateEach(t, statuses, func(r *rig, status int) {
		m := draft("PUBLISH", "Event: presence", "", "body")
		r.do(func() { r.agent.Send(r, r.peerEndpoint(), m, r.done) })
		request := r.peer.ExpectRequest("PUBLISH")
		r.has(request, "Max-Forwards: 70", "CSeq: 1 PUBLISH", "Event: presence", "Content-Length: 4", "To: <"+peerURI+">")
		r.equal("From has a tag", siptest.Tag(request, "From") != "", true)
		r.equal("the draft", m, draft("PUBLISH", "Event: presence", "", "body"))
		r.peer.Send(r.peer.Reply(request, status))
		r.expect("PUBLISH: " + path.Base(r.Name()))
		r.equal("status", r.outcome.Response.Status, status)
	})
}

// RFC 3261 17.1.2.2: Timers E and F.
func TestUnansweredMessageTimesOut(t *testing.T) {
	simulate(t, func(r *rig) {
		r.do(func() { r.agent.Send(r, r.peerEndpoint(), draft("MESSAGE"), r.done) })
		r.takes(32*time.Second, 32*time.Second, func() {
			r.expectRepeats(r.peer.ExpectRequest("MESSAGE"), 0.5, 1.5, 3.5, 7.5, 11.5, 15.5, 19.5, 23.5, 27.5, 31.5)
			r.expect("MESSAGE: timeout")
		})
		r.expectTraces(">MESSAGE", "")
	})
}

func TestDraftCannotForgeLines(t *testing.T) {
	simulate(t, func(r *rig) {
		m := draft("MESSAGE", "Subject: s")
		m.URI += " SIP/2.0\r\nForged: 1"
		m.Headers[2].Value += "\r\nForged: 2"
		r.do(func() { r.agent.Send(r, r.peerEndpoint(), m, nil) })
		r.has(r.peer.ExpectRequest("MESSAGE"), "Forged:")
	})
}

func FuzzDatagram(f *testing.F) {
	for _, method := range []string{"INVITE", "CANCEL", "ACK", "MESSAGE"} {
		f.Add(method + " sip:a@b;x?y=z SIP/2.0\r\nv: SIP/2.0/UDP h;rport;branch=1\r\nf: <sip:c>;tag=1\r\nt: sip:d\r\ni: 1\r\n" +
			"CSeq: 1 " + method + "\r\nm: <sip:127.0.0.1:9;transport=x>\r\nx: 90\r\nl: 1\r\n\r\nb")
	}
	f.Fuzz(func(t *testing.T, datagram string) {
		simulate(t, func(r *rig) {
			r.holdRequests()
			r.peer.SendRaw(datagram)
			synctest.Wait()
			for len(r.events) > 0 {
				<-r.events
			}
			other := r.network.Peer(r, r.peer.Remote)
			other.Request("OPTIONS", ourURI)
			other.ExpectResponse(200)
		})
	})
}
