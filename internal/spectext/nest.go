package spectext

import (
	"slices"
	"strings"
)

// nester works out a clause's lists from the labels alone: plain text keeps no
// indents, and drafts skip numbers and levels.
type nester struct {
	clause  *Clause
	open    []level     // the latest step, after those above it
	pending []paragraph // the text since that step
}

type level struct {
	reading
	step *Step
}

func (n *nester) addStep(at Place, p paragraph, following []paragraph) {
	n.keepBullets()
	r := n.choose(readings(p.label), following)
	depth, newList := n.depth(r)
	if newList {
		n.addPart(len(n.clause.Parts)+1, at)
	} else {
		n.keep(len(n.pending)) // the list goes on, so this was more of its step
	}

	parent := n.clause.Parts[len(n.clause.Parts)-1]
	if depth > 0 {
		parent = n.open[depth-1].step
	}
	s := &Step{Place: at, List: parent.List, Label: p.label, Text: p.text, Parent: parent}
	for _, sibling := range parent.Steps {
		if sibling.Label == s.Label {
			s.Label += "'"
		}
	}
	s.Path = strings.TrimPrefix(parent.Path+"."+s.Label, ".")
	parent.Steps = append(parent.Steps, s)
	n.open = append(n.open[:depth], level{r, s})
}

// choose decides between a letter and a Roman numeral.
func (n *nester) choose(candidates []reading, following []paragraph) reading {
	if roman := candidates[0]; roman.first() && n.find(roman.style) < 0 {
		// Even after h), an i) is a numeral if h) announces it or ii) follows.
		second, _ := roman.style.format(2)
		next := slices.IndexFunc(following, func(p paragraph) bool { return p.kind == step })
		if n.announced() || next >= 0 && following[next].label == second {
			return roman
		}
	}
	// The reading that skips the fewest labels wins, and of two the deeper.
	skipped := func(r reading) int {
		if i := n.find(r.style); i >= 0 && r.ordinal > n.open[i].ordinal {
			return r.ordinal - n.open[i].ordinal - 1
		} else if i >= 0 && r.inserted && r.ordinal == n.open[i].ordinal {
			return 0
		}
		return r.ordinal
	}
	return slices.MinFunc(candidates, func(a, b reading) int {
		if d := skipped(a) - skipped(b); d != 0 {
			return d
		}
		return n.find(b.style) - n.find(a.style)
	})
}

// depth says how many steps are above the next one, and whether it starts a list.
func (n *nester) depth(r reading) (depth int, newList bool) {
	if len(n.open) == 0 {
		return 0, true
	}
	interrupted := len(n.pending) > 0
	for i, l := range slices.Backward(n.open) {
		if l.style == r.style && !r.inserted && r.ordinal == l.ordinal+1 {
			return i, false
		}
	}
	if r.first() && n.announced() && !interrupted {
		return len(n.open), false
	}
	top, i := n.open[0], n.find(r.style)
	if r.style == top.style && !r.inserted && (r.first() || interrupted && r.ordinal <= top.ordinal) {
		return 0, true
	}
	finished := strings.HasSuffix(n.latest().Text, ".")
	if interrupted && r.first() && (r.style == decimal || r.style == lowerLetter) && finished {
		return 0, true
	}
	if i < 0 {
		return len(n.open), false
	}
	return i, false
}

// find returns the deepest open level that counts in this style, or -1.
func (n *nester) find(s style) int {
	for i, l := range slices.Backward(n.open) {
		if l.style == s {
			return i
		}
	}
	return -1
}

func (n *nester) latest() *Step { return n.open[len(n.open)-1].step }

// announced reports whether the latest step promises steps below it.
func (n *nester) announced() bool { return len(n.open) > 0 && strings.HasSuffix(n.latest().Text, ":") }

// keepBullets gives the latest step the dashes that follow it.
func (n *nester) keepBullets() {
	if len(n.open) == 0 {
		return
	}
	count := slices.IndexFunc(n.pending, func(p paragraph) bool { return p.kind != bullet })
	if count < 0 {
		count = len(n.pending)
	}
	n.keep(count)
}

// keep adds the first pending paragraphs to the latest step.
func (n *nester) keep(count int) {
	n.latest().Text = strings.TrimSpace(n.latest().Text + " " + n.take(count))
}

// addPart makes a part of the pending text, which is at that place if it is empty.
func (n *nester) addPart(list int, at Place) {
	if len(n.pending) > 0 {
		at.Line = n.pending[0].line
	}
	n.clause.Parts = append(n.clause.Parts, &Step{Place: at, List: list, Text: n.take(len(n.pending))})
}

func (n *nester) take(count int) string {
	texts := make([]string, count)
	for i, p := range n.pending[:count] {
		texts[i] = p.text
	}
	n.pending = n.pending[count:]
	return strings.Join(texts, " ")
}
