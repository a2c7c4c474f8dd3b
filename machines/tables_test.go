package machines_test

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func TestScenariosPassAndFireEveryRow(t *testing.T) {
	for _, name := range revisions.BuiltIn() {
		t.Run(name, func(t *testing.T) {
			revision, err := revisions.Load(name, "")
			if err != nil {
				t.Fatal(err)
			}
			scenarios, err := scenario.Own(revision)
			if err != nil {
				t.Fatal(err)
			}
			var outcomes []scenario.Outcome
			for _, s := range scenarios {
				outcome := s.Run()
				if outcome.Failure != nil {
					t.Errorf("%s\n%s", s.Name, outcome.Failure)
				}
				outcomes = append(outcomes, outcome)
			}
			for _, row := range scenario.Unfired(revision, outcomes) {
				t.Errorf("%s: no scenario fires this row (%s)", row.Position, row.Citation())
			}
			t.Logf("%d scenarios", len(scenarios))
		})
	}
}
