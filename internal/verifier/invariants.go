package verifier

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// Invariant is what a revision says of one member, for judging a real daemon at rest.
type Invariant struct {
	Name       string
	When, Then world.Condition // with no Then, When is a pending state
	Known      []KnownCause
}

// KnownCause is one cause of a known violation.
type KnownCause struct {
	Name string
	world.Cause
}

// Invariants leaves out those that count members.
func Invariants(revision *engine.Revision) ([]Invariant, error) {
	s, err := readSpec(revision)
	if err != nil {
		return nil, err
	}
	var all []Invariant
	for _, inv := range s.invariants {
		if inv == stepsSucceed || inv.atMost > 0 {
			continue
		}
		listed := Invariant{Name: inv.name, When: inv.when, Then: inv.then}
		for _, k := range s.known {
			if slices.Contains(k.breaks, inv) {
				listed.Known = append(listed.Known, KnownCause{k.name, k.cause})
			}
		}
		all = append(all, listed)
	}
	return all, nil
}
