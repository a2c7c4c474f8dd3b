//go:build linux

package main

import (
	"context"
	"fmt"
	"log"
	"strings"
	"time"
)

// topRate bounds the search, in calls a second.
const topRate = 32_000

func (b *bench) trialLength() time.Duration { return sized(b, 5*time.Second, time.Second/2) }

// holds reports whether a new daemon, under the mix at this rate, answers 99.9%
// of all requests with 200, and 99% before they are first retransmitted.
func (b *bench) holds(ctx context.Context, rate int) (bool, error) {
	d, err := b.serve(ctx, radioUsers)
	if err != nil {
		return false, err
	}
	defer d.close()
	trial, cancel := context.WithTimeout(ctx, b.trialLength()+3*t1)
	defer cancel()
	o := d.peer.load(trial, rate, b.trialLength())
	all := sum(&o.ordinary, &o.emergencies, &o.upgrades, &o.byes)
	log.Printf("  %d calls/s (%.0f offered): %.2f%% got 200, p99 %s", rate, o.offered, all.percent(), millis(percentile(all.times, 99)))
	return o.offered >= .95*float64(rate) && all.percent() >= 99.9 && percentile(all.times, 99) < t1, d.check()
}

// findHeld doubles the rate until it is not held, and then halves the gap to an
// eighth or less. It does so once in a run, and only then returns a figure.
func (b *bench) findHeld(ctx context.Context) ([]figure, error) {
	if b.held > 0 {
		return nil, nil
	}
	rate, top := sized(b, 500, 100), sized(b, topRate, 100)
	var held, failed int
	for held < top && (failed == 0 || failed-held > max(held/8, 50)) {
		ok, err := b.holds(ctx, rate)
		if err != nil {
			return nil, err
		}
		if ok {
			held = rate
		} else {
			failed = rate
		}
		if rate = (held + failed) / 2; failed == 0 {
			rate = 2 * held
		}
	}
	value := fmt.Sprintf("%d calls/s", held)
	if b.held = held; held == 0 {
		b.held, value = failed, fmt.Sprintf("under %d calls/s, which is taken in its place", failed)
	}
	return []figure{{
		measure: fmt.Sprintf("Highest rate held for %s: 99.9%% of requests get 200, and 99%% within %s. Calls are %s", b.trialLength(), t1, mix),
		value:   value,
	}}, nil
}

// latency times emergency re-INVITEs to their 200, which leaves only once the new state is on disk.
func (b *bench) latency(ctx context.Context) ([]figure, error) {
	figures, err := b.findHeld(ctx)
	if err != nil {
		return nil, err
	}
	d, err := b.serve(ctx, radioUsers)
	if err != nil {
		return nil, err
	}
	defer d.close()
	o := d.peer.load(ctx, max(b.held/2, 1), sized(b, 20*time.Second, time.Second))
	upgrades := &o.upgrades
	p99 := percentile(upgrades.times, 99)
	return append(figures, figure{
		fmt.Sprintf("Emergency re-INVITE to its 200, durable write included, at half the rate held (%.0f calls/s)", o.offered),
		fmt.Sprintf("p99 %s, median %s; %d of %d got 200", millis(p99), millis(percentile(upgrades.times, 50)), upgrades.accepted, upgrades.sent()),
		"p99 within 10 ms", p99 <= 10*time.Millisecond && upgrades.percent() == 100,
	}), d.check()
}

// overload offers twice the rate held. Memory may grow for as long as a
// transaction is kept, and the collector's goal follows it late, so it is judged
// over the last third.
func (b *bench) overload(ctx context.Context) ([]figure, error) {
	figures, err := b.findHeld(ctx)
	if err != nil {
		return nil, err
	}
	d, err := b.serve(ctx, radioUsers)
	if err != nil {
		return nil, err
	}
	defer d.close()
	rate, length := 2*b.held, sized(b, 2*time.Minute, time.Second)
	done := make(chan *outcome)
	go func() { done <- d.peer.load(ctx, rate, length) }()
	var memory [6]int
	var series []string
	interval := length / time.Duration(len(memory))
	for i := range memory {
		sleep(ctx, interval)
		memory[i] = d.memory(resident)
		series = append(series, fmt.Sprint(memory[i]>>20))
	}
	o := <-done
	urgent, growth := sum(&o.emergencies, &o.upgrades), ratio(memory[5], memory[3])
	return append(figures, figure{
		fmt.Sprintf("Emergency requests that get 200 at twice the rate held (%.0f calls/s) for %s", o.offered, length),
		fmt.Sprintf("%.2f%%: %d of %d INVITEs, %d of %d re-INVITEs, p99 %s; %.0f%% of ordinary calls, %.1f%% of BYEs", urgent.percent(),
			o.emergencies.accepted, o.emergencies.sent(), o.upgrades.accepted, o.upgrades.sent(), millis(percentile(urgent.times, 99)), o.ordinary.percent(), o.byes.percent()),
		"at least 99%", urgent.percent() >= 99 && o.offered >= .95*float64(rate),
	}, figure{
		fmt.Sprintf("Memory in that run, every %s", interval.Round(time.Millisecond)),
		fmt.Sprintf("%s MiB: %.2f times over the last third", strings.Join(series, ", "), growth),
		"level: at most 1.1 times", growth <= 1.1,
	}), d.check()
}
