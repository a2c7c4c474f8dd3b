package mdd_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis/internal/mdd"
)

var sizes = []int{2, 3, 2, 4}

// product lists every choice of one number below each limit.
func product(limits []int) [][]int {
	if len(limits) == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, rest := range product(limits[1:]) {
		for value := range limits[0] {
			all = append(all, append([]int{value}, rest...))
		}
	}
	return all
}

func randomSet(space *mdd.Space, random *rand.Rand) mdd.Set {
	literal := func() mdd.Literal { return mdd.Literal{Variable: random.IntN(len(sizes)), Values: random.Uint64()} }
	return space.Where(literal(), literal()).Or(space.Where(literal(), literal(), literal())).Or(space.Where(literal(), literal()))
}

func TestOperationsAgreeWithEachAssignment(t *testing.T) {
	space, random := mdd.NewSpace(sizes), rand.New(rand.NewPCG(1, 1))
	for range 300 {
		a, b := randomSet(space, random), randomSet(space, random)
		for _, v := range product(sizes) {
			inA, inB := a.Has(v), b.Has(v)
			if a.And(b).Has(v) != (inA && inB) || a.Or(b).Has(v) != (inA || inB) || a.Without(b).Has(v) != (inA && !inB) {
				t.Fatalf("an operation is wrong at %v", v)
			}
			some := slices.ContainsFunc([]int{0, 1, 2}, func(second int) bool { return a.Has([]int{v[0], second, v[2], v[3]}) })
			if a.Forget(func(variable int) bool { return variable == 1 }).Has(v) != some {
				t.Fatalf("Forget is wrong at %v", v)
			}
		}
		if a.Without(b).Or(a.And(b)) != a {
			t.Fatal("equal sets are not ==")
		}
		if !a.IsEmpty() && !a.Has(a.First()) {
			t.Fatal("First is not in the set")
		}
	}
}

func TestNoConditionIsShorterThanShortest(t *testing.T) {
	space, random := mdd.NewSpace(sizes), rand.New(rand.NewPCG(2, 2))
	for range 300 {
		possible := randomSet(space, random).Or(randomSet(space, random))
		set := randomSet(space, random).And(possible)
		if set.IsEmpty() {
			continue
		}
		describes := func(literals []mdd.Literal) bool {
			met := space.Where(literals...).And(possible)
			return !met.IsEmpty() && met.Without(set).IsEmpty()
		}
		shortest := set.Shortest(possible)
		if !describes(shortest) {
			t.Fatalf("%v does not describe the set", shortest)
		}
		for _, choice := range product([]int{3, 4, 3, 5}) { // one past the last value leaves a variable out
			var literals []mdd.Literal
			for variable, value := range choice {
				if value < sizes[variable] {
					literals = append(literals, mdd.Literal{Variable: variable, Values: 1 << value})
				}
			}
			if len(literals) < len(shortest) && describes(literals) {
				t.Fatalf("%v is shorter than %v", literals, shortest)
			}
		}
	}
}
