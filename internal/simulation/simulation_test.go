// Package simulation runs an IWF against a controlling function, both real nodes,
// on a network that loses, repeats and reorders, and kills them as it goes.
//
// The seed decides every press, fault and delay. The clock is testing/synctest's.
package simulation

import (
	"flag"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

var (
	seeds   = flag.Int("seeds", 0, "run seeds 1 to `N`, in place of the usual number")
	oneSeed = flag.Int("seed", 0, "run only seed `N`, and print its history")
)

// maxHistories is how many failures are printed in full.
const maxHistories = 2

// No message is lost for as long as its transaction lasts.
func TestBothEndsAgree(t *testing.T) { runSeeds(t, 300, false) }

// News that never arrives leaves the ends apart, so these runs need only end cleanly.
func TestLongOutagesLeaveNothingBehind(t *testing.T) { runSeeds(t, 60, true) }

func runSeeds(t *testing.T, usual int, longOutages bool) {
	t.Helper()
	first, last := 1, usual
	if *seeds > 0 {
		last = *seeds
	}
	if *oneSeed > 0 {
		first, last = *oneSeed, *oneSeed
	}
	var (
		next     atomic.Int64
		mu       sync.Mutex
		failures int
		total    = tally{}
	)
	next.Store(int64(first))
	work := func(t *testing.T) {
		t.Helper()
		for seed := int(next.Add(1) - 1); seed <= last; seed = int(next.Add(1) - 1) {
			h := runSeed(t, seed, longOutages)
			mu.Lock()
			total.add(h.counts)
			if len(h.faults) > 0 {
				failures++
				t.Errorf("seed %d: %s", seed, strings.Join(h.faults, "; "))
			}
			if *oneSeed > 0 || len(h.faults) > 0 && failures <= maxHistories {
				t.Logf("seed %d:\n%s", seed, strings.Join(h.lines, "\n"))
			}
			mu.Unlock()
		}
	}
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() { t.Run("seeds", work) })
	}
	workers.Wait()

	t.Logf("%d seeds, %d failed\n%s", last-first+1, failures, total)
	if failures > 0 {
		t.Logf("to see one: go test ./internal/simulation -v -run %s -seed N", t.Name())
	}
	for _, what := range []string{countLost, countRepeated, countKills, countInEmergency} {
		if last-first+1 >= usual && total[what] == 0 {
			t.Errorf("no %s, so the runs show too little", what)
		}
	}
}

func runSeed(t *testing.T, seed int, longOutages bool) (h *history) {
	t.Helper()
	tables, err := revisionOf(seed)
	if err != nil {
		t.Fatal(err)
	}
	h = &history{counts: tally{}}
	defer func() {
		if cause := recover(); cause != nil { // as synctest does for a goroutine that is left
			h.fault("%v", cause)
		}
	}()
	synctest.Test(t, func(t *testing.T) { newRun(t, seed, tables, longOutages, h).play() })
	return h
}

// tally counts what has happened, by name.
type tally map[string]int

const (
	countPresses     = "radio events"
	countDatagrams   = "SIP datagrams"
	countLost        = "SIP datagrams lost"
	countRepeated    = "SIP datagrams repeated"
	countKills       = "kills"
	countJudged      = "members judged at rest"
	countInEmergency = "rests in an emergency"
)

func (t tally) add(other tally) {
	for name, n := range other {
		t[name] += n
	}
}

func (t tally) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(t)) {
		fmt.Fprintf(&text, "%9d  %s\n", t[name], name)
	}
	return text.String()
}
