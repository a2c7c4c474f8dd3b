// Package verify explores every state that a system can reach, and judges
// properties over them. It knows nothing of what the states mean.
package verify

import "context"

// Causes is a set of up to 64 known causes of violations, one a bit.
type Causes uint64

// Move is one thing that can happen in a state.
type Move struct {
	// Label is the system's own number for what happened.
	Label int32
	// Owed marks a move that is sure to come, such as a response or a time-out.
	// A state with no such move is at rest.
	Owed bool
	// Causes are those of which this move is an instance.
	Causes Causes
}

// System is what is explored.
type System[S comparable] interface {
	Start() S
	// Moves reports each move from a state and where it leads, always in the same order.
	Moves(from S, report func(Move, S))
}

// Graph is the states that were found, in order of their distance from the start.
type Graph[S comparable] struct {
	states []S
	edges  [][]edge // of each state that was explored
}

type edge struct {
	causes    Causes
	to, label int32
	owed      bool
}

// Explore searches breadth first, until no state is left or limit states are
// explored. The only error is the context's.
func Explore[S comparable](ctx context.Context, system System[S], limit int) (*Graph[S], error) {
	start := system.Start()
	g := &Graph[S]{states: []S{start}}
	index := map[S]int32{start: 0}
	var edges []edge
	add := func(move Move, state S) {
		to, seen := index[state]
		if !seen {
			to = int32(len(g.states))
			index[state], g.states = to, append(g.states, state)
		}
		edges = append(edges, edge{move.Causes, to, move.Label, move.Owed})
	}
	for !g.Complete() && g.States() < limit {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		edges = edges[:0]
		system.Moves(g.states[len(g.edges)], add)
		g.edges = append(g.edges, append([]edge(nil), edges...))
	}
	return g, nil
}

// States is how many states were explored.
func (g *Graph[S]) States() int { return len(g.edges) }

// Moves is how many moves they have.
func (g *Graph[S]) Moves() (count int) {
	for _, edges := range g.edges {
		count += len(edges)
	}
	return count
}

// Complete reports whether every state was explored. If not, a violation that
// is found is still real, but finding none proves nothing.
func (g *Graph[S]) Complete() bool { return len(g.edges) == len(g.states) }

func (g *Graph[S]) explored(state int) bool { return state < len(g.edges) }

func (g *Graph[S]) atRest(state int) bool {
	if !g.explored(state) {
		return false
	}
	for _, e := range g.edges[state] {
		if e.owed {
			return false
		}
	}
	return true
}
