package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/feed"
)

const (
	draft     = "tr24883"
	published = "ts24379-r19"
)

// The draft refuses part of a request in the body of the 200, and the published
// text with warning 149 and then an INFO. Each client has to understand both.
func TestRevisionsInterwork(t *testing.T) {
	t.Parallel()
	for _, path := range [][]string{ // the IWF, any participating function, the controlling function
		{draft, published},
		{published, draft},
		{published, published},
		{draft, published, published},
		{published, published, draft},
		{published, draft, published},
	} {
		t.Run(strings.Join(path, " to "), func(t *testing.T) {
			t.Parallel()
			daemons := startPath(t, path)
			iwf, controller := daemons[0], daemons[len(daemons)-1]
			playPartialRefusals(iwf, controller)

			var want []string
			if path[len(path)-1] == published {
				const noAlertGranted = "emergency-ind=true alert-ind=false"
				want = []string{noAlertGranted, noAlertGranted, "alert-ind=true"} // 6.3.3.1.18 3.a and 3.b
			}
			wantInfos(iwf, want)
			t.Run("schema", func(t *testing.T) { validate(t, slices.Concat(iwf.sentDocuments(), controller.sentDocuments())) })
		})
	}
}

// startPath starts a daemon on each revision. The IWF lets its users do anything,
// so the refusals are the controlling function's.
func startPath(t *testing.T, path []string) []*instance {
	t.Helper()
	sockets, last := bindThree(t), len(path)-1
	for _, unused := range sockets[len(path):] {
		must(t, unused.Close())
	}
	peer := func(i int) string { return fmt.Sprintf("peers: {next: {address: \"udp://%s\"}}\n", sockets.address(i)) }
	daemons := make([]*instance, len(path))
	for i, revision := range path {
		directory := relaysBetween(sockets.address(0), sockets.address(last))
		switch i {
		case 0:
			directory = peer(1) + fmt.Sprintf("users: [{id: \"sip:*@lmr.example.org\", may: [all]}]\n"+
				"groups: [{id: %q, type: prearranged, controller: next}]\n", fire)
		case last:
			directory = peer(last-1) + fmt.Sprintf("users: [{id: %q, peer: next, may: [emergency, cancel_emergency]},\n"+
				"  {id: %q, peer: next, may: [emergency, cancel_emergency, alert]}]\n"+
				"groups: [{id: %q, type: prearranged, members: [%[1]q, %[2]q]}]\n", radioUser, otherRadioUser, fire)
		}
		daemons[i] = start(t, settings{socket: sockets[i], directory: "tables: " + revision + "\n" + directory})
	}
	return daemons
}

// playPartialRefusals has a chief who may not raise an alert, and crew who may not cancel one.
func playPartialRefusals(iwf, controller *instance) {
	chief, crew := radio{iwf, radioUser, fire}, radio{iwf, otherRadioUser, fire}
	for range 2 { // by the first INVITE, then by an upgrade
		chief.press("emergency", withAlert)
		chief.await("MES=set MEG2 MEGC3 call=up")
		crew.await("MEG2 call=up")
		controller.awaitGroup("group_emergency session 7001:emergency_caller 7001:leg 7002:leg")
		chief.press("cancel-emergency")
		chief.await("call=up")
		crew.await("call=up")
	}

	crew.press("emergency", withAlert)
	crew.await("MES=set MEG2 MEGC3 MEA3 call=up")
	chief.await("MEG2 call=up")
	crew.press("cancel-emergency", withAlert)
	crew.await("MES=set MEA3 call=up")
	chief.await("call=up")

	chief.press("hangup")
	chief.await("")
	crew.await("MES=set MEA3")
	controller.awaitGroup("7002:member_alert")
}

// wantInfos checks the INFOs that the radio users got, and that no timer did their work.
func wantInfos(iwf *instance, want []string) {
	iwf.t.Helper()
	got, warnings := 0, 0
	for _, m := range iwf.messages("received") {
		if strings.Contains(m.Get("Warning"), `"149 SIP INFO request pending"`) {
			warnings++
		}
		if m.Method != "INFO" {
			continue
		}
		if got < len(want) {
			wantFlags(iwf.t, m, want[got])
		}
		got++
	}
	equal(iwf.t, "the responses with warning 149", warnings, len(want))
	equal(iwf.t, "the INFOs", got, len(want))
	equal(iwf.t, "a timer moved a machine", slices.ContainsFunc(iwf.seen, func(e feed.Event) bool {
		return e.Transition != nil && strings.HasPrefix(e.Transition.Event, "timer.")
	}), false)
}
