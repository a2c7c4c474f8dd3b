//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"
)

// traceGC has the daemon log its live heap after each collection.
const traceGC = "GODEBUG=gctrace=1"

// crowd is a daemon in which each of so many radio users knows of an emergency, and has no call.
type crowd struct {
	*daemon
	users int

	heap, restoredHeap, restoredResident int
	perEvent, restart                    time.Duration
}

// users compares two crowds. Memory for each user is their difference, which
// leaves out what any daemon needs.
func (b *bench) users(ctx context.Context) ([]figure, error) {
	few := &crowd{users: sized(b, 10_000, 100)}
	many := &crowd{users: 10 * few.users}
	for _, c := range []*crowd{many, few} {
		var err error
		if c.daemon, err = b.serve(ctx, radioUsers, traceGC); err != nil {
			return nil, err
		}
		defer c.close()
		if err := c.gather(ctx); err != nil {
			return nil, err
		}
	}
	sleep(ctx, sized(b, transactionLife+2*time.Second, 0))
	for _, c := range []*crowd{many, few} {
		if err := b.study(ctx, c); err != nil {
			return nil, err
		}
	}
	more := many.users - few.users
	live, restored := (many.heap-few.heap)/more, (many.restoredHeap-few.restoredHeap)/more
	sizes := fmt.Sprintf("%d users against %d", many.users, few.users)
	return []figure{{
		"Live heap for each radio user who holds state and has no call: " + sizes,
		fmt.Sprintf("%d bytes; after a restart %d, and %d resident", live, restored, (many.restoredResident-few.restoredResident)/more),
		"at most 1 KB", max(live, restored) <= 1000,
	}, {
		"CPU for each event, a MESSAGE that changes stored state: " + sizes,
		fmt.Sprintf("%.2f times: %s against %s", ratio(many.perEvent, few.perEvent), micros(many.perEvent), micros(few.perEvent)),
		"level: at most 1.25 times", ratio(many.perEvent, few.perEvent) <= 1.25,
	}, {
		"Restart after kill -9, until state is served: " + sizes,
		fmt.Sprintf("%.1f times: %s against %s", ratio(many.restart, few.restart), millis(many.restart), millis(few.restart)),
		"linear: at most 12 times", many.restart <= 12*few.restart,
	}}, nil
}

// gather tells each user of the emergency, too few at a time to congest the daemon.
func (c *crowd) gather(ctx context.Context) error {
	telling, ctx := errgroup.WithContext(ctx)
	telling.SetLimit(256)
	for n := 0; n < c.users && ctx.Err() == nil; n++ {
		telling.Go(func() error { return c.tell(ctx, n, emergency).failure("a MESSAGE") })
	}
	return telling.Wait()
}

func (c *crowd) tell(ctx context.Context, user int, u urgency) response {
	to := toRadioUser(radioUser(user))
	return c.peer.dialog(to).request(ctx, "MESSAGE", to.message(u))
}

// study takes the crowd's figures, and ends its daemon.
func (b *bench) study(ctx context.Context, c *crowd) (err error) {
	if c.heap, err = c.liveHeap(ctx); err != nil {
		return err
	}

	const stride = 7919 // a prime, which spreads the events over all the users
	var events tally
	before := c.cpu()
	pace(ctx, sized(b, 1000, 100), sized(b, 5*time.Second, time.Second/4), func(n int) {
		events.add(c.tell(ctx, n*stride%c.users, allClear))
		events.add(c.tell(ctx, n*stride%c.users, emergency))
	})
	if events.percent() != 100 {
		return fmt.Errorf("only %d of %d MESSAGEs got 200", events.accepted, events.sent())
	}
	c.perEvent = (c.cpu() - before) / time.Duration(events.sent())

	c.kill()
	began := time.Now()
	if err := b.launch(ctx, c.daemon, traceGC); err != nil {
		return err
	}
	defer c.kill()
	state, err := c.get(ctx, "/v1/state?group="+group+"&user="+radioUser(c.users-1))
	if err != nil {
		return err
	}
	if c.restart = time.Since(began); !strings.Contains(state, `"MEG2"`) {
		return fmt.Errorf("after the restart, the last user knows of no emergency: %s", state)
	}
	c.restoredResident = c.memory(resident)
	c.restoredHeap, err = c.liveHeap(ctx)
	return err
}

// collection matches the heap's size at the start and at the end, and what was kept.
var collection = regexp.MustCompile(`\d+->\d+->\d+ MB`)

// liveHeap has the daemon make garbage until a whole collection has run. It is exact to 2 MiB.
func (d *daemon) liveHeap(ctx context.Context) (int, error) {
	log, err := os.Open(d.log)
	if err != nil {
		return 0, err
	}
	defer log.Close()
	past, err := log.Seek(0, io.SeekEnd)
	if err != nil {
		return 0, err
	}
	for recent := make([]byte, 1<<16); ; {
		if _, err := d.get(ctx, "/metrics"); err != nil {
			return 0, err
		}
		n, _ := log.ReadAt(recent, past) // which ends in EOF
		if found := collection.FindAll(recent[:n], 2); len(found) == 2 {
			var start, end, kept int
			_, err := fmt.Sscanf(string(found[1]), "%d->%d->%d", &start, &end, &kept)
			return (kept - (end - start)) << 20, err // garbage made during a collection is kept too
		}
	}
}
