package node

import (
	"context"
	"net"
	"net/netip"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
)

const lookUpTimeout = 5 * time.Second

// locate runs then once the peer's media addresses are known: at once, or on a
// later turn if its SDP has host names. The call does not wait for that, and goes
// on without media if a name cannot be found. For a leg that is over, then is not run.
func (l *leg) locate(then func()) {
	if !l.live() || !l.isCurrent() {
		return
	}
	if l.media.NamedSpeech.Host == "" && l.media.NamedFloor.Host == "" {
		then()
		return
	}
	asked := *l.media
	go func() {
		speech := l.node.lookUp(asked.NamedSpeech, asked.PeerSpeech, asked.Address)
		floor := l.node.lookUp(asked.NamedFloor, asked.PeerFloor, asked.Address)
		l.Post(func() {
			if !l.live() || !l.isCurrent() {
				return
			}
			// A later exchange may have moved either stream.
			if named := l.media.NamedSpeech; named.Host != "" && named == asked.NamedSpeech {
				l.media.PeerSpeech = speech
			}
			if named := l.media.NamedFloor; named.Host != "" && named == asked.NamedFloor {
				l.media.PeerFloor = floor
			}
			then()
		})
	}()
}

// lookUp finds an address of the same family as ours, or returns the last that was known.
func (n *Node) lookUp(named mcptt.NamedPort, known netip.AddrPort, ours netip.Addr) netip.AddrPort {
	if named.Host == "" {
		return known
	}
	family := "ip6"
	if ours.Is4() {
		family = "ip4"
	}
	ctx, cancel := context.WithTimeout(context.Background(), lookUpTimeout)
	defer cancel()
	addrs, err := net.DefaultResolver.LookupNetIP(ctx, family, named.Host)
	if err != nil {
		n.log.Warn("cannot find the host of a peer's SDP", "error", err)
		return known
	}
	return netip.AddrPortFrom(addrs[0].Unmap(), named.Port)
}
