package e2e

import (
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestARadioUsersDay(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		transport, group, groupType string
		peer                        func(testing.TB, string) *siptest.Peer
	}{
		{"udp", fire, "chat", siptest.UDP},
		{"tcp", police, "prearranged", siptest.TCP},
	} {
		t.Run(c.transport, func(t *testing.T) {
			t.Parallel()
			core := c.peer(t, "")
			r := newRig(start(t, settings{directory: controlledBy(addressOf(core))}), core)
			r.group = c.group
			playOwnCall(r, c.groupType)
			playOthersCall(r)

			documents := r.sentDocuments()
			equal(t, "the number of mcptt-info bodies sent", len(documents), 8)
			t.Run("schema", func(t *testing.T) { validate(t, documents) })
		})
	}
}

func playOwnCall(r *rig, groupType string) {
	first := r.granted("call")
	r.wantRequest(first, "", "")
	equal(r.t, "session-type", infoOf(r.t, first)["session-type"], groupType)
	equal(r.t, "Accept-Contact", first.List("Accept-Contact"), []string{"*;+g.3gpp.mcptt;require;explicit", "*;" + icsiTag + ";require;explicit"})
	equal(r.t, "P-Asserted-Service", first.Get("P-Asserted-Service"), icsi)
	equal(r.t, "Supported: timer", first.Has("Supported", "timer"), true)
	contains(r.t, first.Get("Via"), "SIP/2.0/"+strings.ToUpper(r.peer.Transport))
	r.await("call=up")

	last := first
	for _, step := range []struct {
		event                            string
		fields                           []string
		priority, flags, pending, states string
	}{
		{"imminent-peril", nil, perilPriority, "imminentperil-ind=true", "MIG4 MIGC2", "MIG2 MIGC3 call=up"},
		{"cancel-imminent-peril", nil, normalPriority, "imminentperil-ind=false", "MIG3 MIGC3", "call=up"},
		{"emergency", []string{withAlert}, emergencyPriority, "emergency-ind=true alert-ind=true", "MES=set MEG4 MEGC2 MEA2", "MES=set MEG2 MEGC3 MEA3 call=up"},
		{"cancel-emergency", []string{withAlert}, normalPriority, "emergency-ind=false alert-ind=false", "MEG3 MEGC3 MEA4", "call=up"},
	} {
		invite := r.request(step.event, step.fields...)
		r.wantRequest(invite, step.priority, step.flags)
		wantNextInDialog(r.t, invite, last)
		r.await(step.pending + " call=updating")
		r.accept(invite, "")
		r.await(step.states)
		last = invite
	}

	r.press("hangup")
	wantNextInDialog(r.t, r.answer("BYE", 200), last)
	r.await("")
}

func playOthersCall(r *rig) {
	r.ring("emergency-ind=true alert-ind=true")
	r.await("MEG2 call=up")
	// TS 24.379 6.2.8.1.14
	r.wantRequest(r.granted("cancel-emergency", forAlice), normalPriority, "emergency-ind=false alert-ind=false originated-by="+alice)
	r.await("call=up")
	r.send("BYE")
	r.await("")

	r.press("alert")
	r.answer("MESSAGE", 200)
	r.await("MES=set MEA3")
	r.press("cancel-alert")
	r.receipt(r.answer("MESSAGE", 200), "false")
	r.awaitPath("MEA", "MEA2 MEA3 MEA4 MEA1 MEA2 MEA3 MEA4 MEA1")
	r.await("")
}

func wantNextInDialog(t *testing.T, request, previous *sipmsg.Message) {
	t.Helper()
	equal(t, "Call-ID", request.Get("Call-ID"), previous.Get("Call-ID"))
	equal(t, "the To tag", siptest.Tag(request, "To"), "peer")
	equal(t, "CSeq", siptest.CSeq(request), siptest.CSeq(previous)+1)
}

func TestBareBooleans(t *testing.T) {
	t.Parallel()
	core := siptest.UDP(t, "")
	r := newRig(start(t, settings{directory: controlledBy(addressOf(core) + ", booleans: bare")}), core)
	contains(t, string(r.granted("emergency").Body),
		"<emergency-ind>true</emergency-ind>", "<alert-ind>false</alert-ind>", "<mcpttURI>"+fire+"</mcpttURI>")
	r.await("MES=set MEG2 MEGC3 call=up")

	unwrap := strings.NewReplacer(` type="Normal"`, "", "<mcpttBoolean>", "", "</mcpttBoolean>", "")
	r.reinvite(200, unwrap.Replace(content(peerSDP, "emergency-ind=false")))
	r.await("MES=set call=up")
}
