package demo

import "github.com/mcptt-iwf/iwfd/internal/node"

const (
	crew  = "sip:crew@lmr.example.org"
	chief = "sip:chief@lmr.example.org"
	group = "sip:fire@example.org"
)

// scene is one thing that a radio user does.
type scene struct {
	story    string
	event    node.RadioEvent
	messages int    // how many SIP messages pass before all is quiet again
	says     string // what the user then says
}

var scenes = []scene{
	{"The crew joins the group's call.",
		node.RadioEvent{User: crew, Event: "radio.call"}, 3, ""},
	{"The crew declares imminent peril. That brings the chief into the call, and asks for the floor.",
		node.RadioEvent{User: crew, Event: "radio.imminent-peril"}, 6, "The roof is sagging."},
	{"The crew has finished talking.",
		node.RadioEvent{User: crew, Event: "radio.ptt-release"}, 0, ""},
	{"The chief presses to talk.",
		node.RadioEvent{User: chief, Event: "radio.ptt-press"}, 0, "All units, stand by for"},
	{"The crew presses the emergency button, which raises an alert and pre-empts the chief.",
		node.RadioEvent{User: crew, Event: "radio.emergency", WithAlert: true}, 6, "Mayday, mayday!"},
	{"The crew has finished talking.",
		node.RadioEvent{User: crew, Event: "radio.ptt-release"}, 0, ""},
	{"The crew tries to cancel both, but has no right to.",
		node.RadioEvent{User: crew, Event: "radio.cancel-emergency", WithAlert: true}, 3, ""},
	{"The chief cancels the emergency.",
		node.RadioEvent{User: chief, Event: "radio.cancel-emergency"}, 6, ""},
	{"The chief cancels the crew's alert.",
		node.RadioEvent{User: chief, Event: "radio.cancel-alert", OriginatedBy: crew}, 6, ""},
	{"The crew leaves, and the call is released.",
		node.RadioEvent{User: crew, Event: "radio.hangup"}, 4, ""},
}
