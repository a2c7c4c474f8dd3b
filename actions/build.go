package actions

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
)

// Recipient is the side that a message is built for.
type Recipient struct {
	// From and To are the parties of a request outside a call.
	From, To string
	// Media is our side of the call's SDP, or nil outside a call. Building an
	// offer or an answer advances it.
	Media *mcptt.Session
	// BareBooleans is set for a peer that cannot read a wrapped flag.
	BareBooleans bool
}

// Build turns the arguments of a respond or a send into a message. The user
// agent adds what SIP itself needs, and puts its URI before the Contact's tags.
func (s *Situation) Build(args engine.Args, to Recipient) (*sipmsg.Message, error) {
	method := args.Text("method")
	m := &sipmsg.Message{Method: WireMethod(method)}
	switch method {
	case "":
		m.Status, _ = strconv.Atoi(args.Text("status")) // checked at load
	case MethodReinvite, MethodInfo: // the call addresses it
	default:
		m.URI = cmp.Or(s.Expand(args.Text("uri")), to.To)
		m.Add("From", "<"+to.From+">")
		m.Add("To", "<"+m.URI+">")
	}
	s.addHeaders(m, args)

	sdp, err := s.describe(args, to.Media)
	if err != nil {
		return nil, err
	}
	SetBody(m, mcptt.Body{SDP: sdp, Info: s.info(args.Get("info").Fields)}, to.BareBooleans)
	return m, nil
}

// WireMethod is the SIP method of a method of `send`.
func WireMethod(method string) string {
	if method == MethodReinvite {
		return MethodInvite
	}
	return method
}

// SetBody gives a message a body and its Content-Type.
func SetBody(m *sipmsg.Message, body mcptt.Body, bareBooleans bool) {
	var contentType string
	if contentType, m.Body = body.Marshal(bareBooleans); contentType != "" {
		m.Add("Content-Type", contentType)
	}
}

func (s *Situation) addHeaders(m *sipmsg.Message, args engine.Args) {
	if tags := args.Get("contact").Values; len(tags) > 0 {
		m.Add("Contact", ";"+strings.Join(tags, ";"))
	}
	if class := args.Text("priority"); class != "" {
		m.Add("Resource-Priority", s.Priorities[class])
	}
	if refresher := args.Text("default_refresher"); refresher != "" && m.Status != 0 {
		m.Add("Session-Expires", ";refresher="+refresher)
	}
	for _, text := range args.Get("warning").Values {
		addWarning(m, text)
	}
	for _, header := range args.Get("headers").Fields {
		for _, written := range header.Values {
			value := s.Expand(written)
			if value != written && strings.Contains(value, ":") {
				value = "<" + value + ">" // a variable's URI is an address here
			}
			if value != "" {
				m.Add(header.Name, value)
			}
		}
	}
}

func (s *Situation) info(elements engine.Args) mcptt.Info {
	if len(elements) == 0 {
		return nil
	}
	info := make(mcptt.Info, len(elements))
	for _, element := range elements {
		if value := s.Expand(element.Text()); value != "" {
			info[element.Name] = value
		}
	}
	return info
}

func (s *Situation) describe(args engine.Args, media *mcptt.Session) ([]byte, error) {
	kind, floor := args.Text("sdp"), args.Get("floor").Values
	switch {
	case kind == "":
		return nil, nil
	case media == nil:
		return nil, errors.New("there is no call for the SDP to describe")
	case kind == "offer":
		return media.Offer(floor), nil
	case s.Received.SDP != nil:
		return media.Answer(s.Received.SDP, floor)
	case s.Received.Method == MethodInvite:
		return media.Offer(floor), nil // RFC 3261 13.2.1: the answer comes in the ACK
	}
	return nil, nil
}
