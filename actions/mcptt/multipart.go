package mcptt

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// maxParts counts the parts at every level, so it bounds nesting too.
const maxParts = 16

var errTooManyParts = fmt.Errorf("more than the limit of %d parts", maxParts)

// flatten replaces each multipart, at any level, by its parts.
func flatten(whole Part) ([]Part, error) {
	parts, count := []Part{whole}, 0
	for {
		i := slices.IndexFunc(parts, Part.isMultipart)
		if i < 0 {
			return parts, nil
		}
		inner, err := splitParts(parts[i])
		if err != nil {
			return nil, err
		}
		if count += len(inner); count > maxParts {
			return nil, errTooManyParts
		}
		parts = slices.Replace(parts, i, i+1, inner...)
	}
}

// splitParts does without mime/multipart, which refuses mixed line ends and a
// delimiter that does not begin its line.
func splitParts(multipart Part) ([]Part, error) {
	_, params := sipmsg.CutParams(multipart.ContentType)
	boundary := params.Get("boundary")
	if boundary == "" {
		return nil, errors.New("the Content-Type names no boundary")
	}
	delimiter := []byte("--" + boundary)
	_, rest, end := cutDelimiter(multipart.Content, delimiter)
	if end == noDelimiter {
		return nil, fmt.Errorf("the boundary %.80q is not in the body", boundary)
	}
	parts := make([]Part, 0, 2)
	for end != closingDelimiter {
		if len(parts) == maxParts {
			return nil, errTooManyParts
		}
		var text []byte
		if text, rest, end = cutDelimiter(rest, delimiter); end == noDelimiter {
			return nil, errors.New("there is no closing delimiter; the body may be cut short")
		}
		part, err := parsePart(text)
		if err != nil {
			return nil, fmt.Errorf("part %d: %w", len(parts)+1, err)
		}
		parts = append(parts, part)
	}
	return parts, nil
}

type delimiterKind int

const (
	noDelimiter delimiterKind = iota
	innerDelimiter
	closingDelimiter
)

// cutDelimiter cuts text around its first delimiter line. The line end before
// a delimiter is part of it (RFC 2046 section 5.1.1).
func cutDelimiter(text, delimiter []byte) (before, after []byte, kind delimiterKind) {
	for after = text; ; {
		found := bytes.Index(after, delimiter)
		if found < 0 {
			return nil, nil, noDelimiter
		}
		start := len(text) - len(after) + bytes.LastIndexByte(after[:found], '\n') + 1
		var line []byte
		line, after, _ = bytes.Cut(text[start:], []byte("\n"))
		line = bytes.TrimRight(line, " \t\r\x00")

		lead, inner := bytes.CutSuffix(line, delimiter)
		unclosed, closing := bytes.CutSuffix(line, []byte("--"))
		if closing = closing && bytes.HasSuffix(unclosed, delimiter); closing {
			lead = unclosed[:len(unclosed)-len(delimiter)]
		}
		switch {
		case !inner && !closing:
			continue
		case len(lead) == 0:
			before = bytes.TrimSuffix(bytes.TrimSuffix(text[:start], []byte("\n")), []byte("\r"))
		case isBlank(after) || inner && beginsPart(after):
			// Some peers run a part's last line into the delimiter. What follows
			// tells that from content that happens to end like one.
			before = text[:start+len(lead)]
		default:
			continue
		}
		if closing || isBlank(after) { // some forget the last two hyphens
			return before, after, closingDelimiter
		}
		return before, after, innerDelimiter
	}
}

func beginsPart(text []byte) bool {
	const prefix = "content-"
	return len(text) > len(prefix) && bytes.EqualFold(text[:len(prefix)], []byte(prefix))
}

var unfolder = strings.NewReplacer("\r\n ", " ", "\r\n\t", " ", "\n ", " ", "\n\t", " ")

func parsePart(text []byte) (Part, error) {
	part := Part{ContentType: "text/plain", Content: text} // the default of RFC 2045 section 5.2
	for line := range bytes.Lines(text) {
		part.Content = part.Content[len(line):]
		if isBlank(line) {
			break
		}
	}
	head := string(text[:len(text)-len(part.Content)])
	if strings.Contains(head, "\n ") || strings.Contains(head, "\n\t") {
		head = unfolder.Replace(head)
	}
	for line := range strings.Lines(strings.TrimSpace(head)) {
		name, value, found := strings.Cut(line, ":")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		switch {
		case !found || strings.ContainsAny(name, "<="):
			return Part{}, fmt.Errorf("%.40q is not a header; an empty line must come before the content", strings.TrimSpace(line))
		case sameName(name, "Content-Type") || sameName(name, "c"): // SIP's compact name strays into MIME
			part.ContentType = value
		case sameName(name, "Content-Transfer-Encoding") && !slices.Contains([]string{"binary", "8bit", "7bit"}, strings.ToLower(value)):
			return Part{}, fmt.Errorf("the transfer encoding %.40q is not supported", value)
		}
	}
	return part, nil
}

// joinParts takes its boundary from a hash of the parts: no part can hold its
// own hash, and the same parts always make the same body.
func joinParts(parts []Part) (contentType string, content []byte) {
	const framing = 64 // bytes around a part and its type, at most
	hash, size := sha256.New(), framing
	for _, part := range parts {
		hash.Write(part.Content)
		size += framing + len(part.ContentType) + len(part.Content)
	}
	boundary := hex.EncodeToString(hash.Sum(nil)[:12])
	content = make([]byte, 0, size)
	for _, part := range parts {
		content = appendAll(content, "--", boundary, "\r\nContent-Type: ", part.ContentType, "\r\n\r\n")
		content = append(append(content, part.Content...), "\r\n"...)
	}
	return multipartType + ";boundary=" + boundary, appendAll(content, "--", boundary, "--\r\n")
}
