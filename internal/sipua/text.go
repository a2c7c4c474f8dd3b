package sipua

import (
	"errors"
	"regexp"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

var (
	blankLine     = regexp.MustCompile(`\n[ \t]*\n`)
	contentLength = regexp.MustCompile(`(?im)^(content-length|l)[ \t]*:.*\n`)
)

// ParseText reads one message as a person has saved it, with LF line ends. Its
// body is all that follows the headers: after an edit, Content-Length is seldom right.
func ParseText(text string) (*sipmsg.Message, error) {
	parts := append(blankLine.Split(strings.TrimLeft(text, " \t\n"), 2), "")
	head := contentLength.ReplaceAllString(strings.TrimRight(parts[0], " \t\n")+"\n", "")
	m, err := parseDatagram([]byte(head + "\n"))
	if err != nil {
		return nil, err
	}
	if m == nil {
		return nil, errors.New("there is no message in it")
	}
	m.Body = []byte(strings.ReplaceAll(parts[1], "\n", "\r\n"))
	return m, nil
}

// Reason is the phrase that goes with a status.
func Reason(status int) string { return reasonFor(status) }
