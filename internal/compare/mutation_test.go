package compare_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/fstest"

	"gopkg.in/yaml.v3"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

var mutants = flag.Int("mutants", 12, "how many rows of the shipped tables to change, one at a time")

// row is a table's row as YAML.
type row map[string]yaml.Node

func (r row) set(key, text string) { r[key] = yaml.Node{Kind: yaml.ScalarNode, Value: text} }

func (r row) guard(format string) {
	if when, ok := r["when"]; ok {
		r.set("when", fmt.Sprintf(format, when.Value))
	}
}

var mutations = []struct {
	name     string
	harmless bool
	apply    func(row)
}{
	{"reword", true, func(r row) { r.guard("not (not (%s) || congested && !congested)"); r.set("clause", "1") }},
	{"negate", false, func(r row) { r.guard("not (%s)") }},
	{"narrow", false, func(r row) { r.guard("(%s) && !congested") }},
	{"widen", false, func(r row) { delete(r, "when") }},
	{"stop", false, func(r row) { r.set("stop", "true") }},
	{"empty", false, func(r row) { delete(r, "do"); delete(r, "to") }},
}

// The shipped tables have too many inputs to try them all. So every reported
// difference must show in a step of its witness, and where none is reported, none
// may show in a sample.
func TestOneChangedRowOfTheShippedTables(t *testing.T) {
	base, random := load(t, "tr24883"), rand.New(rand.NewPCG(5, 5))
	var different int
	for i := range *mutants {
		role, m := base.Roles[1+random.IntN(len(base.Roles)-1)], mutations[i%len(mutations)]
		changed := role.Rows()[random.IntN(len(role.Rows()))]
		mutant := mutate(t, base, changed, m.apply)
		report, other := run(t, base, mutant), mutant.Role(role.Name)
		if !report.Same && m.harmless {
			t.Errorf("%s %s: reported as %+v", m.name, changed.Position, report.Differences)
		}
		for _, w := range witnesses(report.Differences) {
			if !w.Confirmed || end(role, w.Event, w.A, true) == end(other, w.Event, w.B, true) {
				t.Errorf("%s %s: no difference shows for %+v", m.name, changed.Position, w)
			}
		}
		if !report.Same {
			different++
			continue
		}
		for range 500 {
			if event, input := sample(role, random); end(role, event, input, false) != end(other, event, input, false) {
				t.Fatalf("%s %s: nothing is reported, but %s differs for %v", m.name, changed.Position, event, input)
			}
		}
	}
	if different < *mutants/3 {
		t.Errorf("only %d of %d changes were reported", different, *mutants)
	}
}

func witnesses(differences []diff.Difference) (list []diff.Witness) {
	for _, d := range differences {
		list = slices.Concat(list, d.Witnesses, witnesses(d.Echoes))
	}
	return list
}

func mutate(t *testing.T, base *engine.Revision, changed *engine.Row, apply func(row)) *engine.Revision {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(changed.Position, err)
		}
	}
	file, err := base.ReadFile(changed.Table.File)
	must(err)
	var document yaml.Node
	must(yaml.Unmarshal(file.Data, &document))
	expand(&document)
	table := document.Content[0].Content
	rows := table[1+slices.IndexFunc(table, func(key *yaml.Node) bool { return key.Value == "rows" })]
	node, fields := rows.Content[slices.Index(changed.Table.Rows, changed)], row{}
	must(node.Decode(fields))
	apply(fields)
	must(node.Encode(fields))
	data, err := yaml.Marshal(&document)
	must(err)
	mutant, err := engine.Load(engine.Folder{
		FS:   fstest.MapFS{engine.Manifest: {Data: []byte("title: t\nextends: " + base.Name)}, file.Name: {Data: data}},
		Base: func(name string) (engine.Folder, error) { return revisions.Open(name, "") },
	}, actions.Vocabulary())
	must(err)
	return mutant
}

// expand writes aliases out, so that a change to one row stays in it.
func expand(node *yaml.Node) {
	if node.Alias != nil {
		*node = *node.Alias
	}
	node.Anchor = ""
	for _, child := range node.Content {
		expand(child)
	}
}

// sample gives an event of the host's, with mostly first values: others are mostly refused.
func sample(role *engine.Role, random *rand.Rand) (string, diff.Input) {
	events := slices.DeleteFunc(slices.Clone(role.Events), func(e *engine.EventType) bool { return !role.Receives(e.Name) })
	event, input := events[random.IntN(len(events))], diff.Input{States: engine.States{}, Facts: engine.Facts{}}
	for _, machine := range role.Machines {
		input.States[machine.Name] = machine.States[random.IntN(len(machine.States))].Name
	}
	for _, fact := range role.Facts {
		if event.Carries(fact) && !fact.Exclusive && random.IntN(3) > 0 {
			input.Facts[fact.Name] = fact.Values[random.IntN(len(fact.Values))]
		}
	}
	return event.Name, input
}

// end words a step's outcome: as it is if strict, and else only what is sure to be behaviour.
func end(role *engine.Role, event string, input diff.Input, strict bool) string {
	result, err := role.Step(input.States, engine.Event{Name: event, Facts: input.Facts})
	words := []string{fmt.Sprint(result.States, err != nil, strict && len(result.Fired) > 0)}
	for _, effect := range result.Effects {
		switch told, isTell := role.Told(effect); {
		case isTell && strict:
			words = append(words, fmt.Sprint(effect.Args.Text("to"), told))
		case isTell:
			words = append(words, told.Name)
		case strict:
			words = append(words, effect.String())
		case effect.Args.Text("timer") == "":
			words = append(words, effect.Action)
			for _, arg := range effect.Args {
				words = append(words, arg.Values...)
				for _, field := range arg.Fields {
					words = append(words, field.Name+field.String())
				}
			}
		}
	}
	if !strict {
		words = slices.Compact(slices.Sorted(slices.Values(words)))
	}
	return fmt.Sprint(words)
}
