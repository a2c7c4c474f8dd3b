package media

import (
	"net"
	"net/netip"
	"strings"
	"testing"

	"github.com/pion/rtp"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

// Real sockets lie below the ranges of the other tests.
const firstRealPort = 9000

type deaf struct{}

func (deaf) Floor(mcptt.FloorMessage) {}
func (deaf) Voice(bool)               {}

// oneToMany returns a function that forwards a packet over real sockets, to one that is never read.
func oneToMany(tb testing.TB, listeners int) (*Pool, func()) {
	tb.Helper()
	pool, err := NewPool(Options{Address: loopback, First: firstRealPort, Last: firstRealPort + 999})
	must(tb, err)
	tb.Cleanup(pool.Close)
	sink, err := net.ListenPacket("udp", "127.0.0.1:0")
	must(tb, err)
	tb.Cleanup(func() { sink.Close() })
	far := netip.MustParseAddrPort(sink.LocalAddr().String())
	streams := make([]*Stream, 1+listeners)
	for i := range streams {
		streams[i], err = pool.Open(deaf{})
		must(tb, err)
		streams[i].Connect(Peer{Speech: far, PayloadType: 96})
	}
	streams[0].Forward(streams[1:])
	data, packet := speech(96, 1, strings.Repeat("x", 33)), &rtp.Packet{}
	return pool, func() { streams[0].receiveVoice(data, far, packet) }
}

func TestForwardingAllocatesNothing(t *testing.T) {
	pool, forward := oneToMany(t, 3)
	equal(t, "allocations for a packet", testing.AllocsPerRun(99, forward), 0)
	equal(t, "packets sent", pool.Counters().VoiceOut, 300)
}

func BenchmarkForwardTo100(b *testing.B) {
	_, forward := oneToMany(b, 100)
	for b.Loop() {
		forward()
	}
}

// BenchmarkOpen is a call's use of ports that are still bound.
func BenchmarkOpen(b *testing.B) {
	pool, err := NewPool(Options{Address: loopback, First: firstRealPort, Last: firstRealPort + 39})
	must(b, err)
	defer pool.Close()
	for b.Loop() {
		stream, err := pool.Open(deaf{})
		must(b, err)
		stream.Connect(Peer{})
		stream.Close()
	}
}
