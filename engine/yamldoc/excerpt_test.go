package yamldoc_test

import (
	"slices"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

func TestAnExcerptIsOneItemAsWritten(t *testing.T) {
	const file = "rows:\r\n  - a: 1   # why\r\n\r\n    b:\r\n      - c\r\n\r\n  # The next.\r\n  - {a: 2}\r\nafter: 3\r\n"
	var faults yamldoc.Faults
	root, _ := yamldoc.Parse("file", []byte(file), &faults)
	var got []string
	for _, item := range root.Fields("rows", "after").Get("rows").List() {
		got = append(got, item.Excerpt())
	}
	if want := []string{"- a: 1   # why\n\n  b:\n    - c", "- {a: 2}"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
