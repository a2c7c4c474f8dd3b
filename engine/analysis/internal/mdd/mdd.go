// Package mdd holds sets of assignments to variables that have a few values
// each, as reduced, ordered multi-valued decision diagrams. A set of millions of
// cases takes a few nodes, and equal sets are ==.
package mdd

import (
	"encoding/binary"
	"math"
)

// Space is a list of variables, and the store of every Set over them. It is for
// one goroutine.
type Space struct {
	// MaxWork bounds the results that are kept, and so time and memory.
	MaxWork int

	sizes   []int // how many values each variable has
	nodes   []node
	unique  map[string]ref
	results map[operation]ref
	key     []byte
	work    int
}

// ref is the index of a node.
type ref int32

const (
	none ref = iota
	all
)

// node asks for one variable, and has a child for each of its values.
type node struct {
	variable int
	children []ref
}

// leaf is the variable of none and all, which come after every other node.
const leaf = math.MaxInt

// NewSpace makes variables with these numbers of values, at most 64 each. Sets
// stay small if variables that decide things together are near each other.
func NewSpace(sizes []int) *Space {
	return &Space{
		MaxWork: 1_000_000,
		sizes:   sizes,
		nodes:   []node{none: {variable: leaf}, all: {variable: leaf}},
		unique:  map[string]ref{},
		results: map[operation]ref{},
	}
}

// Exhausted reports whether the space has met its limit. From then on operations
// return at once, and their results mean nothing.
func (s *Space) Exhausted() bool { return s.work > s.MaxWork }

// Set is a set of assignments. Sets of different spaces do not mix.
type Set struct {
	space *Space
	root  ref
}

// None returns the empty set.
func (s *Space) None() Set { return Set{s, none} }

// All returns the set of every assignment.
func (s *Space) All() Set { return Set{s, all} }

// Literal says that a variable has one of some values. Bit i stands for value i.
type Literal struct {
	Variable int
	Values   uint64
}

// Where returns the assignments that meet every one of the literals.
func (s *Space) Where(literals ...Literal) Set {
	set := s.All()
	for _, literal := range literals {
		set = set.And(Set{s, s.branch(literal.Variable, func(value int) ref { return ref(literal.Values >> value & 1) })})
	}
	return set
}

// IsEmpty reports whether the set has no assignment.
func (a Set) IsEmpty() bool { return a.root == none }

// And returns the intersection.
func (a Set) And(b Set) Set { return Set{a.space, a.space.apply(and, a.root, b.root)} }

// Or returns the union.
func (a Set) Or(b Set) Set { return Set{a.space, a.space.apply(or, a.root, b.root)} }

// Without returns the difference.
func (a Set) Without(b Set) Set { return Set{a.space, a.space.apply(without, a.root, b.root)} }

// Xor returns the assignments that only one of the sets has.
func (a Set) Xor(b Set) Set { return a.Without(b).Or(b.Without(a)) }

// Within reports whether b has every assignment of a.
func (a Set) Within(b Set) bool { return a.Without(b).IsEmpty() }

// Meets reports whether the sets share an assignment.
func (a Set) Meets(b Set) bool { return !a.And(b).IsEmpty() }

// Has reports whether the set holds an assignment: a value for each variable.
func (a Set) Has(values []int) bool {
	at := a.root
	for at > all {
		n := a.space.nodes[at]
		at = n.children[values[n.variable]]
	}
	return at == all
}

// First returns the assignment with the lowest values. The set must not be empty.
func (a Set) First() []int { return a.Pick(func(int) int { return 0 }) }

// Pick returns an assignment of a set that is not empty. Each variable has the
// value that prefer gives for its size, or else the next that the set allows.
func (a Set) Pick(prefer func(size int) int) []int {
	values := make([]int, len(a.space.sizes))
	for variable, size := range a.space.sizes {
		values[variable] = prefer(size)
	}
	for at := a.root; at > all; {
		n := a.space.nodes[at]
		for n.children[values[n.variable]] == none {
			values[n.variable] = (values[n.variable] + 1) % len(n.children)
		}
		at = n.children[values[n.variable]]
	}
	return values
}

// Forget lets the chosen variables have any value.
func (a Set) Forget(chosen func(variable int) bool) Set {
	s, done := a.space, map[ref]ref{none: none, all: all}
	var forget func(ref) ref
	forget = func(at ref) ref {
		result, ok := done[at]
		if ok {
			return result
		}
		if n := s.nodes[at]; chosen(n.variable) {
			for _, child := range n.children {
				result = s.apply(or, result, forget(child))
			}
		} else {
			result = s.branch(n.variable, func(value int) ref { return forget(n.children[value]) })
		}
		done[at] = result
		return result
	}
	return Set{s, forget(a.root)}
}

type operator int32

const (
	and operator = iota
	or
	without
)

type operation struct {
	operator
	a, b ref
}

// plain gives the result if it needs no look inside the operands.
func (o operation) plain() (result ref, ok bool) {
	switch o.operator {
	case and:
		if o.a == none || o.b == all || o.a == o.b {
			return o.a, true
		}
		return o.b, o.b <= all || o.a == all
	case or:
		if o.a == all || o.b == none || o.a == o.b {
			return o.a, true
		}
		return o.b, o.b <= all || o.a == none
	default:
		if o.a == none || o.b == all || o.a == o.b {
			return none, true
		}
		return o.a, o.b == none
	}
}

func (s *Space) apply(op operator, a, b ref) ref {
	o := operation{op, a, b}
	if result, ok := o.plain(); ok {
		return result
	}
	result, ok := s.results[o]
	if ok || s.Exhausted() {
		return result
	}
	s.work++
	variable := s.top(a, b)
	result = s.branch(variable, func(value int) ref {
		return s.apply(op, s.given(a, variable, value), s.given(b, variable, value))
	})
	s.results[o] = result
	return result
}

// top is the first variable that either node asks for.
func (s *Space) top(a, b ref) int { return min(s.nodes[a].variable, s.nodes[b].variable) }

// given follows a node if it asks for this variable.
func (s *Space) given(at ref, variable, value int) ref {
	if n := &s.nodes[at]; n.variable == variable {
		return n.children[value]
	}
	return at
}

// branch returns the one node with these children, or the child if they are alike.
func (s *Space) branch(variable int, child func(value int) ref) ref {
	children, alike := make([]ref, s.sizes[variable]), true
	for value := range children {
		children[value] = child(value)
		alike = alike && children[value] == children[0]
	}
	if alike {
		return children[0]
	}
	s.key = binary.AppendUvarint(s.key[:0], uint64(variable))
	for _, c := range children {
		s.key = binary.AppendUvarint(s.key, uint64(c))
	}
	at, ok := s.unique[string(s.key)]
	if !ok {
		at = ref(len(s.nodes))
		s.nodes, s.unique[string(s.key)] = append(s.nodes, node{variable, children}), at
	}
	return at
}
