package diagram

import (
	"encoding/xml"
	"fmt"
	"strings"
)

// SVG draws machines one below the other. It has no style sheet or script, and
// a page that embeds it can restyle and query these groups:
//
//	g.machine  id, data-machine (role/machine)
//	g.state    id, data-state; its box is a rect
//	g.edge     data-from, data-to; "any state" has no name, so they may be empty
//	g.row      within an edge: data-file and data-line
func SVG(machines ...Machine) string {
	var body canvas
	var width, height int
	for _, g := range graphs(machines) {
		l := g.layout()
		body.add(`<g class="machine" id="%s" data-machine="%s" transform="translate(0 %d)">`, g.id, xmlText(g.String()), height)
		body.machine(g, l)
		body.add(`</g>`)
		width, height = max(width, l.width), height+l.height
	}
	var c canvas
	c.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="monospace" font-size="%d" fill="%s">`,
		width, height, fontSize, ink)
	c.add(`<rect class="background" width="100%%" height="100%%" fill="#fff"/>`)
	c.add(`%s</svg>`, body.String())
	return c.String()
}

const (
	ink      = "#1f2328"
	faintInk = "#59636e"
)

// laneColours help the eye along a lane. The label names the target too.
var laneColours = []string{"#0969da", "#bc4c00", "#1a7f37", "#8250df", "#bf3989", "#7d6608"}

type canvas struct{ strings.Builder }

func (c *canvas) add(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func (c *canvas) machine(g *graph, l *layout) {
	c.add(`<text x="%d" y="%[1]d" font-weight="bold">%s</text>`, margin, xmlText(g.heading()))
	start := l.boxes[g.initial].entrance()
	c.add(`<g class="initial"><title>the initial state</title><circle cx="8" cy="%d" r="4"/>`, start)
	c.add(`<path d="M8 %d H%d m-7 -4 l7 4 l-7 4" fill="none" stroke="%s"/></g>`, start, margin, ink)
	for _, n := range g.nodes {
		c.node(n, l)
		for _, e := range n.edges {
			c.edge(n, e, l)
		}
	}
}

func (c *canvas) node(n *node, l *layout) {
	look := `fill="#f0f3f6"`
	if n.anyState {
		look = `fill="none" stroke-dasharray="5 4"`
		c.add(`<g class="any-state">`)
	} else {
		c.add(`<g class="state" id="%s" data-state="%s">`, n.id, xmlText(n.state))
	}
	b := l.boxes[n]
	c.add(`<rect x="%d" y="%d" width="%d" height="%d" rx="10" stroke="%s" %s/>`, margin, b.top, l.boxRight-margin, b.bottom-b.top, ink, look)
	c.add(`<text x="%d" y="%d" font-weight="bold">%s</text>`, margin+padding, b.top+padding+fontSize, xmlText(n.name))
	c.add(`<text x="%d" y="%d">%s</text>`, margin+padding, b.top+padding+fontSize+lineHeight, xmlText(n.title))
	c.add(`</g>`)
}

func (c *canvas) edge(from *node, e *edge, l *layout) {
	exit := l.exits[e]
	turn, end, colour := l.labelRight+laneGap/2, exit+loopHeight, faintInk
	if e.to != from {
		x, index := l.lane(e.to)
		turn, end, colour = x, l.boxes[e.to].entrance(), laneColours[index%len(laneColours)]
	}
	c.add(`<g class="edge" data-from="%s" data-to="%s">`, xmlText(from.state), xmlText(e.to.state))
	const radius = loopHeight / 2
	bend := radius
	if end < exit {
		bend = -radius
	}
	c.add(`<path d="M%d %d H%d q%d 0 %[4]d %d V%d q0 %[5]d -%[4]d %[5]d H%[1]d" fill="none" stroke="%[7]s" stroke-width="1.5"/>`,
		l.boxRight, exit, turn-radius, radius, bend, end-bend, colour)
	c.add(`<path d="M%d %d l10 -4 v8 z" fill="%s"/>`, l.boxRight, end, colour)

	y := exit - lineHeight/3
	c.add(`<text x="%d" y="%d" text-anchor="end" fill="%s">%s</text>`, l.labelRight, y, colour, xmlText(destination(from, e)))
	for _, row := range e.rows {
		y -= len(row.Events) * lineHeight
	}
	for _, row := range e.rows {
		c.add(`<g class="row" data-file="%s" data-line="%d"><title>%s</title>`, xmlText(row.Position.File), row.Position.Line, xmlText(source(row)))
		for _, event := range row.Events {
			y += lineHeight
			c.add(`<text x="%d" y="%d">%s <tspan fill="%s">%s</tspan></text>`, l.boxRight+padding, y, xmlText(event), faintInk, xmlText(citation(row)))
		}
		c.add(`</g>`)
	}
	c.add(`</g>`)
}

func xmlText(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder takes every write
	return b.String()
}
