package sipmsg

import (
	"errors"
	"fmt"
	"strings"
)

// Split cuts text at each separator that is outside quotes and angle brackets.
// It trims the pieces and leaves out empty ones.
func Split(text string, separator byte) []string {
	var pieces []string
	for text != "" {
		end := indexBare(text, separator)
		if end < 0 {
			end = len(text)
		}
		if piece := strings.TrimSpace(text[:end]); piece != "" {
			pieces = append(pieces, piece)
		}
		text = text[min(end+1, len(text)):]
	}
	return pieces
}

// indexBare finds c outside quotes and angle brackets, or returns -1.
func indexBare(text string, c byte) int {
	var quoted, bracketed bool
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case quoted && b == '\\':
			i++
		case quoted:
			quoted = b != '"'
		case bracketed:
			bracketed = b != '>'
		case b == c:
			return i
		default:
			quoted, bracketed = b == '"', b == '<'
		}
	}
	return -1
}

// Params maps the lower-case name of each header parameter to its unquoted
// value, which is empty for a flag such as lr.
type Params map[string]string

// Has reports whether a parameter is present. The name must be lower case.
func (p Params) Has(name string) bool {
	_, ok := p[name]
	return ok
}

// CutParams separates "1800;refresher=uas" into its value and its parameters.
func CutParams(text string) (string, Params) {
	start := indexBare(text, ';')
	if start < 0 {
		return strings.TrimSpace(text), nil
	}
	params := Params{}
	for _, param := range Split(text[start+1:], ';') {
		name, value, _ := strings.Cut(param, "=")
		params[strings.ToLower(strings.TrimSpace(name))] = Unquote(strings.TrimSpace(value))
	}
	return strings.TrimSpace(text[:start]), params
}

// Address is the value of a From, To, Contact or Route header.
type Address struct {
	URI    string // with its own parameters, without the angle brackets
	Params Params // the header's parameters, such as tag
}

// ParseAddress reads an address with or without a display name and angle
// brackets.
func ParseAddress(text string) (Address, error) {
	uri, params := CutParams(text)
	if open := indexBare(uri, '<'); open >= 0 {
		var closed bool
		if uri, closed = strings.CutSuffix(uri[open+1:], ">"); !closed {
			return Address{}, errors.New("the address does not end with >")
		}
		uri = strings.TrimSpace(uri)
	}
	if scheme, rest, _ := strings.Cut(uri, ":"); scheme == "" || rest == "" || strings.ContainsAny(uri, " \t\r\n<>\"") {
		return Address{}, fmt.Errorf("%q is not a URI", uri)
	}
	return Address{URI: uri, Params: params}, nil
}

var quoter = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// Quote writes text as a quoted string.
func Quote(text string) string {
	return `"` + quoter.Replace(strings.Map(blankControl, text)) + `"`
}

var unquoter = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// Unquote undoes Quote. Text that is not quoted is returned as it is.
func Unquote(text string) string {
	if len(text) < 2 || text[0] != '"' || text[len(text)-1] != '"' {
		return text
	}
	return unquoter.Replace(text[1 : len(text)-1])
}

// Warning writes the value of a Warning header with the miscellaneous code 399.
func Warning(host, text string) string {
	return "399 " + host + " " + Quote(text)
}
