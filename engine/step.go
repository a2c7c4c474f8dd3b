package engine

import (
	"fmt"
	"slices"
)

// MaxRaised bounds the follow-up events of one step. Real tables raise a handful.
const MaxRaised = 100

// States maps each machine to its state. A machine that is left out is in its
// initial state.
type States map[string]string

// Facts maps facts to their values. A fact that is left out has its first
// value: false for a boolean, absent for an indicator.
type Facts map[string]string

// Event is something that happened.
type Event struct {
	Name  string
	Facts Facts
	// Named is the part that `tell: {to: named}` reaches. Empty is the event's own.
	Named string
}

// Effect is something for the host to do.
type Effect struct {
	Action string
	Args   Args
	Row    *Row // the row that caused it

	told *occurrence // what a tell delivers
}

func (e Effect) String() string {
	if len(e.Args) == 0 {
		return e.Action
	}
	return e.Action + ": " + e.Args.String()
}

// Firing records a row that matched. From and To are empty for a procedure's row.
type Firing struct {
	Event    string
	Row      *Row
	From, To string
}

// Result is the outcome of a step.
type Result struct {
	States  States // of every machine
	Effects []Effect
	Fired   []Firing // empty if no row took the event
}

// Initial returns the initial state of every machine.
func (r *Role) Initial() States {
	states := make(States, len(r.Machines))
	for _, t := range r.Machines {
		states[t.Name] = t.Initial
	}
	return states
}

// Step offers an event to each table in order, then does the same with each
// event that was raised. It changes neither argument, and after an error there
// is no result, so a step happens whole or not at all.
func (r *Role) Step(states States, event Event) (Result, error) {
	from, err := r.encode(states)
	if err != nil {
		return Result{}, err
	}
	first, err := r.occurrence(event)
	if err != nil {
		return Result{}, err
	}
	result, err := r.run(from, first, nil)
	if err == nil {
		result.States = r.decode(from)
	}
	return result, err
}

// run is Step on encoded states, which it changes in place. It adds to the
// account, if there is one.
func (r *Role) run(states []uint8, first occurrence, account *Account) (Result, error) {
	s := &step{role: r, states: states}
	s.queue = append(s.queueRoom[:0], first)
	for i := 0; i < len(s.queue) && s.err == nil; i++ {
		if i > MaxRaised {
			last := s.result.Fired[len(s.result.Fired)-1]
			return Result{}, fmt.Errorf("%s: events are raised without end; %s is among them", last.Row.Position, last.Event)
		}
		before := len(s.result.Fired)
		s.offer(s.queue[i])
		if account != nil {
			account.Offers = append(account.Offers, r.judge(s.current, s.result.Fired[before:]))
		}
	}
	if s.draft != nil {
		s.fail(s.draft.Position, "%s is not followed by any of %v", s.draft.Action.Name, s.draft.Action.Into)
	}
	if s.err != nil {
		return Result{}, s.err
	}
	return s.result, nil
}

// step is the working state of one call of Step.
type step struct {
	queueRoom [4]occurrence
	role      *Role
	states    []uint8 // of each machine, as rows change them
	queue     []occurrence
	current   occurrence
	row       *Row
	draft     *Call // arguments that wait for the action that they are a part of
	result    Result
	err       error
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
		if err := t.machine.fire(s, row); err != nil {
			s.fail(row.Position, "%v", err)
		}
		firing.To = s.state(t)
	} else {
		s.perform(row.Do)
	}
	if s.result.Fired == nil {
		s.result.Fired = make([]Firing, 0, 8)
	}
	s.result.Fired = append(s.result.Fired, firing)
}

func (s *step) perform(calls []Call) {
	for _, call := range calls {
		if s.draft != nil && (s.draft.Action == call.Action || slices.Contains(s.draft.Action.Into, call.Action.Name)) {
			call.Args, s.draft = s.draft.Args.With(call.Args), nil
		}
		switch {
		case call.Action.Name == Raise:
			s.queue = append(s.queue, s.follow(call.Args))
		case call.Action.Name == Tell:
			s.result.Effects = append(s.result.Effects, Effect{Tell, call.Args, s.row, new(s.follow(call.Args))})
		case len(call.Action.Into) == 0:
			s.result.Effects = append(s.result.Effects, Effect{call.Action.Name, call.Args, s.row, nil})
		case s.draft != nil:
			s.fail(call.Position, "%s comes while %s is still open", call.Action.Name, s.draft.Action.Name)
		default:
			s.draft = new(call)
		}
	}
}

// follow makes an event with the facts of the present one, except those that `with` sets.
func (s *step) follow(args Args) occurrence {
	values := slices.Clone(s.current.values)
	for _, fact := range args.Get("with").Fields {
		if err := s.role.facts[fact.Name].set(values, fact.Text()); err != nil {
			s.fail(s.row.Position, "%v", err)
		}
	}
	return occurrence{args.Text("event"), values}
}
