package yamldoc

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Position is a place in a file. Line and Column count from 1; both are 0 for
// the file as a whole.
type Position struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return p.File + ":" + strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Column)
}

// Fault is one thing that is wrong with a file.
type Fault struct {
	Position
	Message string `json:"message"`
}

func (f Fault) String() string { return f.Position.String() + ": " + f.Message }

// Faults collects every fault of a reading, so that one run reports them all.
type Faults []Fault

// Add records a fault.
func (f *Faults) Add(at Position, format string, args ...any) {
	*f = append(*f, Fault{at, fmt.Sprintf(format, args...)})
}

// Err returns the faults in order of position, or nil if there are none. Each
// stands once, though a node that several aliases reach is read several times.
func (f *Faults) Err() error {
	if len(*f) == 0 {
		return nil
	}
	seen := map[Fault]bool{}
	*f = slices.DeleteFunc(*f, func(fault Fault) bool {
		repeated := seen[fault]
		seen[fault] = true
		return repeated
	})
	slices.SortStableFunc(*f, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return *f
}

// Error lists the faults, one a line.
func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Unknown words the complaint about a name that is not among the valid ones,
// and offers the nearest. A short list is given whole.
func Unknown(kind, name string, valid []string) string {
	complaint := fmt.Sprintf("unknown %s %q", kind, name)
	if len(valid) == 0 {
		return complaint + "; there is none to choose from"
	}
	distance := func(s string) int { return levenshtein.ComputeDistance(strings.ToLower(name), strings.ToLower(s)) }
	nearest := slices.MinFunc(valid, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	complaint += fmt.Sprintf("; did you mean %q?", nearest)
	if len(valid) > 1 && len(valid) <= 6 {
		complaint += " (one of " + strings.Join(valid, ", ") + ")"
	}
	return complaint
}
