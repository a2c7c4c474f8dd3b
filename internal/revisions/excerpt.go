package revisions

import (
	"io/fs"
	"os"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/machines"
)

// Excerpt is a fault with its line.
type Excerpt struct {
	yamldoc.Fault
	Source string `json:"source,omitempty"`
}

// Excerpts are printed one after the other.
type Excerpts []Excerpt

func (excerpts Excerpts) String() string {
	texts := make([]string, len(excerpts))
	for i, excerpt := range excerpts {
		texts[i] = excerpt.String()
	}
	return strings.Join(texts, "\n")
}

// Quote gives each fault its line, if it has one.
func Quote(faults yamldoc.Faults) Excerpts {
	excerpts, files := make(Excerpts, len(faults)), map[string][]string{}
	for i, fault := range faults {
		if files[fault.File] == nil {
			files[fault.File] = strings.Split(yamldoc.Text(reread(fault.File)), "\n")
		}
		excerpts[i].Fault = fault
		if lines := files[fault.File]; fault.Line > 0 && fault.Line <= len(lines) {
			excerpts[i].Source = lines[fault.Line-1]
		}
	}
	return excerpts
}

// reread returns the file that a position names, or nothing. See [Distinct].
func reread(file string) []byte {
	if data, err := fs.ReadFile(machines.FS, file); err == nil {
		return data
	}
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() { // a pipe would block
		return nil
	}
	data, _ := yamldoc.ReadFile(file) // the fault then goes without its line
	return data
}

// context is how many characters of a line are shown on each side of the caret.
const context = 160

// String writes the fault, its line, and a caret under its column.
func (e Excerpt) String() string {
	if e.Source == "" {
		return e.Fault.String()
	}
	line := []rune(strings.Map(visible, e.Source))
	column := min(max(e.Column-1, 0), len(line))
	before, after := string(line[max(column-context, 0):column]), string(line[column:min(column+context, len(line))])

	// Tabs are kept, so the caret is right however wide the terminal makes them.
	gaps := strings.Split(before, "\t")
	for i, text := range gaps {
		gaps[i] = strings.Repeat(" ", uniseg.StringWidth(text))
	}
	return e.Fault.String() + "\n" + before + after + "\n" + strings.Join(gaps, "\t") + "^"
}

func visible(r rune) rune {
	if unicode.IsControl(r) && r != '\t' {
		return unicode.ReplacementChar
	}
	return r
}
