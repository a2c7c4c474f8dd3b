package e2e

import (
	"fmt"
	"maps"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// The simulated clock always starts at midnight on 2000-01-01, as it did when the sample was written.
func TestTheSampleOfFormat1GoesOn(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		network := &siptest.Network{}
		began, dir := time.Now(), filepath.Join(t.TempDir(), "copy")
		must(t, os.CopyFS(dir, os.DirFS("../../testdata/format-1")))
		core, clients, gateway := network.Peer(t, ""), network.Peer(t, ""), newPort(t, network.ListenPacket)
		c, err := config.Load(filepath.Join(dir, "iwfd.yaml"))
		must(t, err)
		tables, err := builtInTables()
		must(t, err)
		disk, err := store.Open(c.Data)
		must(t, err)
		time.Sleep(time.Minute + time.Second)
		n, err := node.Start(t.Context(), node.Options{Config: c, Tables: tables, Store: disk, Log: logger(t), ListenPacket: network.ListenPacket})
		must(t, err)
		t.Cleanup(func() { must(t, n.Close()) })
		r := newRig(follow(t, n, settings{}), core)

		for _, want := range []struct{ user, group, states string }{
			{"7001", fire, "MES=set MEG2 MEGC3 MEA3 call=up"},
			{"7002", fire, "MES=set call=calling held=emergency"},
			{"7003", police, "MEG2 call=up"},
			{"7004", fire, ""},
			{"7005", fire, "MIG2 call=up"},
			{"7006", fire, "MES=set MEG2 MEA2"},
		} {
			equal(t, want.user, radio{r.instance, "sip:" + want.user + "@lmr.example.org", want.group}.states(), want.states)
		}

		// What was open is sent again.
		open := map[string]*sipmsg.Message{}
		for m := core.Receive(time.Millisecond); m != nil; m = core.Receive(time.Millisecond) {
			user, _, _ := strings.Cut(strings.TrimPrefix(m.Get("From"), "<sip:"), "@")
			if m.Method == "" {
				user = fmt.Sprint(m.Status)
			}
			open[user+" "+m.Get("CSeq")] = m
		}
		equal(t, "what the controlling function gets", slices.Sorted(maps.Keys(open)), []string{
			"200 1 INVITE", "200 1 MESSAGE", "7002 1 INVITE", "7004 3 BYE", "7006 1 MESSAGE", "alice 1 INVITE", "bob 2 INVITE",
		})
		for _, relayed := range []string{"alice 1 INVITE", "bob 2 INVITE"} {
			r.accept(open[relayed], "")
			equal(t, "the relayed answer", clients.ExpectResponse(200).Get("CSeq"), relayed[len(relayed)-len("1 INVITE"):])
		}

		// The call of 7001 has its dialog and its ports, and the gateway its own.
		cancel := r.granted("cancel-emergency")
		equal(t, "the cancel's CSeq", siptest.CSeq(cancel), 2)
		contains(t, string(cancel.Body), "m=audio 20004 ")
		speech, err := network.ListenPacket("127.0.0.1:10000")
		must(t, err)
		defer speech.Close()
		voice{&udpPort{PacketConn: speech, t: t, to: netip.MustParseAddrPort("127.0.0.1:20004")}, 99, 1}.says("hello")
		equal(t, "what the gateway hears", string(gateway.next("voice")[12:]), "hello")

		// TNG2 reaches the call in process.
		r.patience = time.Hour
		radio{r.instance, "sip:7003@lmr.example.org", police}.await("call=up")
		wantElapsed(t, began, 10*time.Minute)
	})
}
