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

// guardCompiler turns the text of one `when` into terms.
type guardCompiler struct {
	source     yamldoc.Node
	machines   []*Table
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
		if strings.HasSuffix(message, `Operator("=")`) {
			message = "compare with =="
		}
		c.faults.Add(c.source.PositionIn(offset), "cannot read the guard: %s", message)
		return nil
	}
	return &Guard{text: strings.Join(strings.Fields(text), " "), Root: c.term(tree.Node)}
}

func (c *guardCompiler) fault(at ast.Node, format string, args ...any) {
	c.faults.Add(c.source.PositionIn(at.Location().From), format, args...)
}

func (c *guardCompiler) term(node ast.Node) Term {
	switch node := node.(type) {
	case *ast.IdentifierNode:
		return c.plain(node)
	case *ast.UnaryNode:
		if node.Operator == "!" || node.Operator == "not" {
			return Term{Operator: Negation, Operands: []Term{c.term(node.Node)}}
		}
	case *ast.BinaryNode:
		switch node.Operator {
		case "&&", "and":
			return Term{Operator: And, Operands: []Term{c.term(node.Left), c.term(node.Right)}}
		case "||", "or":
			return Term{Operator: Or, Operands: []Term{c.term(node.Left), c.term(node.Right)}}
		case "==":
			return c.comparison(node.Left, node.Right)
		case "!=":
			return Term{Operator: Negation, Operands: []Term{c.comparison(node.Left, node.Right)}}
		case "in":
			if list, ok := node.Right.(*ast.ArrayNode); ok {
				return c.comparison(node.Left, list.Nodes...)
			}
		}
	}
	c.fault(node, "a guard holds only facts, ==, !=, in [...], &&, || and not")
	return Term{}
}

// plain compiles a fact or a condition that stands alone.
func (c *guardCompiler) plain(node *ast.IdentifierNode) Term {
	if condition := c.conditions[node.Value]; condition != nil {
		condition.Root.EachFact(func(fact *Fact) { c.checkCarried(node, fact) })
		return condition.Root
	}
	fact := c.fact(node)
	switch {
	case fact == nil:
	case fact.Kind == Indicator:
		c.fault(node, `%s is an indicator, and absent is not false: compare it, as in "%[1]s == true"`, fact.Name)
	case fact.Kind == Enum:
		c.fault(node, "%s is not a boolean: compare it with one of %s", fact.Name, strings.Join(fact.Values, ", "))
	default:
		return Term{Fact: fact, Values: 1 << slices.Index(fact.Values, "true")}
	}
	return Term{}
}

func (c *guardCompiler) comparison(left ast.Node, values ...ast.Node) Term {
	name, ok := left.(*ast.IdentifierNode)
	if !ok {
		c.fault(left, `the left side of a comparison must be a fact; to negate one, use != or "not (...)"`)
		return Term{}
	}
	t := Term{Fact: c.fact(name, values...)}
	if t.Fact == nil {
		return t
	}
	for _, node := range values {
		value := literal(node)
		if i := slices.Index(t.Fact.Values, value); i >= 0 {
			t.Values |= 1 << i
		} else {
			c.fault(node, "%s", yamldoc.Unknown("value of "+t.Fact.Name, value, t.Fact.Values))
		}
	}
	return t
}

// fact finds a fact by its name. The values that it is compared with help to say what was meant.
func (c *guardCompiler) fact(node *ast.IdentifierNode, values ...ast.Node) *Fact {
	if fact := c.facts[node.Value]; fact != nil {
		c.checkCarried(node, fact)
		return fact
	}
	switch machine := c.machineWith(values); {
	case c.conditions[node.Value] != nil:
		c.fault(node, "%s is a condition: it stands alone, or after not", node.Value)
	case machine != nil: // either of the two names may be the misspelt one
		c.fault(node, "unknown fact %q; did you mean %q? That is the name at %s of the machine with the state %s", node.Value, machine.Name, machine.Position, literal(values[0]))
	default:
		valid := slices.AppendSeq(slices.Sorted(maps.Keys(c.facts)), maps.Keys(c.conditions))
		slices.Sort(valid)
		c.fault(node, "%s", yamldoc.Unknown("fact", node.Value, valid))
	}
	return nil
}

// machineWith returns the machine that has these states, if nothing else has such values.
func (c *guardCompiler) machineWith(states []ast.Node) *Table {
	var holders []string
	for name, fact := range c.facts {
		if !slices.ContainsFunc(states, func(state ast.Node) bool { return !slices.Contains(fact.Values, literal(state)) }) {
			holders = append(holders, name)
		}
	}
	if len(states) == 0 || len(holders) != 1 {
		return nil
	}
	return find(c.machines, holders[0], func(t *Table) string { return t.Name })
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
