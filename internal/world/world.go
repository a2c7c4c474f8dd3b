package world

import (
	"fmt"
	"net/netip"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// The sizes of a state.
const (
	maxLines    = 4
	maxTimers   = 32
	maxInFlight = 4
	maxFlight   = 14 // messages on one line: a request can have several consequences
)

// State is one state of a World. Its parts are numbers that the World gives out.
type State struct {
	owners [1 + maxLines]int32
	lines  [maxLines]int32
	failed bool
}

// Failed reports that the last step failed. Nothing follows it.
func (s State) Failed() bool { return s.failed }

// World is a model that can be explored. It remembers all that it has worked
// out, so only one goroutine may use it.
type World struct {
	model    *Model
	causes   []Cause
	ports    []*port
	ends     [][2]*port // of each line; nil is the outside
	subjects []Subject

	lines    numbering[line]
	labels   []label
	notes    map[note]int32
	messages []*message
	wordings map[string]messageID
	settings map[stimulus]*setting
	outcomes map[stepKey][]outcome
}

// actor is one owner.
type actor struct {
	cast
	index   int
	name    string
	parts   []string
	ports   []*port
	watched *engine.Role   // the role, reporting to read
	read    []*engine.Fact // the facts that the latest step read
	// What the role never looks at need not tell states apart: ACKs, and what a request said.
	acks, readsSent bool

	snapshots []snapshot
	numbers   map[string]int32 // of snapshots, by their states
}

// port is where one part of an owner meets a line.
type port struct {
	actor       *actor
	role        *engine.Role
	index       uint8
	line        int
	end         uint8
	part        string
	partIndex   int
	user, group string
	side        actions.Side // where its peer is
	peer        *port        // nil if the outside plays it
	toward      *port        // where the requests go that its events cause
}

func (p *port) relays() bool { return p.toward != p }

var site = &actions.Site{
	Identity:     "sip:iwf@example.org",
	Priorities:   map[string]string{"normal": "mcpttp.0", "imminent_peril": "mcpttp.8", "emergency": "mcpttp.15"},
	Codecs:       []string{"AMR-WB"},
	MediaAddress: netip.MustParseAddr("127.0.0.1"),
}

var (
	userNames  = [maxLines + 1]string{"alice", "bob", "carol", "dave", "erin"}
	groupNames = [maxLines]string{"fire", "police", "rescue", "transit"}
)

const uriSuffix = "@example.org"

func uri(name string) string { return "sip:" + name + uriSuffix }

// New lays a model out. Bit i of a move's causes stands for causes[i].
func New(m *Model, causes []Cause) *World {
	w := &World{
		model: m, causes: causes, messages: []*message{{Message: actions.Read(nil)}},
		notes: map[note]int32{}, wordings: map[string]messageID{},
		settings: map[stimulus]*setting{}, outcomes: map[stepKey][]outcome{},
	}
	w.lines.number(line{})
	alice, fire := userNames[0], groupNames[0]
	switch first := m.casts[0]; first.role.Name {
	case actions.RoleIWF:
		radio := w.newActor(first, 0, alice)
		for _, group := range groupNames[:m.parts] {
			w.addLine(w.addPort(radio, uri(group), alice, group, actions.SideController), nil)
		}
	case actions.RoleControlling:
		controller := w.newActor(first, 0, fire)
		for i, user := range userNames[:m.parts] {
			var radio *port
			if i < m.radioUsers {
				radio = w.addPort(w.newActor(m.casts[1], 1+i, user), uri(fire), user, fire, actions.SideController)
			}
			w.addLine(w.addPort(controller, uri(user), user, fire, actions.SideMember), radio)
		}
	default: // it stands between the two sides
		relay := w.newActor(first, 0, alice)
		member, controller := w.addPort(relay, "", alice, fire, actions.SideMember), w.addPort(relay, "", alice, fire, actions.SideController)
		member.toward, controller.toward = controller, member
		w.addLine(member, nil)
		w.addLine(controller, nil)
		w.subjects = w.subjects[:1]
	}
	for _, p := range w.ports {
		p.actor.number(&engine.Owner{})
	}
	return w
}

func (w *World) newActor(c cast, index int, name string) *actor {
	a := &actor{cast: c, index: index, name: name, numbers: map[string]int32{}, readsSent: readsSent(c, w.causes)}
	a.acks = anyRow(c.role, func(row *engine.Row) bool { return slices.Contains(row.Events, actions.EventAck) })
	a.watched = c.role.Watched(func(fact *engine.Fact) {
		if !slices.Contains(a.read, fact) {
			a.read = append(a.read, fact)
		}
	})
	return a
}

func (w *World) addPort(a *actor, part, user, group string, side actions.Side) *port {
	p := &port{actor: a, role: a.role, index: uint8(len(w.ports)), part: part, user: uri(user), group: uri(group), side: side}
	if part != "" {
		p.partIndex, a.parts = len(a.parts), append(a.parts, part)
	}
	p.toward, a.ports, w.ports = p, append(a.ports, p), append(w.ports, p)
	return p
}

func (w *World) addLine(near, far *port) {
	near.line, near.peer = len(w.ends), far
	subject := Subject{[]*port{near}}
	if far != nil {
		far.line, far.end, far.peer = near.line, 1, near
		subject.ports = append(subject.ports, far)
	}
	w.ends, w.subjects = append(w.ends, [2]*port{near, far}), append(w.subjects, subject)
}

// Start is the state in which nothing has happened.
func (*World) Start() State { return State{} }

// portOf returns a part's first port, which also keeps its timers. The owner's
// own timers are kept by the first of all.
func (a *actor) portOf(part string) *port {
	return a.ports[max(0, slices.Index(a.parts, part))]
}

// snapshot is the states of an owner, and what guards see of each of its parts.
type snapshot struct {
	*engine.Owner
	views []engine.Observation
}

// number finds an owner among the snapshots, or adds it.
func (a *actor) number(o *engine.Owner) int32 {
	key := appendStates(nil, a.role, o.Own)
	for _, part := range a.parts {
		key = appendStates(key, a.role, o.Parts[part])
	}
	for _, machine := range a.role.Machines {
		for _, part := range o.Queues[machine.Name] {
			key = append(key, part...)
		}
	}
	n, seen := a.numbers[string(key)]
	if !seen {
		s := snapshot{Owner: o}
		for _, p := range a.ports {
			s.views = append(s.views, must(a.watched.Observe(o, p.part, nil)))
		}
		n = int32(len(a.snapshots))
		a.numbers[string(key)], a.snapshots = n, append(a.snapshots, s)
	}
	return n
}

func appendStates(key []byte, role *engine.Role, states engine.States) []byte {
	for _, machine := range role.Machines {
		key = append(append(key, states[machine.Name]...), 0)
	}
	return key
}

// must is for calls that can fail only on names, when the engine gave or checked those.
func must[T any](result T, err error) T {
	if err != nil {
		panic(fmt.Errorf("world: %w", err))
	}
	return result
}

// numbering gives equal values the same number.
type numbering[T comparable] struct {
	values  []T
	numbers map[T]int32
}

func (n *numbering[T]) number(value T) int32 {
	number, seen := n.numbers[value]
	if !seen {
		if n.numbers == nil {
			n.numbers = map[T]int32{}
		}
		number = int32(len(n.values))
		n.numbers[value], n.values = number, append(n.values, value)
	}
	return number
}
