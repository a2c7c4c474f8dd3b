// Package export writes a copy of a revision that stands alone, for an operator to edit.
package export

import (
	"bytes"
	"encoding/json"
	"maps"
	"path"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/schema"
)

// Report says what was written.
type Report struct {
	Dir   string   `json:"dir"`
	Hash  string   `json:"hash"`
	Files []string `json:"files"` // within Dir
}

// Write copies a revision into a folder, with JSON Schemas that its files name
// in modelines. It writes all of the files or none, and replaces nothing.
func Write(revision *engine.Revision, dir string) (*Report, error) {
	files, err := contents(revision)
	if err != nil {
		return nil, err
	}
	if err := writeNew(dir, files); err != nil {
		return nil, err
	}
	return &Report{dir, revision.Hash, slices.Sorted(maps.Keys(files))}, nil
}

const manifestSchema = "schema/revision.json"

func tableSchema(role string) string     { return "schema/" + role + "-table.json" }
func scenariosSchema(role string) string { return "schema/" + role + "-scenarios.json" }

// contents returns each file of the copy by its name.
func contents(revision *engine.Revision) (map[string][]byte, error) {
	vocabulary := actions.Vocabulary()
	schemas := map[string]*schema.Schema{manifestSchema: schema.Manifest(vocabulary)}
	schemaOf := map[string]string{engine.Manifest: manifestSchema}
	for _, role := range revision.Roles {
		schemas[tableSchema(role.Name)] = schema.Table(vocabulary, role)
		schemas[scenariosSchema(role.Name)] = schema.Scenarios(role)
		for _, table := range role.Tables {
			schemaOf[table.File] = tableSchema(role.Name)
		}
	}

	files := map[string][]byte{}
	// A manifest may list a table whose name does not end in .yaml.
	for _, name := range slices.AppendSeq(revision.Files("."), maps.Keys(schemaOf)) {
		file, err := revision.ReadFile(name)
		if err == nil && name == engine.Manifest && topLevel(file, "extends") != "" {
			file.Data, err = flatManifest(revision)
		}
		if err != nil {
			return nil, err
		}
		follows := schemaOf[name]
		if follows == "" && strings.HasPrefix(name, scenario.Dir+"/") {
			follows = scenariosSchema(topLevel(file, "role"))
		}
		if schemas[follows] != nil {
			toRoot := strings.Repeat("../", strings.Count(name, "/"))
			file.Data = []byte(yamldoc.WithSchema(file.Data, path.Join(toRoot, follows)))
		}
		files[name] = file.Data
	}
	for name, s := range schemas {
		text, err := json.Marshal(s)
		if err != nil {
			return nil, err
		}
		files[name] = append(text, '\n')
	}
	return files, nil
}

// topLevel returns the value of a file's key, or "". A scenario with faults is
// still copied, so they are not reported here.
func topLevel(file engine.File, key string) string {
	root, _ := yamldoc.Parse(file.Path, file.Data, new(yamldoc.Faults))
	return root.Fields(key).Get(key).Text()
}

// flatManifest says what a chain of manifests adds up to.
func flatManifest(revision *engine.Revision) ([]byte, error) {
	roles := map[string][]string{}
	for _, role := range revision.Roles {
		roles[role.Name] = nil
		for _, table := range role.Tables {
			roles[role.Name] = append(roles[role.Name], table.File)
		}
	}
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err := encoder.Encode(struct {
		Title  string
		Source string `yaml:",omitempty"`
		Roles  map[string][]string
	}{revision.Title, revision.Source, roles})
	return text.Bytes(), err
}
