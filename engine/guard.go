package engine

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// maxValues is how many values a fact or a machine may have: one bit each in a term.
const maxValues = 64

// Guard is a row's condition. It is written in expr's syntax, but only
// comparisons of a fact with its values, joined by and, or and not, are
// accepted. That small tree is evaluated directly, and tools can reason about it.
type Guard struct {
	text string
	root term
}

func (g *Guard) String() string { return g.text }

type operator int

const (
	among operator = iota // the fact has one of the values
	and
	or
	not
)

type term struct {
	operator operator
	operands []term
	fact     *Fact
	values   uint64
}

// holds evaluates the term. Values has, for each fact's slot, the index of its value.
func (t *term) holds(values []uint8) bool {
	switch t.operator {
	case and:
		return t.operands[0].holds(values) && t.operands[1].holds(values)
	case or:
		return t.operands[0].holds(values) || t.operands[1].holds(values)
	case not:
		return !t.operands[0].holds(values)
	default:
		return t.values&(1<<values[t.fact.slot]) != 0
	}
}

func (t *term) eachFact(visit func(*Fact)) {
	if t.fact != nil {
		visit(t.fact)
	}
	for i := range t.operands {
		t.operands[i].eachFact(visit)
	}
}

// guardCompiler turns the text of one `when` into terms.
type guardCompiler struct {
	source     yamldoc.Node
	faults     *yamldoc.Faults
	facts      map[string]*Fact
	conditions map[string]*Guard
	// missingFrom names an event of the row that does not carry the fact, if any.
	missingFrom func(*Fact) string
}

func (c *guardCompiler) compile() *Guard {
	text := c.source.Text()
	if text == "" {
		return nil
	}
	tree, err := parser.Parse(text)
	if err != nil {
		offset, message := 0, err.Error()
		if located, ok := errors.AsType[*file.Error](err); ok {
			offset, message = located.From, located.Message
		}
		c.faults.Add(c.source.PositionIn(offset), "cannot read the guard: %s", message)
		return nil
	}
	return &Guard{text: strings.Join(strings.Fields(text), " "), root: c.term(tree.Node)}
}

func (c *guardCompiler) fault(at ast.Node, format string, args ...any) {
	c.faults.Add(c.source.PositionIn(at.Location().From), format, args...)
}

func (c *guardCompiler) term(node ast.Node) term {
	switch node := node.(type) {
	case *ast.IdentifierNode:
		return c.plain(node)
	case *ast.UnaryNode:
		if node.Operator == "!" || node.Operator == "not" {
			return term{operator: not, operands: []term{c.term(node.Node)}}
		}
	case *ast.BinaryNode:
		switch node.Operator {
		case "&&", "and":
			return term{operator: and, operands: []term{c.term(node.Left), c.term(node.Right)}}
		case "||", "or":
			return term{operator: or, operands: []term{c.term(node.Left), c.term(node.Right)}}
		case "==":
			return c.comparison(node.Left, node.Right)
		case "!=":
			return term{operator: not, operands: []term{c.comparison(node.Left, node.Right)}}
		case "in":
			if list, ok := node.Right.(*ast.ArrayNode); ok {
				return c.comparison(node.Left, list.Nodes...)
			}
		}
	}
	c.fault(node, "a guard holds only facts, ==, !=, in [...], &&, || and not")
	return term{}
}

// plain compiles a fact or a condition that stands alone.
func (c *guardCompiler) plain(node *ast.IdentifierNode) term {
	if condition := c.conditions[node.Value]; condition != nil {
		condition.root.eachFact(func(fact *Fact) { c.checkCarried(node, fact) })
		return condition.root
	}
	fact := c.fact(node)
	switch {
	case fact == nil:
	case fact.Kind == Indicator:
		c.fault(node, `%s is an indicator, and absent is not false: compare it, as in "%[1]s == true"`, fact.Name)
	case fact.Kind == Enum:
		c.fault(node, "%s is not a boolean: compare it with one of %s", fact.Name, strings.Join(fact.Values, ", "))
	default:
		return term{fact: fact, values: 1 << slices.Index(fact.Values, "true")}
	}
	return term{}
}

func (c *guardCompiler) comparison(left ast.Node, values ...ast.Node) term {
	name, ok := left.(*ast.IdentifierNode)
	if !ok {
		c.fault(left, `the left side of a comparison must be a fact; to negate one, use != or "not (...)"`)
		return term{}
	}
	t := term{fact: c.fact(name)}
	if t.fact == nil {
		return t
	}
	for _, node := range values {
		value := literal(node)
		if i := slices.Index(t.fact.Values, value); i >= 0 {
			t.values |= 1 << i
		} else {
			c.fault(node, "%s", yamldoc.Unknown("value of "+t.fact.Name, value, t.fact.Values))
		}
	}
	return t
}

func (c *guardCompiler) fact(node *ast.IdentifierNode) *Fact {
	fact := c.facts[node.Value]
	switch {
	case fact != nil:
		c.checkCarried(node, fact)
	case c.conditions[node.Value] != nil:
		c.fault(node, "%s is a condition: it stands alone, or after not", node.Value)
	default:
		valid := slices.AppendSeq(slices.Sorted(maps.Keys(c.facts)), maps.Keys(c.conditions))
		slices.Sort(valid)
		c.fault(node, "%s", yamldoc.Unknown("fact", node.Value, valid))
	}
	return fact
}

func (c *guardCompiler) checkCarried(at ast.Node, fact *Fact) {
	if event := c.missingFrom(fact); event != "" {
		c.fault(at, "the event %s does not carry the fact %s", event, fact.Name)
	}
}

func literal(node ast.Node) string {
	switch node := node.(type) {
	case *ast.IdentifierNode:
		return node.Value
	case *ast.StringNode:
		return node.Value
	case *ast.BoolNode:
		return strconv.FormatBool(node.Value)
	}
	return node.String()
}
