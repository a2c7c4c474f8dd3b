package media

import (
	"cmp"
	"encoding/binary"
	"net/netip"
	"time"

	"github.com/pion/rtp"
)

// VoiceInterval is the least time between two reports of a stream's voice.
const VoiceInterval = 250 * time.Millisecond

// The parts of the RTP header that differ for each listener (RFC 3550 section 5.1).
const (
	rtpVersion    = 2
	payloadTypeAt = 1
	markerBit     = 0x80
	ssrcAt        = 8
)

// Forward sends the stream's voice to these listeners from now on, and to no
// others. The stream keeps the slice.
func (s *Stream) Forward(listeners []*Stream) {
	s.listeners.Store(&listeners)
	s.reportDue.Store(0)
}

// ForwardAlso adds a listener, if the stream's voice is being forwarded.
func (s *Stream) ForwardAlso(listener *Stream) {
	if listeners := s.listeners.Load(); listeners != nil {
		// The reader's slice ends before the element that this writes.
		s.listeners.Store(new(append(*listeners, listener)))
	}
}

// StopForwarding drops the stream's voice from now on.
func (s *Stream) StopForwarding() { s.listeners.Store(nil) }

func (s *Stream) receiveVoice(data []byte, from netip.AddrPort, packet *rtp.Packet) {
	peer := s.peer.Load()
	switch {
	case peer == nil || !s.admits(from, peer.Speech):
		s.counters.foreign.Add(1)
		return
	case len(data) == voiceBuffer || packet.Unmarshal(data) != nil || packet.Version != rtpVersion:
		s.counters.malformed.Add(1)
		return
	case packet.PayloadType != peer.OwnPayloadType && packet.PayloadType != peer.PayloadType:
		s.counters.wrongCodec.Add(1)
		return
	}
	s.counters.voiceIn.Add(1)
	listeners := s.listeners.Load()
	if listeners != nil {
		s.forward(data, packet.SSRC, peer.Codec, *listeners)
	}
	if now := s.now(); int64(now) >= s.reportDue.Load() {
		s.reportDue.Store(int64(now + VoiceInterval))
		s.handler.Voice(listeners != nil)
	}
}

// forward rewrites the header in place for each listener.
func (s *Stream) forward(data []byte, ssrc uint32, codec string, listeners []*Stream) {
	var sent uint64
	for _, listener := range listeners {
		peer := listener.peer.Load()
		if peer == nil || peer.Muted || !peer.Speech.IsValid() {
			continue
		}
		if peer.Codec != codec {
			s.counters.wrongCodec.Add(1)
			continue
		}
		data[payloadTypeAt] = data[payloadTypeAt]&markerBit | peer.PayloadType
		binary.BigEndian.PutUint32(data[ssrcAt:], cmp.Or(peer.SSRC, ssrc))
		if _, err := listener.block.voice.WriteToUDPAddrPort(data, peer.Speech); err != nil {
			s.counters.unsent.Add(1)
			continue
		}
		sent++
	}
	s.counters.voiceOut.Add(sent)
}
