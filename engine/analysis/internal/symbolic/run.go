package symbolic

import (
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

// Run is what one event does to every input. Each list is in order of time: the
// entries whose set holds an input are what Step does with it. For an input of
// a Failure, the rest means nothing.
type Run struct {
	Offers   []*Offer // the first is the event's own
	Moves    []Move
	Effects  []Effect
	Failures []Failure
	// After has, for each machine and state, the inputs that end there.
	After map[string]map[string]mdd.Set
}

// Offer is the passage of one event, the first or a raised one, through the tables.
type Offer struct {
	Event   string
	With    engine.Facts // those that raises have set; the rest are the input's
	When    mdd.Set
	Raises  []Use // what raised it
	Matches []Match
	Taken   mdd.Set // some row fires
}

// Match is a row whose `from` and `when` hold for some input.
type Match struct {
	Row   *engine.Row
	Holds mdd.Set
	Fires mdd.Set // Holds, less what earlier rows hide
}

// Move is a change of a machine's state.
type Move struct {
	Row   *engine.Row
	Offer *Offer
	From  string
	When  mdd.Set
}

// Use is a call that a row makes, itself or by leaving or entering a state.
type Use struct {
	engine.Call
	Row   *engine.Row
	Offer *Offer
	When  mdd.Set
}

// Effect is a call that reaches the host.
type Effect struct {
	Use
	// Parts are the earlier calls whose arguments join it. They are kept apart,
	// because their combinations multiply.
	Parts []Use
	// With is set on a tell, to the facts of the told event that are not the input's.
	With engine.Facts
}

// Failure is a call at which Step gives up.
type Failure struct {
	Use
	Kind FailureKind
}

// FailureKind says what is wrong with a call.
type FailureKind int

// The ways in which a step fails.
const (
	Unfinished FailureKind = iota // it is a part of an action that never comes
	Interrupts                    // it starts a draft while one of another action is open
	Endless                       // it raises one event too many
)
