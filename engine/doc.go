// Package engine runs behaviour that is written as YAML transition tables.
//
// A host declares a [Vocabulary]: the events that can happen, the facts that
// describe them and the actions that it can carry out. [Load] checks a folder
// of tables against it, and [Role.Step] then turns states and an event into new
// states and effects. Step is a pure function. The engine has no clock, socket
// or goroutine: a timer is an effect, and its expiry is an event.
//
// A table is a machine or a procedure. A machine has states, and takes the
// first of its rows that matches an event. A procedure has none, and runs every
// row that matches, in order. Guards see the states as they were when the event
// arrived; to act on the new ones, a row raises a follow-up event.
package engine
