package sipua_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

func (r *rig) dialog() (d sipua.Dialog) {
	r.do(func() { d = r.call.Dialog() })
	return d
}

func TestDialogIsPlainData(t *testing.T) {
	simulate(t, func(r *rig) {
		route := "<sip:" + r.peer.Addr + ";lr>;x=1"
		d := r.peer.Call(ourURI, "Record-Route: "+route, "Allow: UPDATE", "CSeq: 7 INVITE")
		ok := r.peer.ExpectResponse(200)
		r.expect("INVITE")
		r.has(ok, "Record-Route: "+route)

		var restored sipua.Dialog
		stored, err := json.Marshal(r.dialog())
		if err == nil {
			err = json.Unmarshal(stored, &restored)
		}
		r.equal("error", err, nil)
		r.equal("dialog", restored, sipua.Dialog{
			CallID: d.Invite.Get("Call-ID"), LocalTag: siptest.Tag(ok, "To"), RemoteTag: siptest.Tag(ok, "From"),
			LocalURI: ourURI, RemoteURI: peerURI, NextRemoteCSeq: 8,
			Target: r.peer.URI(), RouteSet: []string{route}, Peer: r.peerEndpoint(),
			Home: "127.0.0.1:5060", Contact: "<sip:127.0.0.1:5060>", PeerAllowsUpdate: true,
			Timer: sipua.SessionTimer{Interval: 1800, WeRefresh: true, Deadline: time.Now().Add(1800 * time.Second)},
		})
	})
}

// RFC 3261 12.1.1, 12.1.2 and 12.2.1.1.
func TestRouteSets(t *testing.T) {
	const far = "<sip:far.example;lr>"
	simulateEach(t, map[string]bool{"callee": false, "caller": true}, func(r *rig, caller bool) {
		for _, loose := range []bool{true, false} {
			proxy := r.network.Peer(r, "")
			near, uri, route := "<sip:"+proxy.Addr+">", "sip:"+proxy.Addr, far+", <"+r.peer.URI()+">"
			if loose {
				near = "<sip:" + proxy.Addr + ";LR>"
				uri, route = r.peer.URI(), near+", "+far
			}
			if caller {
				r.peer.Accept(r.invite(), "Record-Route: "+far+", "+near)
				r.has(proxy.ExpectRequest("ACK"), "Route: "+route)
				r.expect("INVITE: success")
			} else {
				r.incomingCall("Record-Route: "+near, "Record-Route: "+far)
			}
			r.send("INFO")
			info := proxy.ExpectRequest("INFO")
			r.equal("Request-URI", info.URI, uri)
			r.has(info, "Route: "+route)
		}
	})
}

func TestTargetRefresh(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		contact := func(user string) string { return "Contact: <sip:" + user + "@" + r.peer.Addr + ">" }
		expectTarget := func(user string) {
			r.Helper()
			r.send("INFO")
			info := r.peer.ExpectRequest("INFO")
			r.equal("Request-URI", info.URI, "sip:"+user+"@"+r.peer.Addr)
			r.peer.Reply(info, 200, contact("ignored"))
			r.expect("INFO: success")
		}
		d.Request("INVITE", contact("reinvite"))
		d.Ack(r.peer.ExpectResponse(200))
		r.expect("INVITE", "ACK")
		expectTarget("reinvite")

		d.Request("UPDATE", contact("update"))
		r.peer.ExpectResponse(200)
		r.expect("UPDATE")
		expectTarget("update")

		r.send("INVITE")
		r.accept(r.peer.ExpectRequest("INVITE"), contact("response"))
		r.expect("INVITE: success")
		expectTarget("response")

		r.do(func() { r.answer = response(488) })
		d.Request("INVITE", contact("refused"))
		d.Ack(r.peer.ExpectResponse(488))
		r.expect("INVITE")
		expectTarget("response")
	})
}

func TestOurContactIsRemembered(t *testing.T) {
	inBothRoles(t, func(r *rig, d *siptest.Dialog) {
		const contact = "Contact: <sip:127.0.0.1:5060>;+g.x;isfocus"
		r.send("INVITE", "Contact: ;+g.x;isfocus")
		r.accept(r.peer.ExpectRequest("INVITE"))
		d.Request("UPDATE")
		r.has(r.peer.ExpectResponse(200), contact)
		r.send("INVITE")
		r.has(r.peer.ExpectRequest("INVITE"), contact)
		r.expect("INVITE: success", "UPDATE")
	})
}
