package actions

import (
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
)

// The events of the media plane, besides one for each floor control message.
const (
	EventAgreed = "media.agreed"
	EventVoice  = "media.voice"
)

// The actions of the media plane.
const (
	SendFloor    = "send_floor"
	ForwardVoice = "forward_voice"
	StopVoice    = "stop_voice"
)

// MediaSituation is what is known of a call's media when an event happens.
type MediaSituation struct {
	Session *mcptt.Session // nil outside a call
	// Floor is the message that a floor.* event reports.
	Floor mcptt.FloorMessage
	// Asked and Accepted are set for media.agreed, as [mcptt.Session.ImplicitRequest] gave them.
	Asked, Accepted bool
	Granted         bool // set for media.agreed: the answer had mc_granted
	Forwarded       bool // set for media.voice

	// These are set for a send_floor.
	Talker     string
	TalkerSSRC uint32 // 0 if it is not known
	Place      int    // in the queue; 0 if not in it
}

// floorWord is a floor control message as tables name it, such as queue-position-info.
func floorWord(t mcptt.FloorType) string {
	return strings.ToLower(strings.ReplaceAll(strings.TrimPrefix(t.String(), "Floor "), " ", "-"))
}

// FloorEvent is the event that a floor control message becomes.
func FloorEvent(t mcptt.FloorType) string { return "floor." + floorWord(t) }

func mediaEvents() []engine.EventType {
	events := []engine.EventType{
		{Name: EventAgreed, Help: "An offer in the call has had its answer, so media can flow.", Topics: []string{topicAgreed}},
		{Name: EventVoice, Help: "Voice is arriving from one side. While it flows, this comes four times a second.", Topics: []string{topicVoice}},
	}
	for _, t := range mcptt.FloorTypes() {
		events = append(events, engine.EventType{Name: FloorEvent(t), Help: "A " + t.String() + " message.", Topics: []string{topicFloor}})
	}
	return events
}

func mediaEventNames() []string {
	var names []string
	for _, event := range mediaEvents() {
		names = append(names, event.Name)
	}
	return names
}

var mediaFacts = []fact{
	boolean("", "floor_control", "The call's SDP has agreed a floor control stream.",
		func(s *Situation) bool { return s.Media.Session != nil && s.Media.Session.PeerFloor.IsValid() }),
	boolean("", "queueing", "The call's SDP has agreed mc_queueing.",
		func(s *Situation) bool { return s.Media.Session != nil && s.Media.Session.Queueing() }),
	enum(topicAgreed, "implicit_request", "none accepted declined",
		"Offer and answer both had mc_implicit_request; or only our offer had.", implicitRequest),
	boolean(topicAgreed, "granted_in_answer", "Offer and answer both had mc_granted.",
		func(s *Situation) bool { return s.Media.Granted }),
	boolean(topicVoice, "forwarded", "The voice was being forwarded when it arrived.",
		func(s *Situation) bool { return s.Media.Forwarded }),
	boolean(topicFloor, "ack_wanted", "The message asks for a Floor Ack.",
		func(s *Situation) bool { return s.Media.Floor.AckWanted }),
	enum(topicFloor, "indicated", "normal imminent_peril emergency", "The kind of call that the message's Floor Indicator claims.",
		func(s *Situation) string { return indicated(s.Media.Floor) }),
}

func implicitRequest(s *Situation) string {
	switch {
	case s.Media.Accepted:
		return "accepted"
	case s.Media.Asked:
		return "declined"
	}
	return "none"
}

// indicated is the highest class whose bit is set.
func indicated(m mcptt.FloorMessage) string {
	for _, class := range slices.Backward(priorityClasses) {
		if slices.Contains(FloorIndicators(m), class) {
			return class
		}
	}
	return ""
}

func mediaActions() []engine.Action {
	var messages []string
	for _, t := range mcptt.FloorTypes() {
		messages = append(messages, floorWord(t))
	}
	message := engine.Param{Name: "message", Help: "Which. Taken and Idle are numbered; an Ack names the event's message.", Required: true, Values: messages}
	fields := []engine.Param{
		{Name: "indicator", Help: "The bits of the Floor Indicator.", List: true, Values: indicatorBits},
		{Name: "priority", Help: "The Floor Priority, or that of the Queue Info.", Check: checkByte},
		{Name: "duration", Help: "How long the floor is granted for, such as 30s.", Check: matches(`[1-9]\d{0,3}s`, "1s to 9999s")},
		{Name: "cause", Help: "The Reject Cause.", Check: checkByte},
		{Name: "position", Help: "The position of the Queue Info.", Check: checkByte, Variables: []string{"$queue_position"}},
		{Name: "granted_party", Help: "The Granted Party's Identity.", Check: checkURI, Variables: variableNames()},
		{Name: "may_request", Help: "The Permission to Request the Floor.", Values: []string{"true", "false"}},
		{Name: "source", Help: "Who sends an Ack.", Values: floorSources},
	}
	return []engine.Action{
		{Name: SendFloor, Help: "Send a floor control message, if the call has floor control.", Params: slices.Concat([]engine.Param{message}, fields)},
		{Name: "include_floor", Help: "Add to the next send_floor of this step.", Params: fields, Into: []string{SendFloor}},
		{Name: ForwardVoice, Help: "Forward this user's voice: a member's to the others in the call, a radio user's to the controlling function."},
		{Name: StopVoice, Help: "Stop forwarding this user's voice."},
	}
}

var checkByte = matches(`1?\d?\d|2[0-4]\d|25[0-5]`, "a number from 0 to 255")
