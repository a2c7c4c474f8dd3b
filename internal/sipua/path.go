package sipua

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"slices"
	"strings"
)

// noHost is our name where we have no address, as towards Local (RFC 2606).
const noHost = "local.invalid"

// path is the way to one peer.
type path struct {
	peer     Endpoint
	listener listener       // where the peer can reach us
	home     netip.AddrPort // the listener's address, never a wildcard
	stream   *stream        // the connection that a response's request came by
	redial   netip.AddrPort // where the response goes if that has closed
	sips     bool           // over TLS, our URI must have that scheme
	err      error          // why there is no way; sending reports it
}

// sentBy returns our address as Via and Contact give it.
func (p path) sentBy() string {
	if !p.home.IsValid() {
		return noHost
	}
	return p.home.String()
}

// host returns sentBy without its port.
func (p path) host() string {
	return strings.TrimSuffix(p.sentBy(), fmt.Sprint(":", p.home.Port()))
}

// contact returns our URI in angle brackets.
func (p path) contact() string {
	if p.sips && p.peer.Transport == secure {
		return "<sips:" + p.sentBy() + ">"
	}
	if p.peer.Transport == udp || !p.home.IsValid() {
		return "<sip:" + p.sentBy() + ">"
	}
	return "<sip:" + p.sentBy() + ";transport=" + p.listener.transport + ">"
}

func (p path) writeDatagram(to netip.AddrPort, data []byte) error {
	_, err := p.listener.packets.WriteTo(data, net.UDPAddrFromAddrPort(to))
	return err
}

// findPath calls then with the path to a peer: at once, or on a later turn if
// our own address depends on what the peer's name resolves to.
func (t *transport) findPath(o Owner, peer Endpoint, then func(path)) {
	if addr, _ := netip.ParseAddrPort(peer.HostPort); addr.IsValid() || peer == Local || !t.multihomed() {
		then(t.pathTo(peer, netip.AddrPort{}))
		return
	}
	err := t.enqueue(peer, func(ctx context.Context) {
		p := path{peer: peer}
		if addr, err := resolve(ctx, peer.HostPort, t.listeners[0].addr.Addr()); err != nil {
			p.err = err
		} else {
			p = t.pathTo(peer, netip.AddrPortFrom(sourceFor(addr), 0))
		}
		o.Post(func() { then(p) })
	})
	if err != nil {
		then(path{peer: peer, err: err})
	}
}

// pathTo returns the path to a peer. known is as much of our own address as the
// peer is known to use.
func (t *transport) pathTo(peer Endpoint, known netip.AddrPort) path {
	p := path{peer: peer}
	if peer == Local {
		return p
	}
	host := known.Addr()
	if !specific(host) && t.multihomed() {
		addr, _ := netip.ParseAddrPort(peer.HostPort)
		host = sourceFor(addr)
	}
	var found bool
	if p.listener, found = t.bestListener(peer.Transport, host, known.Port()); !found {
		p.err = fmt.Errorf("nothing listens on %s", peer.Transport)
		return p
	}
	if specific(p.listener.addr.Addr()) {
		host = p.listener.addr.Addr()
	}
	if !specific(host) {
		p.err = fmt.Errorf("no route to %s", peer.HostPort)
		return p
	}
	p.home = netip.AddrPortFrom(host, p.listener.addr.Port())
	return p
}

// bestListener prefers the same transport, then the same host, then the same
// port. TCP can do with any listener, since it dials a socket of its own.
func (t *transport) bestListener(transport string, host netip.Addr, port uint16) (best listener, found bool) {
	bestScore := -1
	for _, l := range t.listeners {
		score := 0
		if l.transport == transport {
			score += 4
		} else if transport != tcp {
			continue
		}
		if own := l.addr.Addr(); own == host || own.IsUnspecified() && (own.Is6() || host.Is4()) {
			score += 2
		}
		if l.addr.Port() == port {
			score++
		}
		if score > bestScore {
			best, bestScore = l, score
		}
	}
	return best, bestScore >= 0
}

// multihomed reports whether peers may reach us at more than one host.
func (t *transport) multihomed() bool {
	return slices.ContainsFunc(t.listeners, func(l listener) bool {
		return !specific(l.addr.Addr()) || l.addr.Addr() != t.listeners[0].addr.Addr()
	})
}

func specific(host netip.Addr) bool { return host.IsValid() && !host.IsUnspecified() }

// sourceFor returns the local address that routes to a peer, if any. Connecting
// a UDP socket consults the routing table and sends nothing.
func sourceFor(peer netip.AddrPort) netip.Addr {
	if !peer.IsValid() {
		return netip.Addr{}
	}
	probe, err := net.DialUDP(udp, nil, net.UDPAddrFromAddrPort(peer))
	if err != nil {
		return netip.Addr{}
	}
	defer probe.Close()
	return addrPort(probe.LocalAddr()).Addr()
}

// resolve looks up a host, and prefers an address of the same family as ours.
func resolve(ctx context.Context, hostPort string, ours netip.Addr) (netip.AddrPort, error) {
	if addr, err := netip.ParseAddrPort(hostPort); err == nil {
		return addr, nil
	}
	host, port, err := splitHostPort(hostPort)
	if err != nil {
		return netip.AddrPort{}, err
	}
	addrs, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
	if err != nil {
		return netip.AddrPort{}, err
	}
	i := slices.IndexFunc(addrs, func(a netip.Addr) bool { return a.Unmap().Is4() == ours.Is4() })
	return netip.AddrPortFrom(addrs[max(i, 0)].Unmap(), port), nil
}
