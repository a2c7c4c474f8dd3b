package actions

import (
	"cmp"
	"errors"
	"slices"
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
	// Request is the one that a response answers. It need not be the event's.
	Request *Message
	// BareBooleans is set for a peer that cannot read a wrapped flag.
	BareBooleans bool
}

// Draft is a message that lacks only our own SDP, which is written when it is
// sent. It is plain data, and can be stored.
type Draft struct {
	Head  sipmsg.Message `json:"head"`
	Body  mcptt.Body     `json:"body,omitzero"`
	SDP   string         `json:"sdp,omitempty"` // as the argument sdp
	Floor []string       `json:"floor,omitempty"`
}

// Build turns the arguments of a respond, send or hang_up into a message. The user
// agent adds what SIP itself needs, and puts its URI before the Contact's tags.
func (s *Situation) Build(args engine.Args, to Recipient) (*sipmsg.Message, error) {
	m, err := s.Draft(args, to).Finish(to)
	if err != nil {
		return nil, err
	}
	return m, nil
}

// Draft is the first half of Build.
func (s *Situation) Draft(args engine.Args, to Recipient) Draft {
	method := args.Text("method")
	m := &sipmsg.Message{Method: WireMethod(method)}
	switch method {
	case "":
		m.Status, _ = strconv.Atoi(s.Expand(args.Text("status"))) // a hang_up has none
	case MethodReinvite, MethodInfo: // the call addresses it
	default:
		m.URI = cmp.Or(s.Expand(args.Text("uri")), to.To)
		m.Add("From", "<"+to.From+">")
		m.Add("To", "<"+m.URI+">")
	}
	s.addHeaders(m, args)
	s.Received.copyHeaders(args.Get("copy_headers").Values, m)

	body := s.Received.copyBody(args.Get("copy_body").Values)
	s.addInfo(&body, args.Get("info").Fields)
	if presence := args.Text("presence"); presence != "" {
		affiliation := mcptt.Affiliation{Group: s.Group, User: s.User}
		if presence == "affiliated" {
			affiliation.Client = s.Client()
		}
		body.Other = append(body.Other, affiliation.Part())
	}
	return Draft{*m, body, args.Text("sdp"), args.Get("floor").Values}
}

// Finish is the second half. If the SDP cannot be written, it returns the
// message without, and the error.
func (d Draft) Finish(to Recipient) (m *sipmsg.Message, err error) {
	if d.SDP != "" {
		d.Body.SDP, err = to.describe(d)
	}
	d.Head.Headers = slices.Clip(d.Head.Headers)
	SetBody(&d.Head, d.Body, to.BareBooleans)
	return &d.Head, err
}

// Read returns the draft as the facts about a sent request read it.
func (d Draft) Read() *Message { return &Message{Message: &d.Head, Content: d.Body} }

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
		addWarning(m, s.Expand(text))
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

func (s *Situation) addInfo(body *mcptt.Body, elements engine.Args) {
	for _, element := range elements {
		if value := s.Expand(element.Text()); value != "" {
			if body.Info == nil {
				body.Info = mcptt.Info{}
			}
			body.Info[element.Name] = value
		}
	}
}

func (to Recipient) describe(d Draft) ([]byte, error) {
	floor := d.Floor
	switch {
	case to.Media == nil:
		return nil, errors.New("there is no call with media of ours for the SDP to describe")
	case d.SDP == "offer":
		return to.Media.Offer(floor), nil
	case to.Request == nil:
		return nil, errors.New("only a response can have an SDP answer")
	case to.Request.SDP != nil:
		return to.Media.Answer(to.Request.SDP, floor)
	case to.Request.Method == MethodInvite:
		return to.Media.Offer(floor), nil // RFC 3261 13.2.1: the answer comes in the ACK
	}
	return nil, nil
}
