package siptest

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// read takes one message from r. It accepts only the clean form, since that is
// all that the code under test should send.
func read(r *bufio.Reader) (*sipmsg.Message, error) {
	line, err := readLine(r)
	if err != nil {
		return nil, err
	}
	m := &sipmsg.Message{}
	switch words := strings.SplitN(line, " ", 3); {
	case len(words) == 3 && words[0] == "SIP/2.0":
		m.Reason = words[2]
		if m.Status, err = strconv.Atoi(words[1]); err != nil {
			return nil, malformedError(line)
		}
	case len(words) == 3 && words[2] == "SIP/2.0":
		m.Method, m.URI = words[0], words[1]
	default:
		return nil, malformedError(line)
	}
	for {
		if line, err = readLine(r); err != nil {
			return nil, err
		}
		if line == "" {
			return m, readBody(r, m)
		}
		name, value, ok := strings.Cut(line, ": ")
		if !ok {
			return nil, malformedError(line)
		}
		m.Add(name, value)
	}
}

func readLine(r *bufio.Reader) (string, error) {
	line, err := r.ReadString('\n')
	if err != nil {
		return "", err
	}
	line, ok := strings.CutSuffix(line, "\r\n")
	if !ok {
		return "", malformedError(line)
	}
	return line, nil
}

func readBody(r io.Reader, m *sipmsg.Message) error {
	length, err := strconv.ParseUint(m.Get("Content-Length"), 10, 20)
	if err != nil {
		return malformedError("Content-Length: " + m.Get("Content-Length"))
	}
	if length > 0 {
		m.Body = make([]byte, length)
		_, err = io.ReadFull(r, m.Body)
	}
	return err
}

// malformedError holds a line that is not clean SIP.
type malformedError string

func (line malformedError) Error() string { return fmt.Sprintf("malformed line %q", string(line)) }

// Draft returns the headers and body that lines give; see the package comment.
func Draft(lines ...string) *sipmsg.Message {
	m := &sipmsg.Message{}
	head, body, _ := strings.Cut("\n"+strings.Join(lines, "\n"), "\n\n")
	for line := range strings.Lines(head) {
		if name, value, ok := strings.Cut(line, ":"); ok {
			m.Add(strings.TrimSpace(name), strings.TrimSpace(value))
		}
	}
	if body != "" {
		m.Body = []byte(body)
	}
	return m
}

// amend applies lines to a message's default headers.
func amend(m *sipmsg.Message, lines []string) *sipmsg.Message {
	draft := Draft(lines...)
	m.Body = draft.Body
	m.Add("Content-Length", strconv.Itoa(len(m.Body)))
	for _, h := range draft.Headers {
		m.Remove(h.Name)
	}
	m.Headers = slices.DeleteFunc(append(m.Headers, draft.Headers...), func(h sipmsg.Header) bool { return h.Value == "" })
	return m
}

// CSeq returns the sequence number of a message.
func CSeq(m *sipmsg.Message) int {
	digits, _, _ := strings.Cut(m.Get("CSeq"), " ")
	n, _ := strconv.Atoi(digits)
	return n
}

// Tag returns the tag of a message's From or To.
func Tag(m *sipmsg.Message, header string) string {
	_, params := sipmsg.CutParams(m.Get(header))
	return params.Get("tag")
}
