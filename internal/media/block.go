package media

import (
	"errors"
	"net"
	"net/netip"
	"sync/atomic"
	"time"

	"github.com/pion/rtcp"
	"github.com/pion/rtp"
)

// A datagram must be shorter than its socket's buffer, or it may have been cut.
const (
	voiceBuffer  = 2048 // our a=maxptime of G.711 fits
	floorBuffer  = 1536
	reportBuffer = 8 // only the header is read
)

// socket is the part of [net.UDPConn] that allocates nothing.
type socket interface {
	ReadFromUDPAddrPort([]byte) (int, netip.AddrPort, error)
	WriteToUDPAddrPort([]byte, netip.AddrPort) (int, error)
	Close() error
}

// packetSocket makes a socket of any other connection.
type packetSocket struct{ net.PacketConn }

func (s packetSocket) ReadFromUDPAddrPort(p []byte) (int, netip.AddrPort, error) {
	n, from, err := s.ReadFrom(p)
	if err != nil {
		return 0, netip.AddrPort{}, err
	}
	source, err := netip.ParseAddrPort(from.String())
	return n, source, err
}

func (s packetSocket) WriteToUDPAddrPort(p []byte, to netip.AddrPort) (int, error) {
	return s.WriteTo(p, net.UDPAddrFromAddrPort(to))
}

func (p *Pool) listen(port int) (socket, error) {
	conn, err := p.options.ListenPacket(netip.AddrPortFrom(p.options.Address, uint16(port)).String())
	if err != nil {
		return nil, err
	}
	if direct, ok := conn.(socket); ok {
		return direct, nil
	}
	return packetSocket{conn}, nil
}

// block is the three sockets of a call, with their readers. It serves one stream after another.
type block struct {
	pool                 *Pool
	port                 int
	voice, report, floor socket
	stream               atomic.Pointer[Stream] // nil while it is idle
	idleSince            time.Time
}

func (p *Pool) bind(port int) (*block, error) {
	var sockets []socket
	for offset := range 3 {
		s, err := p.listen(port + offset)
		if err != nil {
			for _, opened := range sockets {
				opened.Close()
			}
			return nil, err
		}
		sockets = append(sockets, s)
	}
	b := &block{pool: p, port: port, voice: sockets[0], report: sockets[1], floor: sockets[2]}
	p.bound[port] = b
	var packet rtp.Packet // reused, with the slices that it has grown
	p.readers.Go(func() {
		b.read(b.voice, voiceBuffer, func(s *Stream, data []byte, from netip.AddrPort) { s.receiveVoice(data, from, &packet) })
	})
	p.readers.Go(func() { b.read(b.report, reportBuffer, (*Stream).receiveReport) })
	p.readers.Go(func() { b.read(b.floor, floorBuffer, (*Stream).receiveFloor) })
	return b, nil
}

func (p *Pool) unbind(b *block) {
	delete(p.bound, b.port)
	b.voice.Close()
	b.report.Close()
	b.floor.Close()
}

func (b *block) read(s socket, size int, receive func(*Stream, []byte, netip.AddrPort)) {
	buffer := make([]byte, size)
	for {
		n, from, err := s.ReadFromUDPAddrPort(buffer)
		switch stream := b.stream.Load(); {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // some systems report here that an earlier datagram was not delivered
		case stream == nil:
			b.pool.counters.foreign.Add(1)
		default:
			receive(stream, buffer[:n], from)
		}
	}
}

// receiveReport counts RTCP. Nothing here adapts to what a report says.
func (s *Stream) receiveReport(data []byte, from netip.AddrPort) {
	var header rtcp.Header
	switch peer := s.peer.Load(); {
	case peer == nil || from.Addr().Unmap() != peer.Speech.Addr():
		s.counters.foreign.Add(1)
	case header.Unmarshal(data) != nil:
		s.counters.malformed.Add(1)
	default:
		s.counters.reports.Add(1)
	}
}
