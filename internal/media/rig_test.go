package media

import (
	"encoding/binary"
	"net"
	"net/netip"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/internal/siptest"
)

const firstPort = 20000

var loopback = netip.MustParseAddr("127.0.0.1")

// rig is a pool on a network in memory.
type rig struct {
	*Pool
	t       *testing.T
	network *siptest.Network
}

func withPool(t *testing.T, calls int, test func(rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		network := &siptest.Network{}
		pool, err := NewPool(Options{loopback, firstPort, firstPort + calls*portsPerCall - 1, network.ListenPacket})
		must(t, err)
		defer pool.Close()
		test(rig{pool, t, network})
	})
}

// client is a socket of another program. It keeps all that it is sent.
type client struct {
	net.PacketConn
	address netip.AddrPort
	inbox   chan []byte
}

func (r rig) client(address string) *client {
	r.t.Helper()
	conn, err := r.network.ListenPacket(address)
	must(r.t, err)
	r.t.Cleanup(func() { conn.Close() })
	c := &client{conn, netip.MustParseAddrPort(conn.LocalAddr().String()), make(chan []byte, 64)}
	go func() {
		for {
			buffer := make([]byte, voiceBuffer)
			n, _, err := conn.ReadFrom(buffer)
			if err != nil {
				return
			}
			c.inbox <- buffer[:n]
		}
	}()
	return c
}

// send returns once the datagram has had all its effects.
func (c *client) send(port int, data []byte) {
	_, _ = c.WriteTo(data, net.UDPAddrFromAddrPort(netip.AddrPortFrom(loopback, uint16(port)))) // in memory, it cannot fail
	synctest.Wait()
}

func (c *client) received() [][]byte { return drain(c.inbox) }

func drain[T any](c chan T) (all []T) {
	synctest.Wait()
	for len(c) > 0 {
		all = append(all, <-c)
	}
	return all
}

// heard is a Handler.
type heard struct {
	floor chan mcptt.FloorType
	voice chan bool
}

func (h heard) Floor(m mcptt.FloorMessage) { h.floor <- m.Type }
func (h heard) Voice(forwarded bool)       { h.voice <- forwarded }

// call is a stream with its peer, which has one socket for speech and floor control.
type call struct {
	*Stream
	heard
	far *client
}

func (r rig) unanswered() call {
	r.t.Helper()
	c := call{heard: heard{make(chan mcptt.FloorType, 256), make(chan bool, 256)}, far: r.client("192.0.2.1:0")}
	var err error
	c.Stream, err = r.Open(c.heard)
	must(r.t, err)
	return c
}

func (r rig) call(payloadType uint8) call {
	r.t.Helper()
	c := r.unanswered()
	c.Connect(c.peerWith(payloadType))
	return c
}

func (c call) peerWith(payloadType uint8) Peer {
	return Peer{Speech: c.far.address, Floor: c.far.address, Codec: "AMR-WB", PayloadType: payloadType, OwnPayloadType: payloadType}
}

// speech is an RTP packet with its marker bit set.
func speech(payloadType uint8, ssrc uint32, payload string) []byte {
	header := []byte{0x80, 0x80 | payloadType, 0, 7, 0, 0, 1, 64}
	return append(binary.BigEndian.AppendUint32(header, ssrc), payload...)
}

var floorRelease = []byte("\x84\xcc\x00\x02\x00\x00\x00\x01MCPT")

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
