package engine

// maxValues is how many values a fact or a machine may have: one bit each in a Term.
const maxValues = 64

// Guard is a row's condition. It is written in expr's syntax, but only
// comparisons of a fact with its values, joined by and, or and not, are
// accepted. That small tree is evaluated directly, and tools can reason about it.
type Guard struct {
	Root Term // with named conditions written out
	text string
}

func (g *Guard) String() string { return g.text }

// Operator is the kind of a Term.
type Operator int

// The operators.
const (
	Among Operator = iota // the Fact has one of the Values
	And
	Or
	Negation
)

// Term is a node of a guard.
type Term struct {
	Operator Operator
	Operands []Term // two for And and Or, one for Negation
	Fact     *Fact  // a fact, or a machine's [Table.StateFact]
	Values   uint64 // bit i stands for Fact.Values[i]
}

// holds evaluates the term. Values has, for each fact's slot, the index of its value.
func (t *Term) holds(values []uint8) bool {
	switch t.Operator {
	case And:
		return t.Operands[0].holds(values) && t.Operands[1].holds(values)
	case Or:
		return t.Operands[0].holds(values) || t.Operands[1].holds(values)
	case Negation:
		return !t.Operands[0].holds(values)
	default:
		return t.Values&(1<<values[t.Fact.slot]) != 0
	}
}

// EachFact visits the fact of each comparison, from left to right.
func (t Term) EachFact(visit func(*Fact)) {
	if t.Fact != nil {
		visit(t.Fact)
	}
	for i := range t.Operands {
		t.Operands[i].EachFact(visit)
	}
}
