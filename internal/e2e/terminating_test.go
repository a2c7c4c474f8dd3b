package e2e

import (
	"net"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// TR 24.883 110.1.2.2.1.6
func TestInviteIsAccepted(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ flags, expires, wantExpires, states string }{
		"emergency":        {"emergency-ind=true", "1800", "1800;refresher=uas", "MEG2 call=up"},
		"imminent peril":   {"imminentperil-ind=true", "600;refresher=uac", "600;refresher=uac", "MIG2 call=up"},
		"step 3 or step 4": {"emergency-ind=true imminentperil-ind=true", "900;refresher=uas", "900;refresher=uas", "MEG2 call=up"},
		"ordinary":         {"alert-ind=false", "", ";refresher=uas", "call=up"},
	} {
		t.Run(name, func(t *testing.T) {
			r := onUDP(t)
			ok := r.invite(200, r.contact, "Supported: timer", "Session-Expires: "+c.expires, content(peerSDP, r.fromAlice(c.flags)))
			equal(t, "Require: timer", ok.Has("Require", "timer"), true)
			contains(t, ok.Get("Session-Expires"), c.wantExpires)
			wantFeatureTags(t, ok)
			wantSDP(t, ok, false)
			contains(t, string(ok.Body), "RTP/AVP 99\r\n", "a=fmtp:MCPTT mc_queueing\r\n")
			r.call.Ack(ok)
			r.await(c.states)
		})
	}
}

var pcmuSDP = strings.NewReplacer("AVP 99", "AVP 0", "99 AMR-WB/16000/1", "0 PCMU/8000").Replace(peerSDP)

func TestInviteIsRefused(t *testing.T) {
	r := onUDP(t)
	good := r.contact + "\n" + content(peerSDP, r.fromAlice("emergency-ind=true"))
	for _, c := range []struct {
		old, new string
		status   int
		warning  string
	}{
		{";isfocus", "", 403, "104 isfocus not assigned"},
		{peerSDP, pcmuSDP, 488, "codec"},
		{radioUser, "sip:nobody@example.org", 404, "141 user unknown to the participating function"},
		{fire, "sip:nothing@example.org", 404, "113 group document does not exist"},
	} {
		refusal := r.invite(c.status, strings.Replace(good, c.old, c.new, 1))
		wantWarning(t, refusal, c.warning)
		r.call.Ack(refusal)
		r.await("")
	}
}

func TestInviteWhileCallingGets480(t *testing.T) {
	r := onUDP(t)
	ours := r.request("call")
	refusal := r.invite(480, r.contact, content(peerSDP, r.fromAlice("imminentperil-ind=true")))
	r.call.Ack(refusal)
	r.await("call=calling")
	r.accept(ours, "")
	r.await("call=up")
}

// TR 24.883 110.1.2.3.1.3 step 1
func TestMediaPortsRunOutAndComeBack(t *testing.T) {
	t.Parallel()
	core := siptest.UDP(t, "")
	r := newRig(start(t, settings{directory: controlledBy(addressOf(core)), calls: 1}), core)
	other := *r
	other.user = "sip:7002@lmr.example.org"

	// Each call here can only have the ports that the one before gave back.
	r.refuse(r.request("call"), 486, "")
	r.await("")
	forbidden := r.invite(403, content(peerSDP, r.fromAlice("")))
	r.call.Ack(forbidden)
	r.await("")
	r.ring("")

	refusal := other.invite(500, other.contact, content(peerSDP, other.fromAlice("emergency-ind=true")))
	other.call.Ack(refusal)
	if seconds, err := strconv.Atoi(refusal.Get("Retry-After")); err != nil || seconds < 1 {
		t.Errorf("got Retry-After %q, want some seconds", refusal.Get("Retry-After"))
	}
	other.await("")

	r.send("BYE")
	r.await("")
	other.ring("emergency-ind=true")
	other.await("MEG2 call=up")
}

func TestAHostThatIsNoPeerGets403(t *testing.T) {
	r := onUDP(t)
	stranger, err := net.ListenPacket("udp", "127.0.0.2:0")
	if err != nil {
		t.Skip("this system has no second loopback address:", err)
	}
	defer stranger.Close()
	daemon, err := net.ResolveUDPAddr("udp", r.sip["udp"])
	must(t, err)
	invite := r.peer.NewRequest("INVITE", identity, "Via: SIP/2.0/UDP "+stranger.LocalAddr().String()+";branch=z9hG4bK-1",
		r.contact, content(peerSDP, r.fromAlice("emergency-ind=true")))
	_, err = stranger.WriteTo([]byte(invite.String()), daemon)
	must(t, err)

	must(t, stranger.SetReadDeadline(time.Now().Add(r.patience)))
	response := make([]byte, 4096)
	n, _, err := stranger.ReadFrom(response)
	must(t, err)
	contains(t, string(response[:n]), "SIP/2.0 403 ")
	r.await("")
}

// TR 24.883 110.1.2.2.1.2. Each case begins with a call that the user started.
func TestReinvite(t *testing.T) {
	t.Parallel()
	const cancel = "emergency-ind=false alert-ind=false originated-by="
	emergency, peril := []string{"emergency", withAlert}, []string{"imminent-peril"}
	for name, c := range map[string]struct {
		start         []string
		flags, states string
	}{
		"1 emergency ends imminent peril": {peril, "emergency-ind=true", "MEG2"},
		"2 follows 1":                     {peril, "emergency-ind=true imminentperil-ind=true", "MEG2 MIG2"},
		"3 the alert stays":               {emergency, "emergency-ind=false", "MES=set MEA3"},
		"3.a no originated-by":            {emergency, "emergency-ind=false alert-ind=false", "MES=set MEA3"},
		"3.a another user's alert":        {emergency, cancel + alice, "MES=set MEA3"},
		"3.a this user's alert":           {emergency, cancel + radioUser, ""}, // Annex G.1 clears MES
		"4 imminent peril ends":           {peril, "emergency-ind=false imminentperil-ind=false", ""},
		"a refresh":                       {emergency, "", "MES=set MEG2 MEGC3 MEA3"},
	} {
		t.Run(name, func(t *testing.T) {
			r := onUDP(t)
			r.granted(c.start[0], c.start[1:]...)
			ok := r.reinvite(200, content(peerSDP, c.flags))
			wantFeatureTags(t, ok)
			wantSDP(t, ok, false)
			r.await(strings.TrimSpace(c.states + " call=up"))
		})
	}
}

func TestReinviteWithNoCodecLeavesTheCall(t *testing.T) {
	r := onUDP(t)
	r.ring("")
	r.reinvite(488, content(pcmuSDP, "emergency-ind=true"))
	r.await("call=up")
	r.send("BYE")
}
