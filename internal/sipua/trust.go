package sipua

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"slices"
)

// Peer is someone who may talk to us.
type Peer struct {
	Endpoint
	Name string // in its certificate; if empty, the host of the endpoint
}

// Trust says who may talk to us, and holds our credentials. It never changes.
// The zero Trust admits nobody.
type Trust struct {
	hosts map[netip.Addr][]knownPeer
	tls   *tls.Config
}

type knownPeer struct {
	port    uint16
	name    string
	onlyTLS bool
}

// NewTrust looks up the peers' hosts. Without credentials there is no TLS.
func NewTrust(ctx context.Context, peers []Peer, credentials *tls.Config) (*Trust, error) {
	t := &Trust{hosts: map[netip.Addr][]knownPeer{}, tls: credentials}
	for _, peer := range peers {
		host, port, err := splitHostPort(peer.HostPort)
		if err != nil {
			return nil, fmt.Errorf("peer %s: %w", peer.Endpoint, err)
		}
		addrs, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
		if err != nil {
			return nil, fmt.Errorf("peer %s: %w", peer.Endpoint, err)
		}
		for _, addr := range addrs {
			known := knownPeer{port, cmp.Or(peer.Name, host), peer.Transport == secure}
			if !slices.Contains(t.at(addr), known) {
				t.hosts[bare(addr)] = append(t.at(addr), known)
			}
		}
	}
	return t, nil
}

func bare(addr netip.Addr) netip.Addr { return addr.Unmap().WithZone("") }

func (t *Trust) at(host netip.Addr) []knownPeer { return t.hosts[bare(host)] }

// Why a sender is refused. It is told, so these name no peer.
var (
	errStranger  = errors.New("the sender is not a configured peer")
	errOtherPort = errors.New("several peers share the sender's host, and none has its port")
	errNeedsTLS  = errors.New("this peer must use TLS")
	errOtherName = errors.New("the certificate does not have the name of a peer at the sender's host")
	errNoTLS     = errors.New("TLS is not configured")
)

// check returns why a sender may not talk to us, or nil. Where peers share a
// host, it must have one of the ports, if any are given. certificate has been
// verified but for its name, or is nil.
func (t *Trust) check(transport string, host netip.Addr, certificate *x509.Certificate, ports ...uint16) error {
	peers, refusal := t.at(host), errStranger
	for _, peer := range peers {
		switch {
		case len(peers) > 1 && len(ports) > 0 && !slices.Contains(ports, peer.port):
			if errors.Is(refusal, errStranger) {
				refusal = errOtherPort
			}
		case peer.onlyTLS && transport != secure:
			refusal = errNeedsTLS
		case certificate != nil && certificate.VerifyHostname(peer.name) != nil:
			refusal = errOtherName
		default:
			return nil
		}
	}
	return refusal
}

// admit is check for one message. Only a request over UDP has telling ports: the
// one that it came from, and the one in its Via, for many stacks send from a
// second socket. A connection comes from any port, and a response shows by its
// branch that we asked for it.
func (t *Trust) admit(in arrival, v via) error {
	if in.source == Local {
		return nil
	}
	if in.stream != nil {
		return t.checkStream(in.stream)
	}
	source, _ := netip.ParseAddrPort(in.source.HostPort)
	if in.Method == "" {
		return t.check(udp, source.Addr(), nil)
	}
	return t.check(udp, source.Addr(), nil, source.Port(), v.port)
}

func (t *Trust) checkStream(s *stream) error {
	return t.check(s.peer.Transport, s.remote.Addr(), s.clientCertificate)
}

func (t *Trust) peerAt(addr netip.AddrPort) (knownPeer, bool) {
	peers := t.at(addr.Addr())
	if i := slices.IndexFunc(peers, func(p knownPeer) bool { return p.port == addr.Port() }); i >= 0 {
		return peers[i], true
	}
	return knownPeer{}, false
}

// dialling returns the TLS configuration for a host that resolves to addr. A
// peer's Contact often has an address where its certificate has a name, so the
// name to verify is the configured one wherever the address tells the peer.
func (t *Trust) dialling(host string, addr netip.AddrPort) (*tls.Config, error) {
	if t.tls == nil {
		return nil, errNoTLS
	}
	config := t.tls.Clone()
	config.ServerName = host
	if peer, ok := t.peerAt(addr); ok {
		config.ServerName = peer.name
	} else if peers := t.at(addr.Addr()); len(peers) == 1 {
		config.ServerName = peers[0].name
	}
	return config, nil
}
