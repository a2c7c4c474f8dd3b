package e2e

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

// rawStream is a client of the stream that reads only when it is asked to.
type rawStream struct {
	t      *testing.T
	lines  *bufio.Scanner
	lastID string
	close  func() error
}

func (in *instance) rawStream(query, lastID string) *rawStream {
	in.t.Helper()
	request, err := http.NewRequestWithContext(in.t.Context(), http.MethodGet, in.url+"/v1/stream"+query, nil)
	must(in.t, err)
	request.Header.Set("Last-Event-ID", lastID)
	response, err := (&http.Client{Transport: in.client.Transport, Timeout: time.Minute}).Do(request)
	must(in.t, err)
	in.t.Cleanup(func() { response.Body.Close() })
	s := &rawStream{t: in.t, lines: bufio.NewScanner(response.Body), close: response.Body.Close}
	s.block()
	return s
}

// block reads to the next empty line, and fails the test on anything that a peer could have forged.
func (s *rawStream) block() (data string) {
	s.t.Helper()
	for s.lines.Scan() && s.lines.Text() != "" {
		switch name, value, _ := strings.Cut(s.lines.Text(), ": "); {
		case name == "id":
			s.lastID = value
		case name == "data" && !strings.ContainsAny(value, "<\r"):
			data = value
		case name != "" && name != "event" || value == "forged":
			s.t.Fatalf("the stream has the line %q", s.lines.Text())
		}
	}
	must(s.t, s.lines.Err())
	return data
}

func (s *rawStream) next() (event feed.Event) {
	s.t.Helper()
	must(s.t, json.Unmarshal([]byte(s.block()), &event))
	equal(s.t, "the ID", s.lastID, fmt.Sprint(event.ID))
	return event
}

// unwatched runs a daemon whose stream nobody reads.
func unwatched(t *testing.T) (*rig, *daemon.Daemon) {
	t.Helper()
	core := siptest.UDP(t, "")
	d, err := daemon.StartNode(t.Context(), settings{directory: controlledBy(addressOf(core))}.options(t, nil, "udp"))
	must(t, err)
	t.Cleanup(func() { must(t, d.Close()) })
	in := &instance{t: t, sip: byTransport(fmt.Sprint(d.Endpoints())), url: "http://" + d.API.String(), client: &http.Client{Transport: &http.Transport{}}}
	return newRig(in, core), d
}

func TestAReaderResumesWithWhatCameWhileNobodyWatched(t *testing.T) {
	t.Parallel()
	r, _ := unwatched(t)
	first := r.rawStream("", "")
	must(t, first.close())
	r.ring(emergency)

	second := r.rawStream("", first.lastID)
	invite := second.next().Message
	equal(t, "the INVITE's flags", invite.Flags, map[string]string{"emergency-ind": "true"})
	contains(t, invite.Text, r.call.Invite.Get("Call-ID"))
	equal(t, "the next event", r.rawStream("", second.lastID).next().ID, second.next().ID)

	after, _ := unwatched(t)
	after.ring(peril)
	for _, id := range []string{second.lastID, "nonsense"} {
		s := after.rawStream("?type=notice", id)
		equal(t, "after a restart", s.next().Missed, &feed.Missed{Cause: "restart"})
		equal(t, "and then", s.next().Notice.Name, "imminent-peril")
	}
}

func TestRecentEventsOfOneUser(t *testing.T) {
	r := onUDP(t)
	other := *r
	other.user = "sip:7002@lmr.example.org"
	r.message(r.fromAlice(alert))
	r.message(r.fromAlice(noAlert))
	other.message(other.fromAlice(alert))

	s := r.rawStream("?user="+radioUser+"&group="+fire+"&type=message&recent=2", "")
	equal(t, "the latest request", s.next().Message.Flags, map[string]string{"alert-ind": "false"})
	equal(t, "its answer", s.next().Message.Summary, "200 OK")
	r.ring("")
	equal(t, "what is new", s.next().Message.Summary, "INVITE")

	contains(t, r.ask(400, "GET", "/v1/stream?type=notise", "").Detail, `"notice"`)
	contains(t, r.ask(400, "GET", "/v1/stream?recent=all", "").Detail, "recent")
}

func TestAStalledReaderDelaysNobodyAndIsTold(t *testing.T) {
	t.Parallel()
	r, d := unwatched(t)
	stalled := r.rawStream("", "")
	// Far more than the ring and the sockets' buffers hold together.
	for range 100_000 {
		d.Feed.Publish(feed.Event{Notice: &feed.Notice{Name: filling}})
	}
	quick := r.rawStream("?type=notice", "")
	r.ring(emergency)
	equal(t, "what another reader gets", quick.next().Notice.Name, "emergency")

	last := stalled.lastID
	event := stalled.next()
	for ; event.Missed == nil; event = stalled.next() {
		last = stalled.lastID
	}
	equal(t, "where the gap began", fmt.Sprint(event.ID-event.Missed.Count), last)
	equal(t, "where it ends", stalled.next().ID, event.ID+1)
}

var filling = strings.Repeat("x", 1000)

func TestStreamsAreCounted(t *testing.T) {
	t.Parallel()
	r, _ := unwatched(t)
	for range 64 {
		r.rawStream("", "")
	}
	contains(t, r.ask(503, "GET", "/v1/stream", "").Detail, "limit of 64")
	r.press("emergency")
}
