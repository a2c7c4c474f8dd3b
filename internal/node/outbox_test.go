package node

import (
	"log/slog"
	"testing"

	"github.com/mcptt-iwf/iwfd/internal/store"
)

func TestAPanicWhileEncodingLosesNoChange(t *testing.T) {
	log, disk, calls := slog.New(slog.DiscardHandler), &store.Memory{}, 0
	journal := store.NewJournal(disk, log)
	s := newShard(log, journal, func(place) []byte {
		if calls++; calls == 2 {
			panic("once")
		}
		return []byte("{}")
	})
	var stored int
	s.outbox.touched = []place{{"iwf", "ann", "fire"}, {"iwf", "bob", "fire"}}
	s.outbox.hold(func() { _ = disk.Load(func(string, []byte) error { stored++; return nil }) })
	s.endOfWork()
	s.do(s.outbox.flush)
	s.do(s.outbox.flush)

	go journal.Run()
	must(t, journal.Close())
	if stored != 2 {
		t.Errorf("the answer saw %d records on the disk, want 2", stored)
	}
}
