package spectext

import (
	"fmt"
	"slices"
	"strings"
)

// maxSteps limits one clause. Comparing two takes time with the square of it.
const maxSteps = 1000

// outline cuts a document into clauses.
func outline(file string, lines []line) ([]*Clause, error) {
	all := withoutCover(paragraphs(lines))
	var clauses []*Clause
	for len(all) > 0 {
		head, body := all[0], all[1:]
		if end := slices.IndexFunc(body, paragraph.divides); end >= 0 {
			body = body[:end]
		}
		all = all[1+len(body):]

		switch head.kind {
		case heading:
			clause, err := readClause(file, head, body)
			if err != nil {
				return nil, err
			}
			// "1 Introduction" alone does not make a file a specification.
			if strings.Contains(clause.Number, ".") || clause.hasSteps() {
				clauses = append(clauses, clause)
			}
		case firstChange, nextChange:
			if i := slices.IndexFunc(body, func(p paragraph) bool { return p.kind == step }); i >= 0 {
				return nil, fmt.Errorf("%s: step %s) is in no clause; its heading is missing", Place{file, body[i].line}, body[i].label)
			}
		}
	}
	return Merge(clauses)
}

func (p paragraph) divides() bool {
	return p.kind == heading || p.kind == firstChange || p.kind == nextChange || p.kind == lastChange
}

// withoutCover drops what comes before a change request's first change.
func withoutCover(all []paragraph) []paragraph {
	i := slices.IndexFunc(all, func(p paragraph) bool { return p.divides() && p.kind != heading })
	if i >= 0 && all[i].kind == firstChange {
		return all[i:]
	}
	return all
}

func readClause(file string, head paragraph, body []paragraph) (*Clause, error) {
	n := nester{clause: &Clause{Place: Place{file, head.line}, Number: head.label, Title: head.text}}
	var steps int
	for i, p := range body {
		switch at := (Place{file, p.line}); p.kind {
		case unknownNumber:
			return nil, fmt.Errorf("%s: Word numbers %q neither as a clause nor as a step; convert the numbers to text", at, p.text)
		case step:
			if steps++; steps > maxSteps {
				return nil, fmt.Errorf("%s: clause %s has more than the limit of %d steps", at, head.label, maxSteps)
			}
			n.addStep(at, p, body[i+1:])
		case prose, bullet:
			n.pending = append(n.pending, p)
		}
	}
	if n.keepBullets(); len(n.pending) > 0 {
		n.addPart(0, Place{file, head.line})
	}
	return n.clause, nil
}
