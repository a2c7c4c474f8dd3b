package verifier_test

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
)

// floor gives the floor to whichever member asks, if a guard allows it.
func floor(guard, claims, known string) map[string]string {
	return map[string]string{
		engine.Manifest: "title: t\nroles: {controlling: [floor.yaml]}",
		"floor.yaml": `
machine: talks
per: member
initial: "no"
states: {"no": listens, "yes": talks}
counts: {others_talking: talks == yes}
events: {talk.request: Asks., talk.release: Is done.}
rows:
  - {clause: "1", event: talk.request, when: ` + guard + `, to: "yes"}
  - {clause: "2", event: talk.release, to: "no"}`,
		verifier.SpecFile: claims + `
models:
  - name: three
    members: 3
    in_flight: 1
    controlling: {facts: {may_emergency: any}, events: [talk.request, talk.release]}`,
		verifier.KnownFile: known,
	}
}

const (
	strict    = "others_talking == none"
	lax       = "others_talking == none || may_emergency"
	oneTalker = "invariants: [{name: one talker, when: {controlling: talks == yes}, at_most: 1}]"
	excuse    = `
known:
  - name: an emergency talks over others
    reason: The text says so.
    causes: [{breaks: one talker, role: controlling, event: talk.request, when: {controlling: may_emergency}}]`
)

func TestVerdicts(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		clean bool
		want  string
	}{
		"it holds":          {floor(strict, oneTalker, ""), true, "verified; 4 states explored"},
		"it is violated":    {floor(lax, oneTalker, ""), false, "2. controlling fire/bob: talk.request may_emergency=true"},
		"that is known":     {floor(lax, oneTalker, excuse), true, "known: an emergency talks over others\n  The text says so."},
		"no longer":         {floor(strict, oneTalker, excuse), false, `known-violations.yaml:5:14: this cause no longer breaks "one talker"`},
		"in another way":    {floor("others_talking != many", oneTalker, excuse), false, "violated: one talker"},
		"it cannot fail":    {floor(strict, strings.Replace(oneTalker, "1", "3", 1), ""), false, `puts "one talker" to the test`},
		"at the very start": {floor(strict, "invariants: [{name: a, then: {controlling: talks == yes}}]", ""), false, "fire/alice: talks=no"},
		"only luck ends it": {floor(strict, "pending: {controlling: talks == yes}", ""), false, "violated: talks == yes has a way out"},
	} {
		report := run(t, load(t, c.files), verifier.Options{})
		if text := report.Text(false); report.Clean() != c.clean || !strings.Contains(text, c.want) {
			t.Errorf("%s: want clean to be %v, and %q in:\n%s", name, c.clean, c.want, text)
		}
	}
}

func TestFaultsInTheFilesNameTheirCause(t *testing.T) {
	model := func(rest string) map[string]string {
		return map[string]string{verifier.SpecFile: "models: [{name: m, in_flight: 1, " + rest + "}]"}
	}
	for want, files := range map[string]map[string]string{
		`did you mean "talks"`:           floor(strict, strings.Replace(oneTalker, "talks", "takls", 1), ""),
		"only states and counts":         floor(strict, "pending: {controlling: may_alert}", ""),
		`either "then" or "at_most"`:     floor(strict, "invariants: [{name: a, when: {controlling: talks == yes}}]", ""),
		`unknown invariant "one talker"`: floor(strict, "", excuse),
		"an event alone excuses":         floor(strict, oneTalker, strings.Replace(excuse, ", when: {controlling: may_emergency}", "", 1)),
		`"models" has no value`:          {verifier.SpecFile: "models: []"},
		"a model has one role":           model("iwf: {}, participating: {}"),
		`needs "responses"`:              model("iwf: {events: radio.call}"),
		`"180" is not a status`:          model("iwf: {responses: 180}"),
		`"members" is no bound`:          model("members: 2, iwf: {responses: 200}"),
		"9 is more than 4":               model("members: 9, controlling: {responses: 200}"),
		"comes by itself":                model("iwf: {events: timer.alert_info, responses: 200}"),
		`unknown fact "with_alert"`:      model("iwf: {events: {event: radio.call, facts: {with_alert: any}}, responses: 200}"),
	} {
		if _, err := verifier.Run(t.Context(), load(t, files), verifier.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
