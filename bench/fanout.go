//go:build linux

package main

import (
	"context"
	"fmt"
	"time"
)

// fanOut times an emergency through the controlling function: from sending one
// member's re-INVITE until the last of the others has received theirs.
func (b *bench) fanOut(ctx context.Context) ([]figure, error) {
	few, rounds := sized(b, 100, 5), sized(b, 11, 1)
	small, err := b.timeFanOut(ctx, few, rounds)
	if err != nil {
		return nil, err
	}
	large, err := b.timeFanOut(ctx, 10*few, rounds)
	if err != nil {
		return nil, err
	}
	short, long := percentile(small, 50), percentile(large, 50)
	return []figure{{
		fmt.Sprintf("Emergency re-INVITE in, to the last member's out, %d members: median of %d", 10*few, rounds),
		fmt.Sprintf("%s (worst %s): %.1f times the %s for %d", millis(long), millis(percentile(large, 100)), ratio(long, short), millis(short), few),
		"within 100 ms; at most 12 times", long <= 100*time.Millisecond && long <= 12*short,
	}}, nil
}

func (b *bench) timeFanOut(ctx context.Context, members, rounds int) ([]time.Duration, error) {
	d, err := b.serve(ctx, groupOf(members))
	if err != nil {
		return nil, err
	}
	defer d.close()
	var caller *dialog
	for n := range members {
		caller = d.peer.dialog(fromMember(member(n)))
		if err := caller.invite(ctx, ordinary).failure("a member's INVITE"); err != nil {
			return nil, err
		}
	}
	var times []time.Duration
	for range rounds {
		took, err := d.announce(ctx, caller, emergency, members-1)
		if err == nil {
			_, err = d.announce(ctx, caller, allClear, members-1)
		}
		if err != nil {
			return nil, err
		}
		times = append(times, took)
	}
	return times, nil
}

// announce waits for a quiet daemon, and then times one re-INVITE to all the others.
func (d *daemon) announce(ctx context.Context, caller *dialog, u urgency, others int) (time.Duration, error) {
	d.settle(ctx)
	told, last := map[string]bool{}, make(chan time.Time, 1)
	d.peer.onInvite(func(request []byte) {
		if call := string(header(request, "Call-ID")); !told[call] && string(header(request, "Resource-Priority")) == u.priority {
			if told[call] = true; len(told) == others {
				last <- time.Now()
			}
		}
	})
	began := time.Now()
	if err := caller.invite(ctx, u).failure("the re-INVITE"); err != nil {
		return 0, err
	}
	select {
	case at := <-last:
		return at.Sub(began), nil
	case <-ctx.Done():
		return 0, ctx.Err()
	case <-time.After(transactionLife):
		return 0, fmt.Errorf("not all of the %d other members got a re-INVITE", others)
	}
}

// settle returns once the server has been all but idle for a moment.
func (s *server) settle(ctx context.Context) {
	const moment = 50 * time.Millisecond
	for before := s.cpu(); sleep(ctx, moment) && s.cpu()-before > moment/20; {
		before = s.cpu()
	}
}
