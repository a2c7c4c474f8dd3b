package feed

import "time"

// Event is one thing that happened. Exactly one of its pointers is set.
type Event struct {
	ID    uint64    `json:"id"`
	Time  time.Time `json:"time"`
	Role  string    `json:"role,omitempty"`
	User  string    `json:"user,omitempty"`
	Group string    `json:"group,omitempty"`

	Transition *Transition `json:"transition,omitempty"`
	Message    *Message    `json:"message,omitempty"`
	Floor      *Floor      `json:"floor,omitempty"`
	Notice     *Notice     `json:"notice,omitempty"`
	Missed     *Missed     `json:"missed,omitempty"`
}

// Kinds are those of the events that are published.
func Kinds() []string { return []string{"transition", "message", "floor", "notice"} }

// Kind names the field that is set.
func (e Event) Kind() string {
	switch {
	case e.Transition != nil:
		return "transition"
	case e.Message != nil:
		return "message"
	case e.Floor != nil:
		return "floor"
	case e.Missed != nil:
		return "missed"
	}
	return "notice"
}

// Transition is a row that fired. On the feed, it is always one that moved a machine.
type Transition struct {
	Table   string `json:"table"`
	Event   string `json:"event"`
	From    string `json:"from,omitempty"`
	To      string `json:"to,omitempty"`
	Clause  string `json:"clause,omitempty"`
	Assumed string `json:"assumed,omitempty"`
	Row     string `json:"row"` // file:line:column
}

// Floor is a floor control message that was sent or received.
type Floor struct {
	Direction string   `json:"direction"`
	Summary   string   `json:"summary"` // such as Floor Granted
	Indicator []string `json:"indicator,omitempty"`
	FloorFields
}

// FloorFields are what a floor control message says that matters to a person.
type FloorFields struct {
	Talker   string `json:"talker,omitempty"`
	Seconds  int    `json:"seconds,omitempty"` // for which the floor is granted
	Cause    int    `json:"cause,omitempty"`
	Position int    `json:"position,omitempty"` // in the queue
}

// Notice is something that a table tells the radio side.
type Notice struct {
	Name       string   `json:"name"`
	Caller     string   `json:"caller,omitempty"`
	Originator string   `json:"originated_by,omitempty"`
	Outcome    string   `json:"outcome,omitempty"`
	Status     int      `json:"status,omitempty"`
	Warnings   []string `json:"warnings,omitempty"`
	FloorFields
}

// Missed tells one reader of a gap in what it reads.
type Missed struct {
	Cause string `json:"cause"`           // overrun, or restart
	Count uint64 `json:"count,omitempty"` // of an overrun, before any filter
}
