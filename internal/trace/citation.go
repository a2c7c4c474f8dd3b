package trace

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

// ref names a step, a list (no path) or a bare clause (list 0).
type ref struct {
	clause string
	list   int
	path   string
}

func refOf(c *spectext.Clause, s *spectext.Step) ref { return ref{c.Number, s.List, s.Path} }

// String writes the ref as a row cites it.
func (r ref) String() string {
	text := r.clause
	if r.list > 1 || r.list == 1 && r.path == "" {
		text += "/" + strconv.Itoa(r.list)
	}
	return strings.TrimSpace(text + " " + r.path)
}

// contains reports whether other is this step or list, or is below it.
func (r ref) contains(other ref) bool {
	return r.clause == other.clause && r.list == other.list &&
		(r.path == "" || r.path == other.path || strings.HasPrefix(other.path, r.path+"."))
}

const (
	clauseSyntax = `(?:\d+[A-Za-z]?|[A-Z]{1,2})(?:\.[0-9A-Za-z]+)*`
	pathSyntax   = `[0-9A-Za-z]{1,6}'*(?:\.[0-9A-Za-z]{1,6}'*)*`
)

var (
	itemPattern     = regexp.MustCompile(`^(` + clauseSyntax + `)(?:/([1-9]\d{0,3}))?(?: (` + pathSyntax + `))?$`)
	pathPattern     = regexp.MustCompile(`^` + pathSyntax + `$`)
	clausePattern   = regexp.MustCompile(`^` + clauseSyntax)
	numberedPattern = regexp.MustCompile(`^(?:\d+[A-Za-z]?|[A-Z])\.\d`) // 9.1 or G.1, unlike the step 9.a
	documentPattern = regexp.MustCompile(`^(?:RFC|TS|TR) ?\d[\d.]*`)
)

// citation is a row's `clause`, taken apart. docs/tables.md has the grammar.
type citation struct {
	refs      []ref
	foreign   []string // what it cites in other documents, each with the document's name
	malformed []malformed
}

// malformed is an item outside the grammar, and the clause that it seems to be about.
type malformed struct{ item, clause string }

func (m malformed) String() string {
	return fmt.Sprintf("cannot read %q as a citation; write a step as 6.2.1 3.a, or as 6.2.1/2 3.a in a second list", m.item)
}

func parseCitation(text string) citation {
	var c citation
	var last ref
	var document string // that bare numbers are sections of, if any
	for item := range strings.SplitSeq(text, ",") {
		item = strings.Join(strings.Fields(item), " ")
		m := itemPattern.FindStringSubmatch(item)
		switch {
		case item == "":
		case documentPattern.MatchString(item):
			c.foreign, document = append(c.foreign, item), documentPattern.FindString(item)
		case document != "" && !strings.ContainsAny(item, " /"):
			c.foreign = append(c.foreign, document+" "+item)
		case last.path != "" && pathPattern.MatchString(item) && !numberedPattern.MatchString(item):
			last.path = item
			c.refs = append(c.refs, last)
		case m != nil:
			last, document = ref{clause: m[1], path: m[3]}, ""
			if last.list, _ = strconv.Atoi(m[2]); last.path != "" {
				last.list = max(last.list, 1)
			}
			c.refs = append(c.refs, last)
		case numberedPattern.MatchString(item):
			c.malformed = append(c.malformed, malformed{item, clausePattern.FindString(item)})
		default:
			c.malformed = append(c.malformed, malformed{item, last.clause})
		}
	}
	return c
}

// Clauses returns those that a row's `clause` cites, without their lists and steps.
func Clauses(text string) []string {
	c := parseCitation(text)
	var clauses []string
	for _, r := range c.refs {
		clauses = append(clauses, r.clause)
	}
	return append(clauses, c.foreign...)
}
