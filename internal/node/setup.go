package node

import (
	"context"
	"fmt"
	"net"
	"net/netip"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// setup is the configuration and the tables in force, with what follows from them.
type setup struct {
	*config.Config
	tables    *engine.Revision
	site      *actions.Site
	peerHosts map[netip.Addr]bool
}

func newSetup(ctx context.Context, c *config.Config, tables *engine.Revision) (*setup, error) {
	s := &setup{
		Config:    c,
		tables:    tables,
		site:      &actions.Site{Identity: c.SIP.Identity, Priorities: c.Priorities, Codecs: c.Media.Codecs},
		peerHosts: map[netip.Addr]bool{},
	}
	for _, peer := range c.Peers {
		host, _, _ := net.SplitHostPort(peer.Address.HostPort) // checked by config
		addresses, err := net.DefaultResolver.LookupNetIP(ctx, "ip", host)
		if err != nil {
			return nil, fmt.Errorf("peer %s: %w", peer.Name, err)
		}
		for _, address := range addresses {
			s.peerHosts[address.Unmap()] = true
		}
	}
	return s, nil
}

// situation is what the configuration knows about an event at a place.
func (s *setup) situation(at place, received *actions.Message) *actions.Situation {
	situation := &actions.Situation{Site: s.site, User: at.user, Group: at.group, Received: received}
	if group, ok := s.Group(at.group); ok {
		situation.GroupType = group.Type
	}
	return situation
}

// peer is who is reached from a place, or nil if that is this daemon.
func (s *setup) peer(at place) *config.Peer {
	if group, ok := s.Group(at.group); ok {
		return group.Controller
	}
	return nil
}
