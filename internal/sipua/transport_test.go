package sipua_test

import (
	"net"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// onSockets returns a rig on real sockets. Its peer talks to the first listener.
func onSockets(t *testing.T, newPeer func(testing.TB, string) *siptest.Peer, listen ...string) *rig {
	t.Helper()
	r := newRig(t, sipua.Options{Listen: endpoints(t, listen...)})
	r.peer = newPeer(t, "127.0.0.1:"+portOf(r.agent.Endpoints()[0].HostPort))
	return r
}

func portOf(hostPort string) string { return hostPort[strings.LastIndexByte(hostPort, ':')+1:] }

func TestLargeMessagesOnRealSockets(t *testing.T) {
	for listen, newPeer := range map[string]func(testing.TB, string) *siptest.Peer{
		"udp://127.0.0.1:0": siptest.UDP,
		"tcp://127.0.0.1:0": siptest.TCP,
		"udp://0.0.0.0:0":   siptest.UDP,
		"tcp://0.0.0.0:0":   siptest.TCP,
	} {
		t.Run(listen, func(t *testing.T) {
			r := onSockets(t, newPeer, listen)
			contact := "Contact: <sip:" + r.peer.Remote + map[string]string{"udp": ">", "tcp": ";transport=tcp>"}[r.peer.Transport]
			large := []string{"Content-Type: text/plain", "", strings.Repeat("x", 8000)}
			r.do(func() { r.answer = response(200, large...) })

			d := r.peer.Call(ourURI, large...)
			ok := r.peer.ExpectResponse(200)
			r.has(ok, contact, "Content-Length: 8000")
			d.Ack(ok)
			r.expect("INVITE", "ACK")
			r.equal("size of the request", len(r.request.Body), 8000)

			invite := r.invite(large...)
			r.has(invite, contact, "Content-Length: 8000")
			r.equal("sent by", strings.Split(invite.Get("Via"), ";")[0], "SIP/2.0/"+strings.ToUpper(r.peer.Transport)+" "+r.peer.Remote)
			r.accept(invite, large...)
			r.expect("INVITE: success")
			r.equal("size of the response", len(r.outcome.Response.Body), 8000)
			r.hangUp()
			r.peer.ExpectRequest("BYE")
		})
	}
}

func TestHostNames(t *testing.T) {
	for _, listen := range []string{"udp://127.0.0.1:0", "udp://0.0.0.0:0"} {
		t.Run(listen, func(t *testing.T) {
			r := onSockets(t, siptest.UDP, listen)
			named := "localhost:" + portOf(r.peer.Addr)
			r.do(func() { r.call = r.agent.Invite(r, endpoints(t, "udp://"+named)[0], r, draft("INVITE"), r.done) })
			invite := r.peer.ExpectRequest("INVITE")
			r.has(invite, "Contact: <sip:"+r.peer.Remote+">")
			r.accept(invite, "Contact: <sip:"+named+">")
			r.expect("INVITE: success")
		})
	}
}

func TestDialogKeepsItsTransport(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0", "udp://127.0.0.1:0")
	d := r.incomingCall("Contact: <sip:" + r.peer.Addr + ">")
	r.send("INFO")
	r.peer.Reply(r.peer.ExpectRequest("INFO"), 200)
	r.expect("INFO: success")

	other := siptest.UDP(t, "")
	d.Request("UPDATE", "Contact: <"+other.URI()+";transport=udp>")
	r.expect("UPDATE")
	r.send("INFO")
	other.ExpectRequest("INFO")
}

func TestTCPNeedsNoListener(t *testing.T) {
	r := onSockets(t, siptest.TCP, "udp://127.0.0.1:0")
	invite := r.invite()
	r.has(invite, "Contact: <sip:"+r.peer.Remote+";transport=udp>")
	r.accept(invite)
	r.expect("INVITE: success")
}

func TestUnreachable(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	closed, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	closed.Close()
	for transport, why := range map[string]string{"tcp": "refused", "udp": "nothing listens on udp"} {
		to := sipua.Endpoint{Transport: transport, HostPort: closed.Addr().String()}
		r.do(func() { r.agent.Invite(r, to, r, draft("INVITE"), r.done) })
		r.expect("INVITE: unreachable", "ended: refused")
		if !strings.Contains(r.outcome.Err.Error(), why) {
			t.Errorf("got the error %q, want %q", r.outcome.Err, why)
		}
	}
}

func TestStalledPeerHoldsUpNobody(t *testing.T) {
	t.Parallel() // Close waits out its grace
	deaf, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { deaf.Close() })
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	large := draft("MESSAGE", "", strings.Repeat("x", 1<<20))
	r.do(func() {
		for range 16 {
			r.agent.Send(r, sipua.Endpoint{Transport: "tcp", HostPort: deaf.Addr().String()}, large, nil)
		}
	})
	r.outgoingCall()
}

// This peer has the same host as the good one, and asks without ever reading.
func TestPeerThatReadsNoAnswersHoldsUpNobody(t *testing.T) {
	t.Parallel() // Close waits out its grace
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	deaf := r.connect()
	for range 400 { // whose answers are more than the sockets' buffers hold
		request := r.peer.NewRequest("OPTIONS", ourURI, "Call-ID: "+strings.Repeat("x", 60000))
		_, err := deaf.Write([]byte(request.String()))
		r.equal("error", err, nil)
	}
	r.incomingCall()
	r.outgoingCall()
}

func TestMalformedRequestKeepsTheConnection(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	good := r.peer.NewRequest("OPTIONS", ourURI).String()
	r.peer.SendRaw(r.peer.NewRequest("INVITE", ourURI, "Contact: <").String() + good[:20])
	r.peer.ExpectResponse(400)
	r.peer.SendRaw(good[20:])
	r.peer.ExpectResponse(200)
}

// RFC 3261 18.2.2.
func TestResponseRedials(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	r.holdRequests()
	conn, err := net.Dial("tcp", r.peer.Remote)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	_, err = conn.Write([]byte(r.peer.NewRequest("MESSAGE", ourURI).String()))
	r.equal("error", err, nil)
	r.expect("MESSAGE")
	r.equal("error", conn.(*net.TCPConn).CloseWrite(), nil)
	_, _ = conn.Read(make([]byte, 1)) // returns when the agent has closed its end
	r.respond(200)
	r.peer.ExpectResponse(200)
}

func TestCloseSendsWhatIsQueued(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	r.incomingCall()
	r.hangUp()
	r.equal("error", r.agent.Close(), nil)
	r.peer.ExpectRequest("BYE")
}

func TestLocalCall(t *testing.T) {
	simulate(t, func(r *rig) {
		r.trustOnly(nil)
		var caller *sipua.Call
		r.do(func() { caller = r.agent.Invite(r, sipua.Local, r, draft("INVITE"), r.done) })
		r.expect("INVITE", "INVITE: success", "ACK")
		r.equal("source", r.request.Source, sipua.Local)
		r.send("INVITE")
		r.expect("INVITE", "INVITE: success", "ACK", "UPDATE")
		r.expectNoEvent()
		r.do(caller.HangUp)
		r.expect("ended: hangup", "ended: bye with BYE")
	})
}

func TestListenReportsTheAddress(t *testing.T) {
	r := onSockets(t, siptest.UDP, "udp://127.0.0.1:0")
	taken := r.agent.Endpoints()
	if _, err := sipua.Listen(sipua.Options{Listen: taken, Handler: handler{r}}); err == nil || !strings.Contains(err.Error(), taken[0].String()) {
		t.Errorf("got the error %v, want one that names %s", err, taken[0])
	}
}

func TestParseEndpoint(t *testing.T) {
	for text, valid := range map[string]bool{
		"udp://127.0.0.1:5060": true, "tcp://[::1]:0": true, "tcp://peer.example:5060": true,
		"127.0.0.1:5060": false, "sctp://a:1": false, "udp://a": false, "udp://a:65536": false,
	} {
		if e, err := sipua.ParseEndpoint(text); (err == nil) != valid || valid && e.String() != text {
			t.Errorf("ParseEndpoint(%q) = %v, %v", text, e, err)
		}
	}
}
