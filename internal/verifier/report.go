package verifier

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// Report is the result of a run.
type Report struct {
	Revision   string      `json:"revision"`
	NoAssumed  bool        `json:"no_assumed"`
	Invariants int         `json:"invariants"`
	Models     []Model     `json:"models"`
	Violations []Violation `json:"violations"`
	Known      []Violation `json:"known"`
	// Faults are known violations that no longer occur, and invariants that no model tests.
	Faults yamldoc.Faults `json:"faults"`

	tables *engine.Revision // with all their rows
}

// Model is how far one search went.
type Model struct {
	Name     string   `json:"name"`
	Bounds   []string `json:"bounds"`
	States   int      `json:"states"`
	Moves    int      `json:"moves"`
	Complete bool     `json:"complete"`
}

// Violation is an invariant, and the shortest path that breaks it in one way.
type Violation struct {
	Invariant string `json:"invariant"`
	// Position is the invariant's or, if the violation is known, its entry's.
	Position engine.Position `json:"position,omitzero"`
	Name     string          `json:"name,omitempty"`
	Reason   string          `json:"reason,omitempty"`
	Model    string          `json:"model"`
	Path     []Step          `json:"path"`
	// Leaves are the states that the invariant is about, at the end of the path.
	Leaves []string `json:"leaves,omitempty"`

	steps []world.Step
}

// Clean reports whether everything was explored, and nothing new was found.
func (r *Report) Clean() bool { return r.complete() && len(r.Violations)+len(r.Faults) == 0 }

func (r *Report) complete() bool {
	return !slices.ContainsFunc(r.Models, func(m Model) bool { return !m.Complete })
}

// Text writes the report for a person. Paths are for the new violations, and if asked the known ones.
func (r *Report) Text(knownPaths bool) string {
	var b strings.Builder
	states, known := 0, 0
	for _, m := range r.Models {
		states += m.States
		fmt.Fprintf(&b, "model %s: %d states, %d moves\n", m.Name, m.States, m.Moves)
		for _, bound := range m.Bounds {
			b.WriteString(wrap(bound, "  ", "    "))
		}
	}
	for i, v := range r.Known {
		if i == 0 || v.Name != r.Known[i-1].Name {
			known++
			fmt.Fprintf(&b, "\nknown: %s\n%s", v.Name, wrap(v.Reason, "  ", "  "))
		}
		fmt.Fprintf(&b, "  %s: breaks: %s\n", v.Position, v.Invariant)
		if knownPaths {
			v.writePath(&b)
		}
	}
	for _, v := range r.Violations {
		b.WriteString("\n")
		if v.Position.File != "" {
			fmt.Fprintf(&b, "%s: ", v.Position)
		}
		fmt.Fprintf(&b, "violated: %s\n", v.Invariant)
		v.writePath(&b)
	}
	b.WriteString("\n")
	for _, fault := range r.Faults {
		fmt.Fprintln(&b, fault)
	}
	for _, m := range r.Models {
		if !m.Complete {
			fmt.Fprintf(&b, "model %s is not verified: it has more than %d states. Narrow its bounds, or raise --max-states.\n", m.Name, m.States)
		}
	}
	name := r.Revision
	if r.NoAssumed {
		name += " without its assumed rows"
	}
	verdict := "verified"
	if !r.Clean() {
		verdict = "NOT verified"
	}
	fmt.Fprintf(&b, "%s: %s; %d states explored, %d invariants; violations: %d new, %d known\n",
		name, verdict, states, r.Invariants, len(r.Violations), known)
	return b.String()
}

func (v Violation) writePath(b *strings.Builder) {
	fmt.Fprintf(b, "  in model %s:\n", v.Model)
	if len(v.Path) == 0 {
		b.WriteString("       nothing has happened yet,\n")
	}
	for i, step := range v.Path {
		fmt.Fprintf(b, "  %3d. %s\n", i+1, step.headline())
		for _, result := range step.Results {
			fmt.Fprintf(b, "         %s\n", result)
		}
	}
	if v.Leaves != nil {
		fmt.Fprintf(b, "  which leaves %s\n", strings.Join(v.Leaves, "; "))
	}
}

// wrap breaks a text into lines of a width that reads well.
func wrap(text, firstIndent, indent string) string {
	const width = 110
	var b strings.Builder
	line := firstIndent
	for i, word := range strings.Fields(text) {
		switch {
		case i == 0:
		case len(line)+len(word) >= width:
			b.WriteString(line + "\n")
			line = indent
		default:
			line += " "
		}
		line += word
	}
	return b.String() + line + "\n"
}
