package symbolic

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// Step is [engine.Role.Step] for every input whose values the role knows.
func (in *Inputs) Step(role *engine.Role, event string) *Run { return in.StepWith(role, event, nil) }

// StepWith is Step for an event in which these facts take the place of the input's.
func (in *Inputs) StepWith(role *engine.Role, event string, with engine.Facts) *Run {
	s := &step{Inputs: in, role: role, rows: role.Rows(), run: &Run{After: map[string]map[string]mdd.Set{}}}
	known := in.Known(role)
	for _, machine := range role.Machines {
		s.run.After[machine.Name] = map[string]mdd.Set{}
		for _, state := range machine.States {
			s.run.After[machine.Name][state.Name] = in.Is(machine.Name, state.Name)
		}
	}
	s.queue = []*place{{offers: []*Offer{{Event: event, With: with, When: known}}, filled: known}}
	for ; s.turn < len(s.queue); s.turn++ {
		for _, offer := range s.queue[s.turn].offers {
			s.offer(offer)
		}
	}
	for _, part := range s.draft {
		s.fail(Unfinished, part, part.When)
	}
	return s.run
}

// step is the working state of one call of Step.
type step struct {
	*Inputs
	role    *engine.Role
	rows    []*engine.Row
	run     *Run // whose After is the states so far
	queue   []*place
	turn    int // the place that is being handled
	current *Offer
	draft   []Use // parts that wait for their action
}

// place is one position in the queue. Different inputs have different events there.
type place struct {
	offers []*Offer
	filled mdd.Set
}

func (s *step) offer(offer *Offer) {
	s.current, offer.Taken = offer, s.None()
	s.run.Offers = append(s.run.Offers, offer)

	// Guards see the states as they were when the event arrived, so all come first.
	for _, row := range s.rows {
		if !slices.Contains(row.Events, offer.Event) {
			continue
		}
		if holds := offer.When.And(s.condition(row)); !holds.IsEmpty() {
			offer.Matches = append(offer.Matches, Match{Row: row, Holds: holds})
		}
	}
	stopped, decided := s.None(), s.None() // decided is within one machine
	for i := range offer.Matches {
		match := &offer.Matches[i]
		row := match.Row
		if i > 0 && offer.Matches[i-1].Row.Table != row.Table {
			decided = s.None()
		}
		match.Fires = match.Holds.Without(stopped).Without(decided)
		offer.Taken = offer.Taken.Or(match.Fires)
		if row.Stop {
			stopped = stopped.Or(match.Fires)
		}
		if row.Table.IsMachine() {
			decided = decided.Or(match.Fires)
		}
		s.take(row, match.Fires)
	}
}

func (s *step) condition(row *engine.Row) mdd.Set {
	holds := s.All()
	if len(row.From) > 0 {
		holds = s.is(row.Table.Name, row.From...)
	}
	if row.When != nil {
		holds = holds.And(s.evaluate(row.When.Root, s.is))
	}
	return holds
}

// is returns the inputs for which a machine or a fact has one of these values by now.
func (s *step) is(name string, values ...string) mdd.Set {
	if states, ok := s.run.After[name]; ok {
		set := s.None()
		for _, state := range values {
			set = set.Or(states[state])
		}
		return set
	}
	switch value, set := s.current.With[name]; {
	case !set:
		return s.Is(name, values...)
	case slices.Contains(values, value):
		return s.All()
	}
	return s.None()
}

func (s *step) take(row *engine.Row, when mdd.Set) {
	if row.To == "" {
		s.perform(row, row.Do, when)
		return
	}
	states := s.run.After[row.Table.Name]
	entering := when.Without(states[row.To])
	for _, state := range row.Table.States {
		if leaving := entering.And(states[state.Name]); !leaving.IsEmpty() {
			s.run.Moves = append(s.run.Moves, Move{row, s.current, state.Name, leaving})
			states[state.Name] = states[state.Name].Without(leaving)
			s.perform(row, state.Exit, leaving)
		}
	}
	states[row.To] = states[row.To].Or(entering)
	s.perform(row, row.Do, when)
	s.perform(row, row.Table.State(row.To).Entry, entering)
}

func (s *step) perform(row *engine.Row, calls []engine.Call, when mdd.Set) {
	if when.IsEmpty() {
		return
	}
	for _, call := range calls {
		switch use := (Use{call, row, s.current, when}); {
		case call.Action.Name == engine.Raise:
			s.raise(use)
		case call.Action.Name == engine.Tell:
			s.run.Effects = append(s.run.Effects, Effect{Use: use, With: s.following(call)})
		case len(call.Action.Into) == 0:
			s.run.Effects = append(s.run.Effects, Effect{Use: use, Parts: s.finishDraft(use)})
		default:
			for _, open := range s.draft {
				if open.Action != call.Action {
					s.fail(Interrupts, use, when.And(open.When))
				}
			}
			s.draft = append(s.draft, use)
		}
	}
}

// finishDraft takes out of the draft the parts that join this use.
func (s *step) finishDraft(use Use) (parts []Use) {
	for i, part := range s.draft {
		if !slices.Contains(part.Action.Into, use.Action.Name) {
			continue
		}
		s.draft[i].When = part.When.Without(use.When)
		if part.When = part.When.And(use.When); !part.When.IsEmpty() {
			parts = append(parts, part)
		}
	}
	s.draft = slices.DeleteFunc(s.draft, func(part Use) bool { return part.When.IsEmpty() })
	return parts
}

// raise puts an event, for each input, in the first place that is free for it.
func (s *step) raise(use Use) {
	event, with := use.Args.Text("event"), s.following(use.Call)
	waiting := use.When
	for i := s.turn + 1; i <= engine.MaxRaised && !waiting.IsEmpty(); i++ {
		if i == len(s.queue) {
			s.queue = append(s.queue, &place{filled: s.None()})
		}
		p := s.queue[i]
		if use.When = waiting.Without(p.filled); !use.When.IsEmpty() {
			waiting = waiting.And(p.filled)
			p.add(event, with, use)
		}
	}
	s.fail(Endless, use, waiting)
}

func (p *place) add(event string, with engine.Facts, raise Use) {
	p.filled = p.filled.Or(raise.When)
	for _, offer := range p.offers {
		if offer.Event == event && maps.Equal(offer.With, with) {
			offer.When, offer.Raises = offer.When.Or(raise.When), append(offer.Raises, raise)
			return
		}
	}
	p.offers = append(p.offers, &Offer{Event: event, With: with, When: raise.When, Raises: []Use{raise}})
}

// following returns the facts that are set in the event which a call raises or tells.
func (s *step) following(call engine.Call) engine.Facts {
	with := engine.Facts{}
	maps.Copy(with, s.current.With)
	for _, fact := range call.Args.Get("with").Fields {
		with[fact.Name] = fact.Text()
	}
	return with
}

func (s *step) fail(kind FailureKind, use Use, when mdd.Set) {
	if use.When = when; !when.IsEmpty() {
		s.run.Failures = append(s.run.Failures, Failure{use, kind})
	}
}
