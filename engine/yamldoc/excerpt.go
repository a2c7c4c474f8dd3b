package yamldoc

import "strings"

// Excerpt returns the lines of a list's item as they were written, comments
// included: its first, and those after it that are indented as far as it starts.
func (n Node) Excerpt() string {
	if n.node == nil || n.node.Line > len(n.doc.lines) {
		return ""
	}
	indent := func(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }
	lines := n.doc.lines[n.node.Line-1:]
	if len(lines[0]) > maxExcerptLine {
		return ""
	}
	var text strings.Builder
	for i, line := range lines {
		if i > 0 && strings.TrimSpace(line) != "" && indent(line) < n.node.Column-1 {
			break
		}
		text.WriteString(line[min(indent(line), indent(lines[0])):] + "\n")
	}
	return strings.TrimSpace(text.String())
}

// maxExcerptLine spares a file that is all on one line a copy for each item.
const maxExcerptLine = 4096
