package spectext

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

const maxLines = 1_000_000

// line is what both formats are read into.
type line struct {
	number int
	text   string // cleaned, and not empty
	tabbed bool   // a tab follows the first word
	opens  bool   // it starts a paragraph for certain, and is no wrapped rest of one
	// Only Word says these.
	heading, inTable, autoNumbered bool
}

func readText(data []byte) ([]line, error) {
	text := yamldoc.Text(data)
	if strings.ContainsRune(text, 0) {
		return nil, errors.New("this is neither text nor .docx, or is UTF-16 without a byte-order mark; save it as UTF-8")
	}
	if strings.Count(text, "\n") > maxLines {
		return nil, fmt.Errorf("more than the limit of %d lines", maxLines)
	}
	var lines []line
	number, opens := 0, true
	for raw := range strings.Lines(toUTF8(text)) {
		number++
		l := newLine(number, raw)
		if l.opens = opens; l.text != "" {
			lines = append(lines, l)
		}
		opens = l.text == ""
	}
	return lines, nil
}

// toUTF8 reads each byte that is not UTF-8 as Windows-1252. The western code
// pages agree on ASCII, quotes, dashes and the no-break space, so a wrong guess
// can misspell a word but cannot move a step.
func toUTF8(text string) string {
	var b strings.Builder
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(r)) {
			r = charmap.Windows1252.DecodeByte(text[i])
		}
		b.WriteRune(r)
	}
	return b.String()
}

func newLine(number int, raw string) line {
	raw = strings.TrimSpace(strings.Map(plainRune, norm.NFKC.String(raw)))
	words := strings.Fields(raw)
	tabbed := len(words) > 1 && strings.HasPrefix(strings.TrimLeft(raw[len(words[0]):], " "), "\t")
	return line{number: number, text: strings.Join(words, " "), tabbed: tabbed}
}

// plainRune undoes typography, so that a text equals its copy in another format.
func plainRune(r rune) rune {
	switch {
	case r == '\u2018', r == '\u2019':
		return '\''
	case r == '\u201C', r == '\u201D':
		return '"'
	case unicode.Is(unicode.Pd, r), r == '\u2212', r == '\x1E': // Word saves a no-break hyphen as 1E
		return '-'
	case unicode.Is(unicode.Cf, r), unicode.IsControl(r) && !unicode.IsSpace(r):
		return -1
	}
	return r
}
