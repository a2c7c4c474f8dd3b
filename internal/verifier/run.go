package verifier

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// DefaultMaxStates is several times what a shipped model needs.
const DefaultMaxStates = 500_000

// Options narrow a run.
type Options struct {
	NoAssumed bool     // leave out the assumed rows
	Models    []string // by name; none is all
	Invariant string   // only those with this in their names
	MaxStates int      // of each model
}

// Run explores a revision's models, side by side. If its files have faults, the
// error is a [yamldoc.Faults].
func Run(ctx context.Context, revision *engine.Revision, options Options) (*Report, error) {
	explored := revision
	if options.NoAssumed {
		explored = revision.WithoutAssumed()
	}
	s, err := readSpec(explored)
	if err != nil {
		return nil, err
	}
	models, err := s.choose(options.Models)
	if err != nil {
		return nil, err
	}
	if err := s.narrow(options.Invariant); err != nil {
		return nil, err
	}
	searches := make([]search, len(models))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, model := range models {
		group.Go(func() (err error) {
			searches[i], err = s.search(ctx, model, cmp.Or(options.MaxStates, DefaultMaxStates))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}

	report := &Report{Revision: revision.Name, NoAssumed: options.NoAssumed, Invariants: len(s.invariants),
		Violations: []Violation{}, Known: []Violation{}, Faults: yamldoc.Faults{}, tables: revision}
	for _, result := range searches {
		report.Models = append(report.Models, result.summary)
	}
	found := s.shortest(searches)
	for _, f := range found {
		if f.known == nil {
			report.Violations = append(report.Violations, f.describe())
		} else {
			report.Known = append(report.Known, f.describe())
		}
	}
	// Only a whole search of the tables as they are can show that something never occurs.
	if !options.NoAssumed && options.Invariant == "" && len(models) == len(s.models) && report.complete() {
		s.findIdle(searches, found, &report.Faults)
	}
	return report, nil
}

func (s *spec) choose(names []string) ([]*world.Model, error) {
	var valid []string
	for _, model := range s.models {
		valid = append(valid, model.Name)
	}
	for _, name := range names {
		if !slices.Contains(valid, name) {
			return nil, errors.New(yamldoc.Unknown("model", name, valid))
		}
	}
	return slices.DeleteFunc(slices.Clone(s.models), func(m *world.Model) bool {
		return len(names) > 0 && !slices.Contains(names, m.Name)
	}), nil
}

// narrow keeps the invariants that have a text in their names. A failed step
// ends a path, so stepsSucceed stays.
func (s *spec) narrow(text string) error {
	wanted := func(inv *invariant) bool { return strings.Contains(inv.name, text) }
	if !slices.ContainsFunc(s.invariants, wanted) {
		return fmt.Errorf("no invariant has %q in its name", text)
	}
	s.invariants = slices.DeleteFunc(s.invariants, func(inv *invariant) bool { return inv != stepsSucceed && !wanted(inv) })
	return nil
}

// shortest keeps one of the findings that several models or members share.
func (s *spec) shortest(searches []search) []finding {
	var all, kept []finding
	for _, result := range searches {
		all = append(all, result.found...)
	}
	slices.SortStableFunc(all, func(a, b finding) int {
		return cmp.Or(
			cmp.Compare(slices.Index(s.known, a.known), slices.Index(s.known, b.known)),
			cmp.Compare(slices.Index(s.invariants, a.invariant), slices.Index(s.invariants, b.invariant)),
			cmp.Compare(len(a.steps), len(b.steps)))
	})
	for _, f := range all {
		if !slices.ContainsFunc(kept, func(k finding) bool { return k.invariant == f.invariant && k.known == f.known && k.kind == f.kind }) {
			kept = append(kept, f)
		}
	}
	return kept
}

// findIdle reports the invariants that could not have failed, and the known violations that do not occur.
func (s *spec) findIdle(searches []search, found []finding, faults *yamldoc.Faults) {
	for _, inv := range s.invariants {
		if !slices.ContainsFunc(searches, func(result search) bool { return result.tested[inv] }) {
			faults.Add(inv.position, "no model reaches a state that puts %q to the test", inv.name)
		}
	}
	for _, k := range s.known {
		for _, inv := range k.breaks {
			// The search stops at a new violation, and this one may lie behind it.
			behind := func(f finding) bool { return f.invariant == stepsSucceed || f.invariant == inv && f.known == nil }
			occurs := func(f finding) bool { return f.invariant == inv && f.known == k }
			if !slices.ContainsFunc(found, occurs) && !slices.ContainsFunc(found, behind) {
				faults.Add(k.position, "this cause no longer breaks %q, or only where another does: remove it", inv.name)
			}
		}
	}
}
