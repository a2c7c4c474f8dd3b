package actions_test

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
)

func TestTheBodyNamesThePartiesBeforeTheHeadersDo(t *testing.T) {
	headers := []string{`To: "Seven" <sip:7@example.org>;tag=1`, "P-Asserted-Identity: <sip:core@EXAMPLE.org>, <tel:+1555>"}
	m := invite("", headers...)
	equal(t, "by headers", []string{m.Target(), m.Caller(), m.CallingGroup()}, []string{"sip:7@example.org", "sip:core@example.org", ""})

	m = withInfo("<mcptt-request-uri>sip:7001@LMR.example.org</mcptt-request-uri>"+
		"<mcptt-calling-user-id>sip:alice@example.org</mcptt-calling-user-id>"+
		"<mcptt-calling-group-id>"+group+"</mcptt-calling-group-id>", headers...)
	equal(t, "by body", []string{m.Target(), m.Caller(), m.CallingGroup()}, []string{user, "sip:alice@example.org", group})
}

func TestFlagsLeaveOutWhatIsAbsent(t *testing.T) {
	m := withInfo("<session-type>chat</session-type><emergency-ind>0</emergency-ind><alert-ind/>")
	equal(t, "flags", m.Flags(), map[string]string{"emergency-ind": "false"})
	equal(t, "flags of no message", actions.Read(nil).Flags(), map[string]string{})
}

func TestAnUnreadableBodyGivesNoFlagsAndARefusal(t *testing.T) {
	for cause, c := range map[string]struct {
		m      *actions.Message
		status int
	}{
		"alert-ind":  {withInfo("<emergency-ind>true</emergency-ind><alert-ind>maybe</alert-ind>"), 400},
		"sdp":        {invite("hello", sdpType), 400},
		"text/plain": {invite("hello", "Content-Type: text/plain"), 415},
	} {
		equal(t, cause+": flags", c.m.Flags(), map[string]string{})
		refusal := c.m.Refusal()
		equal(t, cause+": status", refusal.Status, c.status)
		equal(t, cause+": Accept", refusal.Has("Accept", "application/sdp"), c.status == 415)
		if !strings.Contains(refusal.Get("Warning"), cause) {
			t.Errorf("the Warning %q does not name %s", refusal.Get("Warning"), cause)
		}
	}
}
