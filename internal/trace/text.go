package trace

import (
	"cmp"
	"fmt"
	"strings"
)

// String writes the report for a terminal: the changes, the findings, the counts.
func (r *Report) String() string {
	var b strings.Builder
	for _, c := range r.Changes {
		c.write(&b)
	}
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s:%d: %s\n", f.File, f.Line, f.Message)
	}
	if len(r.Findings) > 0 {
		b.WriteString("\n")
	}
	steps := r.Steps.Cited + r.Steps.NeedNoRow + r.Steps.Uncited
	fmt.Fprintf(&b, "%s in %s: %d cited, %d listed as needing no row, %d uncited\n",
		plural(steps, "step"), plural(r.Clauses, "clause"), r.Steps.Cited, r.Steps.NeedNoRow, r.Steps.Uncited)
	fmt.Fprintf(&b, "%s checked; %d not, as their clauses are not in these documents; %d assumed\n",
		plural(r.Rows.Checked, "row"), r.Rows.Unchecked, r.Rows.Assumed)
	fmt.Fprintf(&b, "%s: %s", r.Revision, plural(len(r.Findings), "finding"))
	if r.Compared {
		fmt.Fprintf(&b, ", %s in the text", plural(len(r.Changes), "change"))
	}
	return b.String() + "\n"
}

func (c Change) write(b *strings.Builder) {
	step := cmp.Or(c.New, c.Old)
	fmt.Fprintf(b, "%s: %s %s", step.Place, c.Kind, step.Step)
	if c.Old != nil && c.Old.Step != step.Step {
		fmt.Fprintf(b, " (was %s)", c.Old.Step)
	}
	switch c.Kind {
	case Added:
		fmt.Fprintf(b, "\n  + %s", step.Text)
	case Removed:
		fmt.Fprintf(b, "\n  - %s", step.Text)
	case Reworded:
		old, now := difference(c.Old.Text, c.New.Text)
		fmt.Fprintf(b, "\n  - %s\n  + %s", old, now)
	}
	for _, row := range c.Rows {
		fmt.Fprintf(b, "\n  revisit %s:%d (%s)", row.File, row.Line, row.Clause)
	}
	b.WriteString("\n\n")
}

// difference cuts two texts down to where they differ, and a few words around that.
func difference(a, b string) (string, string) {
	const context = 6
	x, y := strings.Fields(a), strings.Fields(b)
	var head, tail int
	for head < min(len(x), len(y)) && x[head] == y[head] {
		head++
	}
	for head+tail < min(len(x), len(y)) && x[len(x)-1-tail] == y[len(y)-1-tail] {
		tail++
	}
	head, tail = max(0, head-context), max(0, tail-context)
	return excerpt(x, head, len(x)-tail), excerpt(y, head, len(y)-tail)
}

func opening(text string) string {
	words := strings.Fields(text)
	return excerpt(words, 0, min(len(words), 12))
}

func excerpt(words []string, from, to int) string {
	text := strings.Join(words[from:to], " ")
	if from > 0 {
		text = "... " + text
	}
	if to < len(words) {
		text += " ..."
	}
	return text
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
