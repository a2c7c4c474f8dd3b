package spectext

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// styleSheet holds a Word document's styles by their identifiers.
type styleSheet map[string]*element

// name returns a paragraph's style in lower case. Identifiers are translated; names are not.
func (s styleSheet) name(properties *element) string {
	id := properties.value("pStyle")
	return strings.ToLower(cmp.Or(s[id].value("name"), id))
}

// list returns the list that a paragraph is in, and its level if one is given,
// from the paragraph itself or the nearest style that says.
func (s styleSheet) list(properties *element) (id, level string) {
	style := s[properties.value("pStyle")]
	for range 20 { // styles can be based on each other in a circle
		numPr := properties.child("numPr")
		id, level = cmp.Or(id, numPr.value("numId")), cmp.Or(level, numPr.value("ilvl"))
		properties, style = style.child("pPr"), s[style.value("basedOn")]
	}
	return id, level
}

const levels = 9

// numbering replays Word's automatic numbering, whose labels the file does not hold.
type numbering struct {
	styles           styleSheet
	lists, abstracts map[string]*element
	counts           map[*element]*[levels]count // lists of one abstract list count together
	restarted        map[*element]bool           // the overrides that have had their turn
}

type count struct {
	n       int
	started bool
}

func newNumbering(part *element, styles styleSheet) *numbering {
	return &numbering{styles, part.by("num", "numId"), part.by("abstractNum", "abstractNumId"),
		map[*element]*[levels]count{}, map[*element]bool{}}
}

// wordList is a list with the definition of each level.
type wordList struct {
	abstract            *element
	formats, overridden [levels]*element
}

func (n *numbering) list(id string) wordList {
	list := wordList{abstract: n.abstracts[n.lists[id].value("abstractNumId")]}
	if link := list.abstract.value("numStyleLink"); link != "" {
		linked, _ := n.styles.list(n.styles[link].child("pPr"))
		list.abstract = n.abstracts[n.lists[linked].value("abstractNumId")]
	}
	formats, overrides := list.abstract.by("lvl", "ilvl"), n.lists[id].by("lvlOverride", "ilvl")
	for i := range levels {
		list.overridden[i] = overrides[strconv.Itoa(i)]
		list.formats[i] = cmp.Or(list.overridden[i].child("lvl"), formats[strconv.Itoa(i)])
	}
	return list
}

func (l wordList) start(level int) int {
	start, ok := l.overridden[level].number("startOverride")
	if !ok {
		start, _ = l.formats[level].number("start")
	}
	return start
}

// next counts a paragraph and returns its label, if it has one.
func (n *numbering) next(properties *element) (string, error) {
	id, given := n.styles.list(properties)
	if id == "" || id == "0" {
		return "", nil
	}
	list := n.list(id)
	level, _ := strconv.Atoi(given)
	for i, format := range list.formats {
		if style := format.value("pStyle"); given == "" && style != "" && style == properties.value("pStyle") {
			level = i
		}
	}
	if level < 0 || level >= levels || list.formats[level] == nil {
		return "", fmt.Errorf("it is numbered automatically, by a list (%s) that the file does not define; convert the numbers to text", id)
	}

	if n.counts[list.abstract] == nil {
		n.counts[list.abstract] = new([levels]count)
	}
	counts := n.counts[list.abstract]
	if override := list.overridden[level]; override.child("startOverride") != nil && !n.restarted[override] {
		n.restarted[override], counts[level].started = true, false
	}
	for i := range counts {
		switch after, limited := list.formats[i].number("lvlRestart"); {
		case i <= level && !counts[i].started:
			counts[i] = count{list.start(i), true}
		case i == level:
			counts[i].n++
		case i > level && (!limited || level < after):
			counts[i].started = false
		}
	}
	return list.label(level, counts)
}

var placeholder = regexp.MustCompile(`%[1-9]`)

func (l wordList) label(level int, counts *[levels]count) (label string, err error) {
	format := l.formats[level]
	if format.value("numFmt") == "bullet" {
		return "-", nil
	}
	label = placeholder.ReplaceAllStringFunc(format.value("lvlText"), func(p string) string {
		i := p[1] - '1'
		s := cmp.Or(style(l.formats[i].value("numFmt")), decimal)
		if format.on("isLgl") {
			s = decimal
		}
		number, ok := s.format(counts[i].n)
		if !ok && s != "none" {
			err = fmt.Errorf("cannot write %d in the automatic numbering %q; convert the numbers to text", counts[i].n, s)
		}
		return number
	})
	return label, err
}
