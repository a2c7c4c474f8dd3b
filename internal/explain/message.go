package explain

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

const maxMessage = 1 << 20

// ReadMessage reads one SIP message as a person has saved it: with any line ends
// and byte-order mark, and whatever its Content-Length says.
func ReadMessage(from io.Reader) (*actions.Message, error) {
	data, err := io.ReadAll(io.LimitReader(from, maxMessage+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxMessage {
		return nil, fmt.Errorf("it is larger than the limit of %d MiB", maxMessage>>20)
	}
	text := yamldoc.Text(data)
	if first, _, _ := strings.Cut(strings.TrimSpace(text), "\n"); !strings.Contains(first, "SIP/2.0") {
		return nil, fmt.Errorf("it does not start with a SIP request or status line, but with %.60q", first)
	}
	parsed, err := sipua.ParseText(text)
	if err != nil {
		return nil, err
	}
	m := actions.Read(parsed)
	if m.Err != nil && m.Method != "" && eventsByMethod[m.Method] != actions.EventEnded {
		return nil, fmt.Errorf("the daemon answers %d before any table sees it: %w", m.Refusal().Status, m.Err)
	}
	return m, nil
}

var eventsByMethod = map[string]string{
	"INVITE":  actions.EventInvite,
	"UPDATE":  actions.EventUpdate,
	"INFO":    actions.EventInfo,
	"MESSAGE": actions.EventMessage,
	"PUBLISH": actions.EventPublish,
	"ACK":     actions.EventAck,
	"BYE":     actions.EventEnded,
	"CANCEL":  actions.EventEnded,
}

func eventOf(m *actions.Message) (string, error) {
	switch {
	case m == nil:
		return "", errors.New("give an --event, or a message with --sip")
	case m.Method == "" && m.Status < 200:
		return "", errors.New("no table sees a provisional response")
	case m.Method == "":
		return actions.EventResponse, nil
	case m.Method == "INVITE" && inCall(m):
		return actions.EventReinvite, nil
	case eventsByMethod[m.Method] == "":
		return "", fmt.Errorf("no table sees %s: the SIP layer answers it", m.Method)
	}
	return eventsByMethod[m.Method], nil
}

func inCall(m *actions.Message) bool {
	to, _ := sipmsg.ParseAddress(m.Get("To"))
	return to.Params.Has("tag")
}

// responseTo describes a response. Without the request, only the number in CSeq
// hints that an INVITE was not the call's first.
func responseTo(sent, response *actions.Message) actions.Response {
	r := actions.Response{Sent: cmp.Or(sent, actions.Read(nil))}
	number, method, _ := strings.Cut(strings.Join(strings.Fields(response.Get("CSeq")), " "), " ")
	r.Method = cmp.Or(r.Sent.Method, method)
	if r.Method == actions.MethodInvite && (inCall(r.Sent) || sent == nil && number != "1") {
		r.Method = actions.MethodReinvite
	}
	if response.Status != 0 {
		r.Outcome = actions.OutcomeOf(strconv.Itoa(response.Status))
	}
	return r
}

// asRequest returns a message that names the parties as a request from the same
// sender would.
func asRequest(m *actions.Message) *actions.Message {
	if m.Method != "" {
		return m
	}
	request := &sipmsg.Message{}
	request.Add("From", m.Get("To"))
	request.Add("To", m.Get("From"))
	request.Add("Contact", m.Get("Contact"))
	return actions.Read(request)
}

// sideOf guesses who sent a message, where no configuration can say. One that
// bears no mark of either side is taken to be for a radio user.
func sideOf(m *actions.Message) actions.Side {
	switch {
	case m.CallingGroup() != "" || mcptt.HasFeature(m.Message, "Contact", "isfocus"):
		return actions.SideController
	case m.Content.Info["mcptt-request-uri"] != "" || m.Method == "PUBLISH":
		return actions.SideMember
	}
	return actions.SideController
}
