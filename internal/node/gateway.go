package node

import (
	"context"
	"fmt"
	"net/netip"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/internal/media"
)

// gateway is where a radio user's voice in one group comes from and goes to. It
// outlasts calls. Its exported fields are stored.
type gateway struct {
	Peer netip.AddrPort `json:"peer"`
	Port int            `json:"port"` // ours

	party  party
	stream *media.Stream // nil if its ports could not be had again after a restart
}

// Attachment tells a radio gateway how to exchange a user's RTP.
type Attachment struct {
	SendTo       netip.AddrPort   `json:"send_to"`
	PayloadTypes map[string]uint8 `json:"payload_types"` // by codec
}

// Attach has the voice of a radio user's calls in a group sent to an address, and
// taken from its host. A later Attach changes the address and keeps the port.
func (n *Node) Attach(ctx context.Context, user, group, address string) (Attachment, error) {
	at, err := n.setup().radioPlace(user, group)
	if err != nil {
		return Attachment{}, err
	}
	peer, err := n.setup().gatewayAddress(address)
	if err != nil {
		return Attachment{}, err
	}
	return changeGateway(ctx, party{n, at}, func(p party, o *owner) (Attachment, error) {
		g := o.gateways[at.part()]
		if g == nil || g.stream == nil {
			g = &gateway{party: p}
			if g.stream, err = n.ports.Open(g); err != nil {
				return Attachment{}, err
			}
			g.Port = g.stream.Port()
		}
		g.Peer = peer
		o.setGateway(g)
		settings := n.setup().Media
		return Attachment{netip.AddrPortFrom(settings.Address, uint16(g.Port)), mcptt.PayloadTypes(settings.Codecs)}, nil
	})
}

// Detach undoes Attach, if there was one.
func (n *Node) Detach(ctx context.Context, user, group string) error {
	at, err := n.setup().radioPlace(user, group)
	if err == nil {
		_, err = changeGateway(ctx, party{n, at}, func(p party, o *owner) (Attachment, error) {
			o.dropGateway(p.at.part())
			return Attachment{}, nil
		})
	}
	return err
}

func changeGateway(ctx context.Context, p party, change func(party, *owner) (Attachment, error)) (Attachment, error) {
	if err := p.node.Health(); err != nil {
		return Attachment{}, err
	}
	return ask(ctx, p.shard(), func() (Attachment, error) {
		defer p.shard().forgetIfIdle(p.at.owner())
		p.touch()
		return change(p, p.shard().owner(p.at.owner()))
	})
}

func (s *setup) gatewayAddress(text string) (netip.AddrPort, error) {
	peer, err := netip.ParseAddrPort(text)
	host := peer.Addr().Unmap()
	switch {
	case err != nil || peer.Port() == 0 || host.IsUnspecified() || host.IsMulticast():
		return peer, fmt.Errorf(`%w: "address" must be a unicast IP address and a port, such as 192.0.2.7:4000, not %.80q`, ErrMalformed, text)
	case host.Is4() != s.Media.Address.Is4():
		return peer, fmt.Errorf("%w: %s cannot be reached from the media address %s", ErrMalformed, host, s.Media.Address)
	}
	return netip.AddrPortFrom(host, peer.Port()), nil
}

func (p party) restoreGateway(o *owner, g *gateway) {
	var err error
	g.party = p
	if g.stream, err = p.node.ports.Claim(g.Port, g); err != nil {
		p.node.log.Warn("the radio gateway must attach again", "user", p.at.user, "group", p.at.group, "error", err)
	}
	o.setGateway(g)
}

func (o *owner) setGateway(g *gateway) {
	if o.gateways == nil {
		o.gateways = map[string]*gateway{}
	}
	part := g.party.at.part()
	o.gateways[part] = g
	if l := o.legs[legKey{part, actions.SideController}]; l != nil && l.live() && l.stream.Connected() {
		l.wireGateway(o)
	} else if g.stream != nil {
		g.stream.Connect(media.Peer{Speech: g.Peer}) // with no codec, until there is a call
	}
}

func (o *owner) dropGateway(part string) {
	if g := o.gateways[part]; g != nil {
		if g.stream != nil {
			g.stream.Close()
		}
		g.party.touch()
		delete(o.gateways, part)
	}
}

// wireGateway joins a radio user's call to the gateway, if there is one. The user
// hears all that arrives, and is heard while the tables say so.
func (l *leg) wireGateway(o *owner) {
	g := o.gateways[l.at.part()]
	if g == nil || g.stream == nil {
		return
	}
	codec, _ := l.media.Codec()
	payloadType := mcptt.PayloadTypes(l.media.Codecs)[codec]
	g.stream.Connect(media.Peer{Speech: g.Peer, Codec: codec, PayloadType: payloadType, OwnPayloadType: payloadType})
	l.stream.Forward([]*media.Stream{g.stream})
	if l.talking {
		g.stream.Forward([]*media.Stream{l.stream})
	} else {
		g.stream.StopForwarding()
	}
}

// Voice and Floor make a gateway a [media.Handler].
func (g *gateway) Voice(forwarded bool) {
	if !forwarded {
		return // the floor is asked for through the API, not by talking
	}
	g.party.postMedia(func() {
		t := g.party.turn(actions.SideMember, nil)
		t.Media.Forwarded = true
		t.run(actions.EventVoice)
	})
}

func (*gateway) Floor(mcptt.FloorMessage) {} // its peer has no floor address, so none comes
