package spectext

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

type kind int

const (
	prose kind = iota
	bullet
	note
	heading
	step
	firstChange // the lines of stars between the changes of a change request
	nextChange
	lastChange
	unknownNumber // numbered by Word, but neither as a clause nor as a step
)

// paragraph is a run of lines that belong together.
type paragraph struct {
	kind  kind
	line  int
	label string // of a heading or a step
	text  string
}

const later = `next|last|second|third|\w+th|\d+[nr]d`

var (
	// Parts after the first may be placeholders, as in 10.1.x or 4.2.Y1.
	numberPattern = regexp.MustCompile(`^(?:#+ )?((?:\d{1,3}[A-Za-z]?|[A-Z])(?:\.(?:\d{1,3}[A-Za-z]{0,2}|[A-Za-z]{1,2}\d?))*)(\.?)(?: (.*))?$`)
	annexPattern  = regexp.MustCompile(`^Annex ([A-Z]{1,2}) ?(?:\((?:normative|informative)\):?|:) ?(.*)$`)
	stepPattern   = regexp.MustCompile(`^(?:\(?(\w{1,6})\)(?: |$|\b)|(\w{1,6})\.(?: |$))(.*)$`)
	notePattern   = regexp.MustCompile(`^(?:NOTE\b|(?i:(?:editor'?s'? )?note ?\w{0,3} ?:))[ :]*(?:\w{1,3}(?::|$))? ?(.*)$`)
	bulletPattern = regexp.MustCompile(`^[-*•](?: |$)`)
	changePattern = regexp.MustCompile(`(?i)^[-*=#<>\[ ]*(?:(first|1st|start|begin(?:ning)?)|(end)|` + later + `)` +
		`(?: of)?(?: the)?(?: (?:first|1st|` + later + `))? (?:change|modification|modified (?:sub)?(?:clause|section))s?(?: \d+)?[-*=#<>\] ]*$`)
	// After these words a number is a reference that was wrapped onto a new line.
	referencePattern = regexp.MustCompile(`(?i)\b(?:(?:sub)?clauses?|annex|steps?|in|TS|TR)$`)
	endPattern       = regexp.MustCompile(`(?:[.;:]"?|[;,] ?(?:and|or|otherwise|then))$`)
)

// paragraphs classifies lines, and joins a lone label or a wrapped line to the rest of its text.
func paragraphs(lines []line) []paragraph {
	var all []paragraph
	for len(lines) > 0 {
		p, last := classify(lines[0]), lines[0]
		var text []string
		if p.text != "" {
			text = append(text, p.text)
		}
		for lines = lines[1:]; len(lines) > 0 && continues(p.kind, len(text) == 0, last, lines[0]); lines = lines[1:] {
			last = lines[0]
			text = append(text, last.text)
		}
		p.text = strings.Join(text, " ")
		all = append(all, p)
	}
	return all
}

// continues reports whether a line belongs to the paragraph that has reached last.
func continues(k kind, empty bool, last, next line) bool {
	switch {
	case k == firstChange, k == nextChange, k == lastChange:
		return false
	case empty:
		return classify(next).kind == prose
	case next.opens:
		return false
	case k != heading && !next.tabbed && referencePattern.MatchString(tail(last.text)) && !standsAlone(next):
		return true
	case classify(next).kind != prose:
		return false
	}
	return startsLower(next.text) || k != heading && !endsSentence(last.text)
}

func standsAlone(l line) bool {
	p := classify(l)
	return p.kind != prose && p.text == ""
}

func classify(l line) paragraph {
	p := paragraph{kind: prose, line: l.number, text: l.text}
	if m := changePattern.FindStringSubmatch(l.text); m != nil {
		p.kind, p.text = nextChange, ""
		if m[1] != "" {
			p.kind = firstChange
		} else if m[2] != "" {
			p.kind = lastChange
		}
	} else if l.inTable {
		return p // a cover sheet is full of versions and clause numbers
	} else if number, title, ok := asHeading(l); ok {
		p.kind, p.label, p.text = heading, number, title
	} else if label, text, ok := asStep(l); ok {
		p.kind, p.label, p.text = step, label, text
	} else if m := notePattern.FindStringSubmatch(l.text); m != nil {
		p.kind, p.text = note, m[1]
	} else if mark := bulletPattern.FindString(l.text); mark != "" {
		p.kind, p.text = bullet, l.text[len(mark):]
	} else if l.autoNumbered && !l.heading {
		p.kind = unknownNumber
	}
	return p
}

func asHeading(l line) (number, title string, ok bool) {
	if m := annexPattern.FindStringSubmatch(l.text); m != nil {
		return m[1], m[2], true
	}
	m := numberPattern.FindStringSubmatch(l.text)
	if m == nil || !strings.ContainsAny(m[1], "0123456789") && !strings.HasSuffix(strings.ToLower(m[1]), ".x") {
		return "", "", false
	}
	number, dot, title := m[1], m[2] != "", m[3]
	switch {
	case l.heading:
		ok = true
	case !strings.Contains(number, "."): // not "1. Introduction", and not "200 OK"
		ok = l.tabbed && !dot && !startsLower(title) && !endsSentence(title)
	case title == "":
		ok = !dot
	default:
		first, _ := utf8.DecodeRuneInString(title)
		ok = l.tabbed || !startsLower(title) && !endsSentence(title) && !strings.ContainsRune("[(", first)
	}
	return number, title, ok
}

func asStep(l line) (label, text string, ok bool) {
	m := stepPattern.FindStringSubmatch(l.text)
	if m == nil {
		return "", "", false
	}
	label, text = m[1]+m[2], m[3]
	// With a full stop for its bracket, a step must read as one, unlike "2. Reason for Change".
	plausible := m[1] != "" || l.autoNumbered || text == "" && l.opens || startsLower(text) || endsSentence(text)
	return label, text, plausible && len(readings(label)) > 0
}

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(first)
}

func endsSentence(text string) bool { return endPattern.MatchString(tail(text)) }

// tail spares a pattern that is anchored at the end a scan of the whole text.
func tail(text string) string { return text[max(0, len(text)-16):] }
