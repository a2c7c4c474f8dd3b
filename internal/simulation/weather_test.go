package simulation

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"regexp"
	"strings"
	"sync"
	"time"
)

// dice gives each question its own random numbers, so that an answer does not
// depend on which goroutine asked first.
type dice int

func (seed dice) about(question ...any) *rand.Rand {
	sum := sha256.Sum256(fmt.Appendln(nil, seed, question))
	return rand.New(rand.NewPCG(binary.BigEndian.Uint64(sum[:]), binary.BigEndian.Uint64(sum[8:])))
}

func upTo(r *rand.Rand, longest time.Duration) time.Duration {
	return time.Duration(r.Int64N(int64(longest)))
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// weather decides the fate of each datagram.
type weather struct {
	dice
	history         *history
	loss, repeats   float64
	latency, stalls time.Duration // the most that a datagram takes; and one in ten
	maxLosses       int           // of one message

	mu     sync.Mutex
	sent   map[string]int // by description
	losses map[string]int // by content
	calm   bool
}

func (w *weather) clearUp() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.calm = true
}

func (w *weather) fate(from, to netip.AddrPort, data []byte) (delays []time.Duration) {
	isSIP, what := to.Port() == sipPort, fmt.Sprint(from, to)
	if isSIP {
		what = hostNames[from.Addr()] + " sends " + describe(string(data))
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.sent[what]++
	r, copies := w.about(what, w.sent[what]), 1
	switch roll := r.Float64(); {
	case w.calm:
	case roll < w.loss && w.losses[string(data)] < w.maxLosses:
		w.losses[string(data)]++
		copies = 0
	case roll > 1-w.repeats:
		copies = 2
	}
	for range copies {
		longest := w.latency
		if !w.calm && r.IntN(10) == 0 {
			longest += w.stalls
		}
		delays = append(delays, 1+upTo(r, longest))
	}
	if isSIP {
		w.record(what, delays)
	}
	return delays
}

func (w *weather) record(what string, delays []time.Duration) {
	w.history.count(countDatagrams)
	switch len(delays) {
	case 0:
		w.history.count(countLost)
		w.history.note("  %s: lost", what)
	case 1:
		w.history.note("  %s: takes %.3f", what, delays[0].Seconds())
	default:
		w.history.count(countRepeated)
		w.history.note("  %s: takes %.3f and %.3f", what, delays[0].Seconds(), delays[1].Seconds())
	}
}

var indicator = regexp.MustCompile(`^<([a-z-]+) type="Normal"><mcpttBoolean>(\w+)`)

// describe names a SIP message without its random tags.
func describe(message string) string {
	header := func(name string) string {
		_, rest, _ := strings.Cut(message, "\r\n"+name+": ")
		value, _, _ := strings.Cut(rest, "\r\n")
		return value
	}
	words := []string{header("CSeq"), short(header("From")[1:]) + ">" + short(header("To")[1:])}
	if status, isResponse := strings.CutPrefix(message, "SIP/2.0 "); isResponse {
		words[0] = status[:3] + " to " + words[0]
	}
	for _, element := range []string{"emergency-ind", "alert-ind", "imminentperil-ind", "emergency-ind-rcvd", "alert-ind-rcvd"} {
		if i := strings.Index(message, "<"+element+" "); i >= 0 {
			if match := indicator.FindStringSubmatch(message[i:]); match != nil {
				words = append(words, match[1]+"="+match[2])
			}
		}
	}
	return strings.Join(words, " ")
}
