package feed

import (
	"fmt"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// Message is a SIP message that was sent or received. Repeats are left out.
type Message struct {
	Direction string `json:"direction"` // sent or received
	Peer      string `json:"peer"`
	Summary   string `json:"summary"` // the method, or the status and its reason
	// Flags are the indicators in its body, such as emergency-ind.
	Flags map[string]string `json:"flags,omitempty"`
	Text  string            `json:"text"`

	wire wire
}

// wire is a message as the ring keeps it. In one piece, it gives the collector
// no headers to follow.
type wire struct {
	sent bool
	peer sipua.Endpoint
	data []byte
}

// Traced returns a message to publish. Its fields cost a parse, so they are left
// to the readers that want them.
func Traced(t sipua.Trace) *Message { return &Message{wire: wire{t.Sent, t.Peer, t.Bytes()}} }

func (m *Message) rendered() *Message {
	parsed := sipua.Reread(m.wire.data)
	full := &Message{
		Direction: "received",
		Peer:      m.wire.peer.String(),
		Summary:   parsed.Method,
		Flags:     actions.Read(parsed).Flags(),
		Text:      string(m.wire.data),
	}
	if m.wire.sent {
		full.Direction = "sent"
	}
	if parsed.Method == "" {
		full.Summary = strings.TrimSpace(fmt.Sprint(parsed.Status, " ", parsed.Reason))
	}
	return full
}

// size is the memory that an event's message holds.
func (e *Event) size() int {
	if e.Message == nil {
		return 0
	}
	return len(e.Message.wire.data)
}
