package diagram

import (
	"slices"

	"golang.org/x/text/width"
)

// The states stand in a column. Each edge leaves to the right beneath its label,
// in a band of its own, and joins the lane that leads into its target. A box
// grows with its edges, so no label meets a line however many rows there are.

// Lengths in pixels. The font is monospaced, so that text can be measured.
const (
	fontSize   = 12
	lineHeight = 16
	margin     = 28
	padding    = 12
	boxGap     = 20
	laneGap    = 18
	loopHeight = 10
)

type layout struct {
	width, height int
	boxRight      int
	labelRight    int
	boxes         map[*node]box
	exits         map[*edge]int // the y of its line
	lanes         []*node       // by target, from the left
}

type box struct{ top, bottom int }

// entrance is the y at which a box's lane comes in.
func (b box) entrance() int { return b.top + padding }

// lane returns the x of the lane into a node, and its place among the lanes.
func (l *layout) lane(to *node) (x, index int) {
	index = slices.Index(l.lanes, to)
	return l.labelRight + (index+1)*laneGap, index
}

func (g *graph) layout() *layout {
	l := &layout{boxes: map[*node]box{}, exits: map[*edge]int{}}
	var nameWidth, labelWidth int
	y := margin + lineHeight
	for _, n := range g.nodes {
		nameWidth = max(nameWidth, textWidth(n.name), textWidth(n.title))
		top := y
		y += padding
		for _, e := range n.edges {
			y += padding
			for _, row := range e.rows {
				for _, event := range row.Events {
					labelWidth = max(labelWidth, textWidth(event+" "+citation(row)+"  "+destination(n, e)))
					y += lineHeight
				}
			}
			l.exits[e] = y
			if e.to == n {
				y += loopHeight
			} else if !slices.Contains(l.lanes, e.to) {
				l.lanes = append(l.lanes, e.to)
			}
		}
		y = max(y+padding, top+2*lineHeight+2*padding)
		l.boxes[n] = box{top, y}
		y += boxGap
	}
	l.boxRight = margin + nameWidth + 2*padding
	l.labelRight = l.boxRight + padding + labelWidth
	l.width = max(l.labelRight+len(l.lanes)*laneGap, margin+textWidth(g.heading())) + margin
	l.height = y
	return l
}

// destination ends an edge's label, and saves following its lane.
func destination(from *node, e *edge) string {
	if e.to == from {
		return "stays"
	}
	return "to " + e.to.name
}

// textWidth allows a character 5/8 of the font's size, a little more than most fonts take.
func textWidth(text string) int {
	cells := 0
	for _, r := range text {
		cells++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells++
		}
	}
	return cells * fontSize * 5 / 8
}
