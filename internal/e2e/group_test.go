package e2e

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// Indicators, as infoXML and wantFlags take them.
const (
	emergency   = " emergency-ind=true"
	noEmergency = " emergency-ind=false"
	alert       = " alert-ind=true"
	noAlert     = " alert-ind=false"
	peril       = " imminentperil-ind=true"
	noPeril     = " imminentperil-ind=false"
)

const (
	forMCPTT = "Accept-Contact: *;+g.3gpp.mcptt;require;explicit, *;" + icsiTag + ";require;explicit"
	clientID = "urn:uuid:00000000-0000-4000-8000-000000000001"

	atEmergency = "Resource-Priority: " + emergencyPriority
	atPeril     = "Resource-Priority: " + perilPriority
)

// member is a scripted client, with an address of its own.
type member struct {
	scripted
	id, group string
}

// parties puts before flags the elements that address a controlling function.
func (m *member) parties(flags string) string {
	return "mcptt-request-uri=" + m.group + " mcptt-calling-user-id=" + m.id + " " + flags
}

// calls sends a first INVITE, and does not wait.
func (m *member) calls(flags string, headers ...string) {
	m.t.Helper()
	m.dial(m.parties(flags), append(headers, forMCPTT)...)
}

func (m *member) joins(status int, flags string, headers ...string) *sipmsg.Message {
	m.t.Helper()
	m.calls(flags, headers...)
	return m.gets(status)
}

// asks sends a re-INVITE, and returns its acknowledged response.
func (m *member) asks(status int, flags string, headers ...string) *sipmsg.Message {
	m.t.Helper()
	m.offer(flags, headers...)
	return m.gets(status)
}

// writes sends a MESSAGE, and returns its response.
func (m *member) writes(status int, flags string) *sipmsg.Message {
	m.t.Helper()
	m.peer.Request("MESSAGE", identity, forMCPTT, content("", m.parties(flags+" mcptt-client-id="+clientID)))
	return m.peer.ExpectResponse(status)
}

func (m *member) publishes(status int, expires string) *sipmsg.Message {
	m.t.Helper()
	m.peer.Request("PUBLISH", identity, "Event: presence", "Expires: "+expires, content("", m.parties("")))
	return m.peer.ExpectResponse(status)
}

// group is one that the daemon controls. Alice may do anything, and Bob anything
// but cancel. Carol may raise and cancel alerts, Erin call in emergency, and Dave neither.
type group struct {
	*instance
	alice, bob, carol, dave, erin *member
}

func (g *group) members() []*member { return []*member{g.alice, g.bob, g.carol, g.dave, g.erin} }

// controlling runs a simulated subtest, after which no member may have anything
// left to hear. keys are the group's, in YAML's flow style.
func controlling(t *testing.T, name, keys string, test func(*group)) {
	t.Helper()
	onNetwork(t, name, func(t *testing.T, network *siptest.Network) {
		t.Helper()
		g := newGroup(t, network, keys, simulate)
		test(g)
		g.allQuiet()
	})
}

func newGroup(t *testing.T, network *siptest.Network, keys string, run func(*testing.T, *siptest.Network, settings) *instance) *group {
	t.Helper()
	var peers, users, ids []string
	var members []*member
	for _, user := range []struct{ name, may string }{
		{"alice", "all"}, {"bob", "emergency, imminent_peril, alert"}, {"carol", "alert, cancel_alert"}, {"dave", ""}, {"erin", "emergency"},
	} {
		m := &member{scripted{peer: network.Peer(t, "")}, "sip:" + user.name + "@example.org", fire}
		peers = append(peers, fmt.Sprintf("%s: {%s}", user.name, addressOf(m.peer)))
		users = append(users, fmt.Sprintf("{id: %q, peer: %s, may: [%s]}", m.id, user.name, user.may))
		members, ids = append(members, m), append(ids, `"`+m.id+`"`)
	}
	in := run(t, network, settings{directory: fmt.Sprintf("peers: {%s}\nusers: [%s]\ngroups: [{id: %q, members: [%s], %s}]\n",
		strings.Join(peers, ", "), strings.Join(users, ", "), fire, strings.Join(ids, ", "), keys)})
	for _, m := range members {
		m.scripted = script(in, m.peer, "")
	}
	return &group{in, members[0], members[1], members[2], members[3], members[4]}
}

const (
	chat        = "type: chat"
	prearranged = "type: prearranged"
)

func (g *group) allQuiet() {
	g.t.Helper()
	for _, m := range g.members() {
		m.hearsNothing()
	}
}

// others are the members but these.
func (g *group) others(but ...*member) []*member {
	return slices.DeleteFunc(g.members(), func(m *member) bool { return slices.Contains(but, m) })
}

// establish has the first member call a prearranged group. The rest of these
// accept, and all others decline.
func (g *group) establish(in ...*member) {
	g.t.Helper()
	in[0].calls("")
	for _, m := range in[1:] {
		m.hears("INVITE", "")
	}
	for _, m := range g.others(in...) {
		m.refuse(m.peer.ExpectRequest("INVITE"), 480, "")
	}
	in[0].gets(200)
	g.allQuiet()
}

// told has each of these members accept a request, which must address them and
// name who caused it (6.3.3.1.2, 6.3.3.1.6, 6.3.3.1.11).
func (g *group) told(method, flags, priority string, by *member, members ...*member) {
	g.t.Helper()
	for _, m := range members {
		request := m.hears(method, flags)
		info := infoOf(g.t, request)
		equal(g.t, "mcptt-request-uri", info["mcptt-request-uri"], m.id)
		equal(g.t, "mcptt-calling-group-id", info["mcptt-calling-group-id"], fire)
		if by != nil {
			equal(g.t, "mcptt-calling-user-id", info["mcptt-calling-user-id"], by.id)
		}
		equal(g.t, "P-Asserted-Identity", request.Get("P-Asserted-Identity"), "<"+identity+">")
		equal(g.t, "Resource-Priority", request.Get("Resource-Priority"), priority)
		if method == "INVITE" {
			wantSDP(g.t, request, false)
		}
	}
}

func (g *group) invited(flags, priority string, by *member, members ...*member) {
	g.t.Helper()
	for _, m := range members {
		before := m.call
		g.told("INVITE", flags, priority, by, m)
		equal(g.t, m.id+" is in a new call", m.call != before, true)
	}
}

func (g *group) reinvited(flags, priority string, by *member, members ...*member) {
	g.t.Helper()
	for _, m := range members {
		before := m.call
		g.told("INVITE", flags, priority, by, m)
		equal(g.t, m.id+" is in the same call", m.call == before, true)
	}
}

func (g *group) messaged(flags string, by *member, members ...*member) {
	g.t.Helper()
	g.told("MESSAGE", flags, "", by, members...)
}

func (g *group) released(members ...*member) {
	g.t.Helper()
	for _, m := range members {
		m.answer("BYE", 200)
	}
}

// groupStates names what is in force in the controlled group, as in
// "group_emergency session alice:leg alice:member_alert". A state that is not
// simply on or off follows its machine: "bob:leg=invited".
func (in *instance) groupStates() string {
	in.t.Helper()
	view := in.ask(200, "GET", "/v1/state?group="+fire, "")
	var moved []string
	add := func(prefix string, states map[string]string) {
		for _, machine := range slices.Sorted(maps.Keys(states)) {
			if strings.HasPrefix(machine, "floor") || machine == "C20" {
				continue // the tests of the floor judge it by its packets
			}
			switch state := states[machine]; state {
			case "inactive", "none", "no", "outside":
			case "active", "yes", "outstanding", "joined", "affiliated":
				moved = append(moved, prefix+machine)
			default:
				moved = append(moved, prefix+machine+"="+state)
			}
		}
	}
	add("", view.States)
	for _, m := range view.Members {
		name, _, _ := strings.Cut(strings.TrimPrefix(m.ID, "sip:"), "@")
		add(name+":", m.States)
	}
	return strings.Join(moved, " ")
}

func (in *instance) awaitGroup(want string) {
	in.t.Helper()
	in.until(func() string { return mismatch("the group's states", in.groupStates(), want) })
}

// is checks the states once the daemon is idle, and has sent nothing unexpected.
func (g *group) is(want string) {
	g.t.Helper()
	g.allQuiet()
	equal(g.t, "the group's states", g.groupStates(), want)
}

// wantElapsed allows for the moments that hearsNothing takes.
func wantElapsed(t *testing.T, since time.Time, want time.Duration) {
	t.Helper()
	equal(t, "the time that passed", time.Since(since).Round(time.Second), want)
}

func wantOptionTags(t *testing.T, ok *sipmsg.Message) {
	t.Helper()
	contains(t, strings.Join(ok.List("Supported"), " "), "norefersub", "tdialog")
}
