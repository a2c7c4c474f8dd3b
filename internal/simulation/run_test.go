package simulation

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/nodetest"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

const (
	group   = "sip:fire@example.org"
	sipPort = 5060
	rounds  = 2
)

var (
	crew      = []string{"sip:ann@lmr.example.org", "sip:bob@lmr.example.org", "sip:cy@lmr.example.org"}
	hostNames = map[netip.Addr]string{netip.MustParseAddr("127.0.0.1"): "IWF", netip.MustParseAddr("127.0.0.2"): "CF"}
)

// Each takes the members, and the group's own keys. Cy may not cancel.
const (
	iwfConfig = `
sip: {listen: ["udp://127.0.0.1:5060"]}
media: {address: 127.0.0.1, ports: 20000-20063}
peers: {far: {address: "udp://127.0.0.2:5060"}}
users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups: [{id: "` + group + `", controller: far, type: %s}]`
	controllerConfig = `
sip: {listen: ["udp://127.0.0.2:5060"]}
media: {address: 127.0.0.2, ports: 20000-20063}
peers: {far: {address: "udp://127.0.0.1:5060"}}
users: [{id: "sip:*@lmr.example.org", peer: far, may: [all]}, {id: "sip:cy@lmr.example.org", peer: far, may: [emergency, alert]}]
groups: [{id: "` + group + `", type: %s, emergency_time_limit: %s, members: ["%s"]}]`
)

// buttons are as frequent as they are listed.
var buttons = []node.RadioEvent{
	{Event: "radio.call"}, {Event: "radio.call"}, {Event: "radio.hangup"},
	{Event: "radio.emergency"}, {Event: "radio.emergency"}, {Event: "radio.emergency", WithAlert: true},
	{Event: "radio.cancel-emergency"}, {Event: "radio.cancel-emergency"}, {Event: "radio.cancel-emergency", WithAlert: true},
	{Event: "radio.alert"}, {Event: "radio.cancel-alert"},
	{Event: "radio.imminent-peril"}, {Event: "radio.cancel-imminent-peril"},
}

// run is one seed's system. It plays some rounds of presses and kills, and is
// judged when each has come to rest.
type run struct {
	*history
	t           *testing.T
	script      *rand.Rand // only play's goroutine draws from it
	longOutages bool
	weather     *weather
	judge       *judge
	diskTime    time.Duration

	iwf, controller *host
	pressing        sync.WaitGroup
}

type host struct {
	nodetest.Host
	name   string
	backAt time.Time // after a kill
}

func newRun(t *testing.T, seed int, tables revision, longOutages bool, h *history) *run {
	t.Helper()
	h.began = time.Now()
	s := dice(seed).about("script")
	r := &run{history: h, t: t, script: s, longOutages: longOutages, diskTime: oneOf(s, time.Millisecond, 20*time.Millisecond)}
	r.weather = &weather{
		dice: dice(seed), history: h, sent: map[string]int{}, losses: map[string]int{}, maxLosses: 2,
		loss: oneOf(s, 0.02, 0.1, 0.3), repeats: oneOf(s, 0.02, 0.2),
		latency: oneOf(s, 5*time.Millisecond, 100*time.Millisecond), stalls: oneOf(s, 100*time.Millisecond, 2*time.Second),
	}
	if longOutages {
		r.weather.loss, r.weather.maxLosses = oneOf(s, 0.1, 0.6), math.MaxInt
	}
	r.judge = &judge{revision: tables, history: h, members: crew[:oneOf(s, 2, 3)],
		users: map[string]*engine.Owner{}, group: &engine.Owner{}, excuses: map[claim]string{}}
	for _, member := range r.judge.members {
		r.judge.users[member] = &engine.Owner{}
	}
	kind, limit := oneOf(s, "prearranged", "chat"), oneOf(s, "5s", "1h", "1h")
	h.note("%s, a %s group of %d with TNG2 at %s", tables.Name, kind, len(r.judge.members), limit)

	network := &siptest.Network{Fate: r.weather.fate}
	r.iwf = r.newHost("IWF", network, fmt.Sprintf(iwfConfig, kind))
	r.controller = r.newHost("CF", network, fmt.Sprintf(controllerConfig, kind, limit, strings.Join(r.judge.members, `", "`)))
	return r
}

func (r *run) newHost(name string, network *siptest.Network, text string) *host {
	c, err := config.Parse(name+".yaml", []byte(text))
	r.must(err)
	h := &host{name: name}
	h.Options = node.Options{
		Config: c, Tables: r.judge.Revision, ListenPacket: network.ListenPacket, Observe: r.judge.observe,
		Log:    slog.New(slog.NewTextHandler(r.history, &slog.HandlerOptions{Level: slog.LevelError})),
		Jitter: func(n int) int { return r.weather.about(name, time.Since(r.began)).IntN(n) },
	}
	// Writes end on the ticks of a clock. Then it makes no difference how the changes of one instant were grouped.
	h.BeforeWrite = func(_ store.Changes, killed <-chan struct{}) error {
		select {
		case <-time.After((r.diskTime - time.Since(r.began)%r.diskTime) % r.diskTime):
			return nil
		case <-killed:
			return errors.New("killed")
		}
	}
	r.must(h.Start(r.t.Context()))
	return h
}

func (r *run) must(err error) {
	if err != nil {
		r.t.Fatalf("seed %d: %v", r.weather.dice, err)
	}
}

func (r *run) hosts() []*host { return []*host{r.iwf, r.controller} }

func (r *run) play() {
	for range rounds {
		kills := 2
		for range 2 + r.script.IntN(5) {
			r.pass(upTo(r.script, oneOf(r.script, 50*time.Millisecond, time.Second, 5*time.Second)))
			r.press(oneOf(r.script, r.judge.members...), oneOf(r.script, buttons...))
			if kills > 0 && r.script.IntN(4) == 0 {
				kills--
				r.pass(upTo(r.script, 4*(r.weather.latency+r.diskTime)))
				r.kill(oneOf(r.script, r.hosts()...))
			}
		}
		r.rest()
	}

	r.weather.clearUp()
	for _, member := range r.judge.members {
		r.pass(time.Second)
		r.press(member, node.RadioEvent{Event: "radio.hangup"})
	}
	r.pass(2 * time.Hour) // beyond TNG2, and the session timer of a call that one end has lost
	r.rest()
	r.wantNothingLeft()
	for _, h := range r.hosts() {
		r.must(h.Node.Close())
	}
}

// pass lets time go by, and starts each node again when it is due.
func (r *run) pass(d time.Duration) {
	end := time.Now().Add(d)
	for {
		var due *host
		for _, h := range r.hosts() {
			if h.Node == nil && h.backAt.Before(end) && (due == nil || h.backAt.Before(due.backAt)) {
				due = h
			}
		}
		if due == nil {
			break
		}
		time.Sleep(time.Until(due.backAt))
		r.note("%s starts", due.name)
		r.must(due.Start(r.t.Context()))
	}
	time.Sleep(time.Until(end))
	synctest.Wait()
}

func (r *run) press(user string, event node.RadioEvent) {
	if n := r.iwf.Node; n != nil {
		event.User, event.Group = user, group
		r.count(countPresses)
		r.note("%s presses %s%s", short(user), event.Event, map[bool]string{true: " with alert"}[event.WithAlert])
		r.pressing.Go(func() { _, _ = n.Radio(r.t.Context(), event) }) // a kill may take its answer
	}
}

func (r *run) kill(h *host) {
	if h.Node == nil {
		return
	}
	r.count(countKills)
	if r.script.IntN(2) == 0 {
		r.note("%s is about to be killed: it ends its write, and sends nothing more", h.name)
		h.Unplug()
		r.pass(r.diskTime)
	}
	r.note("%s is killed", h.name)
	h.Kill()
	outage := 3 * time.Second
	if r.longOutages {
		outage = 2 * time.Minute
	}
	h.backAt = time.Now().Add(upTo(r.script, outage))
}

// rest waits until no transaction is left, and has the states judged.
func (r *run) rest() {
	busy := func(h *host) bool { return h.Node == nil || r.census(h).Requests+r.census(h).Transactions > 0 }
	deadline := time.Now().Add(20 * time.Minute)
	for r.pass(time.Minute); busy(r.iwf) || busy(r.controller); r.pass(20 * time.Second) {
		if time.Now().After(deadline) {
			r.fault("the nodes never come to rest")
			break
		}
	}
	r.pressing.Wait()
	users, view := r.states()
	r.note("at rest")
	if view.States["group_emergency"] == "active" {
		r.count(countInEmergency)
	}
	r.judge.atRest(users, view, !r.longOutages)
}

func (r *run) census(h *host) node.Census {
	census, err := h.Node.Census(r.t.Context())
	r.must(err)
	return census
}

func (r *run) states() (map[string]engine.States, node.GroupView) {
	view, err := r.controller.Node.GroupStates(r.t.Context(), group)
	r.must(err)
	users := map[string]engine.States{}
	for _, member := range r.judge.members {
		users[member], err = r.iwf.Node.UserStates(r.t.Context(), member, group)
		r.must(err)
	}
	return users, view
}

// wantNothingLeft allows only for states that are not initial, such as that of a
// user who never cancelled. The disk must hold exactly those.
func (r *run) wantNothingLeft() {
	users, view := r.states()
	var iwf, controller holdings
	for _, member := range view.Members {
		iwf.add(r.judge.Role(actions.RoleIWF), member.ID, member.ID, users[member.ID])
		controller.add(r.judge.Role(actions.RoleControlling), group, member.ID, member.States)
	}
	controller.add(r.judge.Role(actions.RoleControlling), group, "", view.States)

	for h, want := range map[*host]holdings{r.iwf: iwf, r.controller: controller} {
		if census := r.census(h); census != (node.Census{Owners: len(want.owners)}) {
			r.fault("%s holds %+v, and %d owners have states", h.name, census, len(want.owners))
		}
		if h.Sockets() != 1 {
			r.fault("%s has %d media sockets open", h.name, h.Sockets()-1)
		}
		var stored []string
		for key, text := range h.Records() {
			var record struct {
				States map[string]string
				Raised []any // by whom, and since when
			}
			decoder := json.NewDecoder(strings.NewReader(text))
			if decoder.DisallowUnknownFields(); decoder.Decode(&record) != nil || len(record.States) == 0 {
				r.fault("%s has the record %q: %s", h.name, key, text)
			}
			for machine, state := range record.States {
				stored = append(stored, short(strings.Split(key, " ")[1])+"."+machine+"="+state)
			}
		}
		if slices.Sort(stored); !slices.Equal(stored, slices.Sorted(slices.Values(want.states))) {
			r.fault("%s has stored %v, and is in %v", h.name, stored, want.states)
		}
	}
}

// holdings are the states that are not initial, and their owners.
type holdings struct {
	states []string
	owners map[string]bool
}

func (h *holdings) add(role *engine.Role, owner, user string, states engine.States) {
	for machine, state := range states {
		if state == role.Machine(machine).Initial {
			continue
		}
		if h.owners == nil {
			h.owners = map[string]bool{}
		}
		h.states, h.owners[owner] = append(h.states, short(user)+"."+machine+"="+state), true
	}
}
