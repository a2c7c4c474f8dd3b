package e2e

import (
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

// receipt answers an alert's MESSAGE as TS 24.379 6.3.3.1.20 does: it names the
// user and the client, and no group.
func (r *rig) receipt(request *sipmsg.Message, alert string) {
	r.t.Helper()
	client := infoOf(r.t, request)["mcptt-client-id"]
	r.message("mcptt-request-uri=" + r.user + " alert-ind=" + alert + " mcptt-client-id=" + client + " alert-ind-rcvd=true")
}

// raiseAlert returns the MESSAGE, once it is accepted.
func (r *rig) raiseAlert() *sipmsg.Message {
	r.t.Helper()
	r.press("alert")
	request := r.answer("MESSAGE", 200)
	r.await("MES=set MEA3")
	return request
}

// TS 24.379 12.1.1.1 and 12.1.1.2
func TestOwnAlert(t *testing.T) {
	r := onUDP(t)
	raise := r.raiseAlert()
	r.wantParties(raise)
	wantFlags(t, raise, "alert-ind=true")
	equal(t, "Accept-Contact", raise.Get("Accept-Contact"), "*;"+icsiTag+";require;explicit")
	r.receipt(raise, "true")

	for _, c := range []struct{ alert, states string }{{"true", "MES=set MEA3"}, {"false", ""}} {
		r.press("cancel-alert")
		cancel := r.answer("MESSAGE", 200)
		wantFlags(t, cancel, "alert-ind=false")
		r.await("MES=set MEA4")
		r.receipt(cancel, c.alert)
		equal(t, "the states after the receipt", r.states(), c.states)
	}
	r.awaitPath("MEA", "MEA2 MEA3 MEA4 MEA3 MEA4 MEA1")
}

func TestRefusedAlertLeavesTheUserInEmergency(t *testing.T) {
	r := onUDP(t)
	r.press("alert")
	r.await("MES=set MEA2")
	r.answer("MESSAGE", 403)
	r.await("MES=set")
	equal(t, "the notice's status", r.notice("request-failed").Status, 403)
}

func TestReceiptFindsItsGroupByTheClient(t *testing.T) {
	r := onUDP(t)
	other := *r
	other.group = police
	cancels := map[string]*sipmsg.Message{}
	for _, in := range []*rig{r, &other} {
		in.raiseAlert()
		in.press("cancel-alert")
		cancels[in.group] = in.answer("MESSAGE", 200)
	}
	r.receipt(cancels[fire], "false")
	r.receipt(cancels[police], "true")
	equal(t, "the states in "+fire, r.states(), "MES=set")
	equal(t, "the states in "+police, other.states(), "MES=set MEA3")
}

// The user may have nothing left in any group by the time the receipt comes.
func TestReceiptOfACancelForAnotherUser(t *testing.T) {
	r := onUDP(t)
	r.press("cancel-alert", forAlice)
	cancel := r.answer("MESSAGE", 200)
	wantFlags(t, cancel, "alert-ind=false originated-by="+alice)
	r.receipt(cancel, "false")
	r.await("")
}

// TS 24.379 12.1.1.3
func TestAlertsOfOthers(t *testing.T) {
	r := onUDP(t)
	r.message(r.fromAlice("alert-ind=true"))
	equal(t, "the alert's caller", r.notice("alert").Caller, alice)
	r.await("")
	r.message(r.fromAlice("emergency-ind=true"))
	r.await("MEG2")
	r.message(r.fromAlice("emergency-ind=false alert-ind=false originated-by=" + alice))
	equal(t, "the alert's originator", r.notice("alert-cancelled").Originator, alice)
	r.await("")

	r.raiseAlert()
	r.message(r.fromAlice("alert-ind=false"))
	r.await("MES=set MEA3")
	r.message(r.fromAlice("alert-ind=false originated-by=" + radioUser))
	r.await("")
}
