package e2e

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// talker is a member with media.
type talker struct {
	*member
	*handset
}

// floorCall is a chat group's call. Each of its three members may call in emergency.
type floorCall struct {
	*instance
	alice, bob, carol talker
}

// newFloorCall runs on real sockets if there is no network. keys are the group's.
func newFloorCall(t *testing.T, network *siptest.Network, keys string) *floorCall {
	t.Helper()
	var talkers []talker
	var peers, users, ids string
	for i, name := range []string{"alice", "bob", "carol"} {
		m, listen := &member{id: "sip:" + name + "@example.org", group: fire}, listenOnLoopback
		if network == nil {
			m.peer = siptest.UDP(t, "")
		} else {
			m.peer, listen = network.Peer(t, ""), network.ListenPacket
		}
		talkers = append(talkers, talker{m, newHandset(t, listen, byte(97+i))})
		peers += fmt.Sprintf("%s: {%s},", name, addressOf(m.peer))
		users += fmt.Sprintf("{id: %q, peer: %s, may: [all]},", m.id, name)
		ids += fmt.Sprintf("%q,", m.id)
	}
	s := settings{directory: fmt.Sprintf("peers: {%s}\nusers: [%s]\ngroups: [{id: %q, members: [%s], %s}]\n", peers, users, fire, ids, keys)}
	c := &floorCall{alice: talkers[0], bob: talkers[1], carol: talkers[2]}
	if network == nil {
		c.instance = start(t, s)
	} else {
		c.instance = simulate(t, network, s)
	}
	for _, m := range talkers {
		m.scripted = script(c.instance, m.peer, "")
		m.sdp = m.describe("mc_queueing")
	}
	return c
}

// onTheFloor runs a simulated subtest, after which nobody may have media left to hear.
func onTheFloor(t *testing.T, name, keys string, test func(*floorCall)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		c := newFloorCall(t, network, keys)
		test(c)
		for _, m := range c.all() {
			m.quiet()
			m.floor.quiet()
		}
	})
}

func (c *floorCall) all() []talker { return []talker{c.alice, c.bob, c.carol} }

func (c *floorCall) join(members ...talker) {
	c.t.Helper()
	for _, m := range members {
		m.aim(m.joins(200, ""))
		m.expects("Idle" + normalCall)
	}
}

func (m talker) taken(call string) string {
	return "Taken 4=" + m.id + " 5=0001" + call + m.grantedSSRC()
}

// wins expects the grant of a request in an ordinary call.
func (m talker) wins(listeners ...talker) {
	m.t.Helper()
	m.expects("Granted 0=0000 1=001e" + normalCall + m.grantedSSRC())
	for _, listener := range listeners {
		listener.expects(m.taken(normalCall))
	}
}

func (m talker) isHeard(words string, listeners ...talker) {
	m.t.Helper()
	m.says(words)
	for _, listener := range listeners {
		equal(m.t, "the SSRC", listener.listens(words), m.ssrc)
	}
}

// talkInTurn has all three talk, and Alice pre-empt by emergency. Each expects
// packets in order, so one that went to the wrong member would be noticed.
func (c *floorCall) talkInTurn() {
	alice, bob, carol := c.alice, c.bob, c.carol
	c.join(alice, bob, carol)

	alice.signals("Request 0=0500 13=8000")
	alice.wins(bob, carol)
	alice.isHeard("engine one on scene", bob, carol)
	carol.signals("Request 13=1000") // she claims an emergency that she has not been granted
	carol.expects("QueueInfo 3=0100" + normalCall)
	bob.signals("Request 99=0102")
	bob.expects("QueueInfo 3=0200" + normalCall)
	bob.says("unheard")
	bob.expects("Revoke 2=0003" + normalCall)

	alice.signals("Release?")
	alice.expects("Ack 10=0002 12=0400")
	carol.wins(alice, bob)
	carol.isHeard("ladder two behind you", alice, bob)
	carol.signals("Release")
	bob.wins(alice, carol)
	bob.isHeard("a long report about", alice, carol)
	carol.signals("Request")
	carol.expects("QueueInfo 3=0100" + normalCall)

	alice.sdp = alice.describe("mc_queueing;mc_implicit_request")
	alice.offer(emergency, atEmergency)
	wantSDP(c.t, alice.gets(200), true)
	alice.expects("QueueInfo 3=01ff" + emergencyCall)
	bob.expects("Revoke 2=0004" + emergencyCall)
	bob.isHeard("hydrants", alice, carol)
	bob.signals("Release")
	alice.expects("Granted 0=ff00 1=001e" + emergencyCall + alice.grantedSSRC())
	bob.expects(alice.taken(emergencyCall))
	carol.expects(alice.taken(emergencyCall))
	alice.isHeard("mayday mayday "+strings.Repeat("long", 300), bob, carol)

	carol.hears("INVITE", emergency+noAlert)
	carol.signals("QueueRequest")
	carol.expects("QueueInfo 3=0100" + emergencyCall)
	carol.signals("Release")
	carol.expects(alice.taken(emergencyCall))
	alice.signals("Release")
	for _, m := range c.all() {
		m.expects("Idle" + emergencyCall)
	}
}

func TestThreeTalkInTurnAndAnEmergencyPreempts(t *testing.T) {
	t.Run("on loopback", func(t *testing.T) {
		t.Parallel()
		newFloorCall(t, nil, chat).talkInTurn()
	})
	onTheFloor(t, "with nothing else sent", chat, (*floorCall).talkInTurn)
}

func TestFloorServersTimers(t *testing.T) {
	onTheFloor(t, "T1 follows the last voice", chat, func(c *floorCall) {
		c.join(c.alice, c.bob)
		c.alice.signals("Request")
		c.alice.wins(c.bob)
		time.Sleep(3 * time.Second)
		c.alice.isHeard("hello", c.bob)
		spoke := time.Now()
		c.alice.expects("Idle" + normalCall)
		c.bob.expects("Idle" + normalCall)
		wantElapsed(c.t, spoke, 4*time.Second)
	})
	onTheFloor(t, "T7", chat, func(c *floorCall) {
		c.join(c.alice, c.bob)
		c.alice.signals("Request")
		c.alice.wins(c.bob)
		c.alice.signals("Release")
		released := time.Now()
		for second := range 3 {
			c.alice.expects("Idle" + normalCall)
			c.bob.expects("Idle" + normalCall)
			wantElapsed(c.t, released, time.Duration(second)*time.Second)
		}
		time.Sleep(time.Minute)
	})
	onTheFloor(t, "T2, T8 and T3", chat, func(c *floorCall) {
		c.join(c.alice, c.bob)
		c.alice.signals("Request")
		c.alice.wins(c.bob)
		began := time.Now()
		for range 30 {
			c.alice.isHeard("and", c.bob)
			time.Sleep(999 * time.Millisecond)
		}
		for second := range 3 {
			c.alice.expects("Revoke 2=0002" + normalCall)
			wantElapsed(c.t, began, time.Duration(30+second)*time.Second)
		}
		c.bob.expects("Idle" + normalCall)
		wantElapsed(c.t, began, 33*time.Second)
		c.alice.says("more")
		c.bob.quiet()
		for len(c.alice.floor.inbox) > 0 { // T8 and T3 fall due together, in either order
			<-c.alice.floor.inbox
		}
	})
	onTheFloor(t, "T4, after an implicit request that starts the call", prearranged+", hang_time: 10s", func(c *floorCall) {
		c.alice.sdp = c.alice.describe("mc_implicit_request")
		c.alice.calls("")
		c.carol.refuse(c.carol.peer.ExpectRequest("INVITE"), 480, "")
		c.bob.aim(c.bob.hears("INVITE", ""))
		c.alice.aim(c.alice.gets(200))
		c.bob.expects("Idle" + normalCall)
		c.alice.expects("Granted 0=0000 1=001e" + normalCall) // her SSRC is not known
		c.bob.expects("Taken 4=" + c.alice.id + " 5=0001" + normalCall)
		c.alice.isHeard("anyone there", c.bob)
		c.alice.signals("Release")
		began := time.Now()
		for _, m := range []talker{c.alice, c.bob} {
			for range 3 {
				m.expects("Idle" + normalCall)
			}
			m.answer("BYE", 200)
		}
		wantElapsed(c.t, began, 10*time.Second)
	})
}

func TestAnAnswerKeepsWithinTheOffer(t *testing.T) {
	for offered, answered := range map[string]string{
		"mc_priority=5;mc_granted;mc_queueing": "mc_queueing;mc_priority=5",
		"mc_priority=255":                      "mc_priority=255",
		"mc_queueing;mc_priority=256":          "mc_queueing",
	} {
		onTheFloor(t, offered, chat, func(c *floorCall) {
			c.alice.sdp = c.alice.describe(offered)
			ok := c.alice.joins(200, "")
			contains(c.t, string(ok.Body), "a=fmtp:MCPTT "+answered+"\r\n")
			c.alice.aim(ok)
			c.alice.expects("Idle" + normalCall)
		})
	}
}

func TestMembersComeAndGoDuringABurst(t *testing.T) {
	onTheFloor(t, "one joins and the talker leaves", chat, func(c *floorCall) {
		c.join(c.alice)
		c.alice.signals("Request 11=0100")
		c.alice.expects("Deny 2=0003 11=0100" + normalCall)
		c.join(c.bob)
		c.bob.signals("Request")
		c.bob.wins(c.alice)
		c.carol.sdp = c.carol.describe("mc_implicit_request")
		ok := c.carol.joins(200, "")
		wantSDP(c.t, ok, false)
		c.carol.aim(ok)
		c.carol.expects(c.bob.taken(normalCall))
		c.carol.signals("Request")
		c.carol.expects("Deny 2=0001" + normalCall)
		c.bob.isHeard("welcome", c.alice, c.carol)
		c.bob.send("BYE")
		c.alice.expects("Idle" + normalCall)
		c.carol.expects("Idle" + normalCall)
		c.bob.says("gone")
	})
	onTheFloor(t, "one with no floor control only listens", chat, func(c *floorCall) {
		c.carol.sdp, _, _ = strings.Cut(c.carol.sdp, "m=application")
		c.carol.aim(c.carol.joins(200, ""))
		c.join(c.alice, c.bob)
		c.carol.says("unheard")
		c.alice.signals("Request")
		c.alice.wins(c.bob)
		c.alice.isHeard("hello", c.bob, c.carol)
	})
	onTheFloor(t, "one on hold hears nothing until they are back", chat, func(c *floorCall) {
		c.join(c.alice, c.bob)
		c.alice.signals("Request")
		c.alice.wins(c.bob)
		direct := func(direction string) {
			c.bob.sdp = strings.Replace(c.bob.describe("mc_queueing"), "m=application", "a="+direction+"\r\nm=application", 1)
			c.bob.asks(200, "")
			c.bob.expects(c.alice.taken(normalCall))
		}
		direct("inactive")
		c.alice.says("unheard")
		c.bob.quiet()
		direct("sendrecv")
		c.alice.isHeard("hello", c.bob)
	})
}
