package config

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// User is someone who may take part in calls.
type User struct {
	ID   string   // canonical
	Peer *Peer    // through which the user is reached; nil for a radio user
	May  []string // of [Permissions], in that order
}

// Permissions returns what a user can be allowed beyond ordinary calls.
func Permissions() []string {
	return []string{"emergency", "cancel_emergency", "imminent_peril", "cancel_imminent_peril", "alert", "cancel_alert"}
}

type userPattern struct {
	ids  idPattern
	user User
}

// User finds the entry with this very ID, or else the first pattern that
// matches. No pattern makes a user of a group.
func (c *Config) User(id string) (User, bool) {
	id = mcptt.CanonicalID(id)
	if user, ok := c.users[id]; ok {
		return user, true
	}
	if c.groupsByID[id] != nil {
		return User{}, false
	}
	for _, pattern := range c.patterns {
		if pattern.ids.matches(id) {
			return User{id, pattern.user.Peer, pattern.user.May}, true
		}
	}
	return User{}, false
}

// RadioUsers lists, in order, those that the file names, in an entry or as
// members. A pattern's other users cannot be listed.
func (c *Config) RadioUsers() []string {
	named := slices.Collect(maps.Keys(c.users))
	for _, group := range c.groups {
		named = append(named, group.Members...)
	}
	slices.Sort(named)
	return slices.DeleteFunc(slices.Compact(named), func(id string) bool {
		user, _ := c.User(id)
		return user.Peer != nil
	})
}

func (c *Config) readUsers(section yamldoc.Node, ids firstLines) {
	for _, entry := range section.List() {
		fields := entry.Fields("id", "peer", "may")
		user := User{Peer: c.peerNamed(fields, "peer"), May: readPermissions(fields.Get("may"))}
		id := fields.Need("id")
		if !read(id, &user.ID, parseIDOrPattern) || !ids.claim(id, "id", user.ID) {
			continue
		}
		if !isPattern(user.ID) {
			c.users[user.ID] = user
			continue
		}
		pattern := userPattern{user: user}
		if read(id, &pattern.ids, compilePattern) {
			c.patterns = append(c.patterns, pattern)
		}
	}
}

func readPermissions(list yamldoc.Node) []string {
	valid := append(Permissions(), "all")
	granted := map[string]bool{}
	for _, item := range list.List() {
		granted[item.OneOf("permission", valid...)] = true
	}
	if len(granted) == 0 {
		return nil
	}
	return slices.DeleteFunc(Permissions(), func(name string) bool { return !granted[name] && !granted["all"] })
}
