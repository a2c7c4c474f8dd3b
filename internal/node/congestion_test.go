package node

import (
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"testing"
	"testing/synctest"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

const directory = `
sip: {listen: ["udp://127.0.0.1:0"]}
peers: {caller: {address: "udp://%s"}, core: {address: "udp://%s"}}
users: [{id: "sip:radio@x"}, {id: "sip:client@x", peer: caller, may: [all]}]
groups:
  - {id: "sip:ours@x", type: chat, members: ["sip:client@x"]}
  - {id: "sip:theirs@x", type: chat, controller: core}
`

const offer = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n" +
	"m=audio 10000 RTP/AVP 99\r\na=rtpmap:99 AMR-WB/16000\r\n"

// rig is a node on a simulated network, and a request that one of its roles takes.
type rig struct {
	*Node
	caller, core *siptest.Peer
	info         mcptt.Info
	contact      string
}

func startRig(t *testing.T, info mcptt.Info, tags string, changes ...func(*Options)) rig {
	t.Helper()
	var network siptest.Network
	r := rig{caller: network.Peer(t, ""), core: network.Peer(t, ""), info: info}
	c, err := config.Parse("iwfd.yaml", fmt.Appendf(nil, directory, r.caller.Addr, r.core.Addr))
	if err != nil {
		t.Fatal(err)
	}
	tables, err := revisions.Load(c.Tables, "")
	if err != nil {
		t.Fatal(err)
	}
	options := Options{Config: c, Tables: tables, Store: &store.Memory{}, Log: slog.New(slog.DiscardHandler), ListenPacket: network.ListenPacket}
	for _, change := range changes {
		change(&options)
	}
	r.Node, err = Start(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { r.Close() })
	r.caller.Remote, r.contact = r.Endpoints()[0].HostPort, "Contact: <"+r.caller.URI()+">"+tags
	return r
}

// inviteInBacklog has an INVITE arrive with so many events queued before it, and
// so many behind it when its turn comes.
func (r rig) inviteInBacklog(before, behind int, flags mcptt.Info) *siptest.Dialog {
	release := make(chan struct{})
	defer close(release)
	queue := func(events int) {
		for _, s := range r.shards {
			for range events {
				s.post(func() { <-release })
			}
		}
	}
	queue(max(before, 1))
	maps.Copy(flags, r.info)
	contentType, body := mcptt.Body{SDP: []byte(offer), Info: flags}.Marshal(false)
	call := r.caller.Call("sip:iwf@x", r.contact,
		`Accept-Contact: *;+g.3gpp.mcptt, *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt"`,
		"Content-Type: "+contentType, "", string(body))
	synctest.Wait()
	queue(behind)
	return call
}

func wantRetryAfter(t *testing.T, refusal *sipmsg.Message) {
	t.Helper()
	if refusal.Get("Retry-After") == "" {
		t.Errorf("no Retry-After in:\n%v", refusal)
	}
}

func TestCongestion(t *testing.T) {
	for _, c := range []struct {
		role, tags string
		info       mcptt.Info
	}{
		{"iwf", ";isfocus", mcptt.Info{"mcptt-request-uri": "sip:radio@x", "mcptt-calling-group-id": "sip:theirs@x"}},
		{"controlling", "", mcptt.Info{"mcptt-request-uri": "sip:ours@x", "mcptt-calling-user-id": "sip:client@x"}},
		{"participating", "", mcptt.Info{"mcptt-request-uri": "sip:theirs@x", "mcptt-calling-user-id": "sip:client@x"}},
	} {
		t.Run(c.role, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				r := startRig(t, c.info, c.tags)
				for _, refused := range []struct{ before, behind, status int }{{0, congestedDepth, 500}, {shedding * congestedDepth, 0, 500}} {
					call := r.inviteInBacklog(refused.before, refused.behind, mcptt.Info{})
					refusal := r.caller.ExpectResponse(refused.status)
					wantRetryAfter(t, refusal)
					call.Ack(refusal)
					synctest.Wait()
				}

				emergency := mcptt.Info{"emergency-ind": "true", "alert-ind": "false"}
				call := r.inviteInBacklog(full*congestedDepth, 0, emergency)
				call.Ack(r.caller.ExpectResponse(500))
				synctest.Wait()

				r.inviteInBacklog(shedding*congestedDepth, congestedDepth, emergency)
				if c.role == "participating" {
					r.core.ExpectRequest("INVITE")
				} else {
					r.caller.ExpectResponse(200)
				}
			})
		})
	}
}

func TestRadioEventsAreRefusedOnlyAtFullLoad(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := startRig(t, nil, "")
		alert := RadioEvent{Event: "radio.alert", User: "sip:radio@x", Group: "sip:theirs@x"}
		r.shards[0].depth.Add((full - 1) * congestedDepth)
		if _, err := r.Radio(t.Context(), alert); err != nil {
			t.Errorf("just below the limit: %v", err)
		}
		r.shards[0].depth.Add(congestedDepth + 1)
		if _, err := r.Radio(t.Context(), alert); !errors.Is(err, ErrOverloaded) {
			t.Errorf("beyond it: %v", err)
		}
	})
}
