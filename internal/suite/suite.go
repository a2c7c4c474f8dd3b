// Package suite runs scenario files against a revision, and reports on them as
// text, JSON or JUnit XML.
package suite

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// Run plays the scenarios in some files and folders, or with none the revision's
// own. With everyRow, a row that never fires fails the run. Faults in the tables
// or the scenarios are in the report; an error means that there was nothing to judge.
func Run(name string, paths []string, everyRow bool) (*Report, error) {
	report := &Report{Revision: name, Faults: yamldoc.Faults{}, Scenarios: []Result{}, Unfired: []Row{}, everyRow: everyRow}
	revision, scenarios, err := load(name, paths)
	if faults, ok := errors.AsType[yamldoc.Faults](err); ok {
		report.Faults = faults
		return report, nil
	}
	if err != nil {
		return nil, err
	}
	report.play(revision, scenarios)
	return report, nil
}

func load(name string, paths []string) (*engine.Revision, []*scenario.Scenario, error) {
	revision, err := revisions.Load(name, "")
	if err != nil {
		return nil, nil, err
	}
	if len(paths) == 0 {
		scenarios, err := scenario.Own(revision)
		if err == nil && len(scenarios) == 0 {
			err = noneIn(filepath.Join(revision.Name, scenario.Dir))
		}
		return revision, scenarios, err
	}
	files, err := read(paths)
	if err != nil {
		return nil, nil, err
	}
	scenarios, err := scenario.Load(revision, files...)
	return revision, scenarios, err
}

func noneIn(dir string) error { return fmt.Errorf("there are no scenarios in %s", dir) }

// read returns each file once, however many of the paths reach it.
func read(paths []string) ([]engine.File, error) {
	var files []engine.File
	seen := map[string]bool{}
	for _, path := range paths {
		names, err := expand(path)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			if seen[name] {
				continue
			}
			seen[name] = true
			data, err := yamldoc.ReadFile(name)
			if err != nil {
				return nil, err
			}
			files = append(files, engine.File{Path: revisions.Distinct(name), Data: data})
		}
	}
	return files, nil
}

// expand lists a folder's YAML files. Any other path stands for itself.
func expand(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{filepath.Clean(path)}, err
	}
	names := yamldoc.Files(os.DirFS(path), ".")
	if len(names) == 0 {
		return nil, noneIn(path)
	}
	for i, name := range names {
		names[i] = filepath.Join(path, name)
	}
	return names, nil
}
