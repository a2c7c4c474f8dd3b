package actions_test

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

const probes = `
  pending: {warning: 149, help: h},
  forbidden: {status: 403, help: h},
  package: {header: "Info-Package: g.3gpp.mcptt-info", help: h},
  client: {contact: +g.3gpp.mcptt, help: h},
  wanted: {accept_contact: +g.3gpp.mcptt, help: h},
  broadcast: {indicator: broadcast-ind, help: h}`

// An event leaves out a fact that has its first value, so each case shows that no other fact was read.
func TestFactsOfAMessage(t *testing.T) {
	role, err := load(probes, "{respond: 200}")
	must(t, err)
	ours := strings.ToUpper(situation(nil).Client())
	for name, c := range map[string]struct {
		m    *actions.Message
		want engine.Facts
	}{
		"nothing":          {invite(""), engine.Facts{}},
		"indicators":       {withInfo("<emergency-ind>1</emergency-ind><alert-ind>false</alert-ind>"), engine.Facts{"emergency": "true", "alert": "false"}},
		"a receipt":        {withInfo("<alert-ind-rcvd>true</alert-ind-rcvd>"), engine.Facts{"alert_received": "true"}},
		"this originator":  {withInfo("<originated-by>sip:7001@LMR.example.org</originated-by>"), engine.Facts{"has_originator": "true", "originated_by_user": "true"}},
		"other originator": {withInfo("<originated-by>sip:7002@lmr.example.org</originated-by>"), engine.Facts{"has_originator": "true"}},
		"this client":      {withInfo("<mcptt-client-id>" + ours + "</mcptt-client-id>"), engine.Facts{}},
		"other client":     {withInfo("<mcptt-client-id>urn:uuid:1</mcptt-client-id>"), engine.Facts{"for_other_client": "true"}},
		"Contact":          {invite("", "Contact: <sip:a@b>;isfocus;+g.3gpp.mcptt"), engine.Facts{"isfocus": "true", "client": "true"}},
		"isfocus as a URI": {invite("", "Contact: <sip:isfocus@b>"), engine.Facts{}},
		"Accept-Contact":   {invite("", "Accept-Contact: *;+g.3gpp.mcptt;require"), engine.Facts{"wanted": "true"}},
		"Warning":          {invite("", `Warning: 399 h "100 no", 399 h "149 SIP INFO request pending"`), engine.Facts{"pending": "true"}},
		"another Warning":  {invite("", `Warning: 399 h "100 not 149"`), engine.Facts{}},
		"a header":         {invite("", "info-package: G.3GPP.mcptt-info;x=1"), engine.Facts{"package": "true"}},
		"any indicator":    {withInfo("<broadcast-ind>false</broadcast-ind>"), engine.Facts{"broadcast": "false"}},
	} {
		c.want["speech"] = "absent"
		equal(t, name, situation(c.m).Event(role, actions.EventInvite).Facts, c.want)
	}
	for codec, want := range map[string]engine.Facts{"AMR-WB": {}, "opus": {"speech": "unsupported"}} {
		m := invite(strings.Replace(offer, "AMR-WB", codec, 1), sdpType)
		equal(t, codec, situation(m).Event(role, actions.EventInvite).Facts, want)
	}
}

func TestAnEventCarriesOnlyItsOwnFacts(t *testing.T) {
	role, err := load(probes, "{respond: 200}")
	must(t, err)
	s := situation(withInfo("<alert-ind>true</alert-ind>"))
	s.Received.Method, s.Received.Status = "", 403
	s.Response = actions.Response{Method: actions.MethodInvite, Outcome: "failure", Sent: withInfo("<alert-ind>false</alert-ind>")}
	s.WithAlert = true
	for event, want := range map[string]engine.Facts{
		actions.EventResponse: {"request": "invite", "outcome": "failure", "forbidden": "true", "alert": "true", "sent_alert": "false", "speech": "absent"},
		"radio.emergency":     {"with_alert": "true"},
		"radio.call":          {},
	} {
		equal(t, event, s.Event(role, event).Facts, want)
	}
}

func TestClientIDIsStableAndDiffersByUserAndGroup(t *testing.T) {
	otherUser, otherGroup := situation(nil), situation(nil)
	otherUser.User, otherGroup.Group = "sip:7002@lmr.example.org", "sip:police@example.org"
	id := situation(nil).Client()
	if !strings.HasPrefix(id, "urn:uuid:") || id != situation(nil).Client() || id == otherUser.Client() || id == otherGroup.Client() {
		t.Errorf("got %s; for another user %s; in another group %s", id, otherUser.Client(), otherGroup.Client())
	}
}
