package mcptt

import (
	"bytes"
	"crypto/sha256"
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
	var parts []Part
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
	closer := slices.Concat(delimiter, []byte("--"))
	after = text
	for line := range bytes.Lines(text) {
		start := len(text) - len(after)
		after = after[len(line):]
		line = bytes.TrimRight(line, " \t\r\n\x00")

		lead, inner := bytes.CutSuffix(line, delimiter)
		closing := bytes.HasSuffix(line, closer)
		if closing {
			lead = line[:len(line)-len(closer)]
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
	return nil, nil, noDelimiter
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
	head := unfolder.Replace(string(text[:len(text)-len(part.Content)]))
	for line := range strings.Lines(strings.TrimSpace(head)) {
		name, value, found := strings.Cut(line, ":")
		name, value = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(value)
		switch {
		case !found || strings.ContainsAny(name, "<="):
			return Part{}, fmt.Errorf("%.40q is not a header; an empty line must come before the content", strings.TrimSpace(line))
		case name == "content-type" || name == "c": // SIP's compact name strays into MIME
			part.ContentType = value
		case name == "content-transfer-encoding" && !slices.Contains([]string{"binary", "8bit", "7bit"}, strings.ToLower(value)):
			return Part{}, fmt.Errorf("the transfer encoding %.40q is not supported", value)
		}
	}
	return part, nil
}

// joinParts takes its boundary from a hash of the parts: no part can hold its
// own hash, and the same parts always make the same body.
func joinParts(parts []Part) (contentType string, content []byte) {
	hash := sha256.New()
	for _, part := range parts {
		hash.Write(part.Content)
	}
	boundary := fmt.Sprintf("%x", hash.Sum(nil)[:12])
	for _, part := range parts {
		content = fmt.Appendf(content, "--%s\r\nContent-Type: %s\r\n\r\n%s\r\n", boundary, part.ContentType, part.Content)
	}
	return multipartType + ";boundary=" + boundary, fmt.Appendf(content, "--%s--\r\n", boundary)
}
