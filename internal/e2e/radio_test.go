package e2e

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const (
	radioUser = "sip:7001@lmr.example.org"
	alice     = "sip:alice@example.org"
	fire      = "sip:fire@example.org"   // a chat group
	police    = "sip:police@example.org" // a prearranged group

	withAlert = `"with_alert": true`
	forAlice  = `"originated_by": "` + alice + `"`
)

// radio is a radio user in one group, as a gateway sees them.
type radio struct {
	*instance
	user, group string
}

func (r radio) post(status int, event string, fields ...string) answer {
	r.t.Helper()
	fields = append(fields, fmt.Sprintf(`"event": "radio.%s", "user": %q, "group": %q`, event, r.user, r.group))
	return r.ask(status, "POST", "/v1/events", "{"+strings.Join(fields, ", ")+"}")
}

// press sends a radio event, named without its prefix, that must be taken.
func (r radio) press(event string, fields ...string) answer {
	r.t.Helper()
	return r.post(202, event, fields...)
}

// initialStates also gives the order in which states are written.
var initialStates = []struct{ machine, state string }{
	{"MES", "clear"}, {"MEG", "MEG1"}, {"MEGC", "MEGC1"}, {"MEA", "MEA1"}, {"MIG", "MIG1"}, {"MIGC", "MIGC1"},
	{"call", "idle"}, {"held", "nothing"},
}

// states names every state that is not initial, as in "MES=set MEG2 call=up".
func (r radio) states() string {
	r.t.Helper()
	states := r.ask(200, "GET", "/v1/state?"+url.Values{"user": {r.user}, "group": {r.group}}.Encode(), "").States
	var moved []string
	for _, initial := range initialStates {
		switch state := states[initial.machine]; {
		case state == initial.state:
		case strings.TrimRight(state, "0123456789") == initial.machine:
			moved = append(moved, state)
		default:
			moved = append(moved, initial.machine+"="+state)
		}
	}
	return strings.Join(moved, " ")
}

// await waits for these states, with every other machine in its initial one.
// After a message that the daemon has not answered, it may pass too early if
// nothing was to move.
func (r radio) await(want string) {
	r.t.Helper()
	r.until(func() string { return mismatch("the states", r.states(), want) })
}

// rig is a radio user whose groups a scripted peer controls.
type rig struct {
	radio
	scripted
}

// controlledBy is a directory. peer holds the settings of the controlling function.
func controlledBy(peer string) string {
	return `
peers: {core: {` + peer + `}}
users:
  - {id: "sip:*@lmr.example.org", may: [all]}
  - {id: "` + alice + `", peer: core}
groups:
  - {id: "` + fire + `", type: chat, controller: core}
  - {id: "` + police + `", type: prearranged, controller: core}
`
}

func addressOf(p *siptest.Peer) string { return `address: "` + p.Transport + "://" + p.Addr + `"` }

func newRig(in *instance, core *siptest.Peer) *rig {
	return &rig{radio{in, radioUser, fire}, script(in, core, ";isfocus")}
}

// onUDP makes a rig on real sockets, for a test that runs beside others.
func onUDP(t *testing.T) *rig {
	t.Helper()
	t.Parallel()
	core := siptest.UDP(t, "")
	return newRig(start(t, settings{directory: controlledBy(addressOf(core))}), core)
}

// simulated runs a subtest with a rig on the simulated network.
func simulated(t *testing.T, name string, test func(*rig)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		core := network.Peer(t, "")
		test(newRig(simulate(t, network, settings{directory: controlledBy(addressOf(core))}), core))
	})
}

// fromAlice puts before flags the elements that address a member of a group.
func (r *rig) fromAlice(flags string) string {
	return "mcptt-request-uri=" + r.user + " mcptt-calling-user-id=" + alice + " mcptt-calling-group-id=" + r.group + " " + flags
}

// invite calls the radio user, and returns the final response without acknowledging it.
func (r *rig) invite(status int, lines ...string) *sipmsg.Message {
	r.t.Helper()
	r.call = r.peer.Call(identity, lines...)
	return r.peer.ExpectResponse(status)
}

// ring brings the radio user into a call.
func (r *rig) ring(flags string) {
	r.t.Helper()
	ok := r.invite(200, r.contact, "Supported: timer", content(peerSDP, r.fromAlice(flags)))
	r.call.Ack(ok)
}

// request presses a button, and returns the INVITE or re-INVITE that this sends.
func (r *rig) request(event string, fields ...string) *sipmsg.Message {
	r.t.Helper()
	r.press(event, fields...)
	return r.peer.ExpectRequest("INVITE")
}

// granted presses a button, accepts the request, and returns it.
func (r *rig) granted(event string, fields ...string) *sipmsg.Message {
	r.t.Helper()
	invite := r.request(event, fields...)
	r.accept(invite, "")
	return invite
}

// message sends a MESSAGE outside any call, which must get 200.
func (r *rig) message(elements string) {
	r.t.Helper()
	r.peer.Request("MESSAGE", identity, content("", elements))
	r.peer.ExpectResponse(200)
}

// The values of Resource-Priority that a configuration has by default.
const (
	normalPriority    = "mcpttp.0"
	perilPriority     = "mcpttp.8"
	emergencyPriority = "mcpttp.15"
)

// wantRequest checks what every INVITE and re-INVITE of the radio user has.
// Only one that asks for priority asks for the floor (TS 24.379 6.4).
func (r *rig) wantRequest(invite *sipmsg.Message, priority, flags string) {
	r.t.Helper()
	r.wantParties(invite)
	wantFlags(r.t, invite, flags)
	wantFeatureTags(r.t, invite)
	wantSDP(r.t, invite, strings.Contains(flags, "=true"))
	equal(r.t, "Resource-Priority", invite.Get("Resource-Priority"), priority)
}

func (r *rig) wantParties(request *sipmsg.Message) {
	r.t.Helper()
	info := infoOf(r.t, request)
	equal(r.t, "mcptt-request-uri", info["mcptt-request-uri"], r.group)
	equal(r.t, "mcptt-calling-user-id", info["mcptt-calling-user-id"], r.user)
	equal(r.t, "P-Asserted-Identity", request.Get("P-Asserted-Identity"), "<"+identity+">")
}

// outcome is how the peer answers a re-INVITE, and the states in which that
// leaves the call. With info, the 200 has warning 149 and an INFO follows.
type outcome struct {
	status                int
	body                  string
	pending, info, states string
}

func (o outcome) play(r *rig, invite *sipmsg.Message) {
	r.t.Helper()
	inCall := func(states string) string { return strings.Join(append(strings.Fields(states), "call=up"), " ") }
	switch {
	case o.status != 200:
		r.refuse(invite, o.status, o.body)
	case o.info == "":
		r.accept(invite, o.body)
	default:
		r.accept(invite, o.body, infoPending)
		r.await(inCall(o.pending))
		r.info(o.info)
		// Waiting would let the timer for a missing INFO do the INFO's work.
		equal(r.t, "the states after the INFO", r.states(), inCall(o.states))
	}
	r.await(inCall(o.states))
}
