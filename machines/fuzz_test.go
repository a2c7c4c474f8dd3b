package machines_test

import (
	"errors"
	"io/fs"
	"strconv"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/machines"
)

// table uses each kind of key, and is small enough to be mutated quickly.
const table = `machine: M
per: group
initial: a
states: {a: one, b: {entry: [start_timer: T]}}
timers: {T: {after: 5s}}
rows:
  - {clause: 1 a, event: [sip.invite, sip.reinvite], from: a, when: emergency == true, to: b,
     do: [respond: {status: 200, warning: x $user, info: {alert-ind: true}}], stop: true}
  - {assumed: why, event: timer.T, to: a}
`

// loaded reports whether there is no error. One that there is must have a position.
func loaded(t *testing.T, err error) bool {
	t.Helper()
	if faults, _ := errors.AsType[yamldoc.Faults](err); err != nil && (len(faults) == 0 || faults[0].File == "") {
		t.Fatalf("the error names no place: %v", err)
	}
	return err == nil
}

// loadAndStep reports whether a table loads. If so, it takes each event once.
func loadAndStep(t *testing.T, text string) bool {
	t.Helper()
	revision, err := engine.Load(engine.Folder{FS: fstest.MapFS{
		engine.Manifest: {Data: []byte("title: t\nroles: {iwf: [t.yaml]}")},
		"t.yaml":        {Data: []byte(text)},
	}}, actions.Vocabulary())
	if !loaded(t, err) {
		return false
	}
	role := revision.Role("iwf")
	for _, event := range role.Events {
		_, _ = role.Step(engine.States{}, engine.Event{Name: event.Name}) // a table may raise events for ever, which is an error
	}
	return true
}

func guarded(guard string) string {
	return table + "  - {clause: c, event: sip.invite, to: b, when: " + strconv.Quote(guard) + "}\n"
}

const guard = `!(M in [a, b] && not isfocus) || alert != absent and priority == "normal"`

func TestFuzzSeedsLoad(t *testing.T) {
	if !loadAndStep(t, guarded(guard)) {
		t.Error("the seeds have faults, so fuzzing would stop short of the engine")
	}
}

func FuzzTable(f *testing.F) {
	f.Add(table)
	f.Add("procedure: p\nrows:\n  - &r {clause: 1, event: radio.call, do: [send: {method: INVITE, headers: {A: b}}]}\n  - *r\n")
	f.Fuzz(func(t *testing.T, text string) { loadAndStep(t, text) })
}

func FuzzGuard(f *testing.F) {
	f.Add(guard)
	f.Add(`warning("149") || status(403)`)
	f.Fuzz(func(t *testing.T, text string) { loadAndStep(t, guarded(text)) })
}

func FuzzScenario(f *testing.F) {
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		f.Fatal(err)
	}
	for _, name := range []string{"routing/unroutable", "iwf/terminating-message", "controlling/timers"} {
		data, err := fs.ReadFile(machines.FS, "tr24883/scenarios/"+name+".yaml")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if scenarios, err := scenario.Load(revision, engine.File{Path: "s.yaml", Data: data}); loaded(t, err) {
			for _, s := range scenarios {
				s.Run()
			}
		}
	})
}
