package e2e

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

var killRounds = flag.Int("kills", 3, "how often TestKillUnderLoad kills the daemon")

// cycle is what each user goes through, for ever, in one call.
var cycle = []struct{ news, button, states string }{
	{news: emergency, states: "MEG2 call=up"},
	{news: noEmergency, states: "call=up"},
	{button: "emergency", states: "MES=set MEG2 MEGC3 call=up"},
	{button: "cancel-emergency", states: "call=up"},
}

// TestKillUnderLoad kills the real command in the midst of changes by SIP and by
// the API. After each start, every user must be exactly where the last 200 or 202 put them.
func TestKillUnderLoad(t *testing.T) {
	t.Parallel()
	const drivers, usersEach = 8, 4
	config := settings{directory: controlledBy(addressOf(siptest.UDP(t, "")))}.write(t, "udp")
	text, err := os.ReadFile(config)
	must(t, err)
	address := steadyAddress(t)
	editFile(t, config, "udp://127.0.0.1:0", "udp://"+address, regexp.MustCompile(`ports: [\d-]+`).FindString(string(text)), "ports: 19680-19999")

	client := &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: drivers}}
	defer client.CloseIdleConnections()
	audit := regexp.MustCompile("level=INFO")
	daemon := launch(t, config, audit)
	api := &instance{t: t, url: daemon.url, client: client, sip: map[string]string{"udp": address}}
	var all []*driver
	for i := range drivers {
		d := &driver{rig: newRig(api, siptest.UDP(t, ""))}
		for j := range usersEach {
			d.user = fmt.Sprintf("sip:%d%d@lmr.example.org", i, j)
			d.ring("")
			d.users = append(d.users, &driven{radio: d.radio, call: d.call, next: (i + j) % 2 * 2, states: "call=up"})
		}
		all = append(all, d)
	}

	random := rand.New(rand.NewPCG(1, 2))
	var acknowledged, interrupted atomic.Int64
	for round := 1; round <= *killRounds && !t.Failed(); round++ {
		load, stop := context.WithTimeout(t.Context(), time.Minute)
		due, enough := acknowledged.Load()+100+random.Int64N(400), make(chan struct{})
		var running sync.WaitGroup
		for _, d := range all {
			running.Go(func() {
				for d.begin() && d.finish(load) {
					if acknowledged.Add(1) == due {
						close(enough)
					}
				}
			})
		}
		select {
		case <-enough:
		case <-load.Done():
			t.Errorf("round %d: the load has stalled", round)
		}
		daemon.kill()
		stop()
		running.Wait()

		daemon = launch(t, config, audit)
		api.url = daemon.url
		for _, d := range all {
			running.Go(func() {
				if d.resume() {
					interrupted.Add(1)
				}
			})
		}
		running.Wait()
		for _, d := range all {
			for _, u := range d.users {
				equal(t, fmt.Sprintf("round %d: the states of %s", round, u.user), u.radio.states(), u.states)
			}
		}
	}
	t.Logf("%d kills in %d calls; %d changes were acknowledged, and %d more were interrupted and went on",
		*killRounds, drivers*usersEach, acknowledged.Load(), interrupted.Load())
}

// steadyAddress is free, and below the ports that the system may give away while the daemon is down.
func steadyAddress(t *testing.T) string {
	t.Helper()
	for i := range 2000 {
		address := fmt.Sprint("127.0.0.1:", 30000+(os.Getpid()+i)%2000)
		if socket, err := net.ListenPacket("udp", address); err == nil {
			must(t, socket.Close())
			return address
		}
	}
	t.Fatal("no port is free")
	return ""
}

// driver is a controlling function and a gateway for some users, one change at a time.
type driver struct {
	*rig
	users []*driven
	turn  int

	// Of the change that is open.
	repeat     *sipmsg.Message // our re-INVITE, or our 200
	unanswered bool            // the API gave no answer
}

type driven struct {
	radio
	call       *siptest.Dialog
	next       int    // in cycle
	states     string // as last acknowledged
	remoteCSeq int
}

func (d *driver) current() *driven { return d.users[d.turn%len(d.users)] }

// begin reports false if the daemon is gone.
func (d *driver) begin() bool {
	u := d.current()
	change := cycle[u.next]
	if d.repeat, d.unanswered = nil, false; change.button == "" {
		d.user = u.user
		d.repeat = u.call.Request("INVITE", d.contact, content(peerSDP, d.fromAlice(change.news)))
		return true
	}
	event := fmt.Sprintf(`{"event": "radio.%s", "user": %q, "group": %q}`, change.button, u.user, u.group)
	response, err := d.client.Post(d.url+"/v1/events", "application/json", strings.NewReader(event))
	if d.unanswered = err != nil; d.unanswered {
		return false
	}
	if response.Body.Close(); response.StatusCode != http.StatusAccepted {
		u.t.Errorf("%s: got %s", event, response.Status)
	}
	return response.StatusCode == http.StatusAccepted
}

// finish plays the open change to its 200, or to the ACK of ours.
func (d *driver) finish(ctx context.Context) bool {
	u := d.current()
	for ctx.Err() == nil {
		m := d.peer.Receive(100 * time.Millisecond)
		if m == nil && d.repeat != nil {
			d.peer.Send(d.repeat)
		}
		if m != nil && d.take(u, m) {
			u.states, u.next = cycle[u.next].states, (u.next+1)%len(cycle)
			d.turn++
			return true
		}
	}
	return false
}

// take reports whether a message completes the open change. Others are repeats.
func (d *driver) take(u *driven, m *sipmsg.Message) bool {
	ours := m.Get("Call-ID") == u.call.Invite.Get("Call-ID")
	completes := ours && d.repeat != nil && siptest.CSeq(m) == siptest.CSeq(d.repeat)
	switch {
	case m.Status == 200:
		for _, other := range d.users {
			if other.call.Invite.Get("Call-ID") == m.Get("Call-ID") {
				other.call.Ack(m)
			}
		}
		return completes && d.repeat.Method == "INVITE"
	case m.Method == "INVITE":
		if ok := d.peer.Reply(m, 200, d.contact, content(peerSDP, "")); ours && siptest.CSeq(m) > u.remoteCSeq {
			d.repeat, u.remoteCSeq = ok, siptest.CSeq(m)
		}
	case m.Method == "ACK":
		return completes && d.repeat.Status == 200
	case m.Status != 100:
		u.t.Errorf("the peer got:\n%v", m)
	}
	return false
}

// resume completes the change that the kill interrupted. One that the API had
// not answered need not have happened.
func (d *driver) resume() bool {
	u := d.current()
	if d.unanswered && u.radio.states() == u.states {
		return false
	}
	ctx, cancel := context.WithTimeout(u.t.Context(), 20*time.Second)
	defer cancel()
	if !d.finish(ctx) {
		u.t.Errorf("%s: the change %+v was lost; the states are %s", u.user, cycle[u.next], u.radio.states())
	}
	return true
}
