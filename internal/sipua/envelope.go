package sipua

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// envelope holds the headers that place a message in its transaction and dialog.
type envelope struct {
	via      via
	from, to sipmsg.Address
	callID   string
	cseq     uint32
	method   string // from CSeq
}

// readEnvelope returns errors that are fit for a Warning header. The envelope
// then holds what was read before the fault.
func readEnvelope(m *sipmsg.Message) (e envelope, err error) {
	if e.via, err = topVia(m); err != nil {
		return e, err
	}
	if e.to, err = readAddress("To", m.Get("To")); err != nil {
		return e, err
	}
	if e.from, err = readAddress("From", m.Get("From")); err != nil {
		return e, err
	}
	if e.callID = m.Get("Call-ID"); e.callID == "" {
		return e, errors.New("missing Call-ID header")
	}
	if e.cseq, e.method, err = readCSeq(m.Get("CSeq")); err != nil {
		return e, err
	}
	return e, nil
}

func readAddress(name, value string) (sipmsg.Address, error) {
	if value == "" {
		return sipmsg.Address{}, fmt.Errorf("missing %s header", name)
	}
	address, err := sipmsg.ParseAddress(value)
	if err != nil {
		return address, fmt.Errorf("bad %s header: %w", name, err)
	}
	return address, nil
}

func readCSeq(value string) (number uint32, method string, err error) {
	digits, rest := cutWord(value)
	if digits == "" {
		return 0, "", errors.New("missing CSeq header")
	}
	method, rest = cutWord(rest)
	n, err := strconv.ParseUint(digits, 10, 31) // RFC 3261 8.1.1.5
	if err != nil || method == "" || rest != "" {
		return 0, "", fmt.Errorf("bad CSeq header: %q is not a number and a method", value)
	}
	return uint32(n), strings.ToUpper(method), nil
}

// cutWord cuts text after its first word, and trims both halves.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}

// readContact returns the URI of the first Contact.
func readContact(m *sipmsg.Message) (string, error) {
	contact, err := readAddress("Contact", m.First("Contact"))
	if err != nil {
		return "", err
	}
	if _, ok := parseSIPURI(contact.URI); !ok {
		return "", fmt.Errorf("bad Contact header: %q is not a SIP URI", contact.URI)
	}
	return contact.URI, nil
}

// checkRequest finds what else makes a request malformed.
func checkRequest(m *sipmsg.Message, e envelope) error {
	if e.method != m.Method {
		return fmt.Errorf("the CSeq method %s is not the request's method %s", e.method, m.Method)
	}
	if strings.ContainsAny(m.URI, "\t\n") {
		return errors.New("white space in the Request-URI")
	}
	if !refreshes(m.Method) {
		return nil
	}
	if _, err := readContact(m); err != nil && (m.Method == invite || m.Get("Contact") != "") {
		return err
	}
	for route := range m.Items("Record-Route") {
		if _, err := readAddress("Record-Route", route); err != nil {
			return err
		}
	}
	for _, name := range []string{"Session-Expires", "Min-SE"} {
		if _, ok := readSeconds(m, name); !ok && m.Get(name) != "" {
			return fmt.Errorf("bad %s header: %q is not a number of seconds", name, m.Get(name))
		}
	}
	return nil
}

// readSeconds reads a header such as "1800;refresher=uac" or "5 (busy)".
func readSeconds(m *sipmsg.Message, name string) (seconds uint32, ok bool) {
	value := m.Get(name)
	if value == "" {
		return 0, false
	}
	if end := strings.IndexAny(value, ";("); end >= 0 {
		value = value[:end]
	}
	n, err := strconv.ParseUint(strings.TrimSpace(value), 10, 32)
	if err != nil {
		return 0, false
	}
	return uint32(n), true
}
