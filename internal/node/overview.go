package node

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
)

const (
	pageSize  = 20
	maxSigns  = 6 // of one entry
	maxAlarms = 3
)

// Search chooses what an overview lists.
type Search struct {
	Text                  string // a part of an ID, in any case
	GroupsFrom, UsersFrom int
}

// Overview is what is going on, the most urgent first.
type Overview struct {
	Now time.Time `json:"now"`
	// Alarms are the first of AlarmCount, whatever the search.
	Alarms     []Sign `json:"alarms"`
	AlarmCount int    `json:"alarm_count"`
	Groups     Page   `json:"groups"`
	Users      Page   `json:"users"`
}

// Page is a part of a list.
type Page struct {
	From    int     `json:"from"`
	Size    int     `json:"size"` // of a full page
	Total   int     `json:"total"`
	Entries []Entry `json:"entries"`
}

// Entry is a group or a radio user.
type Entry struct {
	ID    string `json:"id"`
	Signs []Sign `json:"signs"`
	More  int    `json:"more,omitempty"` // signs that are left out

	// These are a group's.
	Type       string `json:"type,omitempty"`
	Controller string `json:"controller,omitempty"`
	Members    int    `json:"members,omitempty"`
}

// Overview lists groups and radio users. It holds up no shard for long.
func (n *Node) Overview(ctx context.Context, search Search) (Overview, error) {
	standings, err := n.survey(ctx)
	if err != nil {
		return Overview{}, err
	}
	s, text := n.setup(), strings.ToLower(strings.TrimSpace(search.Text))
	groups, users := s.sortOut(standings)
	if user, ok := s.User(strings.TrimSpace(search.Text)); ok && user.Peer == nil {
		// Its whole ID finds a user whom only a pattern names.
		if text = strings.ToLower(user.ID); len(users[user.ID]) == 0 {
			users[user.ID] = nil
		}
	}
	alarms := alarmsOf(groups, users)
	view := Overview{
		Now: time.Now(), Alarms: alarms[:min(len(alarms), maxAlarms)], AlarmCount: len(alarms),
		Groups: page(groups, text, search.GroupsFrom), Users: page(users, text, search.UsersFrom),
	}
	for i := range view.Groups.Entries {
		entry := &view.Groups.Entries[i]
		group, _ := s.Group(entry.ID)
		if entry.Type, entry.Members = group.Type, len(group.Members); group.Controller != nil {
			entry.Controller = group.Controller.Name
		}
	}
	return view, nil
}

// sortOut gives every group and radio user its signs, by ID. Of a group that a
// peer controls, they are what the radio users know.
func (s *setup) sortOut(standings []standing) (groups, users map[string][]Sign) {
	groups, users = map[string][]Sign{}, make(map[string][]Sign, len(s.radioUsers()))
	for _, group := range s.Groups() {
		groups[group.ID] = nil
	}
	for _, id := range s.radioUsers() {
		users[id] = nil
	}
	for _, o := range standings {
		if o.role == actions.RoleIWF {
			users[o.user] = o.signs
		}
		for _, sign := range o.signs {
			if group, ok := s.Group(sign.Group); ok && (group.Controller == nil) == (o.role == actions.RoleControlling) {
				groups[group.ID] = append(groups[group.ID], sign)
			}
		}
	}
	for id, signs := range groups {
		groups[id] = merge(signs)
	}
	return groups, users
}

// merge makes one sign of those that many users see, and keeps the earliest. One
// that names nobody gives way to one that does.
func merge(signs []Sign) []Sign {
	slices.SortFunc(signs, func(a, b Sign) int {
		return cmp.Or(cmp.Compare(a.Shows, b.Shows), cmp.Compare(b.By, a.By), a.Since.Compare(b.Since))
	})
	var merged []Sign
	for i, sign := range signs {
		if i == 0 || sign.Shows != signs[i-1].Shows || sign.By != signs[i-1].By && sign.By != "" {
			merged = append(merged, sign)
		}
	}
	return merged
}

// alarmsOf returns the groups' alarms, and those of users who have raised none in a group.
func alarmsOf(groups, users map[string][]Sign) []Sign {
	alarms, raisers := []Sign{}, map[string]bool{}
	for _, signs := range groups {
		for _, sign := range signs {
			if actions.IsAlarm(sign.Shows) {
				alarms = append(alarms, sign)
				raisers[sign.By] = raisers[sign.By] || sign.Shows != actions.SignImminentPeril
			}
		}
	}
	for id, signs := range users {
		for _, sign := range signs {
			if actions.IsAlarm(sign.Shows) && sign.Group == "" && !raisers[id] {
				alarms = append(alarms, sign)
			}
		}
	}
	slices.SortFunc(alarms, byUrgency)
	return alarms
}

var signOrder = actions.Signs()

// byUrgency puts the newest of each kind first.
func byUrgency(a, b Sign) int {
	return cmp.Or(slices.Index(signOrder, a.Shows)-slices.Index(signOrder, b.Shows), b.Since.Compare(a.Since),
		cmp.Compare(a.Group, b.Group), cmp.Compare(a.By, b.By))
}

func page(all map[string][]Sign, text string, from int) Page {
	type ranked struct {
		rank int
		id   string
	}
	var found []ranked
	for id, signs := range all {
		if lower := strings.ToLower(id); lower == text {
			found = append(found, ranked{-1, id})
		} else if strings.Contains(lower, text) {
			found = append(found, ranked{rank(id, signs), id})
		}
	}
	slices.SortFunc(found, func(a, b ranked) int {
		if a.rank != b.rank {
			return a.rank - b.rank
		}
		return strings.Compare(a.id, b.id)
	})
	// A list that has shrunk gives its last page.
	p := Page{From: min(from, max(len(found)-1, 0)/pageSize*pageSize), Size: pageSize, Total: len(found), Entries: []Entry{}}
	for _, r := range found[p.From:min(p.From+pageSize, len(found))] {
		signs := append([]Sign{}, all[r.id]...)
		slices.SortFunc(signs, byUrgency)
		shown := min(len(signs), maxSigns)
		p.Entries = append(p.Entries, Entry{ID: r.id, Signs: signs[:shown], More: len(signs) - shown})
	}
	return p
}

// rank is that of the most urgent sign. Whoever raised it comes before those who hear it.
func rank(id string, signs []Sign) int {
	best := 2 * len(signOrder)
	for _, sign := range signs {
		r := 2 * slices.Index(signOrder, sign.Shows)
		if sign.By != id {
			r++
		}
		best = min(best, r)
	}
	return best
}
