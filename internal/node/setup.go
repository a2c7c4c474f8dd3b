package node

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// setup is the configuration and the tables in force, with what follows from them.
type setup struct {
	*config.Config
	tables *engine.Revision
	loaded time.Time
	site   *actions.Site
	trust  *sipua.Trust

	radioUsers func() []string // listed when a console first asks
}

func newSetup(ctx context.Context, c *config.Config, tables *engine.Revision) (*setup, error) {
	credentials, err := c.SIP.TLS.Load()
	if err != nil {
		return nil, fmt.Errorf("sip.tls: %w", err)
	}
	var peers []sipua.Peer
	for _, peer := range c.Peers {
		peers = append(peers, sipua.Peer{Endpoint: sipua.Endpoint(peer.Address), Name: peer.TLSName})
	}
	trust, err := sipua.NewTrust(ctx, peers, credentials)
	if err != nil {
		return nil, err
	}
	return &setup{Config: c, tables: tables, loaded: time.Now(), site: siteOf(c), trust: trust, radioUsers: sync.OnceValue(c.RadioUsers)}, nil
}

func siteOf(c *config.Config) *actions.Site {
	return &actions.Site{Identity: c.SIP.Identity, Priorities: c.Priorities, Codecs: c.Media.Codecs, MediaAddress: c.Media.Address}
}

// situation is what the configuration knows about an event at a place.
func (s *setup) situation(at place, received *actions.Message) *actions.Situation {
	situation := &actions.Situation{Site: s.site, User: at.user, Group: at.group, Received: received, RelaysMedia: at.relays()}
	if user, ok := s.User(at.user); ok {
		situation.May = user.May
	}
	if g, ok := s.Group(at.group); ok {
		situation.Settings = actions.GroupSettings{
			Type:                g.Type,
			ExplicitAffiliation: g.ExplicitAffiliation,
			Disabled:            g.Disabled,
			PreconfiguredOnly:   g.PreconfiguredOnly,
			EmergencyTimeLimit:  g.EmergencyTimeLimit,
			CallTimeLimit:       g.CallTimeLimit,
			HangTime:            g.HangTime,
			Member:              g.HasMember(at.user),
			BarredFromStarting:  g.MayStart != nil && !slices.Contains(g.MayStart, at.user),
			BarredFromJoining:   g.MayJoin != nil && !slices.Contains(g.MayJoin, at.user),
		}
	}
	return situation
}

// peer is who is reached on one side of a place, or nil if that is this daemon.
func (s *setup) peer(at place, side actions.Side) *config.Peer {
	if side == actions.SideMember {
		user, _ := s.User(at.user)
		return user.Peer
	}
	if group, ok := s.Group(at.group); ok {
		return group.Controller
	}
	return nil
}

// recipient is whom a message for one side of a place is built for.
func (s *setup) recipient(at place, side actions.Side) actions.Recipient {
	to := actions.Recipient{From: at.user, To: at.group}
	if side == actions.SideMember {
		to.From, to.To = cmp.Or(at.group, s.SIP.Identity), at.user
	}
	if peer := s.peer(at, side); peer != nil {
		to.BareBooleans = peer.BareBooleans
	}
	return to
}

// parts are those that a row at this place can tell.
func (s *setup) parts(at place, o *owner) []string {
	if group, ok := s.Group(at.group); ok && at.role == actions.RoleControlling {
		return group.Members
	}
	parts := slices.Sorted(maps.Keys(o.states.Parts))
	if part := at.part(); part != "" && !slices.Contains(parts, part) {
		parts = append(parts, part)
	}
	return parts
}
