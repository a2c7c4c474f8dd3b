package media

import (
	"errors"
	"net"
	"net/netip"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

func TestPortsThatOthersHoldArePassedOver(t *testing.T) {
	withPool(t, 3, func(r rig) {
		holder := r.client("127.0.0.1:20001")
		r.client("127.0.0.1:20006")
		equal(r.t, "the port", r.unanswered().Port(), 20008)
		if _, err := r.Open(heard{}); !errors.Is(err, ErrNoPorts) {
			r.t.Errorf("with none free: got %v", err)
		}
		holder.Close()
		equal(r.t, "the port that has come free", r.unanswered().Port(), 20000)
	})
}

func TestPortsRestAreUsedAgainAndAreGivenBack(t *testing.T) {
	withPool(t, 2, func(r rig) {
		useOnce := func(what string, want int) {
			r.t.Helper()
			c := r.unanswered()
			equal(r.t, what, c.Port(), want)
			c.Close()
			c.Close()
		}
		useOnce("the first", 20000)
		time.Sleep(rest)
		useOnce("one that has rested", 20000)
		useOnce("while that rests", 20004)
		useOnce("with no other", 20000)
		equal(r.t, "open streams", r.Counters().Streams, 0)

		time.Sleep(linger + rest)
		synctest.Wait()
		for _, port := range []string{"20000", "20001", "20002", "20004", "20005", "20006"} {
			r.client("127.0.0.1:" + port)
		}
	})
}

func TestClaim(t *testing.T) {
	withPool(t, 2, func(r rig) {
		claimed, err := r.Claim(20000, heard{})
		must(r.t, err)
		if _, err := r.Claim(20000, heard{}); err == nil {
			r.t.Error("a port was given out twice")
		}
		equal(r.t, "the next call's port", r.unanswered().Port(), 20004)
		claimed.Close()
		_, err = r.Claim(20000, heard{})
		must(r.t, err)

		former, err := r.Claim(30000, heard{})
		must(r.t, err)
		former.Close()
		if _, err := r.Open(heard{}); !errors.Is(err, ErrNoPorts) {
			r.t.Errorf("a port outside the range was used again: %v", err)
		}
	})
}

func TestAnAddressOfAnotherHostIsRefused(t *testing.T) {
	_, err := NewPool(Options{netip.MustParseAddr("192.0.2.1"), firstPort, firstPort + 3, func(string) (net.PacketConn, error) {
		return nil, &net.OpError{Op: "listen", Err: syscall.EADDRNOTAVAIL}
	}})
	if err == nil || !strings.Contains(err.Error(), "192.0.2.1 is not an address of this host") {
		t.Errorf("got %v", err)
	}
}
