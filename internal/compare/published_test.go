package compare_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/internal/compare"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func load(tb testing.TB, name string) *engine.Revision {
	tb.Helper()
	revision, err := revisions.Load(name, "")
	if err != nil {
		tb.Fatal(err)
	}
	return revision
}

func run(tb testing.TB, a, b *engine.Revision) *diff.Report {
	tb.Helper()
	report, err := compare.Revisions(a, b)
	if err != nil {
		tb.Fatal(err)
	}
	return report
}

const (
	invalid = "respond 403, warning: 150 invalid combinations of data received in MIME body"
	pending = "respond 200, warning: 149 SIP INFO request pending"
	upgrade = "emergency=true may_emergency=true "
	cancel  = "emergency=false group_emergency=active may_cancel_emergency=true "
)

// The reported differences between the draft's 10.1.1.4.x and the published
// 10.1.1.4.7. Two more are reported, and change no input's outcome here: the draft
// is already read as stopping at a refused priority, and both the profile and
// local policy are the user's `may`.
var published = []struct {
	name, event, input string
	draft, published   []string // an effect or a move, then arguments that it has
}{
	{"an invalid combination", "sip.reinvite", cancel + "imminent_peril=true may_imminent_peril=true",
		[]string{"respond 200"}, []string{invalid}},
	{"a refused emergency with an authorised alert", "sip.reinvite", "emergency=true alert=true may_alert=true",
		[]string{"tell news.message to others", "member_alert -> outstanding"}, nil},
	{"an authorised emergency with no alert indicator", "sip.reinvite", upgrade,
		[]string{"respond 200", "group_emergency -> active"}, []string{invalid}},
	{"a refused emergency with no alert indicator", "sip.reinvite", "emergency=true",
		[]string{"respond 200"}, []string{invalid}},
	{"emergency priority with a false indicator", "sip.reinvite", "priority=emergency emergency=false may_cancel_emergency=true",
		[]string{"respond 403"}, []string{"respond 200"}},
	{"imminent peril priority with a false indicator", "sip.reinvite", "priority=imminent_peril imminent_peril=false may_cancel_imminent_peril=true",
		[]string{"respond 403"}, []string{"respond 200"}},
	{"members outside the call hear of an upgrade", "sip.reinvite", upgrade + "alert=false may_cancel_alert=true",
		nil, []string{"tell news.message-if-outside to others, alert: absent"}},
	{"the same caller repeats an emergency", "sip.reinvite", upgrade + "alert=false group_emergency=active emergency_caller=yes",
		[]string{"tell news.message to others"}, nil},
	{"another caller's emergency comes with an alert", "sip.reinvite", upgrade + "alert=true may_alert=true group_emergency=active",
		[]string{"tell news.message to others, alert: absent"}, []string{"tell news.message to others, alert: as received"}},
	{"a refused cancel with an authorised alert cancel", "sip.reinvite", "emergency=false group_emergency=active alert=false may_cancel_alert=true member_alert=outstanding",
		[]string{"member_alert -> none", "tell news.message to others", "respond 403, info.alert-ind: false"}, []string{"respond 403, info.alert-ind: true"}},
	{"a refused cancel with no alert", "sip.reinvite", "emergency=false group_emergency=active",
		[]string{"respond 200"}, []string{"respond 403, info.emergency-ind: true"}},
	{"a cancel while another user in emergency is talking", "sip.reinvite", cancel + "others_talking_in_emergency=one",
		[]string{"respond 200", "group_emergency -> inactive"}, []string{"respond 403, info.emergency-ind: true"}},
	{"a cancel reaches every caller", "sip.reinvite", cancel, nil, []string{"tell caller.forgotten to others"}},
	{"every caller is forgotten", "caller.forgotten", "emergency_caller=yes", nil, []string{"emergency_caller -> no"}},
	{"a cancel names the alert's originator", "sip.reinvite", cancel + "alert=false may_cancel_alert=true has_originator=true member_alert=outstanding",
		[]string{"member_alert -> none", "tell news.reinvite to others, has_originator: false"},
		[]string{"tell alert.cancelled to named", "tell news.reinvite to others, has_originator: as received"}},
	{"a refused alert beside an emergency", "sip.reinvite", upgrade + "alert=true",
		[]string{"respond 200, info.alert-ind: false"}, []string{pending, "partial_refusal -> alert"}},
	{"its INFO", "sip.ack", "partial_refusal=alert", nil, []string{"send INFO, info.emergency-ind: true, info.alert-ind: false"}},
	{"a refused alert cancel", "sip.reinvite", cancel + "alert=false",
		[]string{"respond 200, info.alert-ind: true"}, []string{pending, "partial_refusal -> alert_cancel"}},
	{"its INFO", "sip.ack", "partial_refusal=alert_cancel", nil, []string{"send INFO, info.alert-ind: true"}},
	{"imminent peril in an emergency", "sip.reinvite", "imminent_peril=true may_imminent_peril=true group_emergency=active",
		[]string{"respond 200, info.imminentperil-ind: false"}, []string{pending, "partial_refusal -> peril"}},
	{"its INFO", "sip.ack", "partial_refusal=peril group_emergency=active",
		nil, []string{"send INFO, info.imminentperil-ind: false, info.emergency-ind: true"}},
}

func TestThePublishedDifferencesShow(t *testing.T) {
	newer := load(t, "ts24379-r19")
	report, role := run(t, load(t, "tr24883"), newer), newer.Role("controlling")
	for _, c := range published {
		input := role.Initial()
		for _, fact := range role.Facts {
			input[fact.Name] = fact.Values[0]
		}
		maps.Copy(input, engine.States{"member": "true", "session": "active", "leg": "joined"})
		for setting := range strings.FieldsSeq(c.input) {
			name, value, _ := strings.Cut(setting, "=")
			input[name] = value
		}
		var a, b []diff.Deed
		for _, d := range report.Differences {
			if d.Role == role.Name && slices.Contains(d.Events, c.event) && d.Holds(input) {
				a, b = slices.Concat(a, d.A.Always, d.A.Sometimes), slices.Concat(b, d.B.Always, d.B.Sometimes)
			}
		}
		wantDeeds(t, c.name+", the draft", a, c.draft)
		wantDeeds(t, c.name+", published", b, c.published)
	}
	if text := compare.Text(report); strings.Contains(text, "does not bear") {
		t.Errorf("a witness fails:\n%s", text)
	}
}

func wantDeeds(t *testing.T, name string, deeds []diff.Deed, wanted []string) {
	t.Helper()
	for _, want := range wanted {
		parts := strings.Split(want, ", ")
		if !slices.ContainsFunc(deeds, func(deed diff.Deed) bool {
			missing := func(argument string) bool { return !slices.Contains(deed.With, argument) }
			return deed.Does == parts[0] && !slices.ContainsFunc(parts[1:], missing) && len(deed.Rows) > 0
		}) {
			t.Errorf("%s: %q is not among %+v", name, want, deeds)
		}
	}
}

func BenchmarkShippedPair(b *testing.B) {
	older, newer := load(b, "tr24883"), load(b, "ts24379-r19")
	for b.Loop() {
		run(b, older, newer)
	}
}
