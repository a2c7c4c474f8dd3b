package sipua

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"strconv"
	"strings"
	"unicode"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// via is the topmost Via of a message.
type via struct {
	text   string
	host   string
	port   uint16
	branch string
	rport  bool
}

func topVia(m *sipmsg.Message) (via, error) {
	text := m.First("Via")
	if text == "" {
		return via{}, errors.New("missing Via header")
	}
	value, params := sipmsg.CutParams(text)
	// White space may surround each slash and the colon (RFC 3261 25.1).
	transport, sentBy := cutWord(value[strings.LastIndexByte(value, '/')+1:])
	if strings.Count(value, "/") != 2 || sentBy == "" {
		return via{}, errors.New("bad Via header")
	}
	if strings.ContainsFunc(sentBy, unicode.IsSpace) {
		sentBy = strings.Join(strings.Fields(sentBy), "")
	}
	if !strings.Contains(sentBy, ":") || strings.HasSuffix(sentBy, "]") {
		sentBy += ":" + strconv.Itoa(defaultPort(strings.ToLower(transport)))
	}
	host, port, err := splitHostPort(sentBy)
	if err != nil {
		return via{}, fmt.Errorf("bad Via header: %w", err)
	}
	return via{text, host, port, params.Get("branch"), params.Has("rport")}, nil
}

// stamped returns the Via as a response carries it: with the request's true
// source (RFC 3261 18.2.1, RFC 3581 4).
func (v via) stamped(source netip.AddrPort) string {
	host := source.Addr().WithZone("").AppendTo(make([]byte, 0, 64))
	if !source.IsValid() || v.host == string(host) && !v.rport {
		return v.text
	}
	text := make([]byte, 0, 256)
	for part := range sipmsg.SplitSeq(v.text, ';') {
		name, _, _ := strings.Cut(part, "=")
		if name = strings.TrimSpace(name); !strings.EqualFold(name, "received") && !strings.EqualFold(name, "rport") {
			text = append(append(text, part...), ';')
		}
	}
	text = append(append(text, "received="...), host...)
	if v.rport {
		text = strconv.AppendUint(append(text, ";rport="...), uint64(source.Port()), 10)
	}
	return string(text)
}

// newVia returns the Via of a new transaction.
func newVia(p path) string {
	transport := strings.ToUpper(p.peer.Transport)
	if p.err != nil {
		transport = "NONE" // it may come from a peer's URI, and be anything
	}
	return "SIP/2.0/" + transport + " " + p.sentBy() + ";branch=z9hG4bK" + newID() + ";rport"
}

// pathBack returns the way for the responses to a request (RFC 3261 18.2.2).
func (t *transport) pathBack(in arrival, v via) path {
	source, _ := netip.ParseAddrPort(in.source.HostPort)
	sentBy := netip.AddrPortFrom(source.Addr(), v.port)
	p := t.pathTo(in.source, in.socket)
	p.sips = asksForSIPS(in.Message)
	switch {
	case in.source.Transport == tcp || in.source.Transport == secure:
		p.stream, p.redial = in.stream, sentBy
	case in.source.Transport == udp && !v.rport && sentBy != source:
		p.peer.HostPort = sentBy.String()
	}
	return p
}

// asksForSIPS reports whether our Contact in answer to a request must be a sips
// URI (RFC 3261 12.1.1).
func asksForSIPS(m *sipmsg.Message) bool {
	hop := cmp.Or(m.Get("Record-Route"), m.Get("Contact"))
	return isSIPS(m.URI) || isSIPS(hop[strings.IndexByte(hop, '<')+1:])
}

func isSIPS(uri string) bool { return strings.EqualFold(uri[:min(len(uri), len("sips:"))], "sips:") }
