package node

import (
	"context"
	"fmt"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
)

// UserStates returns the states of a radio user in a group.
func (n *Node) UserStates(ctx context.Context, user, group string) (engine.States, error) {
	at, err := n.setup().radioPlace(user, group)
	if err != nil {
		return nil, err
	}
	p := party{n, at}
	return look(ctx, p.shard(), p.states)
}

// GroupView is a controlled group as it stands.
type GroupView struct {
	States  engine.States `json:"states"`
	Members []MemberView  `json:"members"`
}

// MemberView is what the controlling function knows of one member.
type MemberView struct {
	ID     string        `json:"id"`
	States engine.States `json:"states"`
}

// GroupStates returns the states of a group that this daemon controls.
func (n *Node) GroupStates(ctx context.Context, id string) (GroupView, error) {
	if id == "" {
		return GroupView{}, fmt.Errorf(`%w: "group" is needed`, ErrMalformed)
	}
	group, ok := n.setup().Group(id)
	role := n.setup().tables.Role(actions.RoleControlling)
	switch {
	case !ok:
		return GroupView{}, fmt.Errorf("%w: there is no group %q", ErrNotFound, id)
	case group.Controller != nil || role == nil:
		return GroupView{}, fmt.Errorf(`%w: %s is not controlled here; add "user" for a radio user's view of it`, ErrNotFound, group.ID)
	}
	at := place{role: role.Name, group: group.ID}
	scoped := func(part, scope string) engine.States {
		states := party{n, at.withPart(part)}.states()
		for _, machine := range role.Machines {
			if machine.Per != scope {
				delete(states, machine.Name)
			}
		}
		return states
	}
	return look(ctx, n.shardOf(at.owner()), func() GroupView {
		view := GroupView{States: scoped("", role.Owner), Members: []MemberView{}}
		for _, member := range group.Members {
			view.Members = append(view.Members, MemberView{member, scoped(member, role.Part)})
		}
		return view
	})
}

// states must be called on the owner's turn.
func (p party) states() engine.States {
	role := p.node.setup().tables.Role(p.at.role)
	if role == nil { // a reload has just removed it
		return nil
	}
	if o := p.shard().owners[p.at.owner()]; o != nil {
		return role.View(&o.states, p.at.part())
	}
	return role.Initial()
}
