package node

import (
	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// Stage is where a daemon would handle an event. It lets a tool see the event as
// the daemon does, with no daemon.
type Stage struct {
	Role, User, Group string
	Side              actions.Side // where the event comes from
	Unknown           string       // "user" or "group", if no role serves it
}

// Locate returns the stage of a request outside any call.
func Locate(c *config.Config, request *actions.Message) Stage {
	found := (&setup{Config: c}).locate(request)
	return Stage{found.at.role, found.at.user, found.at.group, found.from, found.unknown}
}

func (s Stage) place() place { return place{s.Role, s.User, s.Group} }

// Part is the user or the group, whichever the role keeps parts for.
func (s Stage) Part() string { return s.place().part() }

// WithPart is the stage of another part of the same owner.
func (s Stage) WithPart(part string) Stage {
	at := s.place().withPart(part)
	s.User, s.Group = at.user, at.group
	return s
}

// Toward is the side that the role's requests go to.
func (s Stage) Toward() actions.Side { return s.place().toward(s.Side) }

// Situation is what the configuration knows about an event here.
func (s Stage) Situation(c *config.Config, received *actions.Message) *actions.Situation {
	situation := (&setup{Config: c, site: siteOf(c)}).situation(s.place(), received)
	situation.Side, situation.Unknown = s.Side, s.Unknown
	return situation
}

// Recipient is whom a message for one side is built for, outside a call.
func (s Stage) Recipient(c *config.Config, side actions.Side) actions.Recipient {
	return (&setup{Config: c}).recipient(s.place(), side)
}
