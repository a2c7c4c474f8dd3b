package sipua

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/emiago/sipgo/sip"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// parser leaves every header as it came. sipgo's header parsers misread quoted
// parameters and spaces.
var parser = sip.NewParser(sip.WithHeadersParsers(map[string]sip.HeaderParser{}))

// filler may stand before a message: keep-alives, and a C string's terminator.
const filler = "\r\n \x00"

// longNames holds IANA's registry of compact header names (RFC 3261 7.3.3).
var longNames = map[string]string{
	"a": "Accept-Contact", "b": "Referred-By", "c": "Content-Type", "d": "Request-Disposition",
	"e": "Content-Encoding", "f": "From", "i": "Call-ID", "j": "Reject-Contact", "k": "Supported",
	"l": "Content-Length", "m": "Contact", "n": "Identity-Info", "o": "Event", "r": "Refer-To",
	"s": "Subject", "t": "To", "u": "Allow-Events", "v": "Via", "x": "Session-Expires", "y": "Identity",
}

// addHeader gives a received header the form in which it would be sent, so that a
// value which we echo is the one that we remember.
func addHeader(m *sipmsg.Message, name, value string) {
	if len(name) == 1 {
		name = cmp.Or(longNames[strings.ToLower(name)], name)
	}
	if value != "" && (!isVisible(value[0]) || !isVisible(value[len(value)-1])) {
		value = strings.TrimFunc(value, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	}
	m.Add(name, value)
}

func isVisible(c byte) bool { return c > ' ' && c <= '~' }

// plain converts a message that sipgo has parsed.
func plain(parsed sip.Message) (m *sipmsg.Message, fault error) {
	m = &sipmsg.Message{}
	var headers []sip.Header
	switch parsed := parsed.(type) {
	case *sip.Request:
		m.Method, m.URI, headers = string(parsed.Method), parsed.Recipient.String(), parsed.Headers()
	case *sip.Response:
		m.Status, m.Reason, headers = parsed.StatusCode, parsed.Reason, parsed.Headers()
	}
	m.Headers = make([]sipmsg.Header, 0, len(headers))
	for _, h := range headers {
		name, value := h.Name(), h.Value()
		// A proxy may have read such a line as two.
		if strings.Contains(name, "\n") || strings.Contains(value, "\n") {
			fault = fmt.Errorf("bare LF in the %s header", name)
		}
		addHeader(m, name, value)
	}
	return m, fault
}

// parseDatagram returns nil for a keep-alive. With an error it returns as much
// of the message as it could salvage. The message shares no memory with data.
func parseDatagram(data []byte) (*sipmsg.Message, error) {
	if data = bytes.TrimLeft(data, filler); len(data) == 0 {
		return nil, nil
	}
	head, body := cutHead(data)
	m, fault := parseHead(head)
	if m.Get("Content-Length") != "" {
		length, err := bodyLength(m)
		if err == nil && length > len(body) {
			err = errors.New("the body is shorter than Content-Length")
		}
		fault, body = cmp.Or(fault, err), body[:min(length, len(body))] // RFC 3261 18.3
	}
	if len(body) > 0 {
		m.Body = bytes.Clone(body)
	}
	return m, fault
}

// cutHead cuts a datagram after its first empty line.
func cutHead(data []byte) (head, body []byte) {
	end := 0
	for line := range bytes.Lines(data) {
		if end += len(line); endsHead(data[:end]) {
			break
		}
	}
	return data[:end], data[end:]
}

func endsHead(head []byte) bool {
	return bytes.HasSuffix(head, []byte("\n\r\n")) || bytes.HasSuffix(head, []byte("\n\n"))
}

// parseHead reads a message up to its body. With an error it returns as much as
// it could salvage.
func parseHead(head []byte) (*sipmsg.Message, error) {
	if m := parseSimpleHead(head); m != nil {
		return m, nil
	}
	return parseAnyHead(head)
}

func parseAnyHead(head []byte) (*sipmsg.Message, error) {
	parsed, _, err := parser.ParseHeaders(withTidyStart(withCRLF(head)), false)
	if err != nil {
		return salvage(head), fmt.Errorf("the message cannot be parsed: %w", err)
	}
	return plain(parsed)
}

// parseSimpleHead gives sipgo the first line alone, and saves its three allocations
// for each header. It returns nil unless each header is one line that ends in CRLF.
func parseSimpleHead(head []byte) *sipmsg.Message {
	start, rest, _ := strings.Cut(string(head), "\r\n")
	if start == "" || strings.ContainsAny(start, "\r\n") {
		return nil
	}
	m, err := parseAnyHead([]byte(start + "\r\n\r\n"))
	if err != nil {
		return nil
	}
	m.Headers = make([]sipmsg.Header, 0, strings.Count(rest, "\n"))
	for line := range strings.Lines(rest) {
		if line == "\r\n" {
			return m
		}
		name, value, found := strings.Cut(line, ":")
		if !found || !isVisible(line[0]) || strings.IndexByte(line, '\r') != len(line)-len("\r\n") {
			break
		}
		addHeader(m, strings.TrimSpace(name), strings.TrimSpace(value))
	}
	return nil
}

// withTidyStart mends a first line with spare blanks, or a status with no reason.
func withTidyStart(head []byte) []byte {
	end := max(bytes.IndexByte(head, '\r'), 0)
	if isTidy(head[:end]) {
		return head
	}
	words := bytes.Fields(head[:end])
	if len(words) == 2 {
		words = append(words, nil)
	}
	return append(bytes.Join(words, []byte(" ")), head[end:]...)
}

// isTidy holds for three or more words of ASCII, with one space between them.
func isTidy(line []byte) bool {
	spaces, last := 0, byte(' ')
	for _, c := range line {
		if c == ' ' && last != ' ' {
			spaces++
		} else if !isVisible(c) {
			return false
		}
		last = c
	}
	return spaces >= 2 && last != ' '
}

// withCRLF mends a head whose first line, and so presumably every line, ends in
// a bare LF.
func withCRLF(head []byte) []byte {
	if end := bytes.IndexByte(head, '\n'); end <= 0 || head[end-1] == '\r' {
		return head
	}
	var mended []byte
	for line := range bytes.Lines(head) {
		mended = append(append(mended, bytes.TrimRight(line, "\r\n")...), "\r\n"...)
	}
	return mended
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
			addHeader(m, strings.TrimSpace(name), value)
		}
	}
	return m
}
