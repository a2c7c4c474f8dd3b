package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// folderWith makes a folder from files' names and texts.
func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func textOf(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func hashOf(t *testing.T, name string) string {
	t.Helper()
	revision, err := revisions.Load(name, "")
	if err != nil {
		t.Fatal(err)
	}
	return revision.Hash
}

func TestExportKeepsEveryLineAndNamesASchema(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "site")
	stdout, _ := wantRun(t, 0, "export", "tr24883", dir)
	wantInOrder(t, stdout, dir, hashOf(t, dir))
	wantRun(t, 0, "test", dir, "--every-row")

	const shipped = "../../machines/tr24883"
	for _, name := range yamldoc.Files(os.DirFS(shipped), ".") {
		added, kept := strings.CutSuffix(textOf(t, dir, name), textOf(t, shipped, name))
		if !kept {
			t.Errorf("%s was changed", name)
		}
		if _, schema, named := strings.Cut(added, "$schema="); named && !json.Valid([]byte(textOf(t, dir, filepath.Dir(name), strings.TrimSpace(schema)))) {
			t.Errorf("the schema of %s is not JSON", name)
		}
	}
	for name, schema := range map[string]string{
		"revision.yaml":            "schema/revision.json",
		"iwf/meg.yaml":             "../schema/iwf-table.json",
		"scenarios/iwf/alert.yaml": "../../schema/iwf-scenarios.json",
	} {
		if first, _, _ := strings.Cut(textOf(t, dir, name), "\n"); first != "# yaml-language-server: $schema="+schema {
			t.Errorf("%s starts with %q", name, first)
		}
	}
}

func TestExportFlattensAChainOfRevisions(t *testing.T) {
	chain := folderWith(t, map[string]string{
		"base/revision.yaml": "title: base\nextends: tr24883\nroles: {routing: [routing/unroutable.yaml, own.table]}",
		"base/own.table":     "procedure: replaced",
		"base/more/x.yaml":   "anything: else",
		"site/revision.yaml": "title: 'Site: one'\nextends: ../base",
		"site/own.table":     "procedure: ours",
	})
	site, dir := filepath.Join(chain, "site"), t.TempDir()
	want := hashOf(t, site)
	wantRun(t, 0, "export", site, dir)
	if err := os.RemoveAll(chain); err != nil {
		t.Fatal(err)
	}
	if got := hashOf(t, dir); got != want {
		t.Errorf("the hash is %s, and was %s", got, want)
	}
	if manifest := textOf(t, dir, "revision.yaml"); strings.Contains(manifest, "extends") {
		t.Errorf("the copy does not stand alone:\n%s", manifest)
	}
	wantInOrder(t, textOf(t, dir, "own.table")+textOf(t, dir, "more/x.yaml"), "ours", "anything: else")
	wantRun(t, 0, "test", dir)
}

func TestExportFindsEveryClashAndWritesNothing(t *testing.T) {
	dir := folderWith(t, map[string]string{"revision.yaml": "mine", "scenarios": "a file where a folder would go"})
	if err := os.Symlink("nowhere", filepath.Join(dir, "schema")); err != nil {
		t.Fatal(err)
	}
	_, stderr := wantRun(t, 2, "export", "tr24883", dir)
	wantInOrder(t, stderr, "nothing was written", "revision.yaml\n", "scenarios\n", "schema\n")
	if entries, _ := os.ReadDir(dir); len(entries) != 3 || textOf(t, dir, "revision.yaml") != "mine" {
		t.Errorf("the folder was changed: %v", entries)
	}
}
