package engine

import (
	"context"
	"fmt"
	"slices"
	"sync"
)

// step is the working state of a step. Its slices are used again by the next, so
// that only the result is allocated.
type step struct {
	role    *Role
	context context.Context // carries the step through stateless

	states  []uint8 // of each machine, as rows change them
	queue   []occurrence
	values  []uint8 // those of the queue, end to end
	current occurrence
	row     *Row
	draft   Call // arguments that wait for the action that they are a part of
	effects []Effect
	fired   []Firing

	result Result // without States
	err    error
}

var idleSteps = sync.Pool{New: func() any {
	s := &step{}
	s.context = context.WithValue(context.Background(), stepKey{}, s)
	return s
}}

func (r *Role) newStep() *step {
	s := idleSteps.Get().(*step)
	s.role, s.queue = r, s.queue[:0]
	return s
}

func (s *step) release() { idleSteps.Put(s) }

// run steps an event from the states in its first slots, and leaves the new ones
// in s.states. It adds to the account, if there is one.
//
// A step depends on its input alone, and most parts that hear a tell are alike,
// so the same input as last time gets the same result without being run.
func (s *step) run(first occurrence, account *Account) (Result, error) {
	if account == nil && len(s.queue) > 0 && s.queue[0].name == first.name && slices.Equal(s.queue[0].values, first.values) {
		return s.result, s.err
	}
	s.states = append(s.states[:0], s.role.statesIn(first.values)...)
	s.queue, s.values, s.effects, s.fired = s.queue[:0], s.values[:0], s.effects[:0], s.fired[:0]
	s.draft.Action, s.result, s.err = nil, Result{}, nil

	s.enqueue(first.name, first.values)
	for i := 0; i < len(s.queue) && s.err == nil; i++ {
		before := len(s.fired)
		if i > MaxRaised {
			s.fail(s.row.Position, "events are raised without end; %s is among them", s.fired[before-1].Event)
			break
		}
		s.offer(s.queue[i])
		if account != nil {
			account.Offers = append(account.Offers, s.role.judge(s.current, s.fired[before:]))
		}
	}
	if action := s.draft.Action; action != nil {
		s.fail(s.draft.Position, "%s is not followed by any of %v", action.Name, action.Into)
	}
	if s.err == nil {
		s.result = Result{Effects: slices.Concat(s.effects), Fired: slices.Concat(s.fired)} // copies, and nil if empty
	}
	return s.result, s.err
}

// enqueue returns the queue's own copy of the values.
func (s *step) enqueue(event string, values []uint8) []uint8 {
	s.values = append(s.values, values...)
	values = s.values[len(s.values)-len(values):]
	s.queue = append(s.queue, occurrence{event, values})
	return values
}

func (s *step) state(t *Table) string { return t.state.Values[s.states[t.state.slot]] }

func (s *step) setState(t *Table, state string) {
	s.states[t.state.slot] = uint8(slices.Index(t.state.Values, state))
}

func (s *step) fail(at Position, format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("%s: %s", at, fmt.Sprintf(format, args...))
	}
}

func (s *step) offer(event occurrence) {
	copy(event.values, s.states)
	s.current = event
	for _, h := range s.role.handlers[event.name] {
		for _, row := range h.rows {
			if !s.matches(row) {
				continue
			}
			s.take(row)
			if row.Stop {
				return
			}
			if h.table.IsMachine() {
				break
			}
		}
	}
}

func (s *step) matches(row *Row) bool {
	if row.Table.IsMachine() && !row.leaves(s.state(row.Table)) {
		return false
	}
	return s.role.holds(row.When, s.current.values)
}

func (s *step) take(row *Row) {
	s.row = row
	firing := Firing{Event: s.current.name, Row: row}
	if t := row.Table; t.IsMachine() {
		firing.From = s.state(t)
		if err := t.machine.FireCtx(s.context, row); err != nil {
			s.fail(row.Position, "%v", err)
		}
		firing.To = s.state(t)
	} else {
		s.perform(row.Do)
	}
	s.fired = append(s.fired, firing)
}

func (s *step) perform(calls []Call) {
	for i := range calls {
		call, open := &calls[i], s.draft.Action
		args := call.Args
		switch {
		case call.Action == open:
			s.draft.Args, s.draft.Position = s.draft.Args.merge(args), call.Position
			continue
		case open != nil && slices.Contains(open.Into, call.Action.Name):
			s.draft.Args = s.draft.Args.merge(args)
			args, s.draft.Action = slices.Clone(s.draft.Args), nil
		}
		switch {
		case call.Action.Name == Raise:
			s.override(s.enqueue(args.Text("event"), s.current.values), args)
		case call.Action.Name == Tell:
			told := &occurrence{args.Text("event"), slices.Clone(s.current.values)}
			s.override(told.values, args)
			s.effects = append(s.effects, Effect{Tell, args, s.row, told})
		case len(call.Action.Into) == 0:
			s.effects = append(s.effects, Effect{call.Action.Name, args, s.row, nil})
		case s.draft.Action != nil:
			s.fail(call.Position, "%s comes while %s is still open", call.Action.Name, open.Name)
		default:
			s.draft = Call{call.Action, append(s.draft.Args[:0], args...), call.Position}
		}
	}
}

// override gives an event that follows the present one the facts that `with` sets.
func (s *step) override(values []uint8, args Args) {
	for _, fact := range args.Get("with").Fields {
		if err := s.role.facts[fact.Name].set(values, fact.Text()); err != nil {
			s.fail(s.row.Position, "%v", err)
		}
	}
}
