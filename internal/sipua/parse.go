package sipua

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/emiago/sipgo/sip"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// parser reads only the header that frames a message and leaves the rest as
// they came. sipgo's other header parsers misread quoted parameters and spaces,
// and one that fails closes the connection.
var parser = sip.NewParser(sip.WithHeadersParsers(map[string]sip.HeaderParser{
	"content-length": sip.DefaultHeadersParser()["content-length"],
	"l":              sip.DefaultHeadersParser()["l"],
}))

// longNames holds IANA's registry of compact header names (RFC 3261 7.3.3).
var longNames = map[string]string{
	"a": "Accept-Contact", "b": "Referred-By", "c": "Content-Type", "d": "Request-Disposition",
	"e": "Content-Encoding", "f": "From", "i": "Call-ID", "j": "Reject-Contact", "k": "Supported",
	"l": "Content-Length", "m": "Contact", "n": "Identity-Info", "o": "Event", "r": "Refer-To",
	"s": "Subject", "t": "To", "u": "Allow-Events", "v": "Via", "x": "Session-Expires", "y": "Identity",
}

func header(name, value string) sipmsg.Header {
	if len(name) == 1 {
		if long, ok := longNames[strings.ToLower(name)]; ok {
			name = long
		}
	}
	return sipmsg.Header{Name: name, Value: value}
}

// plain converts a message that sipgo has parsed.
func plain(parsed sip.Message) *sipmsg.Message {
	m := &sipmsg.Message{Body: parsed.Body()}
	var headers []sip.Header
	switch parsed := parsed.(type) {
	case *sip.Request:
		m.Method, m.URI, headers = string(parsed.Method), parsed.Recipient.String(), parsed.Headers()
	case *sip.Response:
		m.Status, m.Reason, headers = parsed.StatusCode, parsed.Reason, parsed.Headers()
	}
	m.Headers = make([]sipmsg.Header, len(headers))
	for i, h := range headers {
		m.Headers[i] = header(h.Name(), h.Value())
	}
	return m
}

// parseDatagram returns nil for a keep-alive. With an error it returns as much
// of the message as it could salvage.
func parseDatagram(data []byte) (*sipmsg.Message, error) {
	if data = bytes.TrimLeft(data, "\r\n \x00"); len(data) == 0 {
		return nil, nil
	}
	parsed, err := parser.ParseSIP(withCRLF(data))
	switch {
	case err == nil:
		return plain(parsed), nil
	case errors.Is(err, sip.ErrParseReadBodyIncomplete):
		return plain(parsed), errors.New("the body is shorter than Content-Length")
	default:
		return salvage(data), fmt.Errorf("the message cannot be parsed: %w", err)
	}
}

// withCRLF mends a message whose first line, and so presumably every line, ends
// in a bare LF. The body stays as it is.
func withCRLF(data []byte) []byte {
	if end := bytes.IndexByte(data, '\n'); end <= 0 || data[end-1] == '\r' {
		return data
	}
	var mended []byte
	for line := range bytes.Lines(data) {
		data = data[len(line):]
		line = bytes.TrimRight(line, "\r\n")
		mended = append(append(mended, line...), "\r\n"...)
		if len(line) == 0 {
			break
		}
	}
	return append(mended, data...)
}

// salvage reads enough of a broken request to answer it.
func salvage(data []byte) *sipmsg.Message {
	m := &sipmsg.Message{}
	start, rest, _ := strings.Cut(string(data), "\n")
	if words := strings.Fields(start); len(words) > 0 && !strings.HasPrefix(strings.ToUpper(start), "SIP/") {
		m.Method = words[0]
	}
	for line := range strings.Lines(rest) {
		if strings.TrimSpace(line) == "" {
			break
		}
		if name, value, ok := strings.Cut(line, ":"); ok {
			m.Headers = append(m.Headers, header(strings.TrimSpace(name), strings.TrimSpace(value)))
		}
	}
	return m
}
