package mdd

import "slices"

// Shortest returns a condition with the fewest literals that some of a meets,
// and that nothing else in possible does. Each literal is as wide as it can be.
// The set must be a part of possible, and not empty.
func (a Set) Shortest(possible Set) []Literal {
	s := a.space
	others := possible.Without(a)
	search := search{s, map[[2]ref]answer{}}
	literals := slices.Clone(search.separate(a.root, others.root).literals)
	for i := range literals {
		for value := range s.sizes[literals[i].Variable] {
			trial := slices.Clone(literals)
			trial[i].Values = 1 << value
			if !s.Where(trial...).Meets(others) {
				literals[i].Values |= 1 << value
			}
		}
	}
	return literals
}

type search struct {
	*Space
	answers map[[2]ref]answer
}

type answer struct {
	literals []Literal
	found    bool
}

// separate finds the fewest literals that keep some of wanted and none of unwanted.
func (s search) separate(wanted, unwanted ref) answer {
	switch wanted = s.apply(without, wanted, unwanted); {
	case wanted == none || s.Exhausted():
		return answer{}
	case unwanted == none:
		return answer{found: true}
	}
	key := [2]ref{wanted, unwanted}
	best, ok := s.answers[key]
	if ok {
		return best
	}
	s.work++
	// Either the first variable is given one value, or it goes unmentioned.
	variable, anyWanted, anyUnwanted := s.top(wanted, unwanted), none, none
	for value := range s.sizes[variable] {
		anyWanted = s.apply(or, anyWanted, s.given(wanted, variable, value))
		anyUnwanted = s.apply(or, anyUnwanted, s.given(unwanted, variable, value))
	}
	for value := range s.sizes[variable] {
		rest := s.separate(s.given(wanted, variable, value), s.given(unwanted, variable, value))
		if rest.found && (!best.found || len(rest.literals)+1 < len(best.literals)) {
			best = answer{append([]Literal{{variable, 1 << value}}, rest.literals...), true}
		}
	}
	if rest := s.separate(anyWanted, anyUnwanted); rest.found && (!best.found || len(rest.literals) < len(best.literals)) {
		best = rest
	}
	s.answers[key] = best
	return best
}
