package spectext

import (
	"regexp"
	"strconv"
	"strings"
)

// style is a way to count, named as Word names it.
type style string

const (
	decimal     style = "decimal"
	lowerLetter style = "lowerLetter"
	upperLetter style = "upperLetter"
	lowerRoman  style = "lowerRoman"
	upperRoman  style = "upperRoman"
)

// maxOrdinal is the last number that letters and Roman numerals are written for.
const maxOrdinal = 39

// format writes a number in a style; ok is false if it cannot.
func (s style) format(n int) (label string, ok bool) {
	switch {
	case s == decimal:
		return strconv.Itoa(n), true
	case n < 1 || n > maxOrdinal:
		return "", false
	case s == lowerLetter, s == upperLetter:
		label = strings.Repeat(string(rune('a'+(n-1)%26)), (n-1)/26+1)
	case s == lowerRoman, s == upperRoman:
		label = strings.Repeat("x", n/10) + []string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}[n%10]
	default:
		return "", false
	}
	if s == upperLetter || s == upperRoman {
		label = strings.ToUpper(label)
	}
	return label, true
}

// reading is one meaning of a label: "i" is a first numeral or a ninth letter.
type reading struct {
	style    style
	ordinal  int
	inserted bool // after the step of that ordinal, as 2A or b1 is
}

func (r reading) first() bool { return r.ordinal == 1 && !r.inserted }

// spelled holds the readings of the labels that are letters, Roman ones first.
var spelled = func() map[string][]reading {
	all := map[string][]reading{}
	for _, s := range []style{lowerRoman, upperRoman, lowerLetter, upperLetter} {
		for n := 1; n <= maxOrdinal; n++ {
			label, _ := s.format(n)
			all[label] = append(all[label], reading{style: s, ordinal: n})
		}
	}
	return all
}()

var (
	decimalLabel  = regexp.MustCompile(`^(\d{1,3})([A-Za-z]\d?)?$`)
	insertedLabel = regexp.MustCompile(`^([A-Za-z]+)[a-eA-E\d]$`)
)

// readings returns what a label can mean, which is nothing if it is no label.
func readings(label string) []reading {
	if m := decimalLabel.FindStringSubmatch(label); m != nil {
		n, _ := strconv.Atoi(m[1])
		return []reading{{decimal, n, m[2] != ""}}
	}
	m := insertedLabel.FindStringSubmatch(label)
	if m == nil || spelled[label] != nil {
		return spelled[label]
	}
	var all []reading
	for _, r := range spelled[m[1]] {
		all = append(all, reading{r.style, r.ordinal, true})
	}
	return all
}
