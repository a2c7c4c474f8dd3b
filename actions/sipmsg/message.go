// Package sipmsg holds a SIP message as plain data, and reads the header
// syntax that all of SIP shares: lists, parameters and addresses.
//
// It is what passes between the tables' vocabulary and the user agent, so that
// neither depends on the other.
package sipmsg

import (
	"fmt"
	"slices"
	"strings"
)

// Header is one header line. Name is the long form, never the compact one.
type Header struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Message is a request, which has a Method, or a response, which has a Status.
// Header names match in any case.
type Message struct {
	Method  string   `json:"method,omitempty"`
	URI     string   `json:"uri,omitempty"`
	Status  int      `json:"status,omitempty"`
	Reason  string   `json:"reason,omitempty"`
	Headers []Header `json:"headers,omitempty"`
	Body    []byte   `json:"body,omitempty"`
}

// Get returns the first line of a header, or "" if there is none.
func (m *Message) Get(name string) string {
	for _, h := range m.Headers {
		if strings.EqualFold(h.Name, name) {
			return h.Value
		}
	}
	return ""
}

// List returns the items of a header, whether they came as several lines or
// as one line with commas.
func (m *Message) List(name string) []string {
	var items []string
	for _, h := range m.Headers {
		if strings.EqualFold(h.Name, name) {
			items = append(items, Split(h.Value, ',')...)
		}
	}
	return items
}

// Has reports whether a header lists a token, such as an option tag.
func (m *Message) Has(name, token string) bool {
	return slices.ContainsFunc(m.List(name), func(item string) bool { return strings.EqualFold(item, token) })
}

// Add appends a header line. Control characters become spaces, so that no
// value can end its line and begin another.
func (m *Message) Add(name, value string) {
	m.Headers = append(m.Headers, Header{name, strings.Map(blankControl, value)})
}

// Set replaces every line of a header with one.
func (m *Message) Set(name, value string) {
	m.Remove(name)
	m.Add(name, value)
}

// Remove drops every line of a header.
func (m *Message) Remove(name string) {
	m.Headers = slices.DeleteFunc(m.Headers, func(h Header) bool { return strings.EqualFold(h.Name, name) })
}

// String returns the message as it is written on the wire.
func (m *Message) String() string {
	var b strings.Builder
	if m.Method != "" {
		fmt.Fprintf(&b, "%s %s SIP/2.0\r\n", m.Method, m.URI)
	} else {
		fmt.Fprintf(&b, "SIP/2.0 %d %s\r\n", m.Status, m.Reason)
	}
	for _, h := range m.Headers {
		fmt.Fprintf(&b, "%s: %s\r\n", h.Name, h.Value)
	}
	b.WriteString("\r\n")
	b.Write(m.Body)
	return b.String()
}

func blankControl(r rune) rune {
	if r < ' ' || r == 0x7f {
		return ' '
	}
	return r
}
