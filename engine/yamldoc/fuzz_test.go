package yamldoc_test

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// FuzzParse holds that a file is read or has a fault, and that any node bears every accessor.
func FuzzParse(f *testing.F) {
	f.Add([]byte("a: &x [1, {b: 5s}]\nc: *x\nd: >-\n  e !f\n? g\n: !h i\nj: {<<: {k: 'l'}}\n---\n"))
	f.Add([]byte("\xff\xfea\x00:\x00 \x00\t\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var faults yamldoc.Faults
		root, ok := yamldoc.Parse("f", data, &faults)
		if ok == (len(faults) > 0) {
			t.Fatalf("ok is %t, and the faults are %v", ok, faults)
		}
		budget := 1000
		var visit func(yamldoc.Node)
		visit = func(n yamldoc.Node) {
			if budget--; budget < 0 {
				return
			}
			n.PositionIn(len(n.Text()))
			n.Duration()
			n.Count()
			for _, entry := range n.Entries() {
				visit(entry.Value)
			}
			for _, item := range n.List() {
				if item != n { // a single value is a list of itself
					visit(item)
				}
			}
		}
		visit(root)
	})
}
