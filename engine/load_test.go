package engine_test

import (
	"errors"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

func faultsOf(t *testing.T, folder engine.Folder) yamldoc.Faults {
	t.Helper()
	_, err := engine.Load(folder, vocabulary())
	faults, ok := errors.AsType[yamldoc.Faults](err)
	if !ok {
		t.Fatalf("got %v, want faults", err)
	}
	return faults
}

// head is a machine whose one row goes on at line 7, column 5.
const head = `machine: lock
initial: shut
states: {shut: "", open: ""}
rows:
  - clause: a
    event: push
    `

func TestEachFaultHasItsPlaceAndTheNearestName(t *testing.T) {
	for _, c := range []struct{ table, want string }{
		{head + "whne: night", `7:5: unknown key "whne"; did you mean "when"?`},
		{head + "to: opne", `7:9: unknown state "opne"; did you mean "open"?`},
		{head + "from: [shut, opne]", `7:18: unknown state "opne"`},
		{head + "event: card", `7:5: duplicate key "event"; the first is on line 6`},
		{head + "when: night && nigth", `7:20: unknown fact "nigth"; did you mean "night"?`},
		{head + `when: "night && lock == opne"`, `7:29: unknown value of lock "opne"; did you mean "open"?`},
		{head + "when: >-\n      night &&\n      holder == staf", `9:17: unknown value of holder "staf"; did you mean "staff"?`},
		{head + "when: door in [shut, open]", `7:11: unknown fact "door"; did you mean "lock"? That is the name at `},
		{head + "when: holder = staff", `7:18: cannot read the guard: compare with ==`},
		{head + "when: holder", `7:11: holder is not a boolean`},
		{head + "when: valid == true", `7:11: the event push does not carry the fact valid`},
		{head + "when: len(holder) > 1", `a guard holds only facts`},
		{head + "when: night &&", `cannot read the guard`},
		{head + "when: not holder == staff", `7:11: the left side of a comparison must be a fact`},
		{head + "when:", `"when" has no value`},
		{head + "do: [sya: x]", `7:10: unknown action "sya"; did you mean "say"?`},
		{head + "do: [say: {text: x, tnoe: low}]", `7:25: unknown argument "tnoe"; did you mean "tone"?`},
		{head + "do: [say: {text: x, tone: lwo}]", `7:31: unknown tone "lwo"; did you mean "low"?`},
		{head + "do: [say]", `7:10: say needs the argument "text"`},
		{head + "do: [click: x]", `7:17: click takes no argument`},
		{head + "do: [post: $dor]", `7:16: unknown variable "$dor"; did you mean "$door"?`},
		{head + "do: {click: , say: x}", `each item names one action`},
		{head + "do: [raise: psuh]", `7:17: unknown event "psuh"; did you mean "push"?`},
		{head + "do: [start_timer: t]", `7:23: unknown timer "t"`},
		{head + "stop: yes", `7:11: unknown value "yes"`},
		{"procedure: p\nrows: [{clause: a, event: crad}]", `2:27: unknown event "crad"; did you mean "card"?`},
		{"procedure: p\nrows: [{clause: a, event: card, when: valid}]", `2:39: valid is an indicator, and absent is not false`},
		{"procedure: p\nrows: [{clause: a, event: card, when: not valid}]", `2:43: valid is an indicator`},
		{"procedure: p\nrows: [{event: card}]", `2:8: a row cites its "clause", or says why it is "assumed"`},
		{"procedure: p\nrows: [{clause: a}]", `2:8: "event" is missing`},
		{"procedure: p\nrows: [{clause: a, event: card, to: x}]", `2:33: unknown key "to"`},
		{"procedure: p\nevents: {card: ''}", `2:10: there is already an event called card`},
		{"procedure: p\nfacts: {vip: {help: x}}", `2:9: a fact needs exactly one of badge`},
		{"procedure: p\nfacts: {night: {badge: x}}", `2:9: there is already a fact or a machine called night`},
		{"procedure: p\ntimers: {t: {after: 5}}", `2:21: "5" is not a duration`},
		{"procedure: p\ntimers: {t: {after: $door}}", `2:21: unknown duration "$door"; did you mean "$delay"?`},
		{"machine: m\nper: dor\ninitial: a\nstates: {a: ''}", `2:6: unknown scope "dor"; did you mean "door"?`},
		{"machine: m\ninitial: a\nstates: {a: {shows: dangre}}", `3:21: unknown sign "dangre"; did you mean "danger"?`},
		{"machine: m\ninitial: a\nstates: {a: {shows: danger}}", `3:10: the initial state cannot show danger`},
		{"machine: my-lock\ninitial: a\nstates: {a: ''}", `1:10: a guard could not name "my-lock"`},
	} {
		faults := faultsOf(t, folder(c.table))
		if len(faults) != 1 || !strings.Contains(faults.Error(), c.want) || faults[0].File != "0.yaml" {
			t.Errorf("%s\ngot  %v\nwant %s", c.table, faults, c.want)
		}
	}
}

func TestAllFaultsComeAtOnce(t *testing.T) {
	faults := faultsOf(t, folder(head+"to: opne\n    when: nigth || lock == ajar", "procedure: p\nrow: []"))
	var places []string
	for _, fault := range faults {
		places = append(places, fault.Position.String())
	}
	if got, want := strings.Join(places, " "), "0.yaml:7:9 0.yaml:8:11 0.yaml:8:28 1.yaml:2:1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestManifestFaults(t *testing.T) {
	for manifest, want := range map[string]string{
		"title: t\nroles: {dors: []}":       `revision.yaml:2:9: unknown role "dors"; did you mean "doors"?`,
		"title: t\nroles: {doors: [0.yml]}": `revision.yaml:2:17: unknown file "0.yml"; did you mean "0.yaml"?`,
		"title: t":                          `"roles" is missing`,
		"title: t\nextends: self":           `the revisions extend each other in a circle`,
	} {
		f := folder(lock)
		f.FS.(fstest.MapFS)[engine.Manifest].Data = []byte(manifest)
		f.Base = func(string) (engine.Folder, error) { return f, nil }
		if faults := faultsOf(t, f); !strings.Contains(faults.Error(), want) {
			t.Errorf("got %v, want %s", faults, want)
		}
	}
}

func TestExtendsReplacesFilesByName(t *testing.T) {
	says := func(word string) string {
		return "procedure: " + word + "\nrows: [{clause: a, event: push, do: {say: " + word + "}}]"
	}
	revision, err := engine.Load(engine.Folder{
		Name: "site",
		FS: fstest.MapFS{
			engine.Manifest: {Data: []byte("title: site\nextends: base")},
			"1.yaml":        {Data: []byte(says("local"))},
		},
		Base: func(string) (engine.Folder, error) { return folder(says("kept"), says("replaced")), nil },
	}, vocabulary())
	if err != nil {
		t.Fatal(err)
	}
	result := step(t, revision.Role("doors"), nil, "push", nil)
	if got := said(result); got != "kept local" || result.Fired[1].Row.Position.File != "site/1.yaml" {
		t.Errorf("got %q from %v", got, result.Fired[1].Row.Position)
	}
}
