// Package actions is the MCPTT vocabulary of the tables. It declares the
// events, facts and actions that they may name, reads facts from a SIP message,
// and builds a SIP message from an effect. It opens no socket.
//
// It knows where an indicator is written, and never what one means.
package actions

import "github.com/mcptt-iwf/iwfd/engine"

// The roles that a daemon plays.
const (
	RoleRouting       = "routing"
	RoleIWF           = "iwf"
	RoleControlling   = "controlling"
	RoleParticipating = "participating"
)

// Side is one end of a group call, seen from a role. It is a value of the fact side.
type Side string

// The two sides.
const (
	SideMember     Side = "member"
	SideController Side = "controller"
)

// The events of the SIP side.
const (
	EventInvite     = "sip.invite"
	EventReinvite   = "sip.reinvite"
	EventUpdate     = "sip.update"
	EventInfo       = "sip.info"
	EventMessage    = "sip.message"
	EventPublish    = "sip.publish"
	EventAck        = "sip.ack"
	EventResponse   = "sip.response"
	EventEnded      = "sip.ended"
	EventUnroutable = "sip.unroutable"
)

// RadioPrefix starts the name of every event that the radio side may send,
// including those that a table declares.
const RadioPrefix = "radio."

// Topics tie facts to the events that carry them.
const (
	topicMessage    = "message"
	topicResponse   = "response"
	topicEnded      = "ended"
	topicUnroutable = "unroutable"
	topicWithAlert  = "with_alert"
	topicForOther   = "for_other"
	topicAgreed     = "agreed"
	topicVoice      = "voice"
	topicFloor      = "floor"
)

// Vocabulary returns the declarations that tables are loaded against.
func Vocabulary() *engine.Vocabulary {
	return &engine.Vocabulary{
		Roles: []engine.RoleType{
			{Name: RoleRouting, Owner: "request", Help: "Answers a request that belongs to no other role. It keeps no state.",
				Given: []string{EventUnroutable}},
			{Name: RoleIWF, Owner: "user", Part: "group", Help: "Stands in for a radio user, as client and participating function.",
				Given: withCallEvents(append(mediaEventNames(), RadioPrefix+"*")...)},
			{Name: RoleControlling, Owner: "group", Part: "member", Help: "Runs the calls of a group that has no controller.",
				Given: withCallEvents(append(mediaEventNames(), EventPublish)...)},
			{Name: RoleParticipating, Owner: "pair", Help: "Relays between a peer's user and a peer's group. Its requests go to the side that the event did not come from.",
				Given: withCallEvents(EventPublish)},
		},
		Events:    append(events(), mediaEvents()...),
		Facts:     declaredFacts(),
		Probes:    declaredProbes(),
		Actions:   append(declaredActions(), mediaActions()...),
		Variables: declaredVariables(),
		Signs:     Signs(),
	}
}

// withCallEvents adds to a role's own events those of every role that has calls.
func withCallEvents(own ...string) []string {
	return append(own, EventInvite, EventReinvite, EventUpdate, EventInfo, EventMessage, EventAck, EventResponse, EventEnded)
}

func events() []engine.EventType {
	event := func(name, help string, topics ...string) engine.EventType {
		return engine.EventType{Name: name, Help: help, Topics: topics}
	}
	request := func(name, help string, topics ...string) engine.EventType {
		// Only a call keeps its request within the reach of later events.
		return engine.EventType{Name: name, Help: help, Topics: topics, Request: true, MayWait: name == EventInvite}
	}
	return []engine.EventType{
		request(EventInvite, "An INVITE that would start a call.", topicMessage),
		request(EventReinvite, "An INVITE in the call.", topicMessage),
		request(EventUpdate, "An UPDATE in the call.", topicMessage),
		request(EventInfo, "An INFO in the call.", topicMessage),
		request(EventMessage, "A MESSAGE, in the call or outside any.", topicMessage),
		request(EventPublish, "A PUBLISH.", topicMessage),
		event(EventAck, "The peer has acknowledged our 2xx to an INVITE or a re-INVITE."),
		event(EventResponse, "What became of a request that a row sent. Each has exactly one.", topicMessage, topicResponse),
		event(EventEnded, "The call is over, or never began. It follows the responses to all its requests.", topicEnded),
		request(EventUnroutable, "A request names a user or a group that is not served here.", topicMessage, topicUnroutable),

		event("radio.call", "The user joins or starts the group's call."),
		event("radio.hangup", "The user leaves the call."),
		event("radio.emergency", "The user presses the emergency button.", topicWithAlert),
		event("radio.cancel-emergency", "The user ends the emergency.", topicWithAlert, topicForOther),
		event("radio.imminent-peril", "The user declares imminent peril."),
		event("radio.cancel-imminent-peril", "The user ends imminent peril."),
		event("radio.alert", "The user raises an emergency alert, with no call."),
		event("radio.cancel-alert", "The user cancels an alert.", topicForOther),
		event("radio.affiliate", "The user asks to hear the group."),
		event("radio.deaffiliate", "The user no longer wants to hear the group."),
		event("radio.ptt-press", "The user presses the talk button."),
		event("radio.ptt-release", "The user lets go of the talk button."),
	}
}
