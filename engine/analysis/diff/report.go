package diff

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
)

// Report is how revision B differs from revision A.
type Report struct {
	A string `json:"a"`
	B string `json:"b"`
	// Same is set if there are no Differences and no Declarations.
	Same         bool          `json:"same"`
	Differences  []Difference  `json:"differences"`
	Declarations []Declaration `json:"declarations"`
	Carry        []Carry       `json:"carry"`
	Renumbered   []Renumbering `json:"renumbered"`
}

// Difference is a class of inputs that end differently. An input can be in several.
type Difference struct {
	Role   string   `json:"role"`
	Events []string `json:"events"`
	Condition
	// A and B are what each side does and the other does not.
	A Conduct `json:"a"`
	B Conduct `json:"b"`
	// Witnesses has an input for each of the Events.
	Witnesses []Witness `json:"witnesses"`
	// Echoes are the same difference in the steps of other events that raise these.
	Echoes []Difference `json:"echoes,omitempty"`
}

// Condition describes a class of inputs.
type Condition struct {
	// When is a guard, or empty for every input.
	When string `json:"when"`
	// Cases are the same as data: an input meets a case if each machine or fact
	// in it has one of the listed values.
	Cases []map[string][]string `json:"cases"`
	// Brief is set if it leaves unsaid that no earlier row refuses the event, and
	// that no other difference's `stop` takes the input first.
	Brief bool `json:"brief,omitempty"`
	// Partial is set if there were too many cases to list.
	Partial bool `json:"partial,omitempty"`
}

// Holds reports whether an input, the values of machines and facts, meets one of the cases.
func (c Condition) Holds(input map[string]string) bool {
	return slices.ContainsFunc(c.Cases, func(tests map[string][]string) bool {
		for name, values := range tests {
			if !slices.Contains(values, input[name]) {
				return false
			}
		}
		return true
	})
}

// Conduct is one side of a difference.
type Conduct struct {
	Always    []Deed `json:"always"`
	Sometimes []Deed `json:"sometimes,omitempty"` // for a part of the class
	// Instead is set only if there is no deed: the row that stops this side, or
	// its version of the rows behind the other's deeds.
	Instead []Source `json:"instead,omitempty"`
}

// Deed is an effect or a move, such as "respond 403" or "MEG -> MEG2".
type Deed struct {
	Does string `json:"does"`
	// Machine is set on a move.
	Machine string `json:"machine,omitempty"`
	// With are an effect's arguments, and Varying those that it has only at times.
	With    []string `json:"with,omitempty"`
	Varying []string `json:"varying,omitempty"`
	// Shared is set if the other side has the effect too, so that only the
	// arguments that differ are given.
	Shared bool `json:"shared,omitempty"`
	// Rows are the edited rows that lead to it, or else the rows that do it.
	Rows []Source `json:"rows,omitempty"`
}

// Source cites a row.
type Source struct {
	Clause string `json:"clause"`
	engine.Position
}

// Witness is an input of a class, in each side's own names.
type Witness struct {
	Event string `json:"event"`
	A     Input  `json:"a"`
	B     Input  `json:"b"`
	// Confirmed says that [engine.Role.Step] showed the difference for this
	// input. If it is not set, the fault is in the comparison.
	Confirmed bool `json:"confirmed"`
}

// Input leaves out initial states, and facts that have their first values.
type Input struct {
	States engine.States `json:"states"`
	Facts  engine.Facts  `json:"facts"`
}

// Declaration is a difference outside the rows. A side that lacks the subject is empty.
type Declaration struct {
	Role    string `json:"role"`
	Subject string `json:"subject"` // such as "timer TNG2"
	A       string `json:"a"`
	B       string `json:"b"`
}

// Carry is a state of A that B does not keep as it is.
type Carry struct {
	Role    string `json:"role"`
	Machine string `json:"machine"`
	State   string `json:"state"`
	// Becomes is empty if the state has no place in B.
	Becomes string `json:"becomes"`
}

// Renumbering is a row that cites another clause in B.
type Renumbering struct {
	A Source `json:"a"`
	B Source `json:"b"`
}
