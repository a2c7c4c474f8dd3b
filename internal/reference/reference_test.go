package reference

import (
	"flag"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions"
)

var update = flag.Bool("update", false, "rewrite docs/reference.md")

func TestThePageIsCurrent(t *testing.T) {
	const path = "../../docs/reference.md"
	want, err := Markdown(actions.Vocabulary())
	if err == nil && *update {
		err = os.WriteFile(path, []byte(want), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(got), want); diff != "" {
		t.Errorf("the page is stale; run `go generate ./internal/reference`:\n%s", diff)
	}
}
