package e2e

import (
	"encoding/json"
	"fmt"
	"net/netip"
	"os"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func (r radio) attachment(address string) string {
	return fmt.Sprintf(`{"user": %q, "group": %q, "address": %q}`, r.user, r.group, address)
}

// attach gives a radio user a gateway's socket.
func (r radio) attach(listen listenFunc) voice {
	r.t.Helper()
	port := newPort(r.t, listen)
	response := r.open("PUT", "/v1/media", r.attachment(port.LocalAddr().String()))
	defer response.Body.Close()
	var body struct {
		SendTo       netip.AddrPort  `json:"send_to"`
		PayloadTypes map[string]byte `json:"payload_types"`
	}
	must(r.t, json.NewDecoder(response.Body).Decode(&body))
	equal(r.t, "the status", response.StatusCode, 200)
	port.to = body.SendTo
	return voice{port, body.PayloadTypes["AMR-WB"], 7}
}

// told waits for a notice to this user that is later than the last one waited for.
func (r radio) told(name string) *feed.Notice {
	r.t.Helper()
	event := r.event(r.user+"'s notice "+name, func(e feed.Event) bool {
		return e.ID > r.lastTold[r.user] && e.User == r.user && e.Notice != nil && e.Notice.Name == name
	})
	if r.lastTold == nil {
		r.lastTold = map[string]uint64{}
	}
	r.lastTold[r.user] = event.ID
	return event.Notice
}

// facing runs a simulated subtest with a radio user, and a scripted floor control server.
func facing(t *testing.T, name string, test func(r *rig, server *handset, gateway voice)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		r, server := newFloorRig(t, network)
		gateway := r.attach(network.ListenPacket)
		test(r, server, gateway)
		for _, port := range []*udpPort{server.udpPort, server.floor, gateway.udpPort} {
			port.quiet()
		}
	})
}

func newFloorRig(t *testing.T, network *siptest.Network) (*rig, *handset) {
	t.Helper()
	core, server := network.Peer(t, ""), newHandset(t, network.ListenPacket, 99)
	r := newRig(simulate(t, network, settings{directory: controlledBy(addressOf(core))}), core)
	r.sdp = server.describe("mc_queueing;mc_implicit_request")
	return r, server
}

// askInVain has the radio user send each message of a floor participant.
func askInVain(r *rig, server *handset) {
	r.press("emergency")
	invite := r.peer.ExpectRequest("INVITE")
	server.aim(invite)
	r.accept(invite, "")
	server.expects("Request 13=1000") // T101 has expired
	server.signals("QueueInfo? 3=0200")
	server.expects("Ack 10=0000 12=0900")
	equal(r.radio.t, "the position", r.told("floor-queued").Position, 2)
	r.press("queue-position")
	server.expects("QueueRequest")
	r.press("ptt-release")
	for range 3 {
		server.expects("Release 13=1000")
	}
	time.Sleep(time.Minute)
}

func TestARadioUserAsksForTheFloor(t *testing.T) {
	facing(t, "and listens, talks and is revoked", func(r *rig, server *handset, gateway voice) {
		t := r.radio.t
		contains(t, r.post(409, "ptt-press").Detail, "no call")
		r.dial(r.fromAlice(""))
		server.aim(r.gets(200))
		server.signals("Taken 4=" + alice)
		equal(t, "the talker", r.told("floor-taken").Talker, alice)
		server.says("come in")
		equal(t, "the SSRC", gateway.listens("come in"), server.ssrc)
		server.signals("Idle")
		r.told("floor-idle")

		gateway.says("too soon")
		server.quiet()
		r.press("ptt-press")
		server.expects("Request 13=8000")
		server.signals("Granted 1=0014 14=000012340000")
		equal(t, "the duration", r.told("floor-granted").Seconds, 20)
		gateway.says("go ahead")
		equal(t, "the SSRC", server.listens("go ahead"), 0x1234)

		server.signals("Revoke 2=0004")
		server.expects("Release 13=8000")
		equal(t, "the cause", r.told("floor-revoked").Cause, 4)
		gateway.says("too late")
		server.signals("Idle")
	})
	facing(t, "and is granted it before the 200", func(r *rig, server *handset, gateway voice) {
		r.press("emergency")
		invite := r.peer.ExpectRequest("INVITE")
		server.aim(invite)
		server.signals("Granted")
		server.floor.quiet()
		r.accept(invite, "")
		r.told("floor-granted")
		gateway.says("mayday")
		server.listens("mayday")
		time.Sleep(5 * time.Second)
	})
	facing(t, "and is granted it in the 200", func(r *rig, server *handset, gateway voice) {
		r.sdp = server.describe("mc_implicit_request;mc_granted;mc_priority=7")
		r.press("emergency")
		invite := r.peer.ExpectRequest("INVITE")
		contains(r.radio.t, string(invite.Body), "mc_granted", "mc_priority=255")
		server.aim(invite)
		r.accept(invite, "")
		r.told("floor-granted")
		gateway.says("mayday")
		server.listens("mayday")
		time.Sleep(5 * time.Second) // and it is not asked for again
	})
	facing(t, "in vain", func(r *rig, server *handset, _ voice) { askInVain(r, server) })
	facing(t, "of a peer with no floor control", func(r *rig, server *handset, gateway voice) {
		r.sdp = r.sdp[:mediaLine.FindAllStringIndex(r.sdp, -1)[1][0]]
		r.dial(r.fromAlice(""))
		server.aim(r.gets(200))
		r.post(409, "ptt-press")
		gateway.says("unheard")
		server.says("hello")
		gateway.listens("hello")
	})
}

func TestRadioUsersTalkInAGroupOfTheSameDaemon(t *testing.T) {
	t.Parallel()
	in := start(t, settings{directory: controls("", prearranged)})
	chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
	chiefs, crews := chief.attach(listenOnLoopback), crew.attach(listenOnLoopback)
	chief.press("call")
	chief.told("floor-idle")
	crew.told("floor-idle")

	chief.press("ptt-press")
	chief.told("floor-granted")
	equal(t, "the talker", crew.told("floor-taken").Talker, radioUser)
	chiefs.says("all units report")
	crews.listens("all units report")

	crew.press("emergency")
	equal(t, "the cause", chief.told("floor-revoked").Cause, 4)
	crew.told("floor-granted")
	crews.says("mayday mayday")
	chiefs.listens("mayday mayday")
	crew.press("ptt-release")
	chief.told("floor-idle")
}

func TestAttachingAGateway(t *testing.T) {
	onNetwork(t, "faults and limits", func(t *testing.T, network *siptest.Network) {
		t.Helper()
		in := simulate(t, network, settings{calls: 1, directory: controls("", chat)})
		chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
		for _, address := range []string{"", "gateway:4000", "192.0.2.7", "192.0.2.7:0", "0.0.0.0:4000", "224.0.0.1:4000"} {
			contains(t, in.ask(400, "PUT", "/v1/media", chief.attachment(address)).Detail, "unicast IP address and a port")
		}
		contains(t, in.ask(400, "PUT", "/v1/media", chief.attachment("[2001:db8::1]:4000")).Detail, "cannot be reached")
		in.ask(404, "PUT", "/v1/media", radio{in, alice, fire}.attachment("192.0.2.7:4000"))
		equal(t, "Allow", in.ask(405, "GET", "/v1/media", "").header.Get("Allow"), "PUT, DELETE")

		equal(t, "the port after a change", chief.attach(network.ListenPacket).to.Port(), chief.attach(network.ListenPacket).to.Port())
		contains(t, in.ask(503, "PUT", "/v1/media", crew.attachment("192.0.2.7:4000")).Detail, "no media ports are free")
		response := in.open("DELETE", "/v1/media?user="+radioUser+"&group="+fire, "")
		response.Body.Close()
		equal(t, "the status", response.StatusCode, 204)
		crew.attach(network.ListenPacket)
	})
}

func TestVoiceGoesOnAfterARestart(t *testing.T) {
	t.Parallel()
	config := settings{directory: controls("", chat)}.write(t, "udp")
	first := launch(t, config)
	in := first.connect()
	chief, crew := radio{in, radioUser, fire}, radio{in, otherRadioUser, fire}
	chiefs, crews := chief.attach(listenOnLoopback), crew.attach(listenOnLoopback)
	for _, r := range []radio{chief, crew} {
		r.press("call")
		r.told("floor-idle")
	}
	chief.press("ptt-press")
	chief.told("floor-granted")
	crew.press("alert") // so that the records are written while he talks
	crew.await("MES=set MEA3 call=up")
	chief.press("alert")
	chief.await("MES=set MEA3 call=up")
	_ = first.end(os.Kill) // which is no clean end

	crew.instance = launch(t, config).connect()
	equal(t, "the arbiter", crew.ask(200, "GET", "/v1/state?group="+fire, "").States["floor"], "idle")
	crew.press("ptt-press")
	crew.told("floor-granted")
	crews.says("still here")
	chiefs.listens("still here")
}
