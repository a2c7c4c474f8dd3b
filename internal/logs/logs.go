// Package logs writes a daemon's log and its audit lines, without ever making a
// call wait for whoever reads them.
package logs

import (
	"bytes"
	"fmt"
	"io"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"
)

// While the output is blocked, lines wait in memory, up to these sizes. Ordinary
// lines are lost first, which leaves room for audit lines.
const (
	ordinaryRoom = 4 << 20
	auditRoom    = 32 << 20
)

// closeTimeout keeps a blocked output from holding up the end of the daemon.
const closeTimeout = 2 * time.Second

// Logs share one output, on which their lines keep their order.
type Logs struct {
	Log   *slog.Logger
	Audit *slog.Logger // written whatever the level

	lost atomic.Uint64

	mu      sync.Mutex
	waiting []byte

	wake       chan struct{}
	stop, done chan struct{}
}

// Open starts to write, in the format text or json.
func Open(out io.Writer, format string, level slog.Level) (*Logs, error) {
	if format != "text" && format != "json" {
		return nil, fmt.Errorf("the log's format is text or json, not %q", format)
	}
	logger := func(w io.Writer, level slog.Level) *slog.Logger {
		if format == "json" {
			return slog.New(slog.NewJSONHandler(w, &slog.HandlerOptions{Level: level}))
		}
		return slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{Level: level}))
	}
	l := &Logs{wake: make(chan struct{}, 1), stop: make(chan struct{}), done: make(chan struct{})}
	l.Log, l.Audit = logger(inlet{l, ordinaryRoom}, level), logger(inlet{l, auditRoom}, slog.LevelInfo)
	go l.run(out, logger(out, slog.LevelError))
	return l, nil
}

// Lost counts the lines that had no room, or that the output refused.
func (l *Logs) Lost() uint64 { return l.lost.Load() }

// Close writes what is waiting, unless the output is blocked.
func (l *Logs) Close() {
	close(l.stop)
	select {
	case <-l.done:
	case <-time.After(closeTimeout):
	}
}

// inlet takes one line in each Write, as slog gives them.
type inlet struct {
	logs *Logs
	room int
}

func (in inlet) Write(line []byte) (int, error) {
	l := in.logs
	l.mu.Lock()
	if len(l.waiting)+len(line) <= in.room {
		l.waiting = append(l.waiting, line...)
	} else {
		l.lost.Add(1)
	}
	l.mu.Unlock()
	select {
	case l.wake <- struct{}{}:
	default:
	}
	return len(line), nil
}

// run writes all that has gathered at once, and then owns up to any gap.
func (l *Logs) run(out io.Writer, direct *slog.Logger) {
	defer close(l.done)
	var batch []byte
	var reported uint64
	for stopping := false; !stopping; {
		select {
		case <-l.wake:
		case <-l.stop:
			stopping = true
		}
		l.mu.Lock()
		batch, l.waiting = l.waiting, batch[:0]
		lost := l.Lost()
		l.mu.Unlock()
		if len(batch) == 0 {
			continue
		}
		if n, err := out.Write(batch); err != nil {
			l.lost.Add(uint64(bytes.Count(batch[n:], []byte("\n"))))
		} else if lost > reported {
			direct.Error("the log could not be written, and has a gap", "lines", lost-reported)
			reported = lost
		}
	}
}
