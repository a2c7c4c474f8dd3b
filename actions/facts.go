package actions

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
)

// fact is a declared fact with the way to read it. "" is its first value.
type fact struct {
	engine.Fact
	read func(*Situation) string
}

func boolean(topic, name, help string, read func(*Situation) bool) fact {
	return fact{engine.Fact{Name: name, Help: help, Kind: engine.Boolean, Topic: topic},
		func(s *Situation) string { return strconv.FormatBool(read(s)) }}
}

func enum(topic, name, values, help string, read func(*Situation) string) fact {
	return fact{engine.Fact{Name: name, Help: help, Kind: engine.Enum, Values: strings.Fields(values), Topic: topic}, read}
}

func received(name, element string) fact {
	return fact{engine.Fact{Name: name, Help: "The message's <" + element + ">.", Kind: engine.Indicator, Topic: topicMessage},
		func(s *Situation) string { return s.Received.Content.Info[element] }}
}

func sent(name, element string) fact {
	return fact{engine.Fact{Name: name, Help: "The <" + element + "> of our request.", Kind: engine.Indicator, Topic: topicResponse},
		func(s *Situation) string { return s.Response.Sent.Content.Info[element] }}
}

func permission(name string) fact {
	return boolean("", "may_"+name, "The user's `may` has "+name+".", func(s *Situation) bool { return slices.Contains(s.May, name) })
}

// The facts that the radio side's arguments set.
const (
	FactWithAlert = "with_alert"
	FactForOther  = "for_other"
)

var facts = append(signallingFacts, mediaFacts...)

var signallingFacts = []fact{
	enum("", "group_type", "prearranged chat", "The group's type.",
		func(s *Situation) string { return s.Settings.Type }),
	boolean("", "congested", "Events arrive faster than the daemon handles them.",
		func(s *Situation) bool { return s.Congested }),
	enum("", "side", "member controller", "Which end the event came from.",
		func(s *Situation) string { return string(s.Side) }),
	boolean("", "requests_open", "A request of ours in this call has had no sip.response yet.",
		func(s *Situation) bool { return s.RequestsOpen }),

	permission("emergency"),
	permission("cancel_emergency"),
	permission("imminent_peril"),
	permission("cancel_imminent_peril"),
	permission("alert"),
	permission("cancel_alert"),

	boolean("", "member", "The user is among the members of this controlled group.",
		func(s *Situation) bool { return s.Settings.Member }),
	boolean("", "explicit_affiliation", "The group's affiliation is explicit.",
		func(s *Situation) bool { return s.Settings.ExplicitAffiliation }),
	boolean("", "group_disabled", "The group is disabled.",
		func(s *Situation) bool { return s.Settings.Disabled }),
	boolean("", "preconfigured_only", "The group is preconfigured_only.",
		func(s *Situation) bool { return s.Settings.PreconfiguredOnly }),
	boolean("", "barred_from_starting", "The group has may_start, and the user is not in it.",
		func(s *Situation) bool { return s.Settings.BarredFromStarting }),
	boolean("", "barred_from_joining", "The group has may_join, and the user is not in it.",
		func(s *Situation) bool { return s.Settings.BarredFromJoining }),
	boolean(topicMessage, "call_full", "Others fill the group's max_participants.",
		func(s *Situation) bool { return s.CallFull }),

	received("emergency", "emergency-ind"),
	received("alert", "alert-ind"),
	received("imminent_peril", "imminentperil-ind"),
	received("alert_received", "alert-ind-rcvd"),
	received("emergency_received", "emergency-ind-rcvd"),
	boolean(topicMessage, "isfocus", "The Contact has the isfocus feature tag.",
		func(s *Situation) bool { return mcptt.HasFeature(s.Received.Message, "Contact", "isfocus") }),
	enum(topicMessage, "session_type", "other prearranged chat", "The message's <session-type>.", sessionType),
	enum(topicMessage, "priority", "other normal imminent_peril emergency", "Which configured value its Resource-Priority has.", priority),
	boolean(topicMessage, "has_originator", "The message has <originated-by>.",
		func(s *Situation) bool { return s.Received.Originator() != "" }),
	boolean(topicMessage, "originated_by_user", "<originated-by> names this user.",
		func(s *Situation) bool { return s.User != "" && s.Received.Originator() == s.User }),
	boolean(topicMessage, "for_other_client", "<mcptt-client-id> is there, and is not $client.",
		func(s *Situation) bool {
			return s.Received.Client() != "" && !strings.EqualFold(s.Received.Client(), s.Client())
		}),
	enum(topicMessage, "speech", "supported unsupported absent", "Whether the SDP has a speech codec of ours, at an address that we can reach; absent if there is no SDP.", speech),
	boolean(topicMessage, "out_of_ports", "No media ports are free for the call that this INVITE would start.",
		func(s *Situation) bool { return s.OutOfPorts }),

	enum(topicResponse, "request", "reinvite invite message info publish", "The request that is answered.",
		func(s *Situation) string { return requestValue(s.Response.Method) }),
	enum(topicResponse, "outcome", "success failure redirect timeout unreachable ended unsent",
		"2xx; 4xx to 6xx; 3xx; no final response; it could not be sent; the call ended after it was sent; or before.",
		func(s *Situation) string { return s.Response.Outcome }),
	boolean(topicResponse, "call_over", "The request's call is over or never began, and sip.ended follows.",
		func(s *Situation) bool { return s.Response.CallOver }),
	boolean(topicResponse, "unreadable", "The response has a body that cannot be read, so its indicators are not known.",
		func(s *Situation) bool { return s.Received.Err != nil }),
	sent("sent_emergency", "emergency-ind"),
	sent("sent_alert", "alert-ind"),
	sent("sent_imminent_peril", "imminentperil-ind"),
	boolean(topicResponse, "sent_originated_by", "Our request had <originated-by>.",
		func(s *Situation) bool { return s.Response.Sent.Originator() != "" }),
	boolean(topicResponse, "sent_expires_zero", "Our request had Expires: 0.",
		func(s *Situation) bool { return s.Response.Sent.Get("Expires") == "0" }),

	enum(topicEnded, "ended_by", "bye cancel hangup refused lost",
		"The peer's BYE or CANCEL; our hang_up; a refusal of the first INVITE; or a peer that is gone.",
		func(s *Situation) string { return s.EndedBy }),
	enum(topicUnroutable, "unknown", "user group", "Which of the two is not served here.",
		func(s *Situation) string { return s.Unknown }),

	boolean(topicWithAlert, FactWithAlert, "The user's alert is raised, or cancelled, too.",
		func(s *Situation) bool { return s.WithAlert }),
	boolean(topicForOther, FactForOther, "The alert to cancel is another user's: $originator.",
		func(s *Situation) bool { return s.Originator != "" }),
}

func speech(s *Situation) string {
	switch {
	case s.Received.SDP == nil:
		return "absent"
	case speechFault(s) == "":
		return "supported"
	}
	return "unsupported"
}

func speechFault(s *Situation) string {
	if s.Received.SDP == nil {
		return "there is no SDP offer"
	}
	session := mcptt.Session{Codecs: s.Codecs}
	if !s.RelaysMedia {
		session.Address = s.MediaAddress
	}
	if err := session.Check(s.Received.SDP); err != nil {
		return err.Error()
	}
	return ""
}

func sessionType(s *Situation) string {
	if name := strings.ToLower(s.Received.Content.Info["session-type"]); name == "prearranged" || name == "chat" {
		return name
	}
	return "other"
}

// priorityClasses are the keys of [Site.Priorities], the lowest first.
var priorityClasses = []string{"normal", "imminent_peril", "emergency"}

// priority is the highest class that the header lists. A value that two classes
// share claims only the lower.
func priority(s *Situation) string {
	found := "other"
	for _, class := range priorityClasses {
		if value := s.Priorities[class]; !strings.EqualFold(value, s.Priorities[found]) && s.Received.Has("Resource-Priority", value) {
			found = class
		}
	}
	return found
}

func declaredFacts() []engine.Fact {
	declared := make([]engine.Fact, len(facts))
	for i, f := range facts {
		declared[i] = f.Fact
	}
	return declared
}

// Event reads from the situation every fact that the named event carries.
func (s *Situation) Event(role *engine.Role, name string) engine.Event {
	return s.EventIn(engine.Facts{}, role, name)
}

// EventIn is [Situation.Event] with a map to use again. It clears the map first.
func (s *Situation) EventIn(given engine.Facts, role *engine.Role, name string) engine.Event {
	clear(given)
	event := engine.Event{Name: name, Facts: given, Named: s.Received.Originator()}
	declared := role.Event(name)
	if declared == nil {
		return event // which Step refuses by name
	}
	for i, f := range role.Facts {
		if !declared.Carries(f) || f.Topic == topicResponse && s.Response.Sent == nil {
			continue
		}
		var value string
		switch {
		case i < len(facts): // a role's facts start with the vocabulary's
			value = facts[i].read(s)
		case f.Probe != "":
			value = s.probe(f)
		}
		if value != "" && value != f.Values[0] {
			given[f.Name] = value
		}
	}
	return event
}
