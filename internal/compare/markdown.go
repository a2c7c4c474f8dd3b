package compare

import (
	"fmt"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
)

// escape keeps the tables' words from being read as Markdown or HTML.
var escape = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "`", "\\`", "[", `\[`, "<", `\<`, "$", `\$`, "\n", " ").Replace

// Markdown writes a report for a review.
func Markdown(r *diff.Report) string {
	var out strings.Builder
	fmt.Fprintf(&out, "# %s (A) and %s (B)\n\n%s\n", escape(r.A), escape(r.B), summary(r))
	if len(r.Differences) > 0 {
		fmt.Fprintln(&out, legend)
	}
	for i, d := range r.Differences {
		fmt.Fprintf(&out, "\n## %d. %s: %s\n\n", i+1, d.Role, strings.Join(d.Events, ", "))
		condition := "Always"
		if d.When != "" {
			condition = "When `" + when(d) + "`"
		}
		if d.Brief {
			condition += ", " + briefNote
		}
		out.WriteString(condition + ".\n\n| Side | Does | Rows |\n|---|---|---|\n")
		writeRows(&out, "A", lines(d.A))
		writeRows(&out, "B", lines(d.B))
		for _, note := range notes(d) {
			out.WriteString("\n" + note + "\n")
		}
	}
	for _, s := range sections(r) {
		fmt.Fprintf(&out, "\n## %s\n\n", s.title)
		for _, item := range s.items {
			fmt.Fprintf(&out, "- %s\n", escape(item))
		}
	}
	return out.String()
}

func writeRows(out *strings.Builder, label string, lines []line) {
	for _, l := range lines {
		var cited []string
		for _, row := range l.rows {
			cited = append(cited, escape(row.Clause+" ("+place(row)+")"))
		}
		fmt.Fprintf(out, "| %s | %s | %s |\n", label, escape(l.text), strings.Join(cited, "<br>"))
	}
}
