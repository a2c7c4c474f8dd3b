package revisions

import (
	"path"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Sources finds the lines that faults point at, even in a revision that does not load.
type Sources struct {
	folders []engine.Folder // the revision's own, then those that it extends
}

// Watch returns a folder to load in place of this one, so that Sources learns
// which others it extends.
func (s *Sources) Watch(folder engine.Folder) engine.Folder {
	s.folders = append(s.folders, folder)
	open := folder.Base
	folder.Base = func(name string) (engine.Folder, error) {
		base, err := open(name)
		if err != nil {
			return base, err
		}
		return s.Watch(base), nil
	}
	return folder
}

// Excerpt is a fault with its line.
type Excerpt struct {
	yamldoc.Fault
	Source string `json:"source,omitempty"`
}

// Quote gives each fault its line, if it has one.
func (s *Sources) Quote(faults yamldoc.Faults) []Excerpt {
	excerpts, files := make([]Excerpt, len(faults)), map[string][]string{}
	for i, fault := range faults {
		if files[fault.File] == nil {
			files[fault.File] = strings.Split(s.read(fault.File), "\n")
		}
		excerpts[i].Fault = fault
		if lines := files[fault.File]; fault.Line > 0 && fault.Line <= len(lines) {
			excerpts[i].Source = lines[fault.Line-1]
		}
	}
	return excerpts
}

func (s *Sources) read(file string) string {
	for _, folder := range s.folders {
		name := strings.TrimPrefix(file, folder.Name+"/")
		if path.Join(folder.Name, name) != file {
			continue
		}
		if found, err := folder.ReadFile(name); err == nil {
			return yamldoc.Text(found.Data)
		}
	}
	return ""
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
