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

	trace sipua.Trace
}

// Traced returns a message to publish. Its fields cost a parse of the body, so
// they are left to the readers that want them.
func Traced(t sipua.Trace) *Message { return &Message{trace: t} }

func (m *Message) rendered() *Message {
	wire := m.trace.Message
	full := &Message{
		Direction: "received",
		Peer:      m.trace.Peer.String(),
		Summary:   wire.Method,
		Flags:     actions.Read(wire).Flags(),
		Text:      wire.String(),
	}
	if m.trace.Sent {
		full.Direction = "sent"
	}
	if wire.Method == "" {
		full.Summary = strings.TrimSpace(fmt.Sprint(wire.Status, " ", wire.Reason))
	}
	return full
}

// size is roughly the memory that an event's message holds.
func (e *Event) size() int {
	if e.Message == nil {
		return 0
	}
	const perHeader = 32
	wire := e.Message.trace.Message
	size := len(wire.Method) + len(wire.URI) + len(wire.Reason) + len(wire.Body)
	for _, h := range wire.Headers {
		size += perHeader + len(h.Name) + len(h.Value)
	}
	return size
}
