package actions

import (
	"cmp"
	"errors"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// Message is a SIP message with its body read.
type Message struct {
	*sipmsg.Message
	Content mcptt.Body
	SDP     *mcptt.Description // nil if there is none
	// Err says why the body could not be read. Content and SDP are then empty.
	Err error
}

// Read reads a message's body. With no message, the result is an empty one.
func Read(m *sipmsg.Message) *Message {
	if m == nil {
		return &Message{Message: &sipmsg.Message{}}
	}
	read := &Message{Message: m}
	read.Content, read.Err = mcptt.ParseBody(m.Get("Content-Type"), m.Body)
	if read.Err == nil && read.Content.SDP != nil {
		read.SDP, read.Err = mcptt.ParseSDP(read.Content.SDP)
	}
	if read.Err != nil {
		return &Message{Message: m, Err: read.Err}
	}
	return read
}

// Refusal is the response to a request whose body could not be read.
func (m *Message) Refusal() *sipmsg.Message {
	if errors.Is(m.Err, mcptt.ErrUnsupportedType) {
		response := Refusal(415, m.Err.Error())
		response.Add("Accept", mcptt.AcceptedTypes)
		return response
	}
	return Refusal(400, m.Err.Error())
}

// Refusal is a response whose Warning names the cause.
func Refusal(status int, cause string) *sipmsg.Message {
	response := &sipmsg.Message{Status: status}
	addWarning(response, cause)
	return response
}

// addWarning leaves the code and the host to the user agent, which knows the host.
func addWarning(m *sipmsg.Message, text string) { m.Add("Warning", sipmsg.Quote(text)) }

// Target is the user or the group that the request is for.
func (m *Message) Target() string {
	if target := m.identity("mcptt-request-uri"); target != "" {
		return target
	}
	return m.address("To")
}

// Caller is the user on whose behalf the message was sent.
func (m *Message) Caller() string {
	return cmp.Or(m.CallingUser(), m.address("P-Asserted-Identity"))
}

// CallingUser is the Caller if the body names one. The header may name a server.
func (m *Message) CallingUser() string { return m.identity("mcptt-calling-user-id") }

// CallingGroup is the group that a request to a member is about, if the body says.
func (m *Message) CallingGroup() string { return m.identity("mcptt-calling-group-id") }

// From is the identity in the From header.
func (m *Message) From() string { return m.address("From") }

// Originator is the user whose alert the message cancels, if the body names one.
func (m *Message) Originator() string { return m.identity("originated-by") }

// Client is the MCPTT client ID in the body, if there is one.
func (m *Message) Client() string { return m.Content.Info["mcptt-client-id"] }

// Flags returns the indicators in the body, by the names of their elements.
func (m *Message) Flags() map[string]string {
	flags := map[string]string{}
	for _, element := range flagElements {
		if value, present := m.Content.Info[element]; present {
			flags[element] = value
		}
	}
	return flags
}

func (m *Message) identity(element string) string {
	if id := m.Content.Info[element]; id != "" {
		return mcptt.CanonicalID(id)
	}
	return ""
}

func (m *Message) address(header string) string {
	for value := range m.Items(header) {
		if address, err := sipmsg.ParseAddress(value); err == nil {
			return strings.Clone(mcptt.CanonicalID(address.URI)) // it may outlive the header
		}
	}
	return ""
}
