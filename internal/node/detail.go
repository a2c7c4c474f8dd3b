package node

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

const maxChoices = 200

// Detail is one user in one group, as one role sees it.
type Detail struct {
	Role   string        `json:"role"`
	User   string        `json:"user"`  // empty if a group has none to choose
	Group  string        `json:"group"` // likewise
	Radio  bool          `json:"radio"` // radio events can be sent for them
	States engine.States `json:"states"`
	Timers []Countdown   `json:"timers,omitempty"`
	// Choices are the first of a user's groups, or of a group's users.
	Choices []string `json:"choices"`
}

// Revision returns the tables in force.
func (n *Node) Revision() *engine.Revision { return n.setup().tables }

// UserDetail describes a radio user in a group, by default the most urgent of theirs.
func (n *Node) UserDetail(ctx context.Context, id, group string) (Detail, error) {
	s := n.setup()
	user, ok := s.User(id)
	if !ok || user.Peer != nil {
		return Detail{}, fmt.Errorf("%w: %q is not a radio user of this daemon", ErrNotFound, id)
	}
	p := party{n, place{role: actions.RoleIWF, user: user.ID}}
	choices, err := look(ctx, p.shard(), p.busyParts)
	if err != nil {
		return Detail{}, err
	}
	for _, g := range s.Groups() {
		if len(choices) < maxChoices && (g.Controller != nil || g.HasMember(user.ID)) && !slices.Contains(choices, g.ID) {
			choices = append(choices, g.ID)
		}
	}
	if group != "" {
		g, err := s.group(group)
		if err != nil {
			return Detail{}, err
		}
		p.at.group = g.ID
	} else if len(choices) > 0 {
		p.at.group = choices[0]
	}
	return p.detail(ctx, choices)
}

// GroupDetail describes a group with one of its users, by default the first. A
// group that a peer controls has no states here but those of the radio users.
func (n *Node) GroupDetail(ctx context.Context, id, user string) (Detail, error) {
	s := n.setup()
	group, err := s.group(id)
	if err != nil {
		return Detail{}, err
	}
	p, choices := party{n, place{role: actions.RoleControlling, group: group.ID}}, group.Members
	if group.Controller != nil {
		p.at.role, choices = actions.RoleIWF, s.radioUsers()
	}
	if user != "" {
		u, ok := s.User(user)
		if p.at.user = u.ID; !ok || !s.serves(p.at) {
			return Detail{}, fmt.Errorf("%w: %q is not served here as a user of %s", ErrNotFound, user, group.ID)
		}
	} else if len(choices) > 0 {
		p.at.user = choices[0]
	}
	return p.detail(ctx, choices)
}

func (s *setup) group(id string) (*config.Group, error) {
	group, ok := s.Group(id)
	if !ok {
		return nil, fmt.Errorf("%w: there is no group %q", ErrNotFound, id)
	}
	return group, nil
}

// busyParts are those that have state, the most urgent first.
func (p party) busyParts() (parts []string) {
	o := p.shard().owners[p.at.owner()]
	if o == nil {
		return nil
	}
	for _, sign := range slices.SortedFunc(slices.Values(p.signs(o)), byUrgency) {
		parts = append(parts, sign.Group)
	}
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(append(parts, slices.Sorted(maps.Keys(o.states.Parts))...), func(part string) bool {
		repeated := seen[part]
		seen[part] = true
		return repeated
	})
}

func (p party) detail(ctx context.Context, choices []string) (Detail, error) {
	_, notRadio := p.node.setup().radioPlace(p.at.user, p.at.group)
	choices = append([]string{}, choices[:min(len(choices), maxChoices)]...)
	return look(ctx, p.shard(), func() Detail {
		d := Detail{Role: p.at.role, User: p.at.user, Group: p.at.group, Radio: notRadio == nil, States: engine.States{}, Choices: choices}
		maps.Copy(d.States, p.states())
		if o, role := p.shard().owners[p.at.owner()], p.node.setup().tables.Role(p.at.role); o != nil && role != nil {
			d.Timers = o.countdowns(p.at, role, role.Timers)
		}
		return d
	})
}
