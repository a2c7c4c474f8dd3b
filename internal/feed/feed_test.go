package feed

import (
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func notice(user, name string) Event { return Event{User: user, Notice: &Notice{Name: name}} }

func readAll(r *Reader) (all []Event) {
	for events := r.Read(); len(events) > 0; events = r.Read() {
		all = append(all, events...)
	}
	return all
}

func names(events []Event) (names []string) {
	for _, e := range events {
		if e.Missed != nil {
			names = append(names, "missed: "+e.Missed.Cause)
		} else {
			names = append(names, e.Notice.Name)
		}
	}
	return names
}

func TestWhereAReaderBegins(t *testing.T) {
	var f Feed
	f.Publish(notice("a", "1"))
	first := f.Follow(Filter{}, 0).Place()
	f.Publish(notice("a", "2"))
	for range 2 * batch {
		f.Publish(Event{User: "b", Transition: &Transition{}})
	}
	notices := Filter{Kinds: []string{"notice"}}
	readers := map[*Reader][]string{
		f.Follow(Filter{}, 0):           {"3"},
		f.Follow(Filter{User: "a"}, 1):  {"2", "3"},
		f.Follow(notices, 5):            {"1", "2", "3"},
		f.Resume(notices, first):        {"2", "3"},
		f.Follow(Filter{Group: "g"}, 5): nil,
	}
	f.Publish(notice("a", "3"))
	for r, want := range readers {
		equal(t, "the events", names(readAll(r)), want)
	}
}

func TestEventsOfManyPublishersComeInTheOrderOfTheirIDs(t *testing.T) {
	const total = 1000
	var f Feed
	r := f.Follow(Filter{}, 0)
	start := r.Place()
	var publishers sync.WaitGroup
	defer publishers.Wait()
	for range total {
		publishers.Go(func() { f.Publish(Event{}) })
	}
	for last := start; last < start+total; {
		<-r.Ready()
		for _, e := range r.Read() {
			last++
			equal(t, "the ID", e.ID, last)
		}
	}
}

func TestOnlyTheSlowReaderMissesEventsAndIsTold(t *testing.T) {
	var f Feed
	slow, quick := f.Follow(Filter{}, 0), f.Follow(Filter{}, 0)
	for i := range maxEvents + 3 {
		f.Publish(notice("", strconv.Itoa(i)))
		if events := quick.Read(); len(events) != 1 || events[0].Missed != nil {
			t.Fatalf("the reader that kept up got %v", names(events))
		}
	}
	events := readAll(slow)
	equal(t, "the first event", events[0].Missed, &Missed{Cause: "overrun", Count: 3})
	equal(t, "the second", events[1].Notice.Name, "3")
	equal(t, "the rest", len(events)-1, maxEvents)
	equal(t, "a resumption after the gap", f.Resume(Filter{}, events[0].ID).Read()[0].ID, events[1].ID)
}

func TestAnIDOfAnotherRunMeansThatEventsWereMissed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var before, after Feed
		before.Publish(notice("", "old"))
		old := before.Follow(Filter{}, 0).Place()
		time.Sleep(time.Millisecond)
		equal(t, "with nothing new", names(readAll(after.Resume(Filter{}, old))), []string{"missed: restart"})
		after.Publish(notice("", "new"))
		// The last is from a run whose clock was ahead.
		for _, id := range []uint64{old, 0, old + 1e9} {
			r := after.Resume(Filter{}, id)
			<-r.Ready()
			equal(t, "the events", names(readAll(r)), []string{"missed: restart", "new"})
		}
	})
}

func TestLargeMessagesLeaveTheRingSooner(t *testing.T) {
	var f Feed
	r := f.Follow(Filter{Kinds: []string{"notice"}}, 0)
	large := &sipmsg.Message{Status: 200, Body: make([]byte, maxBytes/8-100)}
	for range 10 {
		f.Publish(Event{Message: Traced(sipua.Trace{Message: large})})
	}
	equal(t, "the gap", r.Read()[0].Missed, &Missed{Cause: "overrun", Count: 2})
}

func BenchmarkPublishMessage(b *testing.B) {
	var f Feed
	trace := sipua.Trace{Message: &sipmsg.Message{Method: "INVITE", Headers: make([]sipmsg.Header, 15), Body: make([]byte, 1200)}}
	for b.Loop() {
		f.Publish(Event{Message: Traced(trace)})
	}
}
