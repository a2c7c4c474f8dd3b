package engine_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
)

// vocabulary is that of a building's doors.
func vocabulary() *engine.Vocabulary {
	letter := []engine.Param{
		{Name: "subject", Variables: []string{"$door"}},
		{Name: "lines", List: true},
		{Name: "stamps", Key: func(string) error { return nil }},
	}
	return &engine.Vocabulary{
		Roles:  []engine.RoleType{{Name: "doors", Owner: "building", Part: "door"}},
		Events: []engine.EventType{{Name: "push"}, {Name: "card", Topics: []string{"card"}}},
		Facts: []engine.Fact{
			{Name: "night", Kind: engine.Boolean},
			{Name: "valid", Kind: engine.Indicator, Topic: "card"},
			{Name: "holder", Kind: engine.Enum, Values: []string{"guest", "staff", "night-guard"}},
		},
		Probes: []engine.Probe{{Param: engine.Param{Name: "badge"}, Kind: engine.Boolean}},
		Actions: []engine.Action{
			{Name: "say", Params: []engine.Param{{Name: "text", Required: true}, {Name: "tone", Values: []string{"low", "high"}}}},
			{Name: "click"},
			{Name: "write", Params: letter, Into: []string{"post"}},
			{Name: "post", Params: letter},
		},
		Variables: []engine.Variable{{Name: "$door"}, {Name: "$delay", Duration: true}},
		Signs:     []string{"danger"},
	}
}

// folder makes a revision whose tables are 0.yaml, 1.yaml and so on.
func folder(tables ...string) engine.Folder {
	files := fstest.MapFS{}
	var names []string
	for i, table := range tables {
		names = append(names, fmt.Sprint(i, ".yaml"))
		files[names[i]] = &fstest.MapFile{Data: []byte(strings.TrimPrefix(table, "\n"))}
	}
	files[engine.Manifest] = &fstest.MapFile{Data: fmt.Appendf(nil, "title: t\nroles: {doors: [%s]}", strings.Join(names, ", "))}
	return engine.Folder{FS: files}
}

func load(t *testing.T, tables ...string) *engine.Role {
	t.Helper()
	revision, err := engine.Load(folder(tables...), vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	return revision.Role("doors")
}

func step(t *testing.T, role *engine.Role, states engine.States, event string, facts engine.Facts) engine.Result {
	t.Helper()
	result, err := role.Step(states, engine.Event{Name: event, Facts: facts})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// said joins the texts of the `say` effects.
func said(result engine.Result) string {
	var texts []string
	for _, effect := range result.Effects {
		texts = append(texts, effect.Args.Text("text"))
	}
	return strings.Join(texts, " ")
}
