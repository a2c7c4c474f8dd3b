package node

import (
	"bytes"
	"log/slog"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

// A call opens its media ports in the middle of an event, so that is where these panic.
func TestAPanicEndsOneEventAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log bytes.Buffer
		var armed atomic.Bool
		r := startRig(t, mcptt.Info{"mcptt-request-uri": "sip:ours@x", "mcptt-calling-user-id": "sip:client@x"}, "", func(o *Options) {
			listen := o.ListenPacket
			o.Log = slog.New(slog.NewTextHandler(&log, nil))
			o.ListenPacket = func(address string) (net.PacketConn, error) {
				if armed.Swap(false) {
					panic("trapped")
				}
				return listen(address)
			}
		})
		press := func(event string) {
			t.Helper()
			if reply, err := r.Radio(t.Context(), RadioEvent{Event: event, User: "sip:radio@x", Group: "sip:theirs@x"}); err != nil || reply.Refusal != "" {
				t.Fatalf("%s: %v %s", event, err, reply.Refusal)
			}
		}

		armed.Store(true)
		call := r.inviteInBacklog(0, 0, mcptt.Info{})
		call.Ack(r.caller.ExpectResponse(504))

		armed.Store(true)
		press("radio.call")

		if _, err := ask(t.Context(), r.shards[0], func() (bool, error) { panic("trapped") }); err == nil {
			t.Error("a question that panicked has no error")
		}

		time.Sleep(time.Minute)
		if census, err := r.Census(t.Context()); err != nil || census != (Census{}) {
			t.Errorf("the events left %+v, %v", census, err)
		}
		press("radio.call")
		r.core.ExpectRequest("INVITE")
		r.inviteInBacklog(0, 0, mcptt.Info{})
		r.caller.ExpectResponse(200)
		synctest.Wait()
		if got := strings.Count(log.String(), "trapped"); got != 3 {
			t.Errorf("%d panics are in the log:\n%s", got, &log)
		}
	})
}
