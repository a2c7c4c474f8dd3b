package store

import (
	"errors"
	"log/slog"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"
)

// disk is a store that takes time, counts its writes and can be full.
type disk struct {
	Memory
	full   atomic.Bool
	writes atomic.Int64
}

func (d *disk) Write(changes Changes) error {
	if d.full.Load() {
		return syscall.ENOSPC
	}
	d.writes.Add(1)
	time.Sleep(time.Millisecond)
	return d.Memory.Write(changes)
}

func running(d *disk) *Journal {
	j := NewJournal(d, slog.New(slog.DiscardHandler))
	go j.Run()
	return j
}

func TestChangesAreGroupedAndStoredBeforeTheirFunctionsRun(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &disk{}
		j := running(d)
		var order []byte
		for i := range byte(100) {
			j.Commit(Changes{"k": {i}}, []func(){func() {
				if stored := contents(t, d)["k"]; stored == nil || stored[0] < i {
					t.Errorf("%d was let out with %v stored", i, stored)
				}
				order = append(order, i)
			}})
		}
		must(t, j.Close())
		for i := range byte(100) {
			if int(i) >= len(order) || order[i] != i {
				t.Fatalf("got the order %v", order)
			}
		}
		if d.writes.Load() > 3 || j.Backlog() != 0 {
			t.Errorf("%d writes, and %d waiting", d.writes.Load(), j.Backlog())
		}
	})
}

func TestNothingIsLetOutUntilAFullDiskHasRoom(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &disk{}
		d.full.Store(true)
		j := running(d)
		released := make(chan string, 2)
		j.Commit(Changes{"a": {1}}, []func(){func() { released <- "first" }})
		<-j.Failed()
		j.Commit(nil, []func(){func() { released <- "second" }})
		time.Sleep(time.Minute)
		if len(released) > 0 || !errors.Is(j.Err(), syscall.ENOSPC) {
			t.Fatalf("%d were let out, and the error is %v", len(released), j.Err())
		}
		d.full.Store(false)
		if got := <-released + " " + <-released; got != "first second" || j.Err() != nil {
			t.Errorf("got %s, and the error %v", got, j.Err())
		}
		must(t, j.Close())
		if diff := cmp.Diff(Changes{"a": {1}}, contents(t, d)); diff != "" {
			t.Error(diff)
		}
	})
}
