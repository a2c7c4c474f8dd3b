package machines_test

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func TestCheckFindsNothing(t *testing.T) {
	for _, name := range revisions.BuiltIn() {
		revision, err := revisions.Load(name, "")
		if err != nil {
			t.Fatal(err)
		}
		for _, fault := range analysis.Check(revision) {
			t.Error(fault)
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		_ = analysis.Check(revision)
	}
}
