package logs

import (
	"errors"
	"fmt"
	"log/slog"
	"strings"
	"testing"
	"testing/synctest"
)

// output takes each write once it is open, and fails while it has an error.
type output struct {
	strings.Builder
	open chan struct{}
	err  error
}

func (o *output) Write(data []byte) (int, error) {
	if <-o.open; o.err != nil {
		return 0, o.err
	}
	return o.Builder.Write(data)
}

func start(t *testing.T, level slog.Level) (*Logs, *output) {
	t.Helper()
	out := &output{open: make(chan struct{})}
	l, err := Open(out, "text", level)
	if err != nil {
		t.Fatal(err)
	}
	return l, out
}

func TestABlockedOutputLosesOrdinaryLinesFirstAndSaysSo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, out := start(t, slog.LevelInfo)
		l.Log.Info("first")
		synctest.Wait()
		const lines = 100
		filler := strings.Repeat("x", 2*ordinaryRoom/lines)
		for range lines {
			l.Log.Info("noise", "filler", filler)
		}
		l.Audit.Info("audit", "filler", filler)
		close(out.open)
		l.Close()

		kept := strings.Count(out.String(), "msg=noise")
		if kept == lines || l.Lost() != uint64(lines-kept) {
			t.Errorf("of %d lines, %d were kept and %d lost", lines, kept, l.Lost())
		}
		for _, want := range []string{"msg=audit", fmt.Sprintf("has a gap\" lines=%d\n", lines-kept)} {
			if !strings.Contains(out.String(), want) {
				t.Errorf("%q is missing", want)
			}
		}
	})
}

func TestRefusedLinesAreCountedAndAuditIgnoresTheLevel(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, out := start(t, slog.LevelError)
		out.err = errors.New("no space left")
		close(out.open)
		l.Audit.Info("refused")
		synctest.Wait()
		out.err = nil
		l.Log.Info("quiet")
		l.Audit.Info("audit")
		l.Close()
		if text := out.String(); strings.Contains(text, "quiet") || !strings.Contains(text, "msg=audit") || !strings.HasSuffix(text, "lines=1\n") {
			t.Errorf("the log has:\n%s", text)
		}
	})
}

func TestCloseGivesUpOnABlockedOutput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l, out := start(t, slog.LevelInfo)
		defer close(out.open)
		l.Log.Info("never read")
		l.Close() // if it waited, synctest would report a deadlock
	})
}
