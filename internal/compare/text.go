package compare

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
)

// width is where lines of text are folded.
const width = 120

// Text writes a report for a terminal.
func Text(r *diff.Report) string {
	var out strings.Builder
	fmt.Fprintf(&out, "A is %s, B is %s. %s\n", r.A, r.B, summary(r))
	if len(r.Differences) > 0 {
		fmt.Fprintln(&out, legend)
	}
	if hasBrief(r) {
		fmt.Fprintf(&out, "when* means: %s.\n", briefNote)
	}
	for i, d := range r.Differences {
		heading := d.Role + ": " + strings.Join(d.Events, ", ")
		switch {
		case d.Brief:
			heading += " when* " + cmp.Or(when(d), "it comes")
		case d.When != "":
			heading += " when " + when(d)
		}
		out.WriteString("\n" + fold(fmt.Sprintf("%-3s ", fmt.Sprint(i+1, ".")), heading))
		writeSide(&out, "A", lines(d.A))
		writeSide(&out, "B", lines(d.B))
		for _, note := range notes(d) {
			out.WriteString(fold("    ", note))
		}
	}
	for _, s := range sections(r) {
		fmt.Fprintf(&out, "\n%s\n", s.title)
		for _, item := range s.items {
			out.WriteString(fold("    ", item))
		}
	}
	return out.String()
}

// writeSide puts a line's rows after it if they fit, and else below.
func writeSide(out *strings.Builder, label string, lines []line) {
	for _, l := range lines {
		lead := "    " + label + "  "
		var cited []string
		for _, row := range l.rows {
			cited = append(cited, "["+row.Clause+"  "+place(row)+"]")
		}
		text := strings.TrimSuffix(fold(lead, l.text), "\n")
		for _, citation := range cited {
			if last := text[strings.LastIndex(text, "\n")+1:]; len(last)+2+len(citation) > width {
				text += "\n" + strings.Repeat(" ", len(lead))
			}
			text += "  " + citation
		}
		out.WriteString(text + "\n")
		label = " "
	}
}

// unbroken matches a word, or a whole comparison.
var unbroken = regexp.MustCompile(`(\(*not )?\S+( (==|!=|->) \S+)?`)

// fold breaks text between words, and indents what follows the first line.
func fold(lead, text string) string {
	var folded string
	line := lead
	for i, word := range unbroken.FindAllString(text, -1) {
		switch {
		case i == 0:
		case len(line)+1+len(word) > width:
			folded, line = folded+line+"\n", strings.Repeat(" ", len(lead)+2)
		default:
			line += " "
		}
		line += word
	}
	return folded + line + "\n"
}
