package feed

import (
	"sync"
	"testing"
)

func TestAReaderGetsWhatComesWhileItIsSubscribed(t *testing.T) {
	var f Feed
	f.Publish(Event{User: "before"})
	events, stop := f.Subscribe()
	if !f.Watched() {
		t.Error("a feed with a reader is not watched")
	}
	f.Publish(Event{User: "during"})
	stop()
	f.Publish(Event{User: "after"})
	if f.Watched() {
		t.Error("a feed with no reader is watched")
	}
	if len(events) != 1 {
		t.Fatalf("got %d events, want 1", len(events))
	}
	if e := <-events; e.User != "during" || e.ID != 2 || e.Time.IsZero() {
		t.Errorf("got %+v, want the second event with its time", e)
	}
}

func TestEventsOfManyPublishersComeInTheOrderOfTheirIDs(t *testing.T) {
	const total = 100
	var f Feed
	events, stop := f.Subscribe()
	defer stop()
	var publishers sync.WaitGroup
	for range total {
		publishers.Go(func() { f.Publish(Event{}) })
	}
	publishers.Wait()
	for want := uint64(1); want <= total; want++ {
		if got := (<-events).ID; got != want {
			t.Fatalf("got event %d, want %d", got, want)
		}
	}
}

func TestOnlyTheSlowReaderIsCutOff(t *testing.T) {
	var f Feed
	slow, stopSlow := f.Subscribe()
	defer stopSlow() // which must be safe after the cut
	quick, stopQuick := f.Subscribe()
	defer stopQuick()
	for range backlog + 2 {
		f.Publish(Event{})
		if _, open := <-quick; !open {
			t.Fatal("the reader that kept up was cut off")
		}
	}
	var got int
	for range slow {
		got++
	}
	if got != backlog {
		t.Errorf("the slow reader got %d events before the cut, want %d", got, backlog)
	}
}

func TestKind(t *testing.T) {
	for want, e := range map[string]Event{
		"transition": {Transition: &Transition{}},
		"message":    {Message: &Message{}},
		"notice":     {Notice: &Notice{}},
	} {
		if got := e.Kind(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
