package sipua

import (
	"net"
	"time"
)

const (
	// gatherTime is how long a busy socket lets datagrams pile up before it reads on.
	gatherTime = 3 * time.Millisecond
	// A socket is busy after so many datagrams in one busyWindow.
	busyCount  = 200
	busyWindow = 100 * time.Millisecond
	// A read that takes longer than this has found the socket empty, and waited.
	emptyAfter = 40 * time.Microsecond
)

// gathering is a socket that, when it is busy, delivers datagrams in bursts, as a
// network card coalesces interrupts. Waking up for each one with cold caches
// costs more than handling it, and its answer would wait for the next write to
// the disk anyway. A quiet socket adds no delay, nor does one that is behind.
type gathering struct {
	net.PacketConn
	window      time.Time // when the present one began
	count, last int       // datagrams in it, and in the one before
}

func (g *gathering) ReadFrom(buffer []byte) (int, net.Addr, error) {
	asked := time.Now()
	n, from, err := g.PacketConn.ReadFrom(buffer)
	now := time.Now()
	if age := now.Sub(g.window); age > 2*busyWindow {
		g.window, g.count, g.last = now, 0, 0
	} else if age > busyWindow {
		g.window, g.count, g.last = now, 0, g.count
	}
	g.count++
	if waited := now.Sub(asked); err == nil && g.last >= busyCount && waited > emptyAfter {
		time.Sleep(gatherTime - waited)
	}
	return n, from, err
}
