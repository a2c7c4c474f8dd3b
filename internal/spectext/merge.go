package spectext

import (
	"fmt"
	"slices"
)

// Merge keeps one clause of each number. A table of contents, or a heading
// that is only there for context, gives way to the clause itself. Two clauses
// with different steps are an error, since a citation could mean either.
func Merge(clauses []*Clause) ([]*Clause, error) {
	var merged []*Clause
	index := map[string]int{}
	for _, c := range clauses {
		i, seen := index[c.Number]
		switch {
		case !seen:
			index[c.Number] = len(merged)
			merged = append(merged, c)
		case !merged[i].hasSteps():
			if len(c.Parts) > 0 {
				merged[i] = c
			}
		case c.hasSteps() && !slices.Equal(c.steps(), merged[i].steps()):
			return nil, fmt.Errorf("%s: clause %s is also at %s, with other steps", c.Place, c.Number, merged[i].Place)
		}
	}
	return merged, nil
}

func (c *Clause) hasSteps() bool { return len(c.Parts) > 0 && c.Parts[0].List > 0 }

func (c *Clause) steps() []string {
	var steps []string
	for s := range c.All() {
		if s.Path != "" {
			steps = append(steps, fmt.Sprint(s.List, " ", s.Path, " ", s.Text))
		}
	}
	return steps
}
