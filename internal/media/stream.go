package media

import (
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

// Handler hears what arrives on a stream. It is called on the sockets'
// goroutines, perhaps just after the stream is closed, and must not block.
type Handler interface {
	Floor(mcptt.FloorMessage)
	// Voice is called for the first packet, and then once in each [VoiceInterval] that has one.
	Voice(forwarded bool)
}

// Peer is the far end of a stream. Packets are taken only from its hosts.
type Peer struct {
	Speech, Floor netip.AddrPort // either may be zero
	Muted         bool           // it is sent no voice
	// Codec must be the same on two streams for voice to pass between them.
	Codec string
	// PayloadType is the one to send with. Either is received, since peers mix them up.
	PayloadType, OwnPayloadType uint8
	// SSRC, unless it is 0, replaces that of the voice that the peer is sent.
	SSRC uint32
}

// Stream is the media of one call. One goroutine at a time may use it.
type Stream struct {
	block    *block
	counters *counters
	handler  Handler

	peer      atomic.Pointer[Peer]      // nil before Connect and after Close
	listeners atomic.Pointer[[]*Stream] // nil unless its voice is forwarded
	reportDue atomic.Int64              // of voice, by the pool's clock

	mu    sync.Mutex // orders the floor's reader and Connect
	early []datagram
	flood floodGate
}

func (b *block) open(handler Handler) *Stream {
	s := &Stream{block: b, counters: &b.pool.counters, handler: handler}
	b.stream.Store(s)
	return s
}

// Port is that of RTP. RTCP is on the next, and floor control on the one after.
func (s *Stream) Port() int { return s.block.port }

// Connected reports whether the stream has a peer.
func (s *Stream) Connected() bool { return s.peer.Load() != nil }

// Connect sets the peer, or changes it. Floor control messages that came before
// the first one was known are handled now.
func (s *Stream) Connect(peer Peer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.block.stream.Load() != s {
		return
	}
	s.peer.Store(&peer)
	for _, d := range s.early {
		s.handleFloor(d.data, d.from, &peer)
	}
	s.early = nil
}

// Close gives the ports back. It may be called again.
func (s *Stream) Close() {
	s.peer.Store(nil)
	s.listeners.Store(nil)
	if s.block.stream.CompareAndSwap(s, nil) {
		s.block.pool.giveBack(s.block)
	}
}

// admits reports whether a packet comes from the host of an address. From our own
// ports it must come from that very address: else an SDP that named one of them
// could pass for another call's peer, or send voice round in a circle.
func (s *Stream) admits(from, named netip.AddrPort) bool {
	pool, host := s.block.pool, from.Addr().Unmap()
	if host == pool.options.Address && pool.inRange(int(from.Port())) && from.Port() != named.Port() {
		return false
	}
	return host == named.Addr()
}

func (s *Stream) now() time.Duration { return time.Since(s.block.pool.born) }
