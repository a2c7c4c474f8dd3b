package verifier_test

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/scenario"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
	"github.com/mcptt-iwf/iwfd/machines"
)

// The whole of the shipped models is for `iwfd verify` in CI. These tests take parts.

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// load makes a revision of some files. Unless they have a manifest, they extend the shipped one.
func load(t *testing.T, texts map[string]string) *engine.Revision {
	t.Helper()
	files := fstest.MapFS{engine.Manifest: {Data: []byte("title: t\nextends: tr24883")}}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	base := func(name string) (engine.Folder, error) { return revisions.Open(name, "") }
	revision, err := engine.Load(engine.Folder{FS: files, Base: base}, actions.Vocabulary())
	must(t, err)
	return revision
}

// edited is a shipped file with one change.
func edited(t *testing.T, name, old, replacement string) map[string]string {
	t.Helper()
	data, err := fs.ReadFile(machines.FS, "tr24883/"+name)
	must(t, err)
	if strings.Count(string(data), old) != 1 {
		t.Fatalf("%s does not have %q exactly once", name, old)
	}
	return map[string]string{name: strings.Replace(string(data), old, replacement, 1)}
}

func run(t *testing.T, revision *engine.Revision, options verifier.Options) *verifier.Report {
	t.Helper()
	report, err := verifier.Run(t.Context(), revision, options)
	must(t, err)
	return report
}

// wantViolation looks for a path whose last step has all of these words.
func wantViolation(t *testing.T, report *verifier.Report, invariant string, words ...string) {
	t.Helper()
	for _, v := range report.Violations {
		last := v.Path[len(v.Path)-1]
		text := strings.Join(slices.Concat([]string{last.Event}, last.Facts, last.Results), " ")
		if v.Invariant == invariant && !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(text, word) }) {
			return
		}
	}
	t.Errorf("no violation of %q ends with %q:\n%s", invariant, words, report.Text(false))
}

const (
	radioUser = "radio user, emergency and imminent peril"
	joined    = "joined, emergency and imminent peril"
)

func TestWithoutAssumedRowsTheGapsOfTheTextAreFound(t *testing.T) {
	report := run(t, load(t, nil), verifier.Options{
		NoAssumed: true, Models: []string{radioUser, "radio user, emergency and alert"}, Invariant: "has a way out"})
	refused := []string{"request=reinvite", "outcome=failure"}
	wantViolation(t, report, "MIG == MIG3 has a way out", append(refused, " imminent_peril=false")...)
	wantViolation(t, report, "MEA == MEA4 has a way out", append(refused, " alert=false")...)
	if len(report.Faults) > 0 {
		t.Errorf("the known violations add noise: %v", report.Faults)
	}
}

func TestSeededFaultsAreFound(t *testing.T) {
	for name, c := range map[string]struct{ model, file, old, replacement, invariant, last string }{
		"a granted call outlives the emergency": {radioUser,
			"iwf/megc.yaml", "event: message.news", "event: message.receipt",
			"a granted emergency call implies the group's emergency", "MEG2 -> MEG1"},
		"a timer is never started": {radioUser,
			"iwf/migc.yaml", "start_timer: peril_info", "stop_timer: peril_info",
			"MIGC == MIGC2 has a way out", "info_pending=true"},
		"members are told the opposite": {joined,
			"controlling/news.yaml", "include: {info: {emergency-ind: false}}", "include: {info: {emergency-ind: true}}",
			"the user's emergency is the group's", "sip.response"},
		"a second refusal is answered 200, beside the known one": {joined,
			"controlling/reinvite.yaml", "respond: {status: 403, info: {emergency-ind: false, alert-ind: false}}", "respond: 200",
			"the user's emergency is the group's", "MEG4 -> MEG2"},
		"an authorised cancel is lost, where a known cause loses others": {joined,
			"controlling/reinvite.yaml", "raise: {event: emergency.ends, with: {alert: absent, has_originator: false}}", "notify: nothing",
			"the group's emergency is the user's", "MEG3 -> MEG1"},
		"the call ends under its members": {"controlling function, three slow members",
			"controlling/session.yaml", "event: [sip.invite, member.accepted]\n    from: starting\n    to: active", "event: member.accepted\n    from: starting\n    to: none",
			"there are no members in a call that is over", "starting -> none"},
		"a relay never ends": {"participating function",
			"participating/relay.yaml", "from: [originating, terminating, up, updating]", "from: [terminating, up, updating]",
			"relay in [originating, terminating, updating] has a way out", "outcome=failure"},
		"events are raised without end": {radioUser,
			"iwf/radio.yaml", "raise: request.call", "raise: radio.call",
			"no step fails", "raised without end"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			options := verifier.Options{Models: []string{c.model}, MaxStates: 1500}
			if before := run(t, load(t, nil), options); len(before.Violations) > 0 {
				t.Fatalf("before the edit:\n%s", before.Text(false))
			}
			wantViolation(t, run(t, load(t, edited(t, c.file, c.old, c.replacement)), options), c.invariant, c.last)
		})
	}
}

func TestSavedPathsRunAsScenarios(t *testing.T) {
	for _, noAssumed := range []bool{false, true} {
		revision := load(t, nil)
		report := run(t, revision, verifier.Options{NoAssumed: noAssumed, MaxStates: 1000})
		names, err := report.Save(t.TempDir(), true)
		must(t, err)
		for _, role := range []string{actions.RoleIWF, actions.RoleControlling} {
			if !slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(name, role+".yaml") }) {
				t.Errorf("no scenario for %s is among %q", role, names)
			}
		}
		for _, name := range names {
			data, err := os.ReadFile(name)
			must(t, err)
			scenarios, err := scenario.Load(revision, engine.File{Path: name, Data: data})
			must(t, err)
			if outcome := scenarios[0].Run(); outcome.Failure != nil || len(outcome.Fired) == 0 {
				t.Errorf("%v in:\n%s", outcome.Failure, data)
			}
		}
	}
}
