package verifier

import (
	"context"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/analysis/verify"
	"github.com/mcptt-iwf/iwfd/internal/world"
)

// search is one model, explored.
type search struct {
	summary Model
	tested  map[*invariant]bool // its premise was met
	found   []finding
}

// finding is a path that breaks an invariant.
type finding struct {
	invariant *invariant
	known     *known // its cause, or nil
	kind      string // of its last move
	model     string
	steps     []world.Step
	leaves    []string // the states that the invariant is about, at the end
}

func (s *spec) search(ctx context.Context, model *world.Model, limit int) (search, error) {
	var causes []world.Cause
	for _, k := range s.known {
		causes = append(causes, k.cause)
	}
	w := world.New(model, causes)
	graph, err := verify.Explore(ctx, w, limit)
	if err != nil {
		return search{}, err
	}
	result := search{
		summary: Model{model.Name, model.Bounds(), graph.States(), graph.Moves(), graph.Complete()},
		tested:  map[*invariant]bool{},
	}
	record := func(inv *invariant, c claim, k *known, path verify.Path[world.State]) {
		f := finding{invariant: inv, known: k, model: model.Name}
		for _, label := range path.Labels {
			if f.steps = append(f.steps, w.Step(label)); k == nil {
				f.kind = w.Kind(label)
			}
		}
		for _, subject := range c.subjects {
			f.leaves = append(f.leaves, w.Describe(slices.Concat(inv.when, inv.then), subject, path.End)...)
		}
		result.found = append(result.found, f)
	}
	for _, inv := range s.invariants {
		for _, c := range inv.claims(w) {
			result.tested[inv] = result.tested[inv] || graph.Any(inv.mode, c.premise)
			verdict := graph.Check(verify.Property[world.State]{Mode: inv.mode, Holds: c.holds, Known: s.causesOf(inv)}, w.Kind)
			for _, path := range verdict.Violations {
				record(inv, c, nil, path)
			}
			for i, k := range s.known {
				if path, occurs := verdict.Known[i]; occurs {
					record(inv, c, k, path)
				}
			}
		}
	}
	return result, ctx.Err()
}

func (s *spec) causesOf(inv *invariant) (causes verify.Causes) {
	for i, k := range s.known {
		if slices.Contains(k.breaks, inv) {
			causes |= 1 << i
		}
	}
	return causes
}

// claim is an invariant as one world can judge it.
type claim struct {
	subjects       []world.Subject
	premise, holds func(world.State) bool
}

// claims has none if the world lacks a role that the invariant names. What
// follows a failed step is no state of the tables, so only stepsSucceed judges it.
func (inv *invariant) claims(w *world.World) []claim {
	if inv == stepsSucceed {
		return []claim{{nil, func(world.State) bool { return true }, func(s world.State) bool { return !s.Failed() }}}
	}
	var claims []claim
	subjects := w.Subjects(slices.Concat(inv.when, inv.then))
	for _, subject := range subjects {
		premise := func(s world.State) bool { return !s.Failed() && w.Holds(inv.when, subject, s) }
		claims = append(claims, claim{[]world.Subject{subject}, premise, func(s world.State) bool {
			return !premise(s) || inv.mode != verify.Reachable && w.Holds(inv.then, subject, s)
		}})
	}
	if inv.atMost == 0 {
		return claims
	}
	if len(claims) <= inv.atMost {
		return nil // it could not fail here
	}
	count := func(s world.State) (subjects int) {
		for _, c := range claims {
			if c.premise(s) {
				subjects++
			}
		}
		return subjects
	}
	return []claim{{
		subjects: subjects,
		premise:  func(s world.State) bool { return count(s) > 0 },
		holds:    func(s world.State) bool { return count(s) <= inv.atMost },
	}}
}
