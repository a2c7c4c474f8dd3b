package engine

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
	first, err := r.input(states, event)
	if err != nil {
		return Result{}, err
	}
	s := r.newStep()
	defer s.release()
	result, err := s.run(first, nil)
	if err == nil {
		result.States = r.decode(s.states)
	}
	return result, err
}
