package media

import (
	"bytes"
	"net/netip"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

const (
	// maxEarly bounds the datagrams that wait for the SDP answer which they have overtaken.
	maxEarly = 4
	// maxFloorRate bounds a stream's floor control messages in a second, since each
	// becomes an event. A person at a button makes a few.
	maxFloorRate = 100
)

type datagram struct {
	data []byte
	from netip.AddrPort
}

// SendFloor sends a message, and reports false if the peer takes none.
func (s *Stream) SendFloor(m mcptt.FloorMessage) (bool, error) {
	peer := s.peer.Load()
	if peer == nil || !peer.Floor.IsValid() {
		return false, nil
	}
	data, err := m.Marshal()
	if err != nil {
		return false, err
	}
	if _, err := s.block.floor.WriteToUDPAddrPort(data, peer.Floor); err != nil {
		s.counters.unsent.Add(1) // as good as lost, which the tables' timers allow for
	} else {
		s.counters.floorOut.Add(1)
	}
	return true, nil
}

func (s *Stream) receiveFloor(data []byte, from netip.AddrPort) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch peer := s.peer.Load(); {
	case peer != nil:
		s.handleFloor(data, from, peer)
	case len(s.early) < maxEarly:
		s.early = append(s.early, datagram{bytes.Clone(data), from})
	default:
		s.counters.foreign.Add(1)
	}
}

func (s *Stream) handleFloor(data []byte, from netip.AddrPort, peer *Peer) {
	if !s.admits(from, peer.Floor) {
		s.counters.foreign.Add(1)
		return
	}
	messages, err := mcptt.ParseFloor(data)
	if err != nil {
		s.counters.malformed.Add(1)
	}
	for _, m := range messages {
		if !s.flood.lets(s.now()) {
			s.counters.excess.Add(1)
			continue
		}
		s.counters.floorIn.Add(1)
		s.handler.Floor(m)
	}
}

// floodGate counts the messages of the present second.
type floodGate struct {
	second time.Duration
	count  int
}

func (g *floodGate) lets(now time.Duration) bool {
	if second := now.Truncate(time.Second); second != g.second {
		*g = floodGate{second: second}
	}
	g.count++
	return g.count <= maxFloorRate
}
