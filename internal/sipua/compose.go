package sipua

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// The methods that the agent itself has to know.
const (
	invite  = "INVITE"
	ack     = "ACK"
	cancel  = "CANCEL"
	bye     = "BYE"
	update  = "UPDATE"
	options = "OPTIONS"
	message = "MESSAGE"
	publish = "PUBLISH"
	info    = "INFO"
)

// refreshes reports whether a method refreshes the dialog's target
// (RFC 3261 12.2, RFC 3311 5.1) and its session (RFC 4028 7.4).
func refreshes(method string) bool { return method == invite || method == update }

// agentHeaders are never taken from a draft.
var agentHeaders = []string{"Via", "Max-Forwards", "From", "To", "Call-ID", "CSeq", "Content-Length"}

// ownHeaders is room for what the agent adds to a draft: the agentHeaders, and
// those of the dialog and the session timer.
const ownHeaders = 11

// uriEscaper keeps a URI from breaking out of the request line.
var uriEscaper = strings.NewReplacer(" ", "%20", "\t", "%09", "\r", "%0D", "\n", "%0A")

// newRequest returns the headers that every request has (RFC 3261 8.1.1).
func newRequest(method, uri, via, from, to, callID string, cseq uint32) *sipmsg.Message {
	m := &sipmsg.Message{Method: method, URI: uriEscaper.Replace(uri), Headers: make([]sipmsg.Header, 0, ownHeaders)}
	m.Add("Via", via)
	m.Add("Max-Forwards", "70")
	m.Add("From", from)
	m.Add("To", to)
	m.Add("Call-ID", callID)
	m.Add("CSeq", strconv.FormatUint(uint64(cseq), 10)+" "+method)
	return m
}

// firstRequest completes the draft of a request outside any dialog.
func firstRequest(method string, draft *sipmsg.Message, p path, callID, tag string, cseq uint32) *sipmsg.Message {
	m := newRequest(method, draft.URI, newVia(p), draft.Get("From")+";tag="+tag, draft.Get("To"), callID, cseq)
	if hops := draft.Get("Max-Forwards"); hops != "" {
		m.Set("Max-Forwards", hops) // the request is being relayed
	}
	addDraft(m, draft, p)
	return m
}

// addDraft copies a draft's headers and body, and finishes Contact and Warning.
func addDraft(m, draft *sipmsg.Message, p path) {
	for _, h := range draft.Headers {
		is := func(name string) bool { return len(h.Name) == len(name) && strings.EqualFold(h.Name, name) }
		switch {
		case slices.ContainsFunc(agentHeaders, is):
		case is("Contact") && (h.Value == "" || h.Value[0] == ';'):
			m.Add(h.Name, p.contact()+h.Value)
		case is("Warning") && strings.HasPrefix(h.Value, `"`):
			m.Add(h.Name, "399 "+p.host()+" "+h.Value)
		default:
			m.Add(h.Name, h.Value)
		}
	}
	m.Body = draft.Body
}

// addToken makes a header list a token, beside those that it has.
func addToken(m *sipmsg.Message, name, token string) {
	if m.First(name) == "" {
		m.Set(name, token)
	} else if !m.Has(name, token) {
		m.Set(name, strings.Join(append(m.List(name), token), ", "))
	}
}

// draftResponse returns the draft of a response that the agent gives by itself.
// headers holds names and values in turn.
func draftResponse(status int, headers ...string) *sipmsg.Message {
	m := &sipmsg.Message{Status: status}
	for h := range slices.Chunk(headers, 2) {
		m.Add(h[0], h[1])
	}
	return m
}

// seal finishes a message that is about to be sent, traces it and returns its
// bytes. Retransmissions reuse those.
func seal(o Owner, p path, m *sipmsg.Message) []byte {
	m.Set("Content-Length", strconv.Itoa(len(m.Body)))
	data := m.Bytes()
	o.Trace(Trace{Sent: true, Peer: p.peer, Message: m, data: data})
	return data
}
