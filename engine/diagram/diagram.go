// Package diagram draws machines as Mermaid, DOT or SVG.
//
// All the rows that lead from one state to another share an edge, which has a
// line of label for each. Rows with no `from` leave from one extra node, "any
// state", and not from every state.
package diagram

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Machine is a machine with the name of its role.
type Machine struct {
	Role  string
	Table *engine.Table
}

// String is role/machine, which is unique in a revision.
func (m Machine) String() string { return m.Role + "/" + m.Table.Name }

// All lists a revision's machines.
func All(revision *engine.Revision) []Machine {
	var machines []Machine
	for _, role := range revision.Roles {
		for _, table := range role.Machines {
			machines = append(machines, Machine{role.Name, table})
		}
	}
	return machines
}

// Find returns the machine called role/machine. The role may be left out where
// only one has such a machine.
func Find(revision *engine.Revision, name string) (Machine, error) {
	var found []Machine
	var foundNames, valid []string
	for _, m := range All(revision) {
		if name == m.String() || name == m.Table.Name {
			found, foundNames = append(found, m), append(foundNames, m.String())
		}
		if strings.Contains(name, "/") {
			valid = append(valid, m.String())
		} else {
			valid = append(valid, m.Table.Name)
		}
	}
	switch len(found) {
	case 0:
		return Machine{}, errors.New(yamldoc.Unknown("machine", name, valid))
	case 1:
		return found[0], nil
	}
	return Machine{}, errors.New("several roles have that machine: write " + strings.Join(foundNames, " or "))
}

// graph is what every format draws of one machine.
type graph struct {
	Machine
	id      string
	nodes   []*node // "any state" last, if a row needs it
	initial *node
}

type node struct {
	id          string
	state       string // as the table names it; empty for "any state"
	name, title string // as they are shown
	anyState    bool
	edges       []*edge // that leave it
}

type edge struct {
	to   *node
	rows []*engine.Row
}

func graphs(machines []Machine) []*graph {
	taken := identifiers{}
	all := make([]*graph, len(machines))
	for i, m := range machines {
		all[i] = newGraph(m, taken)
	}
	return all
}

func newGraph(m Machine, taken identifiers) *graph {
	g := &graph{Machine: m, id: taken.claim(m.Role, m.Table.Name)}
	states := map[string]*node{}
	for _, state := range m.Table.States {
		states[state.Name] = &node{id: taken.claim(g.id, state.Name), state: state.Name, name: oneLine(state.Name), title: oneLine(state.Title)}
		g.nodes = append(g.nodes, states[state.Name])
	}
	g.initial = states[m.Table.Initial]
	anyState := &node{id: taken.claim(g.id, "any"), name: "any state", anyState: true}
	for _, row := range m.Table.Rows {
		for _, from := range row.From {
			states[from].connect(states[row.To], row)
		}
		if len(row.From) == 0 {
			anyState.connect(states[row.To], row)
		}
	}
	if len(anyState.edges) > 0 {
		g.nodes = append(g.nodes, anyState)
	}
	return g
}

// connect adds a row to the edge that leads to a node, or with nil back to n.
func (n *node) connect(to *node, row *engine.Row) {
	to = cmp.Or(to, n)
	i := slices.IndexFunc(n.edges, func(e *edge) bool { return e.to == to })
	if i < 0 {
		i, n.edges = len(n.edges), append(n.edges, &edge{to: to})
	}
	n.edges[i].rows = append(n.edges[i].rows, row)
}

func (g *graph) heading() string {
	if g.Table.Title == "" {
		return g.String()
	}
	return g.String() + ": " + oneLine(g.Table.Title)
}

// labels has a line for each distinct event and clause.
func (e *edge) labels() []string {
	var lines []string
	for _, row := range e.rows {
		for _, event := range row.Events {
			if line := event + " " + citation(row); !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// sources has a line for each row.
func (e *edge) sources() []string {
	lines := make([]string, len(e.rows))
	for i, row := range e.rows {
		lines[i] = source(row)
	}
	return lines
}

func citation(row *engine.Row) string { return "(" + oneLine(row.Citation()) + ")" }

// source says where a row is written, and when it applies.
func source(row *engine.Row) string {
	if row.When == nil {
		return oneLine(row.Position.String())
	}
	return oneLine(row.Position.String() + " when " + row.When.String())
}

var blanks = regexp.MustCompile(`[\s\p{Cc}\p{Zl}\p{Zp}]+`)

func oneLine(text string) string { return strings.TrimSpace(blanks.ReplaceAllString(text, " ")) }

// identifiers hands out names that every format accepts bare, each once.
type identifiers map[string]bool

var notWord = regexp.MustCompile(`\W`)

func (taken identifiers) claim(parts ...string) string {
	id := notWord.ReplaceAllString(strings.Join(parts, "_"), "_")
	for taken[id] {
		id += "_"
	}
	taken[id] = true
	return id
}
