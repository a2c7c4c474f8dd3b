package siptest_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

func TestTwoPeersHoldACall(t *testing.T) {
	var network siptest.Network
	for name, newPeer := range map[string]func(testing.TB, string) *siptest.Peer{
		"memory": network.Peer, "udp": siptest.UDP, "tcp": siptest.TCP,
	} {
		t.Run(name, func(t *testing.T) {
			callee := newPeer(t, "")
			caller := newPeer(t, callee.Addr)

			calling := caller.Call("sip:callee@example.org", "Max-Forwards:", "Subject: hello", "", "offer")
			invite := callee.ExpectRequest("INVITE")
			if invite.Get("Max-Forwards") != "" || invite.Get("Subject") != "hello" || string(invite.Body) != "offer" {
				t.Errorf("the lines were not applied:\n%v", invite)
			}
			callee.Reply(invite, 100)
			called := callee.Accept(invite)
			caller.Send(calling.Invite)
			calling.Ack(caller.ExpectResponse(200))
			callee.ExpectRequest("ACK")

			called.Request("BYE")
			bye := caller.ExpectRequest("BYE")
			if bye.URI != caller.URI() || siptest.Tag(bye, "To") != siptest.Tag(invite, "From") {
				t.Errorf("the BYE is not in the dialog:\n%v", bye)
			}
		})
	}
}

func TestNetworkRunsOnTheFakeClock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var network siptest.Network
		peer := network.Peer(t, "127.0.0.1:9")
		peer.Request("OPTIONS", "sip:nobody@example.org")
		peer.ExpectNothing(24 * time.Hour)
	})
}
