package verifier

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Defect is an entry of a revision's known violations.
type Defect struct {
	Name, Reason string
	Breaks       []string // the names of invariants
}

// Defects lists a revision's known violations in the order of their file, without exploring it.
func Defects(revision *engine.Revision) ([]Defect, error) {
	spec, err := readSpec(revision)
	if err != nil {
		return nil, err
	}
	var defects []Defect
	for i, cause := range spec.known {
		if i == 0 || cause.name != spec.known[i-1].name {
			defects = append(defects, Defect{Name: cause.name, Reason: cause.reason})
		}
		defect := &defects[len(defects)-1]
		for _, broken := range cause.breaks {
			if !slices.Contains(defect.Breaks, broken.name) {
				defect.Breaks = append(defect.Breaks, broken.name)
			}
		}
	}
	return defects, nil
}
