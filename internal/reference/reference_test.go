package reference

import (
	"flag"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

var update = flag.Bool("update", false, "rewrite the pages")

func TestTheReferenceIsCurrent(t *testing.T) {
	want, err := Markdown(actions.Vocabulary())
	wantPage(t, "../../docs/reference.md", want, err)
}

func TestTheConformancePageIsCurrent(t *testing.T) {
	var builtIn []*engine.Revision
	for _, name := range revisions.BuiltIn() {
		revision, err := revisions.Load(name, "")
		if err != nil {
			t.Fatal(err)
		}
		builtIn = append(builtIn, revision)
	}
	want, err := Conformance(builtIn)
	wantPage(t, "../../docs/conformance.md", want, err)
}

func wantPage(t *testing.T, path, want string, err error) {
	t.Helper()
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
