package diagram_test

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/diagram"
)

const lock = `machine: lock
initial: shut
states: {shut: bolted, open: ""}
rows:
  - {clause: a, event: card, from: shut, to: open}
  - {assumed: why, event: [card, key], from: [shut, open], to: open}
  - {clause: c, event: key, to: shut}
  - {clause: d, event: card}
`

// doors has two roles, both with this table.
func doors(t *testing.T, table string) *engine.Revision {
	t.Helper()
	revision, err := engine.Load(engine.Folder{FS: fstest.MapFS{
		engine.Manifest: {Data: []byte("title: t\nroles: {front: t.yaml, back: t.yaml}")},
		"t.yaml":        {Data: []byte(table)},
	}}, &engine.Vocabulary{
		Roles:  []engine.RoleType{{Name: "front", Owner: "door"}, {Name: "back", Owner: "door"}},
		Events: []engine.EventType{{Name: "card"}, {Name: "key"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

func TestMermaidJoinsParallelRowsAndDrawsAnyStateOnce(t *testing.T) {
	const want = `stateDiagram-v2
  state "shut" as front_lock_shut
  front_lock_shut : bolted
  state "open" as front_lock_open
  state "any state" as front_lock_any
  [*] --> front_lock_shut
  %% t.yaml:5
  %% t.yaml:6
  front_lock_shut --> front_lock_open : card (a)<br>card (assumed)<br>key (assumed)
  %% t.yaml:6
  front_lock_open --> front_lock_open : card (assumed)<br>key (assumed)
  %% t.yaml:7
  front_lock_any --> front_lock_shut : key (c)
  %% t.yaml:8
  front_lock_any --> front_lock_any : card (d)
`
	if diff := cmp.Diff(want, diagram.Mermaid(diagram.All(doors(t, lock))[0])); diff != "" {
		t.Error(diff)
	}
}

// group is a g element of an SVG.
type group struct {
	Class   string  `xml:"class,attr"`
	ID      string  `xml:"id,attr"`
	Machine string  `xml:"data-machine,attr"`
	State   string  `xml:"data-state,attr"`
	From    string  `xml:"data-from,attr"`
	To      string  `xml:"data-to,attr"`
	File    string  `xml:"data-file,attr"`
	Line    int     `xml:"data-line,attr"`
	Groups  []group `xml:"g"`
}

// outline lists the states and the rows that a page would find in the second machine.
func outline(t *testing.T, table string) []string {
	t.Helper()
	var svg group
	if err := xml.Unmarshal([]byte(diagram.SVG(diagram.All(doors(t, table))...)), &svg); err != nil {
		t.Fatal(err)
	}
	found := []string{svg.Groups[1].Machine}
	for _, g := range svg.Groups[1].Groups {
		if g.Class == "state" {
			found = append(found, g.State+" #"+g.ID)
		}
		for _, row := range g.Groups {
			found = append(found, fmt.Sprintf("%s>%s %s:%d", g.From, g.To, row.File, row.Line))
		}
	}
	return found
}

func TestSVGNamesEveryStateAndRow(t *testing.T) {
	want := []string{"back/lock", "shut #back_lock_shut", "shut>open t.yaml:5", "shut>open t.yaml:6",
		"open #back_lock_open", "open>open t.yaml:6", ">shut t.yaml:7", "> t.yaml:8"}
	if diff := cmp.Diff(want, outline(t, lock)); diff != "" {
		t.Error(diff)
	}
}

func TestTextFromTablesIsEscaped(t *testing.T) {
	const table = `machine: m
initial: a<b
states: {a<b: "<b>\"1\" & \\N;\n%%2", a>b: direction LR}
rows: [{clause: "x --> y", event: key, from: a<b, to: a>b}]
`
	machine := diagram.All(doors(t, table))[0]
	for drawing, parts := range map[string][]string{
		diagram.Mermaid(machine): {": #60;b#62;#34;1#34; #38; #92;N#59; #37;#37;2\n", "direction#32;LR", "key (x --#62; y)"},
		diagram.DOT(machine):     {`label="a<b\n<b>\"1\" &amp; \\N; %%2"`, "front_m_a_b -> front_m_a_b_ "},
		diagram.SVG(machine):     {`>&lt;b&gt;&#34;1&#34; &amp; \N; %%2<`, "(x --&gt; y)"},
	} {
		for _, part := range parts {
			if !strings.Contains(drawing, part) {
				t.Errorf("%s is missing from:\n%s", part, drawing)
			}
		}
	}
	if diff := cmp.Diff([]string{"back/m", "a<b #back_m_a_b", "a<b>a>b t.yaml:4", "a>b #back_m_a_b_"}, outline(t, table)); diff != "" {
		t.Error(diff)
	}
}
