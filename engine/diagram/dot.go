package diagram

import (
	"fmt"
	"strings"
)

// DOT draws machines as one Graphviz graph, a cluster each. An edge's tooltip
// says where its rows are written.
func DOT(machines ...Machine) string {
	var b strings.Builder
	b.WriteString(`digraph machines {
  graph [fontname=Helvetica, labeljust=l, nodesep=0.6]
  node [fontname=Helvetica, shape=box, style=rounded]
  edge [fontname=Helvetica, fontsize=10]
`)
	for _, g := range graphs(machines) {
		fmt.Fprintf(&b, "  subgraph cluster_%s {\n    label=\"%s\"\n", g.id, dotText(`\n`, g.heading()))
		fmt.Fprintf(&b, "    %s [shape=point, width=0.15]\n", g.id)
		for _, n := range g.nodes {
			label, style := []string{n.name}, ""
			if n.title != "" {
				label = append(label, n.title)
			}
			if n.anyState {
				style = `, style="rounded,dashed"`
			}
			fmt.Fprintf(&b, "    %s [id=%[1]s, label=\"%s\"%s]\n", n.id, dotText(`\n`, label...), style)
		}
		fmt.Fprintf(&b, "    %s -> %s\n", g.id, g.initial.id)
		for _, n := range g.nodes {
			for _, e := range n.edges {
				fmt.Fprintf(&b, "    %s -> %s [label=\"%s\\l\", labeltooltip=\"%s\"]\n",
					n.id, e.to.id, dotText(`\l`, e.labels()...), dotText(`\n`, e.sources()...))
			}
		}
		b.WriteString("  }\n")
	}
	b.WriteString("}\n")
	return b.String()
}

// Graphviz reads HTML entities in quoted strings too.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotText(lineEnd string, lines ...string) string {
	return strings.ReplaceAll(dotEscaper.Replace(strings.Join(lines, "\n")), "\n", lineEnd)
}
