package sipua

import (
	"net"
	"sync/atomic"
	"time"
)

const (
	// gatherTime is how long a busy socket lets datagrams pile up before it reads on.
	gatherTime = 4 * time.Millisecond
	// A socket is busy after so many datagrams in one busyWindow.
	busyCount  = 200
	busyWindow = 100 * time.Millisecond
	// A read that takes longer than this has found the socket empty, and waited.
	emptyAfter = 40 * time.Microsecond

	// A socket is behind if this much of its buffer is unread. That is looked at
	// every so many datagrams, and believed for a busyWindow.
	behindFill  = 0.375
	sampleEvery = 16
)

// gathering is a socket that, when it is busy, delivers datagrams in bursts, as a
// network card coalesces interrupts. Waking up for each one with cold caches
// costs more than handling it, and its answer would wait for the next write to
// the disk anyway. A quiet socket adds no delay, nor does one that is behind.
type gathering struct {
	*net.UDPConn
	napper
	window      time.Time // when the present one began
	count, last int       // datagrams in it, and in the one before
	reads       uint
	behindUntil atomic.Int64 // Unix nanoseconds
}

func (g *gathering) ReadFrom(buffer []byte) (int, net.Addr, error) {
	asked := time.Now()
	n, from, err := g.UDPConn.ReadFrom(buffer)
	if err != nil {
		g.release()
		return n, from, err
	}
	now := time.Now()
	if age := now.Sub(g.window); age > 2*busyWindow {
		g.window, g.count, g.last = now, 0, 0
	} else if age > busyWindow {
		g.window, g.count, g.last = now, 0, g.count
	}
	g.count++
	if g.reads++; g.reads%sampleEvery == 0 {
		var until int64
		if bufferFill(g.UDPConn) >= behindFill {
			until = now.Add(busyWindow).UnixNano()
		}
		g.behindUntil.Store(until)
	}
	if waited := now.Sub(asked); g.last >= busyCount && waited > emptyAfter && bufferFill(g.UDPConn) < behindFill/16 {
		g.sleep(gatherTime - waited)
	}
	return n, from, nil
}

func (g *gathering) isBehind() bool {
	until := g.behindUntil.Load()
	return until != 0 && time.Now().UnixNano() < until
}

// Behind reports whether datagrams arrive faster than they are read. If that goes
// on, the system drops some without asking which are urgent.
func (a *Agent) Behind() bool {
	for _, l := range a.transport.listeners {
		if g, ok := l.packets.(*gathering); ok && g.isBehind() {
			return true
		}
	}
	return false
}
