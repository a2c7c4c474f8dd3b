package verifier_test

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
)

// BenchmarkRun is `iwfd verify tr24883`.
func BenchmarkRun(b *testing.B) {
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := verifier.Run(b.Context(), revision, verifier.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
