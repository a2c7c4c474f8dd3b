package suite

import (
	"fmt"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Report is the result of a run.
type Report struct {
	Revision  string         `json:"revision"`
	Hash      string         `json:"hash,omitempty"`
	Passed    bool           `json:"passed"`
	Faults    yamldoc.Faults `json:"faults"` // with any, nothing ran
	Scenarios []Result       `json:"scenarios"`
	Failed    int            `json:"failed"`
	Rows      int            `json:"rows"`
	Unfired   []Row          `json:"unfired"`

	everyRow bool
}

// Result is that of one scenario.
type Result struct {
	Name string `json:"name"`
	engine.Position
	Failure *Failure `json:"failure,omitempty"`
}

// Failure is the first step of a scenario that did not go as expected.
type Failure struct {
	engine.Position
	Event       string   `json:"event"`
	Differences []string `json:"differences"`
	Fired       []Row    `json:"fired"`

	text string
}

// Row identifies a row of a table.
type Row struct {
	engine.Position
	Table  string   `json:"table"`
	Events []string `json:"events"`
	Clause string   `json:"clause"`
}

func newRow(row *engine.Row) Row {
	return Row{row.Position, row.Table.Name, row.Events, row.Citation()}
}

func (r Row) String() string {
	return fmt.Sprintf("%s: never fired: %s (%s)", r.Position, strings.Join(r.Events, ", "), r.Clause)
}

func (r *Report) play(revision *engine.Revision, scenarios []*scenario.Scenario) {
	r.Hash = revision.Hash
	outcomes := make([]scenario.Outcome, len(scenarios))
	for i, s := range scenarios {
		outcomes[i] = s.Run()
		result := Result{Name: s.Name, Position: s.Position}
		if f := outcomes[i].Failure; f != nil {
			r.Failed++
			result.Failure = &Failure{f.Position, f.Event, f.Differences, []Row{}, f.String()}
			for _, firing := range f.Fired {
				result.Failure.Fired = append(result.Failure.Fired, newRow(firing.Row))
			}
		}
		r.Scenarios = append(r.Scenarios, result)
	}
	r.Rows = len(scenario.Unfired(revision, nil))
	for _, row := range scenario.Unfired(revision, outcomes) {
		r.Unfired = append(r.Unfired, newRow(row))
	}
	r.Passed = r.Failed == 0 && (!r.everyRow || len(r.Unfired) == 0)
}

// String puts the failures after the rows that never fired, so that they stay on the screen.
func (r *Report) String() string {
	var paragraphs []string
	if len(r.Unfired) > 0 {
		paragraphs = append(paragraphs, r.unfired())
	}
	for _, result := range r.Scenarios {
		if result.Failure != nil {
			paragraphs = append(paragraphs, "FAIL "+result.Name+"\n"+result.Failure.text)
		}
	}
	verdict := "ok"
	if !r.Passed {
		verdict = "FAIL"
	}
	summary := fmt.Sprintf("%s: %d of %d scenarios passed; %s\n", verdict, len(r.Scenarios)-r.Failed, len(r.Scenarios), r.coverage())
	return strings.Join(append(paragraphs, summary), "\n")
}

func (r *Report) coverage() string {
	return fmt.Sprintf("%d of %d rows fired", r.Rows-len(r.Unfired), r.Rows)
}

func (r *Report) unfired() string {
	var b strings.Builder
	for _, row := range r.Unfired {
		fmt.Fprintln(&b, row)
	}
	return b.String()
}
