package e2e

import (
	"slices"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// scripted is a peer that speaks MCPTT to the daemon, in one call at a time.
type scripted struct {
	t       *testing.T
	peer    *siptest.Peer
	contact string          // the header line
	sdp     string          // its offer and its answer
	call    *siptest.Dialog // the latest
}

func script(in *instance, peer *siptest.Peer, moreTags string) scripted {
	peer.Remote = in.sip[peer.Transport]
	return scripted{t: in.t, peer: peer, sdp: peerSDP, contact: "Contact: <" + peer.URI() + ">;+g.3gpp.mcptt;" + icsiTag + moreTags}
}

// dial sends a first INVITE, and does not wait.
func (s *scripted) dial(elements string, headers ...string) {
	s.t.Helper()
	s.call = s.peer.Call(identity, slices.Concat(headers, []string{s.contact, "Supported: timer", content(s.sdp, elements)})...)
}

// offer sends a re-INVITE, and does not wait.
func (s *scripted) offer(flags string, headers ...string) {
	s.t.Helper()
	s.call.Request("INVITE", slices.Concat(headers, []string{s.contact, "Supported: timer", content(s.sdp, flags)})...)
}

// gets takes the final response to the peer's INVITE or re-INVITE, and acknowledges it.
func (s *scripted) gets(status int) *sipmsg.Message {
	s.t.Helper()
	response := s.peer.ExpectResponse(status)
	s.call.Ack(response)
	return response
}

// getsOneOf is gets, where more than one status is right.
func (s *scripted) getsOneOf(statuses ...int) {
	s.t.Helper()
	response := s.peer.Receive(s.peer.Patience)
	for response != nil && response.Status == 100 {
		response = s.peer.Receive(s.peer.Patience)
	}
	if response == nil || !slices.Contains(statuses, response.Status) {
		s.t.Fatalf("the peer expected one of %v, and got:\n%v", statuses, response)
	}
	s.call.Ack(response)
}

// cancel cancels the first INVITE.
func (s *scripted) cancel() {
	s.t.Helper()
	s.call.Cancel(s.call.Invite)
	s.peer.ExpectResponse(200)
	s.gets(487)
}

// cancelled takes the CANCEL of the daemon's INVITE, and ends both transactions.
func (s *scripted) cancelled(invite *sipmsg.Message) {
	s.t.Helper()
	s.answer("CANCEL", 200)
	s.refuse(invite, 487, "")
}

// hears takes the daemon's next INVITE or MESSAGE, checks its indicators and accepts it.
func (s *scripted) hears(method, flags string) *sipmsg.Message {
	s.t.Helper()
	request := s.peer.ExpectRequest(method)
	wantFlags(s.t, request, flags)
	if method == "INVITE" {
		s.accept(request, "")
	} else {
		s.peer.Reply(request, 200)
	}
	return request
}

// hearsNothing is for the simulated clock, which moves only once the daemon is idle.
func (s *scripted) hearsNothing() {
	s.t.Helper()
	s.peer.ExpectNothing(time.Millisecond)
}

// reinvite sends a re-INVITE, and returns its acknowledged response.
func (s *scripted) reinvite(status int, body string) *sipmsg.Message {
	s.t.Helper()
	s.call.Request("INVITE", s.contact, body)
	return s.gets(status)
}

// accept answers the daemon's INVITE or re-INVITE with 200, and takes the ACK.
func (s *scripted) accept(invite *sipmsg.Message, flags string, headers ...string) {
	s.t.Helper()
	lines := slices.Concat(headers, []string{s.contact, content(s.sdp, flags)})
	if siptest.Tag(invite, "To") == "" {
		s.call = s.peer.Accept(invite, lines...)
	} else {
		s.peer.Reply(invite, 200, lines...)
	}
	equal(s.t, "the ACK's CSeq", siptest.CSeq(s.peer.ExpectRequest("ACK")), siptest.CSeq(invite))
}

// refuse answers the daemon's INVITE or re-INVITE with a failure, and takes the ACK.
func (s *scripted) refuse(invite *sipmsg.Message, status int, flags string, headers ...string) {
	s.t.Helper()
	s.peer.Reply(invite, status, append(headers, content("", flags))...)
	s.peer.ExpectRequest("ACK")
}

// send makes the peer's next request in the call, which must get 200.
func (s *scripted) send(method string, lines ...string) {
	s.t.Helper()
	s.call.Request(method, lines...)
	s.peer.ExpectResponse(200)
}

func (s *scripted) info(flags string) {
	s.t.Helper()
	s.send("INFO", "Info-Package: g.3gpp.mcptt-info", "Content-Disposition: Info-Package", content("", flags))
}

// answer takes the daemon's next request, answers it and returns it.
func (s *scripted) answer(method string, status int) *sipmsg.Message {
	s.t.Helper()
	request := s.peer.ExpectRequest(method)
	s.peer.Reply(request, status)
	return request
}
