package engine

import "slices"

// The actions that every vocabulary has.
const (
	// Raise queues a follow-up event in the same step. The host never sees it.
	Raise = "raise"
	// Tell gives an event to other parts of the same owner; see [Role.Deliver].
	Tell = "tell"
	// StartTimer asks the host to start, or restart, the timer in the argument "timer".
	StartTimer = "start_timer"
	// StopTimer asks the host to stop the timer in the argument "timer", if it runs.
	StopTimer = "stop_timer"
)

// builtins declares those actions with the names that this role has.
func (r *Role) builtins() []*Action {
	facts := make([]Param, len(r.Facts))
	for i, fact := range r.Facts {
		facts[i] = Param{Name: fact.Name, Help: fact.Help, Values: fact.Values}
	}
	event := choice("event", "The event.", names(r.Events, func(e *EventType) string { return e.Name }))
	with := Param{Name: "with", Help: "Facts to set. The rest are those of the present event.", Fields: facts}
	timer := choice("timer", "A timer that a table declares.", names(r.Timers, func(t *Timer) string { return t.Name }))
	to := choice("to", "Every other part; every part; this one, after those told before it; "+
		"the one that told this event; the one that the event names; or the head of a machine's queue.",
		slices.Concat(audiences, names(r.queues, func(t *Table) string { return firstIn + t.Name })))
	return []*Action{
		{Name: Tell, Help: "Give an event to parts of the same owner, each in a step of its own, after this one.", Params: []Param{event, to, with}},
		{Name: Raise, Help: "Handle another event next, in the same step and in the new states.", Params: []Param{event, with}},
		{Name: StartTimer, Help: "Start or restart a timer. Its expiry is the event timer.NAME.", Params: []Param{timer}},
		{Name: StopTimer, Help: "Stop a timer, if it is running.", Params: []Param{timer}},
	}
}

// choice is a required argument that stays closed even if it has no values.
func choice(name, help string, values []string) Param {
	return Param{Name: name, Help: help, Required: true, Values: append([]string{}, values...)}
}
