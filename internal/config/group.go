package config

import (
	"slices"
	"time"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Group is an MCPTT group.
type Group struct {
	ID         string // canonical
	Type       string // chat or prearranged
	Controller *Peer  // nil if this daemon is the controlling function

	// These are set only for a group that this daemon controls.
	Members             []string      // canonical IDs, each known to [Config.User]
	ExplicitAffiliation bool          // a member must affiliate before it takes part
	EmergencyTimeLimit  time.Duration // 0 for none
	CallTimeLimit       time.Duration // 0 for none
	HangTime            time.Duration // 0 for none
	MaxParticipants     int           // 0 for no limit
	MayStart, MayJoin   []string      // the members who may; nil for all
	Disabled            bool
	PreconfiguredOnly   bool // it is a template, and has no calls or alerts of its own

	members map[string]bool
}

// HasMember reports whether a canonical ID is among the Members.
func (g *Group) HasMember(id string) bool { return g.members[id] }

// Group finds a group by any spelling of its ID.
func (c *Config) Group(id string) (*Group, bool) {
	group, ok := c.groupsByID[mcptt.CanonicalID(id)]
	return group, ok
}

// Groups returns the groups in the file's order.
func (c *Config) Groups() []*Group { return slices.Clone(c.groups) }

// controllingKeys are the settings of a group that only its controller uses.
var controllingKeys = []string{"members", "affiliation", "emergency_time_limit", "call_time_limit", "hang_time",
	"max_participants", "may_start", "may_join", "disabled", "preconfigured_only"}

func (c *Config) readGroups(section yamldoc.Node, ids firstLines) {
	memberLists := map[*Group]yamldoc.Fields{}
	for _, entry := range section.List() {
		fields := entry.Fields(append([]string{"id", "type", "controller"}, controllingKeys...)...)
		group := &Group{
			Type:                fields.Need("type").OneOf("group type", "chat", "prearranged"),
			Controller:          c.peerNamed(fields, "controller"),
			ExplicitAffiliation: fields.Get("affiliation").OneOf("affiliation", "automatic", "explicit") == "explicit",
			EmergencyTimeLimit:  fields.Get("emergency_time_limit").Duration(),
			CallTimeLimit:       fields.Get("call_time_limit").Duration(),
			HangTime:            fields.Get("hang_time").Duration(),
			MaxParticipants:     fields.Get("max_participants").Count(),
			Disabled:            fields.Get("disabled").Bool(),
			PreconfiguredOnly:   fields.Get("preconfigured_only").Bool(),
		}
		if group.Controller == nil {
			memberLists[group] = fields
		} else {
			for _, key := range controllingKeys {
				if value := fields.Get(key); value.Present() {
					value.Fault("%q has no effect: peer %q controls this group", key, group.Controller.Name)
				}
			}
		}
		c.addGroup(group, fields.Need("id"), ids)
	}
	// Members come last, so that a group further down cannot pass for a user.
	for group, fields := range memberLists {
		group.Members, group.members = c.readMembers(fields.Get("members")), map[string]bool{}
		for _, id := range group.Members {
			group.members[id] = true
		}
		group.MayStart, group.MayJoin = group.readSome(fields.Get("may_start")), group.readSome(fields.Get("may_join"))
	}
}

// readSome reads a list of members. An empty list is no one; no list is nil.
func (g *Group) readSome(list yamldoc.Node) []string {
	if !list.Present() {
		return nil
	}
	some := []string{}
	for _, item := range list.List() {
		var id string
		if read(item, &id, parseID) && !g.HasMember(id) {
			item.Fault("%s", yamldoc.Unknown("member", id, g.Members))
		}
		some = append(some, id)
	}
	return some
}

func (c *Config) addGroup(group *Group, id yamldoc.Node, ids firstLines) {
	if !read(id, &group.ID, parseID) {
		return
	}
	if _, isUser := c.users[group.ID]; isUser {
		id.Fault("%q is both a group and the user on line %d", group.ID, ids[group.ID])
	} else if ids.claim(id, "id", group.ID) {
		c.groups = append(c.groups, group)
		c.groupsByID[group.ID] = group
	}
}

func (c *Config) readMembers(list yamldoc.Node) []string {
	var members []string
	listed := firstLines{}
	for _, item := range list.List() {
		var id string
		if !read(item, &id, parseID) || !listed.claim(item, "member", id) {
			continue
		}
		if c.groupsByID[id] != nil {
			item.Fault("member %q is a group, not a user", id)
		} else if _, known := c.User(id); !known {
			item.Fault("no entry of users matches member %q", id)
		}
		members = append(members, id)
	}
	return members
}
