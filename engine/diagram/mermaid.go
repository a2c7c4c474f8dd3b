package diagram

import (
	"fmt"
	"regexp"
	"strings"
)

// Mermaid draws machines as one state diagram. A comment before each edge says
// where its rows are written.
func Mermaid(machines ...Machine) string {
	var b strings.Builder
	b.WriteString("stateDiagram-v2\n")
	for _, g := range graphs(machines) {
		if len(machines) == 1 {
			g.mermaid(&b, "  ")
			break
		}
		fmt.Fprintf(&b, "  state \"%s\" as %s {\n", mermaidText(g.heading()), g.id)
		g.mermaid(&b, "    ")
		b.WriteString("  }\n")
	}
	return b.String()
}

func (g *graph) mermaid(b *strings.Builder, indent string) {
	for _, n := range g.nodes {
		fmt.Fprintf(b, "%sstate \"%s\" as %s\n", indent, mermaidText(n.name), n.id)
		if n.title != "" {
			fmt.Fprintf(b, "%s%s : %s\n", indent, n.id, mermaidText(n.title))
		}
	}
	fmt.Fprintf(b, "%s[*] --> %s\n", indent, g.initial.id)
	for _, n := range g.nodes {
		for _, e := range n.edges {
			for _, row := range e.rows {
				fmt.Fprintf(b, "%s%%%% %s:%d\n", indent, mermaidText(oneLine(row.Position.File)), row.Position.Line)
			}
			fmt.Fprintf(b, "%s%s --> %s : %s\n", indent, n.id, e.to.id, mermaidText(e.labels()...))
		}
	}
}

// Mermaid reads labels as Markdown and HTML, and finds "direction LR" anywhere in a line.
var mermaidSyntax = regexp.MustCompile("[\"#$%&*:;<>\\[\\\\\\]`{|}~]|\\b_|_\\b|(?i:direction )")

// mermaidText joins lines, with an entity in place of all that Mermaid would interpret.
func mermaidText(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = mermaidSyntax.ReplaceAllStringFunc(line, func(match string) string {
			last := len(match) - 1
			return fmt.Sprintf("%s#%d;", match[:last], match[last])
		})
	}
	return strings.Join(escaped, "<br>")
}
