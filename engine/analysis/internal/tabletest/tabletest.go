// Package tabletest makes tables for tests of the analyses: those of a shop,
// where an order must get one reply.
package tabletest

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
)

func vocabulary() *engine.Vocabulary {
	note := []engine.Param{{Name: "text"}, {Name: "lines", List: true}}
	return &engine.Vocabulary{
		Roles: []engine.RoleType{{Name: "shop", Owner: "shop", Part: "till", Given: []string{"order", "delivery", "staff.*"}}},
		Events: []engine.EventType{
			{Name: "order", Request: true, MayWait: true, Topics: []string{"order"}},
			{Name: "delivery"},
		},
		Facts: []engine.Fact{
			{Name: "busy", Kind: engine.Boolean},
			{Name: "paid", Kind: engine.Indicator, Topic: "order"},
			{Name: "size", Kind: engine.Enum, Values: []string{"small", "medium", "large"}},
		},
		Probes: []engine.Probe{{Param: engine.Param{Name: "brand"}, Kind: engine.Boolean, Exclusive: true,
			Implies: func(string) engine.Facts { return engine.Facts{"size": "large"} }}},
		Actions: []engine.Action{
			{Name: "reply", Params: note, Reply: func(args engine.Args) engine.Reply {
				if args.Text("text") == "wait" {
					return engine.Provisional
				}
				return engine.Final
			}},
			{Name: "fetch", Params: note, Outcome: func(engine.Args) engine.Event { return engine.Event{Name: "delivery"} }},
			{Name: "add", Params: note, Into: []string{"reply", "fetch"}},
			{Name: "wrap", Params: note, Into: []string{"fetch"}},
			{Name: "ring"},
		},
	}
}

// Load makes a revision whose tables are 0.yaml, 1.yaml and so on.
func Load(t *testing.T, tables ...string) *engine.Revision {
	t.Helper()
	files := fstest.MapFS{}
	var names []string
	for i, table := range tables {
		names = append(names, fmt.Sprint(i, ".yaml"))
		files[names[i]] = &fstest.MapFile{Data: []byte(strings.TrimPrefix(table, "\n"))}
	}
	files[engine.Manifest] = &fstest.MapFile{Data: fmt.Appendf(nil, "title: t\nroles: {shop: [%s]}", strings.Join(names, ", "))}
	revision, err := engine.Load(engine.Folder{FS: files}, vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	return revision
}
