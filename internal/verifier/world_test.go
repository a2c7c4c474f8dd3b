package verifier_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
)

// witness is a caller that ends in `wrong` if the world breaks a promise of the
// SIP layer, and in `seen` if an event comes under some guard.
const witness = `
machine: call
per: group
initial: idle
states:
  idle: {title: i}
  calling: c
  up: {title: u, entry: {start_timer: in_call}, exit: {stop_timer: in_call}}
  updating: r
  over: o
  wrong: w
  seen: s
timers: {in_call: {after: 1s}}
rows:
  - {clause: "1", from: [wrong, seen], event: [%[1]s, sip.response, sip.ended, sip.reinvite, timer.in_call]}
  - {clause: "1", event: %[1]s, when: "%[2]s", to: seen}
  - {clause: "1", from: idle, event: radio.call, to: calling, do: [send: INVITE]}
  - {clause: "1", from: up, event: radio.emergency, to: updating, do: [send: re-INVITE]}
  - {clause: "1", from: [calling, up, updating], event: radio.hangup, do: [hang_up]}
  - {clause: "1", from: [calling, updating], event: sip.response, when: call_over, to: over}
  - {clause: "1", from: [calling, updating], event: sip.response, to: up}
  - {clause: "1", from: [up, updating], event: sip.reinvite, do: [respond: 200]}
  - {clause: "1", from: [up, over], event: sip.ended, to: idle}
  - {clause: "1", from: up, event: timer.in_call}
  - {clause: "1", event: [sip.response, sip.ended, sip.reinvite, timer.in_call], to: wrong}`

const witnessClaims = `
invariants:
  - {name: promises are kept, then: {iwf: call != wrong}}
  - {name: never seen, then: {iwf: call != seen}}
pending: {iwf: "call in [calling, updating, over]"}
models:
  - name: m
    in_flight: 2
    iwf:
      events: [radio.call, radio.emergency, radio.hangup, sip.reinvite, sip.ended]
      responses: [200, 403, 481, timeout]`

func TestTheWorldDoesWhatSIPCanAndNoMore(t *testing.T) {
	for _, c := range []struct {
		event, guard string
		possible     bool
	}{
		{"sip.reinvite", "call == updating && requests_open", true},
		{"sip.reinvite", "call == calling", false},
		{"sip.response", "outcome == unsent", true},
		{"sip.response", "outcome == ended && request == reinvite", true},
		{"sip.response", "outcome == success && call_over", true},
		{"sip.response", "outcome == failure && !call_over", true},
		{"sip.response", "outcome in [timeout, ended, unsent] && !call_over", false},
		{"sip.response", "request == invite && outcome != success && !call_over", false},
		{"sip.ended", "ended_by == lost", true},
		{"sip.ended", "ended_by == refused", true},
		{"sip.ended", "requests_open", false},
		{"sip.ack", "call == updating", true},
		{"timer.in_call", "call == up", true},
	} {
		report := run(t, load(t, map[string]string{
			engine.Manifest:   "title: t\nroles: {iwf: [call.yaml]}",
			"call.yaml":       fmt.Sprintf(witness, c.event, c.guard),
			verifier.SpecFile: witnessClaims,
		}), verifier.Options{})
		text := report.Text(false)
		seen := strings.Count(text, "violated: never seen")
		if seen > 0 != c.possible || seen != len(report.Violations) {
			t.Errorf("%s when %s should be possible: %v\n%s", c.event, c.guard, c.possible, text)
		}
	}
}

func TestTablesThatSendWithoutEndGetAResult(t *testing.T) {
	report := run(t, load(t, map[string]string{
		engine.Manifest:   "title: t\nroles: {iwf: [storm.yaml]}",
		"storm.yaml":      `{procedure: storm, rows: [{clause: "1", event: [radio.alert, sip.response], do: [send: MESSAGE, send: MESSAGE]}]}`,
		verifier.SpecFile: "models: [{name: m, in_flight: 1, iwf: {events: radio.alert, responses: 200}}]",
	}), verifier.Options{})
	wantViolation(t, report, "no step fails", "pile up")
}
