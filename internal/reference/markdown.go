package reference

import (
	"fmt"
	"regexp"
	"strings"
)

func (p *page) heading(heading, introduction string) {
	fmt.Fprintf(p, "\n%s\n", heading)
	if introduction != "" {
		fmt.Fprintf(p, "\n%s\n", introduction)
	}
}

func (p *page) table(columns ...string) {
	p.WriteString("\n")
	p.row(columns...)
	p.WriteString(strings.Repeat("|---", len(columns)) + "|\n")
}

func (p *page) row(cells ...string) {
	for _, cell := range cells {
		fmt.Fprintf(p, "| %s ", strings.ReplaceAll(cell, "|", `\|`))
	}
	p.WriteString("|\n")
}

// code lists the names that are not empty.
func code(names ...string) string {
	var spans []string
	for _, name := range names {
		if name != "" {
			spans = append(spans, "`"+name+"`")
		}
	}
	return strings.Join(spans, ", ")
}

// Markdown would take an element for HTML, and a variable for mathematics.
var literal = regexp.MustCompile("`[^`]*`" + `|<[^>]+>|\$\w+`)

func prose(help string) string {
	return literal.ReplaceAllStringFunc(help, func(match string) string { return code(strings.Trim(match, "`")) })
}
