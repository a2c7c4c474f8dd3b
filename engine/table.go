package engine

import (
	"slices"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Position is a place in a table's file.
type Position = yamldoc.Position

// Revision is a loaded folder of tables. Nothing in it changes after Load, so
// any number of goroutines may use it.
type Revision struct {
	Name   string
	Title  string
	Source string // the documents that the tables follow
	Roles  []*Role
	// Hash identifies the title, the source, and the tables' order and text. It
	// does not depend on their folder, encoding, line ends or modeline.
	Hash string

	layers []Folder // its own folder, then those that it extends
}

// Role returns the role with this name, or nil if the revision has no tables for it.
func (r *Revision) Role(name string) *Role {
	return find(r.Roles, name, func(role *Role) string { return role.Name })
}

// Role is an ordered set of tables that see the same events and states.
type Role struct {
	RoleType
	Position Position // of its list in the manifest
	Tables   []*Table
	Machines []*Table // those of Tables that have states
	Events   []*EventType
	Facts    []*Fact
	Timers   []*Timer
	Actions  []*Action

	initial  []uint8               // the encoded initial states
	counts   []*Fact               // those of Facts that count parts
	queues   []*Table              // those of Machines that have a Queue
	facts    map[string]*Fact      // by name, with the machines' states
	handlers map[string][]handlers // by event; every event has an entry
	shared   *sharedStates

	conditions map[string]*Guard // by name
	watcher    func(*Fact)       // see Watched
}

// handlers are the rows of one table for one event.
type handlers struct {
	table *Table
	rows  []*Row
}

// Machine returns the machine with this name, or nil.
func (r *Role) Machine(name string) *Table {
	return find(r.Machines, name, func(t *Table) string { return t.Name })
}

// Event returns the event with this name, or nil.
func (r *Role) Event(name string) *EventType {
	return find(r.Events, name, func(e *EventType) string { return e.Name })
}

// Fact returns the fact with this name, or nil.
func (r *Role) Fact(name string) *Fact {
	return find(r.Facts, name, func(f *Fact) string { return f.Name })
}

// Action returns the action with this name, or nil.
func (r *Role) Action(name string) *Action {
	return find(r.Actions, name, func(a *Action) string { return a.Name })
}

// Rows returns every row, in the order in which an event meets them.
func (r *Role) Rows() []*Row {
	var rows []*Row
	for _, t := range r.Tables {
		rows = append(rows, t.Rows...)
	}
	return rows
}

// Takes reports whether any row is for an event. If none is, it needs no step.
func (r *Role) Takes(event string) bool { return len(r.handlers[event]) > 0 }

// Receives reports whether the host steps an event unasked, as [RoleType.Given] says.
func (r *Role) Receives(event string) bool {
	if len(r.Given) == 0 {
		declared := r.Event(event)
		isTimer := slices.ContainsFunc(r.Timers, func(t *Timer) bool { return t.Event() == event })
		return declared != nil && declared.Declared == Position{} && !isTimer
	}
	return slices.ContainsFunc(r.Given, func(name string) bool {
		prefix, open := strings.CutSuffix(name, "*")
		return event == name || open && strings.HasPrefix(event, prefix)
	})
}

// Timer returns the timer with this name, or nil.
func (r *Role) Timer(name string) *Timer {
	return find(r.Timers, name, func(t *Timer) string { return t.Name })
}

// Table is a machine, which has States, or a procedure, which has none.
type Table struct {
	Name     string
	Title    string
	Basis    string // how far the sources of its rows can be trusted
	File     string // as the manifest lists it
	Position Position
	Rows     []*Row
	Timers   []*Timer // that it declares
	// Volatile is set by `stored: false`: a host need not keep the table's state
	// or its timers across a restart.
	Volatile bool

	Per     string // the role's Owner or Part
	Initial string
	States  []*State
	// Replaces maps states that the machine used to have to those that it has.
	Replaces map[string]string
	// Queue lists the states in which a part waits its turn, the most urgent first.
	Queue []string

	state   *Fact // the machine's state, as guards read it
	machine *machine
}

// IsMachine reports whether the table has states.
func (t *Table) IsMachine() bool { return t.state != nil }

// StateFact is the machine's state as guards read it, or nil for a procedure.
func (t *Table) StateFact() *Fact { return t.state }

// State returns the machine's state with this name, or nil.
func (t *Table) State(name string) *State {
	return find(t.States, name, func(s *State) string { return s.Name })
}

// State is one state of a machine. Its actions run when the machine changes
// state, not when a row leaves it where it is.
type State struct {
	Name        string
	Title       string
	Position    Position
	Entry, Exit []Call
	Final       bool // the machine is meant to stay here
	// Shows is the one of the vocabulary's Signs that is in force in this state, if any.
	Shows string
	// Own marks a state that is the user's own doing. A sign that it shows, or
	// that it leads to, was raised by that user.
	Own bool
}

// Row is one line of a table.
type Row struct {
	Table    *Table
	Position Position
	Clause   string // where the row comes from
	Assumed  string // why the row exists, if the text is silent
	Events   []string
	From     []string // empty: any state
	When     *Guard   // nil: always
	To       string   // empty: the state stays
	Do       []Call
	Stop     bool   // no later row or table sees the event
	Text     string // as it was written when it was loaded
}

// Citation is the row's clause, or "assumed".
func (r *Row) Citation() string {
	if r.Clause == "" {
		return "assumed"
	}
	return r.Clause
}

// Call is a use of an action in a table.
type Call struct {
	Action   *Action
	Args     Args
	Position Position
}

// Timer is declared by a table. The host runs it, and steps Event when it expires.
type Timer struct {
	Name string
	Help string
	Per  string
	// After is its length, unless Variable names the host's setting that is.
	After    time.Duration
	Variable string
	Volatile bool // as the table that declares it
}

// Event is the name of the event of the timer's expiry.
func (t *Timer) Event() string { return "timer." + t.Name }

func find[T any](items []*T, name string, nameOf func(*T) string) *T {
	if i := slices.IndexFunc(items, func(item *T) bool { return nameOf(item) == name }); i >= 0 {
		return items[i]
	}
	return nil
}

func names[T any](items []T, nameOf func(T) string) []string {
	list := make([]string, len(items))
	for i, item := range items {
		list[i] = nameOf(item)
	}
	return list
}
