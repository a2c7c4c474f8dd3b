package node

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// record is what is stored for one place, as JSON: for a part, or for an owner
// without its parts. A place with nothing to keep has no record.
//
// Every type that a record reaches is a part of store.Format. A field may be
// added; any other change needs a new format and a migration.
type record struct {
	States   engine.States        `json:"states,omitempty"`
	Timers   map[string]time.Time `json:"timers,omitempty"`
	Legs     []legRecord          `json:"legs,omitempty"`
	Requests []requestRecord      `json:"requests,omitempty"` // oldest first
	Parting  []sipua.CallState    `json:"parting,omitempty"`
	Answers  []sipua.AnswerState  `json:"answers,omitempty"`
	Gateway  *gateway             `json:"gateway,omitempty"`
	Raised   raisings             `json:"raised,omitempty"`
}

type legRecord struct {
	Side   actions.Side        `json:"side"`
	Call   *sipua.CallState    `json:"call,omitempty"` // nil if its INVITE could not be sent
	Invite *sipua.RequestState `json:"invite,omitempty"`
	Media  *mcptt.Session      `json:"media,omitempty"`
	// AgreedAsSent stands for Media.Agreed, which is left out when it repeats Media.Sent.
	AgreedAsSent bool   `json:"agreed_as_sent,omitempty"`
	Relayed      []byte `json:"relayed,omitempty"`
}

// requestRecord is a request that still owes the tables its sip.response.
type requestRecord struct {
	Method  string              `json:"method"`
	Side    actions.Side        `json:"side"`
	InCall  bool                `json:"in_call,omitempty"`
	Draft   actions.Draft       `json:"draft"`
	Pending *sipua.PendingState `json:"pending,omitempty"` // nil if it could not be sent
	Cause   *causeRecord        `json:"cause,omitempty"`
}

// causeRecord is the request that another relays.
type causeRecord struct {
	Side    actions.Side        `json:"side"`
	InCall  bool                `json:"in_call,omitempty"`
	Request *sipua.RequestState `json:"request,omitempty"` // nil if it is its leg's Invite
}

func (p place) key() string { return p.role + " " + p.user + " " + p.group }

// hasKey is true of all who are configured. A stranger's ID can be any text, and
// must not make a record that cannot be written, or read again.
func (p place) hasKey() bool {
	return max(len(p.user), len(p.group)) <= config.MaxID && !strings.Contains(p.user, " ") && !strings.Contains(p.group, " ")
}

func placeOf(key string) (place, error) {
	fields := strings.Split(key, " ")
	if len(fields) != 3 {
		return place{}, fmt.Errorf("%.80q is not the key of a record", key)
	}
	return place{fields[0], fields[1], fields[2]}, nil
}

var sides = []actions.Side{actions.SideMember, actions.SideController}

// encode returns a place's record, or nil if it needs none.
func (n *Node) encode(at place) []byte {
	p := party{n, at}
	o, part, role := p.shard().owners[p.at.owner()], p.at.part(), p.node.setup().tables.Role(p.at.role)
	if o == nil || role == nil || !at.hasKey() {
		return nil
	}
	states := o.states.Own
	if part != "" {
		states = o.states.Parts[part]
	}
	r := record{States: withoutVolatile(role, states), Gateway: o.gateways[part], Raised: o.raisings.of(part)}
	for _, timer := range role.Timers {
		if running := o.timers[timerKey{timer.Name, part}]; running != nil && !timer.Volatile {
			if r.Timers == nil {
				r.Timers = map[string]time.Time{}
			}
			r.Timers[timer.Name] = running.deadline
		}
	}
	for _, side := range sides {
		if l := o.legs[legKey{part, side}]; l != nil {
			r.Legs = append(r.Legs, l.record())
		}
	}
	for _, a := range o.awaited[part] {
		if a.leg == nil || a.leg.isCurrent() {
			r.Requests = append(r.Requests, a.record())
		}
	}
	if after := o.aftermath[part]; after != nil {
		r.Answers = after.answers
		for _, call := range after.parting {
			r.Parting = append(r.Parting, call.State())
		}
	}
	if len(r.States)+len(r.Timers)+len(r.Legs)+len(r.Requests)+len(r.Parting)+len(r.Answers) == 0 && r.Gateway == nil {
		return nil
	}
	data, err := json.Marshal(r)
	if err != nil {
		panic(err) // only a type that JSON lacks could cause it
	}
	return data
}

func withoutVolatile(role *engine.Role, states engine.States) engine.States {
	for _, machine := range role.Machines {
		if machine.Volatile && states[machine.Name] != "" {
			states = maps.Clone(states)
			delete(states, machine.Name)
		}
	}
	return states
}

func (l *leg) record() legRecord {
	r := legRecord{Side: l.side, Media: l.media, Relayed: l.relayed}
	if m := l.media; m != nil && m.AgreedAsSent() {
		r.Media, r.AgreedAsSent = new(*m), true
		r.Media.Agreed = nil
	}
	if l.call != nil {
		r.Call = new(l.call.State())
	}
	if l.invite != nil && !l.invite.Answered() {
		r.Invite = new(l.invite.State())
	}
	return r
}

func (a *awaited) record() requestRecord {
	r := requestRecord{Method: a.method, Side: a.side, InCall: a.leg != nil, Draft: a.draft}
	if a.pending != nil {
		r.Pending = new(a.pending.State())
	}
	if q := a.cause; q != nil && !q.Answered() {
		r.Cause = &causeRecord{Side: q.side, InCall: q.leg != nil}
		if q.leg == nil || q.leg.invite != q {
			r.Cause.Request = new(q.State())
		}
	}
	return r
}
