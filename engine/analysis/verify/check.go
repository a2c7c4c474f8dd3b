package verify

import (
	"math/bits"
	"slices"
)

// Mode says when a property has to hold.
type Mode int

// The modes.
const (
	Always    Mode = iota // in every state
	AtRest                // in every state in which no move is owed
	Reachable             // from every state, after owed moves alone: a wait has a way out
)

// Property is a claim about states.
type Property[S comparable] struct {
	Mode  Mode
	Holds func(S) bool
	// Known are the causes that are known to break it. One excuses violations
	// from its move until the property is next seen to hold, and no longer.
	Known Causes
}

// Path is the labels of some moves from the start, and the state that they lead to.
type Path[S comparable] struct {
	Labels []int32
	End    S
}

// Verdict is what a graph shows of a property.
type Verdict[S comparable] struct {
	// Violations that no known cause excuses, the shortest first. Each breaks
	// the property with its last move, and is the shortest to do so with a move
	// of that kind. So one fault does not hide another behind a shorter path.
	Violations []Path[S]
	// Known has, by the number of a cause's bit, the shortest violation that
	// it alone excuses. A cause that is missing here is not needed.
	Known map[int]Path[S]
}

// Any reports whether a condition is met in a state that the mode judges. If a
// property's premise never is, it has been put to no test.
func (g *Graph[S]) Any(mode Mode, met func(S) bool) bool {
	for i, state := range g.states {
		if met(state) && (mode != AtRest || g.atRest(i)) {
			return true
		}
	}
	return false
}

// Check judges a property. Kind names the kind of a move.
func (g *Graph[S]) Check(p Property[S], kind func(label int32) string) Verdict[S] {
	standings := g.judge(p)
	verdict := Verdict[S]{Known: map[int]Path[S]{}}
	switch {
	case standings[0] == broken:
		verdict.Violations = []Path[S]{{End: g.states[0]}}
		return verdict
	case !slices.Contains(standings, broken):
		return verdict
	}

	// Search again, now telling apart the excuses with which a state is reached.
	t := newTrail(len(g.states))
	path := func(from int, last edge) Path[S] {
		return Path[S]{append(t.labels(from), last.label), g.states[last.to]}
	}
	reported := map[string]bool{}
	for from := 0; from < len(t.visits); from++ {
		v := t.visits[from]
		if !g.explored(int(v.state)) {
			continue
		}
		for _, e := range g.edges[v.state] {
			excuses := v.excuses | e.causes&p.Known
			switch standing := standings[e.to]; {
			case standing == sound:
				excuses = 0
			case standing == broken && excuses == 0:
				if k := kind(e.label); !reported[k] {
					reported[k] = true
					verdict.Violations = append(verdict.Violations, path(from, e))
				}
				continue // what follows would only be its consequences
			case standing == broken && bits.OnesCount64(uint64(excuses)) == 1:
				if cause := bits.TrailingZeros64(uint64(excuses)); verdict.Known[cause].Labels == nil {
					verdict.Known[cause] = path(from, e)
				}
			}
			t.reach(visit{excuses, e.to, int32(from), e.label})
		}
	}
	return verdict
}

// standing is how a property fares in one state.
type standing uint8

const (
	undecided standing = iota // it need not hold yet
	sound
	broken
)

func (g *Graph[S]) judge(p Property[S]) []standing {
	standings := make([]standing, len(g.states))
	for i, state := range g.states {
		switch {
		case p.Mode == AtRest && !g.atRest(i):
		case p.Holds(state):
			standings[i] = sound
		case p.Mode != Reachable || g.explored(i):
			standings[i] = broken
		}
	}
	if p.Mode == Reachable {
		g.findWaysOut(standings)
	}
	return standings
}

// findWaysOut takes back "broken" wherever owed moves lead to a state that is not.
func (g *Graph[S]) findWaysOut(standings []standing) {
	// Owed moves mostly lead away from the start, so a few passes backwards settle it.
	for changed := true; changed; {
		changed = false
		for i, edges := range slices.Backward(g.edges) {
			if standings[i] == broken && slices.ContainsFunc(edges, func(e edge) bool { return e.owed && standings[e.to] != broken }) {
				standings[i], changed = undecided, true
			}
		}
	}
}
