package engine

import "strings"

// Accepted returns the values that a comparison holds for.
func (t Term) Accepted() []string {
	var values []string
	for i, value := range t.Fact.Values {
		if t.Values&(1<<i) != 0 {
			values = append(values, value)
		}
	}
	return values
}

// String writes the term as a guard.
func (t Term) String() string {
	switch t.Operator {
	case And:
		return t.Operands[0].withinAnd() + " && " + t.Operands[1].withinAnd()
	case Or:
		return t.Operands[0].String() + " || " + t.Operands[1].String()
	case Negation:
		if operand := t.Operands[0]; operand.Operator == Among {
			return operand.opposite().String()
		}
		return "not (" + t.Operands[0].String() + ")"
	}
	name, accepted, refused := t.Fact.Name, t.Accepted(), t.opposite().Accepted()
	switch {
	case t.Fact.Kind == Boolean && len(accepted) == 1 && accepted[0] == "true":
		return name
	case t.Fact.Kind == Boolean && len(accepted) == 1:
		return "not " + name
	case len(accepted) == 1:
		return name + " == " + written(accepted)
	case len(refused) == 1:
		return name + " != " + written(refused)
	case len(refused) > 0 && len(refused) < len(accepted):
		return name + " not in [" + written(refused) + "]"
	}
	return name + " in [" + written(accepted) + "]"
}

func (t Term) withinAnd() string {
	if t.Operator == Or {
		return "(" + t.String() + ")"
	}
	return t.String()
}

// opposite is the comparison that holds when this one does not.
func (t Term) opposite() Term { return Term{Fact: t.Fact, Values: ^t.Values} }

// written lists values, and quotes those that a guard could not name bare.
func written(values []string) string {
	for i, value := range values {
		if !identifier.MatchString(value) {
			values[i] = `"` + value + `"`
		}
	}
	return strings.Join(values, ", ")
}
