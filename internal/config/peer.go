package config

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Peer is a SIP server that this daemon talks to.
type Peer struct {
	Name         string
	Address      Address
	TLSName      string // the name in its certificate, if that is not the host of Address
	BareBooleans bool   // it cannot read a flag that is wrapped in <mcpttBoolean>
}

func (c *Config) readPeers(section yamldoc.Node) {
	addresses := firstLines{}
	for _, entry := range section.Entries() {
		fields := entry.Value.Fields("address", "tls_name", "booleans")
		peer := &Peer{
			Name:         entry.Name,
			BareBooleans: fields.Get("booleans").OneOf("form of booleans", "wrapped", "bare") == "bare",
		}
		// A sender is known by its host and port, whatever the transport.
		if address := fields.Need("address"); read(address, &peer.Address, parsePeerAddress) {
			addresses.claim(address, "peer address", peer.Address.HostPort)
			if peer.Address.Transport == "tls" && !c.listensOnTLS() {
				address.Fault("sip.listen needs a tls:// address too, at which this peer can reach us")
			}
		}
		read(fields.Get("tls_name"), &peer.TLSName, parseHost)
		c.Peers[peer.Name] = peer
	}
}

// peerNamed follows a reference to a peer. To leave the key out gives the user
// or group to this daemon, which a forgotten value must not do unnoticed.
func (c *Config) peerNamed(fields yamldoc.Fields, key string) *Peer {
	node := fields.Get(key)
	if fields.Has(key) && !node.Present() {
		node.Fault("%q has no value; name a peer or leave the key out", key)
	}
	name, ok := node.Scalar()
	if !ok {
		return nil
	}
	peer, known := c.Peers[name]
	if !known {
		node.Fault("%s", yamldoc.Unknown("peer", name, slices.Sorted(maps.Keys(c.Peers))))
	}
	return peer
}
