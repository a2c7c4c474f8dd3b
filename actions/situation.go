package actions

import (
	"strings"

	"github.com/google/uuid"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Site is what a daemon's configuration gives every event.
type Site struct {
	Identity   string
	Priorities map[string]string // Resource-Priority values, by class
	Codecs     []string
}

// Situation is everything that is known about one event. Its facts are read
// from it, and its effects are filled in from it.
type Situation struct {
	*Site
	User, Group string
	GroupType   string

	Congested  bool
	OutOfPorts bool

	// Received is the message that the event reports. It is never nil; see [Read].
	Received *Message
	// Response is set for sip.response.
	Response Response
	// EndedBy is set for sip.ended, and Unknown for sip.unroutable, to a value
	// of the fact of that name.
	EndedBy, Unknown string

	// WithAlert and Originator are the radio side's arguments.
	WithAlert  bool
	Originator string
}

// Response says which request a sip.response is about, and what became of it.
type Response struct {
	Method   string // as `send` was given it
	Sent     *Message
	Outcome  string // a value of the fact outcome
	CallOver bool
}

// Client is the MCPTT client ID under which the user takes part in the group.
// It differs by group because a receipt may name the client and no group.
func (s *Situation) Client() string {
	name := strings.Join([]string{s.Identity, s.User, s.Group}, " ")
	return uuid.NewSHA1(uuid.NameSpaceURL, []byte(name)).URN()
}

// variable is a declared variable with the way to its value.
type variable struct {
	engine.Variable
	value func(*Situation) string
}

func text(name, help string, value func(*Situation) string) variable {
	return variable{engine.Variable{Name: name, Help: help}, value}
}

var variables = []variable{
	text("$identity", "This daemon's sip.identity.", func(s *Situation) string { return s.Identity }),
	text("$user", "The user whose states these are.", func(s *Situation) string { return s.User }),
	text("$group", "The group.", func(s *Situation) string { return s.Group }),
	text("$group_type", "The group's type: chat or prearranged.", func(s *Situation) string { return s.GroupType }),
	text("$client", "The MCPTT client ID of a radio user in this group.", (*Situation).Client),
	text("$originator", "The user whose alert the radio side cancels.", func(s *Situation) string { return s.Originator }),
}

func declaredVariables() []engine.Variable {
	declared := make([]engine.Variable, len(variables))
	for i, v := range variables {
		declared[i] = v.Variable
	}
	return declared
}

func variableNames() []string {
	var names []string
	for _, v := range variables {
		if !v.Duration {
			names = append(names, v.Name)
		}
	}
	return names
}

// Expand returns a variable's value, which may be empty. Other text stays as it is.
func (s *Situation) Expand(text string) string {
	if strings.HasPrefix(text, "$") {
		for _, v := range variables {
			if v.Name == text {
				return v.value(s)
			}
		}
	}
	return text
}
