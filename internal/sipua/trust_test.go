package sipua_test

import (
	"crypto/tls"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

const peerName = "core.example.org"

func TestPeersThatShareAHostAreKnownByPort(t *testing.T) {
	simulate(t, func(r *rig) {
		second, other := r.network.Peer(r, r.peer.Remote), r.network.Peer(r, r.peer.Remote)
		first := sipua.Peer{Endpoint: r.peerEndpoint()}
		r.trustOnly(nil, first)
		other.Request("OPTIONS", ourURI)
		other.ExpectResponse(200)

		r.trustOnly(nil, first, sipua.Peer{Endpoint: sipua.Endpoint{Transport: "udp", HostPort: second.Addr}})
		other.Request("OPTIONS", ourURI)
		r.equal("the cause is named", strings.Contains(other.ExpectResponse(403).Get("Warning"), "port"), true)
		second.Request("OPTIONS", ourURI)
		second.ExpectResponse(200)

		// A peer may send from a second socket.
		other.Send(r.peer.NewRequest("OPTIONS", ourURI))
		r.peer.ExpectResponse(200)
	})
}

func TestAConnectionComesFromAnyPort(t *testing.T) {
	r := onSockets(t, siptest.TCP, "tcp://127.0.0.1:0")
	shared := endpoints(t, "udp://127.0.0.1:1", "tcp://127.0.0.1:2")
	r.trustOnly(nil, sipua.Peer{Endpoint: shared[0]}, sipua.Peer{Endpoint: shared[1]})
	r.incomingCall()
}

// onTLS returns a rig whose peer must use TLS and have peerName. The agent listens on plain transports too.
func onTLS(t *testing.T, ours, theirs *tls.Config) *rig {
	t.Helper()
	newPeer := func(tb testing.TB, remote string) *siptest.Peer {
		tb.Helper()
		return siptest.TLS(tb, remote, theirs)
	}
	r := onSockets(t, newPeer, "tls://127.0.0.1:0", "tcp://127.0.0.1:0", "udp://127.0.0.1:0")
	r.trustOnly(ours, sipua.Peer{Endpoint: r.peerEndpoint(), Name: peerName})
	return r
}

func TestDialogsOverTLS(t *testing.T) {
	ca := siptest.NewAuthority(t)
	for theirs, ours := range map[string]string{
		"<sip:ADDR;transport=tls>":  "<sip:ADDR;transport=tls>",
		"<sip:ADDR;transport=tcp>":  "<sip:ADDR;transport=tls>",
		"<sip:ADDR>":                "<sip:ADDR;transport=tls>",
		"<sips:ADDR>":               "<sips:ADDR>",
		"<SIPS:ADDR;transport=tcp>": "<sips:ADDR>",
	} {
		r := onTLS(t, ca.Config("127.0.0.1"), ca.Config(peerName))
		d := r.peer.Call(ourURI, "Contact: "+strings.Replace(theirs, "ADDR", r.peer.Addr, 1))
		ok := r.peer.ExpectResponse(200)
		r.has(ok, "Contact: "+strings.Replace(ours, "ADDR", r.peer.Remote, 1))
		d.Ack(ok)
		r.expect("INVITE", "ACK")
		r.hangUp()
		r.equal("Via", strings.Split(r.peer.ExpectRequest("BYE").Get("Via"), ";")[0], "SIP/2.0/TLS "+r.peer.Remote)
	}
}

func TestServerCertificateIsVerified(t *testing.T) {
	ca := siptest.NewAuthority(t)
	for cause, theirs := range map[string]*tls.Config{
		"not " + peerName:   ca.Config("other.example.org", "127.0.0.1"),
		"unknown authority": siptest.NewAuthority(t).Config(peerName),
	} {
		r := onTLS(t, ca.Config("127.0.0.1"), theirs)
		r.do(func() { r.agent.Invite(r, r.peerEndpoint(), r, draft("INVITE"), r.done) })
		r.expect("INVITE: unreachable", "ended: refused")
		if !strings.Contains(r.outcome.Err.Error(), cause) {
			t.Errorf("got the error %q, want %q", r.outcome.Err, cause)
		}
	}
}

func TestClientCertificates(t *testing.T) {
	ca := siptest.NewAuthority(t)
	ours, theirs := ca.Config("127.0.0.1"), ca.Config(peerName)
	ours.ClientAuth, theirs.ClientAuth = tls.RequireAndVerifyClientCert, tls.RequireAndVerifyClientCert
	r := onTLS(t, ours, theirs)
	r.incomingCall()
	r.outgoingCall()

	foreign := ca.Config()
	foreign.Certificates = siptest.NewAuthority(t).Config(peerName).Certificates
	for name, config := range map[string]*tls.Config{"none": ca.Config(), "another name": ca.Config("other.example.org"), "another authority": foreign} {
		config.ServerName = "127.0.0.1"
		r.equal(name, r.untilClosed(tls.Client(r.connect(), config), r.peer.NewRequest("OPTIONS", ourURI).String()), "")
	}
}

func TestAPeerOnTLSIsNotHeardWithout(t *testing.T) {
	ca := siptest.NewAuthority(t)
	r := onTLS(t, ca.Config("127.0.0.1"), ca.Config(peerName))
	plain := siptest.UDP(t, r.agent.Endpoints()[2].HostPort)
	plain.Request("OPTIONS", ourURI)
	r.has(plain.ExpectResponse(403), `Warning: 399 127.0.0.1 "this peer must use TLS"`)

	r.peer.Remote = r.agent.Endpoints()[1].HostPort
	r.equal("over TCP", r.untilClosed(r.connect(), r.peer.NewRequest("OPTIONS", ourURI).String()), "")
}
