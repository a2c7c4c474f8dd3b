package config

import (
	"testing"
	"time"
)

func TestGroups(t *testing.T) {
	c := parse(t, `
groups:
  - id: sip:police@x
    type: prearranged
    members: [sip:2@X, sip:1@x]
    affiliation: explicit
    emergency_time_limit: 10m
    call_time_limit: 1h
    max_participants: 12
    may_start: [sip:1@X]
    may_join: []
    disabled: true
    preconfigured_only: true
  - {id: sip:plain@x, type: chat, members: [sip:1@x]}
  - {id: sip:fire@x, type: chat, controller: core}
users:
  - id: sip:*@x
`+corePeer)
	want := []*Group{
		{
			ID: "sip:police@x", Type: "prearranged", Members: []string{"sip:2@x", "sip:1@x"},
			ExplicitAffiliation: true, EmergencyTimeLimit: 10 * time.Minute, CallTimeLimit: time.Hour,
			MaxParticipants: 12, MayStart: []string{"sip:1@x"}, MayJoin: []string{}, Disabled: true, PreconfiguredOnly: true,
		},
		{ID: "sip:plain@x", Type: "chat", Members: []string{"sip:1@x"}}, // nil lets every member start and join
		{ID: "sip:fire@x", Type: "chat", Controller: c.Peers["core"]},
	}
	equal(t, c.Groups(), want)
	fire, _ := c.Group("<sip:fire@X;gr=1>")
	equal(t, fire, want[2])
	_, found := c.Group("sip:Fire@x")
	equal(t, found, false)
}

func TestGroupFaults(t *testing.T) {
	const start = corePeer + "users: [id: sip:a@x, id: sip:*@y]\ngroups:\n"
	const group = start + "- id: sip:g@x\n  type: chat\n"
	checkFaults(t, map[string]string{
		start + "- id: sip:g@x":                 `4:3: "type" is missing`,
		start + "- {id: sip:g@x, type: chatt}":  `4:23: unknown group type "chatt"; did you mean "chat"?`,
		start + "- {id: sip:a@x, type: chat}":   `4:8: "sip:a@x" is both a group and the user on line 2`,
		start + "- {id: sip:*@x, type: chat}":   `4:8: "sip:*@x" is a pattern`,
		group + "- {id: sip:g@X, type: chat}":   `6:8: duplicate id "sip:g@x"; the first is on line 4`,
		group + "  members: [sip:b@x]":          `6:13: no entry of users matches member "sip:b@x"`,
		group + "  members: [sip:a@x, sip:a@X]": `6:22: duplicate member "sip:a@x"`,
		group + "  members: [sip:*@y]":          `6:13: "sip:*@y" is a pattern`,
		group + "  call_time_limit: 60":         `6:20: "60" is not a duration`,
		group + "  max_participants: 0":         `6:21: "0" is not a whole number above zero`,
		group + "  disabled: maybe":             `6:13: unknown value "maybe"`,
		group + "  may_start: [sip:a@x]":        `6:15: unknown member "sip:a@x"`,
		group + "  may_join: [a]":               `6:14: "a" is not an MCPTT ID`,

		group + "  controller: core\n  disabled: true":                      `7:13: "disabled" has no effect`,
		group + "  members: [sip:h@y]\n- {id: sip:h@y, type: chat}":         `6:13: member "sip:h@y" is a group`,
		group + "  controller: core\n  members: [a]\n  call_time_limit: 1h": "7:12: \"members\" has no effect\n8:20: \"call_time_limit\" has no effect",
	})
}
