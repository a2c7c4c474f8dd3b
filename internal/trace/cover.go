package trace

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

// coverage records who cites which step. A citation covers its step and those
// above it, which hold its conditions. It never covers those below: a step
// that is added there must not pass as done.
type coverage struct {
	*Report
	clauses map[string]*spectext.Clause
	steps   map[ref]*spectext.Step
	cited   map[*spectext.Step]Row
	excused map[*spectext.Step]Row
	absent  map[string]bool // clauses that are cited, and not in the documents
}

// cover fills in the findings and the counts. Rows come before excuses in sources.
func (r *Report) cover(clauses []*spectext.Clause, sources []source) {
	c := coverage{r, map[string]*spectext.Clause{}, map[ref]*spectext.Step{},
		map[*spectext.Step]Row{}, map[*spectext.Step]Row{}, map[string]bool{}}
	for _, clause := range clauses {
		c.clauses[clause.Number] = clause
		for s := range clause.All() {
			c.steps[refOf(clause, s)] = s
		}
	}
	for _, s := range sources {
		switch checked := c.check(s); {
		case s.excuse:
		case s.Clause == "":
			r.Rows.Assumed++
		case checked:
			r.Rows.Checked++
		default:
			r.Rows.Unchecked++
		}
	}
	for _, clause := range clauses {
		c.count(clause)
	}
	r.AbsentClauses = slices.AppendSeq([]string{}, maps.Keys(c.absent))
	slices.Sort(r.AbsentClauses)
}

// check reports whether the documents have any clause that the source cites.
func (c *coverage) check(s source) (checked bool) {
	report := func(kind FindingKind, step, message string) {
		c.Findings = append(c.Findings, Finding{kind, s.File, s.Line, step, message})
	}
	for _, m := range s.malformed {
		if c.clauses[m.clause] != nil {
			checked = true
			report(Malformed, m.item, m.String())
		}
	}
	for _, r := range s.refs {
		if c.clauses[r.clause] == nil {
			c.absent[r.clause] = true
			continue
		}
		checked = true
		step := c.steps[r]
		row, cited := c.cited[step]
		switch {
		case r.list == 0:
		case step == nil:
			report(NoSuchStep, r.String(), fmt.Sprintf("%s is not in the text: %s", r, c.nearest(r)))
		case !s.excuse:
			mark(c.cited, step, s.Row)
		case cited:
			report(NeedlessEntry, r.String(), fmt.Sprintf("%s is said to need no row, but %s:%d cites it", r, row.File, row.Line))
		default:
			mark(c.excused, step, s.Row)
		}
	}
	return checked
}

func mark(covered map[*spectext.Step]Row, step *spectext.Step, by Row) {
	for ; step != nil; step = step.Parent {
		covered[step] = by
	}
}

// nearest says what the text has where a missing step would be.
func (c *coverage) nearest(r ref) string {
	for r.path != "" {
		r.path = r.path[:max(0, strings.LastIndex(r.path, "."))]
		above := c.steps[r]
		if above == nil {
			continue
		}
		if len(above.Steps) == 0 {
			return fmt.Sprintf("%s (%s) has no steps below it", r, above.Place)
		}
		var labels []string
		for _, s := range above.Steps {
			labels = append(labels, s.Label)
		}
		return fmt.Sprintf("%s (%s) has %s", r, above.Place, strings.Join(labels, ", "))
	}
	clause, lists := c.clauses[r.clause], 0
	for _, part := range clause.Parts {
		lists = max(lists, part.List)
	}
	return fmt.Sprintf("%s (%s) has %s of steps", clause.Number, clause.Place, plural(lists, "list"))
}

func (c *coverage) count(clause *spectext.Clause) {
	for s := range clause.All() {
		_, cited := c.cited[s]
		_, excused := c.excused[s]
		switch name := refOf(clause, s).String(); {
		case s.Path == "":
		case cited:
			c.Steps.Cited++
		case excused:
			c.Steps.NeedNoRow++
		default:
			c.Steps.Uncited++
			c.Findings = append(c.Findings, Finding{Uncited, s.File, s.Line, name, fmt.Sprintf("no row cites %s: %s", name, opening(s.Text))})
		}
	}
}
