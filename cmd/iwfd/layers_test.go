package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/mcptt-iwf/iwfd/"

// A package may import its own layer and those before it.
var layers = []string{"machines", "engine", "actions", "internal", "cmd"}

// banned are the imports that would give a layer a socket, or knowledge that is not its own.
var banned = map[string][]string{
	"engine":         {"net", "net/http", "github.com/emiago/sipgo/sip", "github.com/pion/sdp/v3", module + "machines"},
	"actions":        {"net", "net/http", "github.com/emiago/sipgo/sip"},
	"internal/sipua": {module + "actions", module + "actions/mcptt", module + "engine"},
}

func TestImportsRunOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil {
		t.Fatal(err)
	}
	layer := func(path string) int {
		top, _, _ := strings.Cut(strings.TrimPrefix(path, module), "/")
		return slices.Index(layers, top)
	}
	var seen int
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		pkg := fields[0]
		if layer(pkg) < 0 {
			continue // benchmarks and tests may import anything
		}
		seen++
		for _, imported := range fields[1:] {
			if strings.HasPrefix(imported, module) && layer(imported) > layer(pkg) {
				t.Errorf("%s imports %s, of a higher layer", pkg, imported)
			}
			for prefix, list := range banned {
				if strings.HasPrefix(pkg, module+prefix) && slices.Contains(list, imported) {
					t.Errorf("%s must not import %s", pkg, imported)
				}
			}
		}
	}
	if seen < len(layers) {
		t.Fatalf("go list gave only %d packages", seen)
	}
}
