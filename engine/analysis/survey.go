package analysis

import (
	"iter"
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/symbolic"
)

// survey is what can happen in a role: the states that each machine reaches,
// and the inputs that each event is stepped with.
type survey struct {
	*symbolic.Inputs
	role     *engine.Role
	reached  map[*engine.Table][]string
	arrivals map[string]*arrival // by event
	grown    bool
}

// arrival is an event that starts a step: the host gives it, or a row tells it.
type arrival struct {
	*symbolic.Run
	event    *engine.EventType
	given    mdd.Set // in any states
	possible mdd.Set // in those that are reached
}

// newSurvey starts from the host's events and the initial states, and follows
// moves, tells and timers until it finds nothing new.
func newSurvey(role *engine.Role) *survey {
	s := &survey{Inputs: symbolic.NewInputs(role), role: role, reached: map[*engine.Table][]string{}, arrivals: map[string]*arrival{}}
	for _, machine := range role.Machines {
		// A live instance may be carried into a state that replaces another.
		s.reached[machine] = slices.AppendSeq([]string{machine.Initial}, maps.Values(machine.Replaces))
	}
	for _, event := range role.Events {
		if role.Receives(event.Name) {
			s.give(event, s.FromHost(role, event))
		}
	}
	for s.grown && !s.Exhausted() {
		s.grown = false
		reached := s.All()
		for machine, states := range s.reached {
			reached = reached.And(s.Is(machine.Name, states...))
		}
		for a := range s.each() {
			if possible := a.given.And(reached); possible != a.possible {
				a.possible = possible
				s.follow(a)
			}
		}
	}
	return s
}

// each yields the arrivals in the order in which their events are declared.
func (s *survey) each() iter.Seq[*arrival] {
	return func(yield func(*arrival) bool) {
		for _, event := range s.role.Events {
			if a := s.arrivals[event.Name]; a != nil && !yield(a) {
				return
			}
		}
	}
}

func (s *survey) give(event *engine.EventType, inputs mdd.Set) {
	a := s.arrivals[event.Name]
	if a == nil {
		a = &arrival{Run: s.Step(s.role, event.Name), event: event, given: s.None(), possible: s.None()}
		s.arrivals[event.Name] = a
	}
	if given := a.given.Or(inputs); given != a.given {
		a.given, s.grown = given, true
	}
}

func (s *survey) follow(a *arrival) {
	for _, move := range a.Moves {
		if machine := move.Row.Table; !slices.Contains(s.reached[machine], move.Row.To) && move.When.Meets(a.possible) {
			s.reached[machine], s.grown = append(s.reached[machine], move.Row.To), true
		}
	}
	for _, effect := range a.Effects {
		if event, inputs := s.caused(a, effect); event != nil {
			s.give(event, inputs)
		}
	}
}

// caused returns the later step that a tell or the start of a timer leads to, or nil.
func (s *survey) caused(a *arrival, effect symbolic.Effect) (*engine.EventType, mdd.Set) {
	switch action := effect.Action.Name; {
	case action == engine.Tell && effect.When.Meets(a.possible):
		return s.role.Event(effect.Args.Text("event")), s.Told(effect, a.possible)
	case action == engine.StartTimer && effect.When.Meets(a.possible):
		event := s.role.Event(s.role.Timer(effect.Args.Text("timer")).Event())
		return event, s.FromHost(s.role, event)
	}
	return nil, s.None()
}
