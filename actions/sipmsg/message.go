// Package sipmsg holds a SIP message as plain data, and reads the header
// syntax that all of SIP shares: lists, parameters and addresses.
//
// It is what passes between the tables' vocabulary and the user agent, so that
// neither depends on the other.
package sipmsg

import (
	"iter"
	"slices"
	"strconv"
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
		if sameName(h.Name, name) {
			return h.Value
		}
	}
	return ""
}

// List returns the items of a header, whether they came as several lines or
// as one line with commas.
func (m *Message) List(name string) []string { return slices.Collect(m.Items(name)) }

// Items yields the items that [Message.List] returns.
func (m *Message) Items(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, h := range m.Headers {
			if !sameName(h.Name, name) {
				continue
			}
			for item := range SplitSeq(h.Value, ',') {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// First returns the first item of a header, or "" if it has none.
func (m *Message) First(name string) string {
	for item := range m.Items(name) {
		return item
	}
	return ""
}

// Has reports whether a header lists a token, such as an option tag.
func (m *Message) Has(name, token string) bool {
	for item := range m.Items(name) {
		if strings.EqualFold(item, token) {
			return true
		}
	}
	return false
}

// Add appends a header line. Control characters become spaces, so that no
// value can end its line and begin another.
func (m *Message) Add(name, value string) {
	m.Headers = append(m.Headers, Header{name, blankControls(value)})
}

// Set replaces every line of a header with one.
func (m *Message) Set(name, value string) {
	m.Remove(name)
	m.Add(name, value)
}

// Remove drops every line of a header.
func (m *Message) Remove(name string) {
	m.Headers = slices.DeleteFunc(m.Headers, func(h Header) bool { return sameName(h.Name, name) })
}

// String returns the message as it is written on the wire.
func (m *Message) String() string { return string(m.Bytes()) }

// Bytes is [Message.String] for a socket.
func (m *Message) Bytes() []byte {
	size := len(m.Method) + len(m.URI) + len(m.Reason) + len("SIP/2.0 200 \r\n\r\n") + len(m.Body)
	for _, h := range m.Headers {
		size += len(h.Name) + len(": \r\n") + len(h.Value)
	}
	b := make([]byte, 0, size)
	if m.Method != "" {
		b = appendAll(b, m.Method, " ", m.URI, " SIP/2.0\r\n")
	} else {
		b = strconv.AppendInt(append(b, "SIP/2.0 "...), int64(m.Status), 10)
		b = appendAll(b, " ", m.Reason, "\r\n")
	}
	for _, h := range m.Headers {
		b = appendAll(b, h.Name, ": ", h.Value, "\r\n")
	}
	return append(append(b, "\r\n"...), m.Body...)
}

func appendAll(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(b, text...)
	}
	return b
}

// sameName compares two tokens. They are ASCII, so the lengths tell most apart.
func sameName(a, b string) bool { return len(a) == len(b) && (a == b || strings.EqualFold(a, b)) }

// blankControls also mends invalid UTF-8.
func blankControls(text string) string {
	for i := range len(text) {
		if text[i] < ' ' || text[i] > '~' {
			return strings.Map(blankControl, text)
		}
	}
	return text
}

func blankControl(r rune) rune {
	if r < ' ' || r == 0x7f {
		return ' '
	}
	return r
}
