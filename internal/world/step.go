package world

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
)

// stimulus is all that the world knows of an event.
type stimulus struct {
	event                  string
	side                   actions.Side
	input                  *input // what the outside gives, if it does
	received, sent         messageID
	port                   uint8
	method                 method // of the request that a sip.response is about
	endedBy                ending
	callOver, requestsOpen bool
}

// stepKey is a stimulus and the snapshot that it meets.
type stepKey struct {
	stimulus
	owner int32
}

// setting is what follows from a stimulus, whatever the states.
type setting struct {
	situation *actions.Situation
	event     engine.Event // with the first value of each choice
	choices   []choice
	built     map[string]messageID
}

// outcome is one way in which a step can end.
type outcome struct {
	owner   int32
	effects []effect
	causes  verify.Causes
	failed  bool
	label   int32
}

// effect is an engine's effect, ready to be carried out.
type effect struct {
	action  string
	port    *port
	timer   uint32
	message messageID
	method  method
	told    bool // it is not of the event's own step
}

func (w *World) setting(s stimulus) *setting {
	if known := w.settings[s]; known != nil {
		return known
	}
	p := w.ports[s.port]
	situation := w.situation(p, s.side, s.received)
	situation.RequestsOpen, situation.EndedBy = s.requestsOpen, string(endings[s.endedBy])
	if s.method != 0 {
		situation.Response = actions.Response{Method: methods[s.method].name, Sent: w.messages[s.sent].Message,
			Outcome: string(w.messages[s.received].outcome), CallOver: s.callOver}
	}
	declared := p.role.Event(s.event)
	choices := slices.DeleteFunc(slices.Clone(p.actor.facts), func(c choice) bool {
		return !declared.Carries(c.fact) || c.fact.Topic != "" && (s.input == nil || s.method != 0) // a real message speaks for itself
	})
	if s.input != nil {
		if methodOf(s.event) == 0 {
			situation.Originator = w.named(p, s.input.names)
		}
		for _, own := range s.input.facts {
			choices = append(slices.DeleteFunc(choices, func(c choice) bool { return c.fact == own.fact }), own)
		}
	}
	event := situation.Event(p.role, s.event)
	for _, c := range choices {
		event.Facts[c.fact.Name] = c.values[0]
	}
	w.settings[s] = &setting{situation, event, choices, map[string]messageID{}}
	return w.settings[s]
}

// outcomesOf tries the values of each fact that makes a difference. Those that
// no guard reads in these states make none.
func (w *World) outcomesOf(key stepKey) []outcome {
	outcomes, known := w.outcomes[key]
	if known {
		return outcomes
	}
	a, set := w.ports[key.port].actor, w.setting(key.stimulus)
	var try func(picks []pick, settled []*engine.Fact)
	try = func(picks []pick, settled []*engine.Fact) {
		l := label{stepKey: key, picks: picks}
		o, _, allowed := w.run(l)
		switch i := slices.IndexFunc(outcomes, o.equal); {
		case !allowed:
		case i < 0:
			o.label = w.addLabel(l)
			outcomes = append(outcomes, o)
		case len(picks) < len(w.labels[outcomes[i].label].picks): // a plainer way to the same end
			w.labels[outcomes[i].label] = l
		}
		for _, fact := range slices.Clone(a.read) {
			i := slices.IndexFunc(set.choices, func(c choice) bool { return c.fact == fact })
			if i < 0 || slices.Contains(settled, fact) {
				continue
			}
			settled = append(slices.Clip(settled), fact)
			for _, value := range set.choices[i].values[1:] {
				try(append(slices.Clip(picks), pick{fact.Name, value}), settled)
			}
		}
	}
	try(nil, nil)
	w.outcomes[key] = outcomes
	return outcomes
}

func (o outcome) equal(other outcome) bool {
	return o.owner == other.owner && o.causes == other.causes && o.failed == other.failed && slices.Equal(o.effects, other.effects)
}

// run steps the tables, unless the guard of the input forbids it.
func (w *World) run(l label) (o outcome, step Step, allowed bool) {
	p, set := w.ports[l.port], w.setting(l.stimulus)
	a := p.actor
	step = Step{Role: a.role, Owner: a.name, Parts: a.parts, Part: a.role.PartFor(l.event, p.part), Event: set.event}
	if l.picks != nil {
		step.Event.Facts = maps.Clone(step.Event.Facts)
		for _, pick := range l.picks {
			step.Event.Facts[pick.fact] = pick.value
		}
	}
	a.read = a.read[:0]
	owner := a.snapshots[l.owner].Clone()
	before := must(a.watched.Observe(owner, step.Part, step.Event.Facts))
	if l.input != nil && !before.Holds(l.input.when) {
		return o, step, false
	}
	if step.Deliveries, step.Err = a.watched.Deliver(owner, a.parts, step.Part, step.Event); step.Err == nil {
		o.effects, step.Err = w.prepare(p, set, step.Deliveries)
	}
	o.owner, o.failed, o.causes = a.number(owner), step.Err != nil, w.ownCauses(&step, before)
	return o, step, true
}

// prepare keeps the effects that change the world, and builds their messages.
func (w *World) prepare(at *port, set *setting, deliveries []engine.Delivery) ([]effect, error) {
	var effects []effect
	for i, d := range deliveries {
		from := at
		if d.Part != at.part {
			from = at.actor.portOf(d.Part)
		}
		for _, given := range d.Effects {
			e := effect{action: given.Action, port: from.toward, told: i > 0}
			switch given.Action {
			case engine.StartTimer, engine.StopTimer:
				timer := at.role.Timer(given.Args.Text("timer"))
				if timer.Variable != "" && !slices.Contains(at.actor.limits, timer) {
					continue
				}
				e.port, e.timer = at.actor.portOf(at.role.PartFor(timer.Event(), d.Part)), 1<<slices.Index(at.role.Timers, timer)
			case actions.Respond, actions.Send:
				var err error
				if e.message, err = w.messageOf(given, set, d, e); err != nil {
					return nil, fmt.Errorf("%s: %s: %w", given.Row.Position, given.Action, err)
				}
				e.method = methodOf(given.Args.Text("method"))
			case actions.HangUp:
			default:
				continue
			}
			effects = append(effects, e)
		}
	}
	return effects, nil
}

// messageOf builds an effect's message once for each setting.
func (w *World) messageOf(given engine.Effect, set *setting, d engine.Delivery, e effect) (messageID, error) {
	key := appendArgs(strconv.AppendBool(append([]byte(d.Teller), e.port.index), e.told), given.Args)
	if id, built := set.built[string(key)]; built {
		return id, nil
	}
	situation := set.situation
	if e.told {
		situation = w.situation(e.port, situation.Side, 0)
		situation.Received = set.situation.Received
		if d.Teller != d.Part && d.Teller != "" {
			situation.Caller = e.port.actor.portOf(d.Teller).user
		}
	}
	id, err := w.build(situation, given.Args, e.port)
	if err == nil {
		set.built[string(key)] = id
	}
	return id, err
}

func appendArgs(key []byte, args engine.Args) []byte {
	for _, arg := range args {
		key = append(key, arg.Name...)
		for _, value := range arg.Values {
			key = append(append(key, 0), value...)
		}
		key = append(appendArgs(append(key, 1), arg.Fields), 2)
	}
	return key
}
