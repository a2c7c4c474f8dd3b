package node

import (
	"context"
	"log/slog"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// Why a sign changes when no row has fired.
const (
	causeReload   = "reload"
	causeEviction = "no longer configured"
)

// signOf is what a machine shows in a state, which may be one that it has replaced.
// An initial state shows nothing here, for those who are in it are not kept.
func signOf(machine *engine.Table, name string) string {
	state := machine.State(name)
	if state == nil {
		state = machine.State(machine.Replaces[name])
	}
	if state == nil || state.Name == machine.Initial {
		return ""
	}
	return state.Shows
}

// account counts the transitions of an event, and audits those that change a sign.
func (t *turn) account(event string, deliveries []engine.Delivery) {
	for _, delivery := range deliveries {
		for _, f := range delivery.Fired {
			machine := f.Row.Table
			if f.From == f.To || delivery.Part == "" && machine.Per != t.role.Owner { // with no part, such a state is not kept
				continue
			}
			t.node.Metrics.Transition(f.Row)
			if before, after := signOf(machine, f.From), signOf(machine, f.To); before != after {
				party{t.node, t.at.withPart(delivery.Part)}.changeSign(before, after, func() []slog.Attr {
					return []slog.Attr{
						slog.String("by", t.instigator(event)), slog.String("event", event),
						slog.String("machine", machine.Name), slog.String("from", f.From), slog.String("to", f.To),
						slog.String("clause", f.Row.Citation()), slog.String("row", f.Row.Position.String()),
					}
				})
			}
		}
	}
}

// instigator is the user behind an event, if there is one and it is known.
func (t *turn) instigator(event string) string {
	switch {
	case slices.ContainsFunc(t.role.Timers, func(timer *engine.Timer) bool { return timer.Event() == event }):
		return ""
	case t.at.role == actions.RoleIWF && t.Received.Method != "":
		named := t.Received.CallingUser()
		return named[:min(len(named), config.MaxID)] // or a peer could fill the log
	}
	return t.at.user
}

// changeSign keeps the gauges, and audits an alarm once its change is stored.
func (p party) changeSign(before, after string, cause func() []slog.Attr) {
	note := func(sign, change string, count int) {
		if sign != "" {
			p.node.Metrics.InForce(p.at.role, sign, count)
		}
		if !actions.IsAlarm(sign) {
			return
		}
		line := append([]slog.Attr{
			slog.String("sign", sign), slog.String("change", change),
			slog.String("role", p.at.role), slog.String("user", p.at.user), slog.String("group", p.at.group),
		}, cause()...)
		p.whenStored(func() { p.node.audit.LogAttrs(context.Background(), slog.LevelInfo, "audit", line...) })
	}
	note(before, "ended", -1)
	note(after, "began", +1)
}

// shownAt names one machine of an owner.
type shownAt struct{ part, machine string }

// signsOf returns all that an owner's machines show. The role may be nil.
func signsOf(role *engine.Role, o *engine.Owner) (signs map[shownAt]string) {
	add := func(part string, states engine.States) {
		for _, machine := range role.Machines {
			if sign := signOf(machine, states[machine.Name]); sign != "" && signs == nil {
				signs = map[shownAt]string{{part, machine.Name}: sign}
			} else if sign != "" {
				signs[shownAt{part, machine.Name}] = sign
			}
		}
	}
	if role != nil {
		add("", o.Own)
		for part, states := range o.Parts {
			add(part, states)
		}
	}
	return signs
}

// changeSigns accounts for states that have changed, or changed their meaning, without a row.
func (p party) changeSigns(before, after map[shownAt]string, cause string) {
	change := func(at shownAt) {
		party{p.node, p.at.withPart(at.part)}.changeSign(before[at], after[at], func() []slog.Attr {
			return []slog.Attr{slog.String("event", cause), slog.String("machine", at.machine)}
		})
	}
	for at, sign := range before {
		if after[at] != sign {
			change(at)
		}
	}
	for at := range after {
		if before[at] == "" {
			change(at)
		}
	}
}

// endSigns accounts for states that are about to be dropped.
func (p party) endSigns(dropped *engine.Owner) {
	p.changeSigns(signsOf(p.node.setup().tables.Role(p.at.role), dropped), nil, causeEviction)
}

// countRestored starts the gauges from what was stored. That is no change, so it is not audited.
func (n *Node) countRestored() {
	for _, s := range n.shards {
		for key, o := range s.owners {
			for _, sign := range signsOf(n.setup().tables.Role(key.role), &o.states) {
				n.Metrics.InForce(key.role, sign, +1)
			}
		}
	}
}
