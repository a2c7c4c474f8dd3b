package e2e

import (
	"testing"
	"time"
)

// awaitAfter waits for states that must take exactly this long to come.
func (r *rig) awaitAfter(want time.Duration, states string) {
	r.t.Helper()
	began := time.Now()
	r.await(states)
	equal(r.t, "the wait", time.Since(began), want)
}

func TestSilenceLeavesNothingPending(t *testing.T) {
	t.Parallel()
	const (
		transaction = 32 * time.Second // RFC 3261's timers B and F
		followUp    = 5 * time.Second  // the tables' wait for an INFO or a receipt
	)
	simulated(t, "INVITE", func(r *rig) {
		r.request("emergency", withAlert)
		r.awaitAfter(transaction, "MES=set")
		equal(r.t, "the notice's outcome", r.notice("request-failed").Outcome, "timeout")
	})
	simulated(t, "upgrade", func(r *rig) {
		r.ring("")
		r.request("emergency", withAlert)
		r.awaitAfter(transaction, "MES=set")
		r.answer("BYE", 200) // RFC 3261 12.2.1.2
	})
	simulated(t, "upgrade after 100 Trying", func(r *rig) {
		r.ring("")
		r.peer.Reply(r.request("emergency", withAlert), 100)
		r.patience = 10 * time.Minute
		equal(r.t, "the notice's outcome", r.notice("request-failed").Outcome, "timeout")
		r.await("MES=set")
	})
	simulated(t, "cancel", func(r *rig) {
		r.granted("emergency", withAlert)
		r.awaitPath("call", "calling up")
		r.request("cancel-emergency", withAlert)
		r.awaitAfter(transaction, "MES=set MEG2 MEA3")
	})
	simulated(t, "MESSAGE", func(r *rig) {
		r.press("alert")
		r.awaitAfter(transaction, "MES=set")
	})

	simulated(t, "the INFO about an alert", func(r *rig) {
		r.accept(r.request("emergency", withAlert), "", infoPending)
		r.awaitAfter(followUp, "MES=set MEG2 MEGC3 call=up")
	})
	simulated(t, "the INFO about an alert's cancel", func(r *rig) {
		r.granted("emergency", withAlert)
		r.awaitPath("call", "calling up")
		r.accept(r.request("cancel-emergency", withAlert), "", infoPending)
		r.awaitAfter(followUp, "MES=set MEA3 call=up")
	})
	simulated(t, "the INFO about imminent peril", func(r *rig) {
		r.accept(r.request("imminent-peril"), "", infoPending)
		r.awaitAfter(followUp, "call=up")
	})
	simulated(t, "the receipt", func(r *rig) {
		r.raiseAlert()
		r.press("cancel-alert")
		r.answer("MESSAGE", 200)
		r.awaitAfter(followUp, "")
	})
}
