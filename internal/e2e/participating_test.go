package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// relay is a client and a controlling function, with the daemon between them.
type relay struct {
	t      *testing.T
	client *member
	core   *scripted
}

// relaysBetween is a directory for Alice and the radio users.
func relaysBetween(client, core string) string {
	peers, corePeer := fmt.Sprintf(`client: {address: "udp://%s"}`, client), "client"
	if core != client {
		peers, corePeer = peers+fmt.Sprintf(`, core: {address: "udp://%s"}`, core), "core"
	}
	return fmt.Sprintf("peers: {%s}\nusers: [{id: %q, peer: client}, {id: \"sip:*@lmr.example.org\", peer: client}]\n"+
		"groups: [{id: %q, type: prearranged, controller: %s}]\n", peers, alice, fire, corePeer)
}

// participating runs a simulated subtest, after which neither end may have anything left to hear.
func participating(t *testing.T, name string, test func(relay)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		client, core := network.Peer(t, ""), network.Peer(t, "")
		in := simulate(t, network, settings{directory: relaysBetween(client.Addr, core.Addr)})
		r := relay{t, &member{script(in, client, ""), alice, fire}, new(script(in, core, ";isfocus"))}
		test(r)
		r.client.hearsNothing()
		r.core.hearsNothing()
	})
}

// relayedCall is participating, in a call that the client has made.
func relayedCall(t *testing.T, name string, test func(relay)) {
	t.Helper()
	participating(t, name, func(r relay) {
		r.connect()
		test(r)
	})
}

func (r relay) connect() {
	r.t.Helper()
	r.client.calls("")
	r.core.hears("INVITE", "")
	r.client.gets(200)
}

const (
	toAlice = "mcptt-request-uri=" + alice + " mcptt-calling-user-id=" + radioUser + " mcptt-calling-group-id=" + fire

	coreIdentity = "<sip:core@example.org>"
	firstWarning = `399 core.example.org "149 SIP INFO request pending"`
	otherWarning = `399 core.example.org "another, with a comma"`
)

var fromCore = []string{"Warning: " + firstWarning, "Warning: " + otherWarning, "P-Asserted-Identity: " + coreIdentity}

func wantWarnings(t *testing.T, m *sipmsg.Message) {
	t.Helper()
	equal(t, "Warning", m.List("Warning"), []string{firstWarning, otherWarning})
}

func wantSameSDP(t *testing.T, m *sipmsg.Message) {
	t.Helper()
	equal(t, "the SDP", string(partOf(t, m, sdpType)), peerSDP)
}

// TS 24.379 10.1.1.3.1.1 and 10.1.1.3.2
func TestRelayedInvite(t *testing.T) {
	t.Parallel()
	participating(t, "from the client", func(r relay) {
		// A client is known by the identity that the network asserts.
		r.client.dial("mcptt-request-uri="+fire+emergency+alert, forMCPTT, atEmergency, "P-Asserted-Identity: <"+alice+">", "Answer-Mode: Auto")
		invite := r.core.peer.ExpectRequest("INVITE")
		wantFlags(r.t, invite, emergency+alert)
		wantSameSDP(r.t, invite)
		equal(r.t, "mcptt-calling-user-id", infoOf(r.t, invite)["mcptt-calling-user-id"], alice)
		for name, want := range map[string]string{"Resource-Priority": emergencyPriority, "Max-Forwards": "69", "Answer-Mode": ""} {
			equal(r.t, name, invite.Get(name), want)
		}
		r.core.accept(invite, noAlert, fromCore...)
		ok := r.client.gets(200)
		wantAccepted(r.t, ok)
		wantWarnings(r.t, ok)
		wantFlags(r.t, ok, noAlert)
		r.client.send("BYE")
		r.core.answer("BYE", 200)
	})
	participating(t, "from the controlling function", func(r relay) {
		r.core.dial(toAlice+peril, atPeril)
		invite := r.client.hears("INVITE", peril)
		contains(r.t, invite.Get("Contact"), ";isfocus")
		equal(r.t, "Resource-Priority", invite.Get("Resource-Priority"), perilPriority)
		ok := r.core.gets(200)
		wantSameSDP(r.t, ok)
		contains(r.t, ok.Get("Session-Expires"), ";refresher=uas")
		r.core.send("BYE")
		r.client.answer("BYE", 200)
	})
	participating(t, "not from a focus", func(r relay) {
		r.core.contact = strings.TrimSuffix(r.core.contact, ";isfocus")
		r.core.dial(toAlice)
		wantWarning(r.t, r.core.gets(403), "104 isfocus not assigned")
	})
	participating(t, "from an unknown user", func(r relay) {
		r.client.id = "sip:mallory@example.org"
		wantWarning(r.t, r.client.joins(404, ""), "141 user unknown to the participating function")
	})
	participating(t, "refused, and made again", func(r relay) {
		r.client.calls(emergency + alert)
		r.core.refuse(r.core.peer.ExpectRequest("INVITE"), 403, noEmergency+noAlert, fromCore...)
		refusal := r.client.gets(403)
		wantWarnings(r.t, refusal)
		wantFlags(r.t, refusal, noEmergency+noAlert)
		r.connect()
	})
	participating(t, "never answered", func(r relay) {
		r.client.calls("")
		r.core.peer.ExpectRequest("INVITE")
		r.client.getsOneOf(408, 504) // the two transactions time out together
	})
	for name, ends := range map[string]func(relay) (caller, callee *scripted){
		"the client cancels": func(r relay) (_, _ *scripted) {
			r.client.calls("")
			return &r.client.scripted, r.core
		},
		"the controlling function cancels": func(r relay) (_, _ *scripted) {
			r.core.dial(toAlice)
			return r.core, &r.client.scripted
		},
	} {
		participating(t, name, func(r relay) {
			caller, callee := ends(r)
			invite := callee.peer.ExpectRequest("INVITE")
			callee.peer.Reply(invite, 180)
			caller.cancel()
			callee.cancelled(invite)
			r.connect()
		})
	}
}

// 10.1.1.3.1.3 and 10.1.1.3.x
func TestRelayedReinvite(t *testing.T) {
	t.Parallel()
	relayedCall(t, "from the client", func(r relay) {
		r.client.offer(emergency+alert, atEmergency)
		invite := r.core.peer.ExpectRequest("INVITE")
		wantNextInDialog(r.t, invite, r.core.call.Invite)
		wantFlags(r.t, invite, emergency+alert)
		wantSameSDP(r.t, invite)
		equal(r.t, "Resource-Priority", invite.Get("Resource-Priority"), emergencyPriority)
		r.core.accept(invite, noAlert, fromCore...)
		ok := r.client.gets(200)
		wantAccepted(r.t, ok)
		wantWarnings(r.t, ok)
		wantFlags(r.t, ok, noAlert)
		equal(r.t, "P-Asserted-Identity", ok.List("P-Asserted-Identity"), []string{coreIdentity})
	})
	relayedCall(t, "from the controlling function", func(r relay) {
		for _, c := range []struct{ flags, priority string }{{emergency + noAlert, emergencyPriority}, {noEmergency, ""}} {
			r.core.offer(toAlice+c.flags, "Resource-Priority: "+c.priority)
			invite := r.client.hears("INVITE", c.flags)
			wantSameSDP(r.t, invite)
			equal(r.t, "Resource-Priority", invite.Get("Resource-Priority"), c.priority)
			equal(r.t, "Supported: tdialog", invite.Has("Supported", "tdialog"), true)
			wantSameSDP(r.t, r.core.gets(200))
		}
	})
	relayedCall(t, "no speech codec", func(r relay) {
		r.client.reinvite(488, content(sdpWithoutSpeech, emergency+alert))
	})
	for _, c := range []struct {
		status           int
		retryAfter, body string
	}{
		{403, "", ""}, // no step copies its body
		{486, "", noEmergency},
		{500, "5", noEmergency},
	} {
		relayedCall(t, fmt.Sprint(c.status), func(r relay) {
			r.client.offer(emergency + noAlert)
			r.core.refuse(r.core.peer.ExpectRequest("INVITE"), c.status, noEmergency, append([]string{"Retry-After: " + c.retryAfter}, fromCore...)...)
			refusal := r.client.gets(c.status)
			wantWarnings(r.t, refusal)
			wantFlags(r.t, refusal, c.body)
			equal(r.t, "Retry-After", refusal.Get("Retry-After"), c.retryAfter)

			r.core.peer.ExpectNothing(time.Minute) // whether to ask again is for the client to say
			r.client.offer(peril)
			r.core.hears("INVITE", peril)
			r.client.gets(200)
		})
	}
	relayedCall(t, "crossing", func(r relay) {
		r.client.offer(peril)
		invite := r.core.peer.ExpectRequest("INVITE")
		r.core.reinvite(491, content(peerSDP, toAlice+emergency+noAlert))
		r.core.refuse(invite, 491, "")
		r.client.gets(491)

		// RFC 3261 14.1: the end that did not begin the call goes first.
		r.core.offer(toAlice + emergency + noAlert)
		r.client.hears("INVITE", emergency+noAlert)
		r.core.gets(200)
	})
	relayedCall(t, "a BYE crosses it", func(r relay) {
		r.client.offer(peril)
		r.core.peer.ExpectRequest("INVITE")
		r.core.send("BYE")
		r.client.gets(480)
		r.client.answer("BYE", 200)
	})
	relayedCall(t, "the far end has lost the call", func(r relay) {
		r.client.offer(peril)
		r.core.refuse(r.core.peer.ExpectRequest("INVITE"), 481, "")
		r.client.gets(481)
		r.client.answer("BYE", 200)
	})
}

func TestOtherRelayedRequests(t *testing.T) {
	t.Parallel()
	relayedCall(t, "INFO", func(r relay) {
		r.core.call.Request("INFO", "Info-Package: g.3gpp.mcptt-info", content("", emergency+noAlert))
		equal(r.t, "Info-Package", r.client.hears("INFO", emergency+noAlert).Get("Info-Package"), "g.3gpp.mcptt-info")
		r.core.peer.ExpectResponse(200)
	})
	participating(t, "MESSAGE", func(r relay) {
		r.client.peer.Request("MESSAGE", identity, forMCPTT, content("", r.client.parties(alert)))
		message := r.core.peer.ExpectRequest("MESSAGE")
		wantFlags(r.t, message, alert)
		contains(r.t, strings.Join(message.List("Accept-Contact"), " "), icsiTag)
		r.core.peer.Reply(message, 403, content("", noAlert))
		wantFlags(r.t, r.client.peer.ExpectResponse(403), noAlert)

		// A receipt need not name the group.
		for _, parties := range []string{toAlice, "mcptt-request-uri=" + alice} {
			r.core.peer.Request("MESSAGE", identity, content("", parties+alert))
			r.client.hears("MESSAGE", alert)
			r.core.peer.ExpectResponse(200)
		}
	})
	participating(t, "PUBLISH", func(r relay) {
		r.client.peer.Request("PUBLISH", identity, "Event: presence", "Expires: "+forEver, content("", r.client.parties("")))
		publish := r.core.peer.ExpectRequest("PUBLISH")
		equal(r.t, "Expires", publish.Get("Expires"), forEver)
		r.core.peer.Reply(publish, 200, "SIP-ETag: tag")
		equal(r.t, "SIP-ETag", r.client.peer.ExpectResponse(200).Get("SIP-ETag"), "tag")
	})
}

// RFC 4028: each of the two dialogs has a session timer of its own.
func TestRelayedSessionTimers(t *testing.T) {
	t.Parallel()
	participating(t, "the daemon refreshes with the SDP in force", func(r relay) {
		began := time.Now()
		r.client.calls("")
		r.core.accept(r.core.peer.ExpectRequest("INVITE"), "", "Require: timer", "Session-Expires: 600;refresher=uac")
		r.client.gets(200)
		r.client.call.Request("INVITE", content(strings.Replace(peerSDP, "core 1 1", "core 1 2", 1), peril))
		r.core.refuse(r.core.peer.ExpectRequest("INVITE"), 403, "")
		r.client.gets(403)

		wantSameSDP(r.t, r.core.hears("INVITE", ""))
		wantElapsed(r.t, began, 5*time.Minute)
	})
	relayedCall(t, "the client refreshes, and then stops", func(r relay) {
		r.core.peer.ExpectNothing(15 * time.Minute)
		r.client.send("UPDATE", "Supported: timer", "Session-Expires: 1800;refresher=uac")
		began := time.Now()
		r.client.answer("BYE", 200)
		r.core.answer("BYE", 200)
		wantElapsed(r.t, began, 1800*time.Second-32*time.Second)
	})
}

// Two daemons each take the other for the controlling function (RFC 7332 3).
func TestForwardingLoop(t *testing.T) {
	t.Parallel()
	loop := func(name string, test func(*member)) {
		onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
			t.Helper()
			client := network.Peer(t, "")
			one, other := bind(t, network.ListenPacket), bind(t, network.ListenPacket)
			simulate(t, network, settings{socket: other, directory: relaysBetween(client.Addr, one.LocalAddr().String())})
			in := simulate(t, network, settings{socket: one, directory: relaysBetween(client.Addr, other.LocalAddr().String())})
			test(&member{script(in, client, ""), alice, fire})

			client.ExpectNothing(time.Minute)
			sent := len(in.messages("sent"))
			client.ExpectNothing(time.Hour)
			equal(t, "messages sent once the loop has ended", len(in.messages("sent")), sent)
		})
	}
	loop("MESSAGE", func(m *member) { m.writes(483, alert) })
	loop("PUBLISH", func(m *member) { m.publishes(483, forEver) })
	loop("INVITE with few hops left", func(m *member) { m.joins(483, "", "Max-Forwards: 1") })
	loop("INVITE", func(m *member) {
		m.calls("")
		m.getsOneOf(480, 482, 483) // it meets its own call before its hops run out
	})
}
