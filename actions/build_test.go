package actions_test

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/engine"
)

// build makes the message of an action, as a table writes it.
func build(t *testing.T, action string, received *actions.Message, to actions.Recipient) (*sipmsg.Message, error) {
	t.Helper()
	role, err := load("", action)
	must(t, err)
	s := situation(received)
	result, err := role.Step(role.View(&engine.Owner{}, group), s.Event(role, actions.EventInvite))
	must(t, err)
	return s.Build(result.Effects[0].Args, to)
}

func TestBuildHeaders(t *testing.T) {
	const from = "From: <" + user + ">\n"
	for action, want := range map[string]string{
		`{respond: {status: 403, warning: '104 no "focus"'}}`:                        "SIP/2.0 403 \n" + `Warning: "104 no \"focus\""`,
		`{respond: {status: 200, contact: [a, b], default_refresher: uas}}`:          "SIP/2.0 200 \nContact: ;a;b\nSession-Expires: ;refresher=uas",
		`{send: {method: re-INVITE, priority: emergency}}`:                           "INVITE  SIP/2.0\nResource-Priority: mcpttq.9",
		`{send: {method: INFO, headers: {A: [$user, $group_type], B: $originator}}}`: "INFO  SIP/2.0\nA: <" + user + ">\nA: prearranged",
		`{send: MESSAGE}`: "MESSAGE " + group + " SIP/2.0\n" + from + "To: <" + group + ">",
		`{send: {method: INVITE, uri: "sip:psi@b"}}`: "INVITE sip:psi@b SIP/2.0\n" + from + "To: <sip:psi@b>",
	} {
		m, err := build(t, action, invite(""), actions.Recipient{From: user, To: group})
		must(t, err)
		equal(t, action, strings.ReplaceAll(m.String(), "\r\n", "\n"), want+"\n\n")
	}
}

func TestBuildInfo(t *testing.T) {
	const action = `{send: {method: MESSAGE, info: {alert-ind: false, mcptt-request-uri: $group, originated-by: $originator}}}`
	for _, bare := range []bool{false, true} {
		m, err := build(t, action, invite(""), actions.Recipient{BareBooleans: bare})
		must(t, err)
		equal(t, "the elements", actions.Read(m).Content.Info, mcptt.Info{"alert-ind": "false", "mcptt-request-uri": group})
		equal(t, "the flag is wrapped", strings.Contains(string(m.Body), "<mcpttBoolean>"), !bare)
	}
}

func TestBuildSDP(t *testing.T) {
	const answer = `{respond: {status: 200, sdp: answer, floor: mc_queueing}}`
	update := invite("")
	update.Method = "UPDATE"
	for name, c := range map[string]struct {
		received *actions.Message
		streams  int
	}{
		"the answer has the offer's streams": {invite(offer, sdpType), 1},
		"an INVITE with no offer gets one":   {invite(""), 2},
		"an UPDATE with no offer gets none":  {update, 0},
	} {
		media := &mcptt.Session{Address: netip.MustParseAddr("127.0.0.1"), Port: 20000, Codecs: []string{"AMR-WB"}}
		m, err := build(t, answer, c.received, actions.Recipient{Media: media, Request: c.received})
		must(t, err)
		equal(t, name, strings.Count(string(m.Body), "\nm="), c.streams)
	}
	if _, err := build(t, answer, invite(offer, sdpType), actions.Recipient{}); err == nil {
		t.Error("SDP outside a call is no error")
	}
}

func TestArgumentsThatWouldBreakAMessageDoNotLoad(t *testing.T) {
	for action, cause := range map[string]string{
		`{respond: 99}`: "status",
		`{respond: {status: 200, headers: {Call-ID: x}}}`:     "writes Call-ID itself",
		`{respond: {status: 200, headers: {"A B": x}}}`:       "header name",
		`{respond: {status: 200, contact: "a;b"}}`:            "feature tag",
		`{respond: {status: 200, floor: "a b"}}`:              "mc_queueing",
		`{respond: {status: 200, info: {alert-ind: maybe}}}`:  "maybe",
		`{respond: {status: 200, info: {originated-by: me}}}`: "URI",
		`{send: {method: MESSAGE, uri: $usr}}`:                "$user",
	} {
		if _, err := load("", action); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want an error with %q", action, err, cause)
		}
	}
}
