package schema_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/schema"
)

// validator compiles a schema, which also holds it against its dialect.
func validator(t *testing.T, s *schema.Schema) func(text string) error {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	text, err := json.Marshal(s)
	must(err)
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(text))
	must(err)
	compiler := jsonschema.NewCompiler()
	must(compiler.AddResource("schema.json", document))
	compiled, err := compiler.Compile("schema.json")
	must(err)
	return func(text string) error {
		var value any
		must(yaml.Unmarshal([]byte(text), &value))
		return compiled.Validate(value)
	}
}

func load(t *testing.T, name string) *engine.Revision {
	t.Helper()
	revision, err := revisions.Load(name, "")
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

func TestShippedFilesAreValid(t *testing.T) {
	for _, name := range revisions.BuiltIn() {
		revision := load(t, name)
		read := func(name string) string {
			file, err := revision.ReadFile(name)
			if err != nil {
				t.Fatal(err)
			}
			return string(file.Data)
		}
		validators := map[string]func(string) error{engine.Manifest: validator(t, schema.Manifest(actions.Vocabulary()))}
		ofScenarios := map[string]func(string) error{}
		for _, role := range revision.Roles {
			validate := validator(t, schema.Table(actions.Vocabulary(), role))
			for _, table := range role.Tables {
				validators[table.File] = validate
			}
			ofScenarios[role.Name] = validator(t, schema.Scenarios(role))
		}
		for _, file := range revision.Files(scenario.Dir) {
			var head struct{ Role string }
			if err := yaml.Unmarshal([]byte(read(file)), &head); err != nil {
				t.Fatal(err)
			}
			validators[file] = ofScenarios[head.Role]
		}
		for file, validate := range validators {
			if err := validate(read(file)); err != nil {
				t.Errorf("%s/%s: %v", name, file, err)
			}
		}
	}
}

// An operator's own files. They use every key, and names that no schema has seen.
const (
	manifest = "title: t\nsource: s\nroles: {iwf: [watch.yaml]}\n"
	table    = `machine: watch
title: t
basis: b
per: group
initial: calm
states:
  calm: nothing is wrong
  worried: {title: t, entry: {start_timer: check_in}, exit: [stop_timer: check_in]}
replaces: {quiet: calm}
events: {radio.man-down: h, watch.alarm: }
facts: {busy: {status: 486, help: h}}
counts: {others_worried: watch == worried}
conditions: {alone: others_worried == none}
timers: {check_in: {after: 1m30s, per: group, help: h}}
rows:
  - &row {clause: 1.2, event: radio.man-down, from: calm, when: alone, to: worried, stop: true}
  - <<: *row
    assumed: why
    event: [timer.check_in]
    do:
      - hang_up
      - raise: {event: watch.alarm, with: {busy: true, emergency: absent}}
      - send: {method: MESSAGE, uri: $group, headers: {Subject: [a, b]}, info: {alert-ind: true}}
`
	scenarios = `role: iwf
scenarios:
  - name: n
    given: {watch: calm}
    parts: {other: {watch: worried}}
    steps:
      - {event: radio.man-down, part: self, names: other, facts: {busy: true}, ignored: false}
      - event: timer.check_in
        states: {watch: worried}
        starts: check_in
        stops: [check_in]
        effects: [send: {info: absent, copy_body: not sdp}]
        others: {other: {states: {watch: calm}, effects: respond}}
`
)

// loadOwn is the loader's verdict on the three files.
func loadOwn(texts [3]string) error {
	revision, err := engine.Load(engine.Folder{FS: fstest.MapFS{
		engine.Manifest:    {Data: []byte(texts[0])},
		"watch.yaml":       {Data: []byte(texts[1])},
		"scenarios/s.yaml": {Data: []byte(texts[2])},
	}}, actions.Vocabulary())
	if err == nil {
		_, err = scenario.Own(revision)
	}
	return err
}

func TestSchemasAndLoaderAgreeOnAnOperatorsFiles(t *testing.T) {
	role := load(t, "tr24883").Role(actions.RoleIWF)
	sound := [3]string{manifest, table, scenarios}
	if err := loadOwn(sound); err != nil {
		t.Fatal(err)
	}
	for i, c := range []struct {
		schema *schema.Schema
		typos  map[string]string
	}{
		{schema.Manifest(actions.Vocabulary()), map[string]string{"source:": "sorce:", "iwf:": "ifw:", "title: t": ""}},
		{schema.Table(actions.Vocabulary(), role), map[string]string{
			"basis:": "bassis:", "when:": "wen:", "entry:": "entyr:", "status:": "staus:", "per: group": "per: member",
			"hang_up": "hangup", "send:": "sned:", "uri:": "url:", "alert-ind": "alert_ind", "MESSAGE": "MESAGE", "$group": "$gruop",
			"method: MESSAGE,": "", "clause: 1.2,": "", "initial: calm": "", "1m30s": "90", "emergency: absent": "emergency: maybe",
		}},
		{schema.Scenarios(role), map[string]string{
			"given:": "gievn:", "starts:": "start:", "send:": "sned:", "info:": "inof:", "not sdp": "spd", "role: iwf": "role: ifw",
		}},
	} {
		validate := validator(t, c.schema)
		if err := validate(sound[i]); err != nil {
			t.Fatal(err)
		}
		for right, wrong := range c.typos {
			texts := sound
			texts[i] = strings.Replace(texts[i], right, wrong, 1)
			if bySchema, byLoader := validate(texts[i]), loadOwn(texts); bySchema == nil || byLoader == nil {
				t.Errorf("%q for %q: the schema says %v, and the loader %v", wrong, right, bySchema, byLoader)
			}
		}
	}
}
