//go:build linux

package main

import (
	"context"
	"sync"
	"time"
)

// The mix: calls to radio users, each up for holdTime, and as long again after an upgrade.
const (
	mix        = "94% ordinary, 2% emergency calls, 4% upgraded by re-INVITE"
	holdTime   = 100 * time.Millisecond
	population = 100_000
)

func beginsInEmergency(call int) bool { return call%50 == 0 }
func isUpgraded(call int) bool        { return call%25 == 12 }

// tally is what became of one kind of request.
type tally struct {
	mu       sync.Mutex
	accepted int
	times    []time.Duration // of every request, accepted or not
}

// add reports whether the response is a 200.
func (t *tally) add(r response) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.times = append(t.times, r.roundTrip)
	if r.status == 200 {
		t.accepted++
	}
	return r.status == 200
}

func sum(tallies ...*tally) *tally {
	total := &tally{}
	for _, t := range tallies {
		total.accepted, total.times = total.accepted+t.accepted, append(total.times, t.times...)
	}
	return total
}

func (t *tally) sent() int        { return len(t.times) }
func (t *tally) percent() float64 { return 100 * ratio(t.accepted, t.sent()) }

// outcome is what became of a load.
type outcome struct {
	ordinary, emergencies, upgrades, byes tally
	offered                               float64 // calls a second: less than was asked, if the agent fell behind
}

// load starts calls at a steady rate, whatever becomes of them, and waits for all to end.
func (a *agent) load(ctx context.Context, rate int, length time.Duration) *outcome {
	o := &outcome{}
	o.offered = pace(ctx, rate, length, func(n int) {
		call := a.dialog(toRadioUser(radioUser(n % population)))
		first, u := &o.ordinary, ordinary
		if beginsInEmergency(n) {
			first, u = &o.emergencies, emergency
		}
		if !first.add(call.invite(ctx, u)) {
			return
		}
		if sleep(ctx, holdTime) && isUpgraded(n) {
			o.upgrades.add(call.invite(ctx, emergency))
			sleep(ctx, holdTime)
		}
		o.byes.add(call.request(ctx, "BYE", content{}))
	})
	return o
}

// pace starts each job in a goroutine when it is due, and waits for them all. It
// returns the rate that it reached.
func pace(ctx context.Context, rate int, length time.Duration, job func(n int)) float64 {
	var jobs sync.WaitGroup
	defer jobs.Wait()
	count, began := int(float64(rate)*length.Seconds()), time.Now()
	for n := 0; n < count && ctx.Err() == nil; n++ {
		time.Sleep(time.Until(began.Add(time.Duration(n+1) * time.Second / time.Duration(rate))))
		jobs.Go(func() { job(n) })
	}
	return float64(count) / time.Since(began).Seconds()
}
