package sipmsg

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
)

// Split cuts text at each separator that is outside quotes and angle brackets.
// It trims the pieces and leaves out empty ones.
func Split(text string, separator byte) []string { return slices.Collect(SplitSeq(text, separator)) }

// SplitSeq yields the pieces that [Split] returns.
func SplitSeq(text string, separator byte) iter.Seq[string] {
	return func(yield func(string) bool) {
		for piece, rest := cutPiece(text, separator); piece != "" && yield(piece); {
			piece, rest = cutPiece(rest, separator)
		}
	}
}

// cutPiece returns the first piece that is not empty, if there is one.
func cutPiece(text string, separator byte) (piece, rest string) {
	for piece == "" && text != "" {
		end := indexBare(text, separator)
		if end < 0 {
			return strings.TrimSpace(text), ""
		}
		piece, text = strings.TrimSpace(text[:end]), text[end+1:]
	}
	return piece, text
}

// indexBare finds c outside quotes and angle brackets, or returns -1.
func indexBare(text string, c byte) int {
	if strings.IndexByte(text, c) < 0 {
		return -1
	}
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case c:
			return i
		case '<':
			length := strings.IndexByte(text[i:], '>')
			if length < 0 {
				return -1
			}
			i += length
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		}
	}
	return -1
}

// Params is a header's parameters as they were written, such as "tag=1;lr". Names
// match in any case. Of two with one name, the last counts.
type Params string

// Get returns a parameter's unquoted value. It is empty for a flag such as lr,
// and for a parameter that is absent.
func (p Params) Get(name string) string {
	value, _ := p.find(name)
	return Unquote(strings.TrimSpace(value))
}

// Has reports whether a parameter is present.
func (p Params) Has(name string) bool {
	_, found := p.find(name)
	return found
}

func (p Params) find(name string) (value string, found bool) {
	for param := range SplitSeq(string(p), ';') {
		if key, text, _ := strings.Cut(param, "="); sameName(strings.TrimSpace(key), name) {
			value, found = text, true
		}
	}
	return value, found
}

// CutParams separates "1800;refresher=uas" into its value and its parameters.
func CutParams(text string) (string, Params) {
	start := indexBare(text, ';')
	if start < 0 {
		return strings.TrimSpace(text), ""
	}
	return strings.TrimSpace(text[:start]), Params(text[start+1:])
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
	return `"` + quoter.Replace(blankControls(text)) + `"`
}

var unquoter = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

// Unquote undoes Quote. Text that is not quoted is returned as it is.
func Unquote(text string) string {
	if len(text) < 2 || text[0] != '"' || text[len(text)-1] != '"' {
		return text
	}
	if text = text[1 : len(text)-1]; strings.Contains(text, `\`) {
		return unquoter.Replace(text)
	}
	return text
}

// Warning writes the value of a Warning header with the miscellaneous code 399.
func Warning(host, text string) string {
	return "399 " + host + " " + Quote(text)
}
