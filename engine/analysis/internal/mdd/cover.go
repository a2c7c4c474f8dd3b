package mdd

import "slices"

// Cover returns at most limit short conditions, each met by some of a and by
// nothing else in possible. Whole says that all of a meets one or another. A
// literal lists only values that occur in a.
func (a Set) Cover(possible Set, limit int) (conditions [][]Literal, whole bool) {
	s, others, left := a.space, possible.Without(a), a
	for !left.IsEmpty() && len(conditions) < limit && !s.Exhausted() {
		condition := a.narrow(left.Shortest(left.Or(others)))
		conditions, left = append(conditions, condition), left.Without(s.Where(condition...))
	}
	// Later conditions may between them have made an earlier one needless.
	for i := range slices.Backward(conditions) {
		rest := slices.Delete(slices.Clone(conditions), i, i+1)
		if a.Without(left).Within(s.AnyOf(rest)) {
			conditions = rest
		}
	}
	return conditions, left.IsEmpty()
}

// AnyOf returns the assignments that meet one of the conditions.
func (s *Space) AnyOf(conditions [][]Literal) Set {
	set := s.None()
	for _, condition := range conditions {
		set = set.Or(s.Where(condition...))
	}
	return set
}

// Values returns the values that a variable has in the set.
func (a Set) Values(variable int) Literal {
	literal := Literal{Variable: variable}
	for value := range a.space.sizes[variable] {
		if a.Meets(a.space.Where(Literal{variable, 1 << value})) {
			literal.Values |= 1 << value
		}
	}
	return literal
}

func (a Set) narrow(condition []Literal) []Literal {
	met := a.And(a.space.Where(condition...))
	for i, literal := range condition {
		condition[i] = met.Values(literal.Variable)
	}
	return condition
}
