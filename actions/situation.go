package actions

import (
	"cmp"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Site is what a daemon's configuration gives every event.
type Site struct {
	Identity     string
	Priorities   map[string]string // Resource-Priority values, by class
	Codecs       []string
	MediaAddress netip.Addr
}

// GroupSettings is what the configuration says of a group, and of one user in it.
// All but Type are known only where the group is controlled.
type GroupSettings struct {
	Type                                             string
	ExplicitAffiliation, Disabled, PreconfiguredOnly bool
	EmergencyTimeLimit, CallTimeLimit, HangTime      time.Duration

	Member, BarredFromStarting, BarredFromJoining bool
}

// Situation is everything that is known about one event. Its facts are read
// from it, and its effects are filled in from it.
type Situation struct {
	*Site
	User, Group string
	Settings    GroupSettings
	May         []string // the user's permissions
	Side        Side     // where the event came from
	Caller      string   // the member whose event told this one, if another

	RelaysMedia  bool // the SDP is only passed on
	CallFull     bool
	RequestsOpen bool
	Congested    bool
	OutOfPorts   bool

	// Received is the message that the event reports. It is never nil; see [Read].
	Received *Message
	// Response is set for sip.response.
	Response Response
	// EndedBy is set for sip.ended, and Unknown for sip.unroutable, to a value
	// of the fact of that name.
	EndedBy, Unknown string

	Media MediaSituation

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
	value  func(*Situation) string
	length func(*Situation) time.Duration // in place of value, if it is a Duration
}

func text(name, help string, value func(*Situation) string) variable {
	return variable{engine.Variable{Name: name, Help: help}, value, nil}
}

func duration(name, help string, length func(*Situation) time.Duration) variable {
	return variable{engine.Variable{Name: name, Help: help, Duration: true}, nil, length}
}

var variables = []variable{
	text("$identity", "This daemon's sip.identity.", func(s *Situation) string { return s.Identity }),
	text("$user", "The user whose states these are.", func(s *Situation) string { return s.User }),
	text("$group", "The group.", func(s *Situation) string { return s.Group }),
	text("$group_type", "The group's type: chat or prearranged.", func(s *Situation) string { return s.Settings.Type }),
	text("$client", "The MCPTT client ID of a radio user in this group.", (*Situation).Client),
	text("$entity_tag", "A token that stands for the user's publication about the group.",
		func(s *Situation) string { return strings.TrimPrefix(s.Client(), "urn:uuid:") }),
	text("$caller", "In a told event, the member who told it.", func(s *Situation) string { return s.Caller }),
	text("$originator", "The user whose alert is cancelled, as the radio side or the message names them.",
		func(s *Situation) string { return cmp.Or(s.Originator, s.Received.Originator()) }),
	text("$received_client", "The message's <mcptt-client-id>.", func(s *Situation) string { return s.Received.Client() }),
	text("$speech_fault", "Why `speech` is not supported, in words.", speechFault),
	text("$status", "The response's status.", func(s *Situation) string { return strconv.Itoa(s.Received.Status) }),
	text("$talker", "The member whose voice is being forwarded.", func(s *Situation) string { return s.Media.Talker }),
	text("$queue_position", "Where the member stands in the queue, from 1; empty if not in it.", queuePosition),
	duration("$emergency_time_limit", "The group's setting. Without it the timer does not run.",
		func(s *Situation) time.Duration { return s.Settings.EmergencyTimeLimit }),
	duration("$call_time_limit", "The group's setting. Without it the timer does not run.",
		func(s *Situation) time.Duration { return s.Settings.CallTimeLimit }),
	duration("$hang_time", "The group's setting. Without it the timer does not run.",
		func(s *Situation) time.Duration { return s.Settings.HangTime }),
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
			if v.Name == text && !v.Duration {
				return v.value(s)
			}
		}
	}
	return text
}

// Length returns how long a timer runs, or 0 if it is not to run.
func (s *Situation) Length(timer *engine.Timer) time.Duration {
	for _, v := range variables {
		if v.Name == timer.Variable {
			return v.length(s)
		}
	}
	return timer.After
}
