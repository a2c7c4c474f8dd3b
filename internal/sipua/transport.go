package sipua

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"runtime/debug"
	"sync/atomic"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
)

const (
	// udpReadBuffer holds a burst of about 2000 INVITEs; the usual default, 60.
	udpReadBuffer = 4 << 20
	// sendTimeout bounds a message's wait in its lane, look-up, dial and write.
	sendTimeout = 10 * time.Second
	// closeGrace is how long the lanes may go on once the agent is closing.
	closeGrace = time.Second
	// refusalLogPace keeps a flood of strangers out of the log.
	refusalLogPace = time.Second
)

// arrival is a message as it came in.
type arrival struct {
	*sipmsg.Message
	fault  error          // why it could not be parsed; Message is then what was salvaged
	source Endpoint       // always an IP address, or Local
	socket netip.AddrPort // the UDP socket that read it
	stream *stream        // or the connection
}

// listener is one bound address.
type listener struct {
	transport string
	addr      netip.AddrPort
	packets   net.PacketConn // for UDP
	streams   net.Listener   // for TCP and TLS
}

// transport moves messages in and out (RFC 3261 18).
type transport struct {
	log       *slog.Logger
	deliver   func(arrival)
	trust     func() *Trust
	limits    Limits
	listeners []listener
	streams   table[Endpoint, *stream]
	census    census
	lanes     lanes
	readers   group

	lastRefusal atomic.Int64 // when one was last logged
	refusals    atomic.Uint64

	alive context.Context
	abort context.CancelFunc
}

func newTransport(deliver func(arrival), o Options) *transport {
	t := &transport{
		log: o.Log, deliver: deliver, trust: o.Handler.Trust, limits: o.Limits.orDefault(),
		census: census{byHost: map[netip.Addr]int{}}, lanes: lanes{queues: map[Endpoint][]func(){}},
	}
	t.alive, t.abort = context.WithCancel(context.Background())
	return t
}

func (t *transport) readDatagrams(l listener) {
	buffer := make([]byte, maxMessage)
	for {
		switch n, from, err := l.packets.ReadFrom(buffer); {
		case err == nil:
			t.receiveDatagram(buffer[:n], Endpoint{udp, from.String()}, l.addr)
		case errors.Is(err, net.ErrClosed) || t.alive.Err() != nil:
			return
		default:
			t.log.Warn("cannot read SIP", "address", l.addr, "error", err)
			time.Sleep(acceptPause)
		}
	}
}

func (t *transport) receiveDatagram(data []byte, source Endpoint, socket netip.AddrPort) {
	if m, fault := parseDatagram(data); m != nil {
		t.hand(arrival{Message: m, fault: fault, source: source, socket: socket})
	}
}

// hand delivers a message. A panic ends that message, and not its reader.
func (t *transport) hand(in arrival) {
	defer func() {
		if cause := recover(); cause != nil {
			t.log.Error("a SIP message caused a panic", "from", in.source.String(), "panic", cause, "stack", string(debug.Stack()))
		}
	}()
	t.deliver(in)
}

// refused logs why a sender or its connection was turned away.
func (t *transport) refused(from Endpoint, cause error) {
	t.refusals.Add(1)
	level, now, last := slog.LevelDebug, time.Now().UnixNano(), t.lastRefusal.Load()
	if now-last >= int64(refusalLogPace) && t.lastRefusal.CompareAndSwap(last, now) {
		level = slog.LevelWarn
	}
	t.log.Log(t.alive, level, "refused SIP", "from", from.String(), "cause", cause)
}

func (t *transport) listen(e Endpoint, listenPacket func(string) (net.PacketConn, error)) (err error) {
	l := listener{transport: e.Transport}
	switch e.Transport {
	case udp:
		if l.packets, err = listenPacket(e.HostPort); err == nil {
			l.addr = addrPort(l.packets.LocalAddr())
		}
	case tcp, secure:
		if l.streams, err = net.Listen(network(tcp, e.HostPort), e.HostPort); err == nil {
			l.addr = addrPort(l.streams.Addr())
		}
	default:
		err = errors.New("the transport is not udp, tcp or tls")
	}
	if err != nil {
		return fmt.Errorf("listen on %s: %w", e, err)
	}
	t.listeners = append(t.listeners, l)
	return nil
}

func listenUDP(addr string) (net.PacketConn, error) {
	socket, err := net.ListenPacket(network(udp, addr), addr)
	if err != nil {
		return nil, err
	}
	// A system that refuses this size still works with its own.
	_ = socket.(*net.UDPConn).SetReadBuffer(udpReadBuffer)
	return &gathering{UDPConn: socket.(*net.UDPConn)}, nil
}

// network keeps 0.0.0.0 to IPv4, where Go would listen on IPv6 too.
func network(transport, hostPort string) string {
	if addr, _ := netip.ParseAddrPort(hostPort); addr.Addr().Is4() {
		return transport + "4"
	}
	return transport
}

func addrPort(addr net.Addr) netip.AddrPort {
	parsed, _ := netip.ParseAddrPort(addr.String())
	return parsed
}

func (t *transport) serve() {
	for _, l := range t.listeners {
		t.readers.spawn(func() {
			if l.transport == udp {
				t.readDatagrams(l)
			} else {
				t.accept(l)
			}
		})
	}
}

func (t *transport) close() error {
	impatience := time.AfterFunc(closeGrace, t.abort)
	t.lanes.workers.close()
	impatience.Stop()
	t.abort()

	var errs []error
	for _, l := range t.listeners {
		if l.transport != udp {
			errs = append(errs, l.streams.Close())
		} else {
			errs = append(errs, l.packets.Close())
		}
	}
	t.readers.close()
	return errors.Join(errs...)
}

// send is the one way out for every message. It never blocks. If the bytes
// cannot be sent it calls failed, if not nil, at once or from another goroutine.
func (t *transport) send(p path, data []byte, failed func(error)) {
	report := func(err error) {
		if err == nil || t.alive.Err() != nil {
			return
		}
		t.log.Warn("cannot send SIP", "to", p.peer.String(), "error", err)
		if failed != nil {
			failed(err)
		}
	}
	addr, _ := netip.ParseAddrPort(p.peer.HostPort)
	switch {
	case p.err != nil:
		report(p.err)
	case p.peer == Local:
		report(t.lanes.enqueue(Local, func() { t.receiveDatagram(data, Local, netip.AddrPort{}) }))
	case p.peer.Transport == udp && addr.IsValid():
		report(p.writeDatagram(addr, data))
	default:
		report(t.enqueue(p.peer, func(ctx context.Context) { report(t.write(ctx, p, data)) }))
	}
}

// enqueue gives a job to a lane. Its time runs from now, so that the messages
// behind one that stalls fail with it and do not each stall in turn.
func (t *transport) enqueue(to Endpoint, job func(context.Context)) error {
	deadline := time.Now().Add(sendTimeout)
	return t.lanes.enqueue(to, func() {
		ctx, cancel := context.WithDeadline(t.alive, deadline)
		defer cancel()
		job(ctx)
	})
}

// write may block, so it runs in a lane.
func (t *transport) write(ctx context.Context, p path, data []byte) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	addr, err := resolve(ctx, p.peer.HostPort, p.home.Addr())
	if err != nil {
		return err
	}
	if p.peer.Transport == udp {
		return p.writeDatagram(addr, data)
	}
	s, err := t.streamTo(ctx, p, addr)
	if err != nil {
		return err
	}
	return s.write(ctx, data)
}
