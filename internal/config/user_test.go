package config

import (
	"strings"
	"testing"
)

func TestUser(t *testing.T) {
	c := parse(t, corePeer+`
users:
  - {id: "sip:7*@lmr.example.org", may: [alert, emergency, alert]}
  - {id: "sip:*@LMR.example.org", may: all}
  - {id: sip:7001@lmr.example.org, peer: core}
  - {id: "tel:+1-555-*", peer: core}
  - {id: "sip:gw*"}
groups:
  - {id: sip:fire@lmr.example.org, type: chat}
`)
	core := c.Peers["core"]
	for id, want := range map[string]User{
		"<sip:7001@LMR.example.org;gr=1>": {ID: "sip:7001@lmr.example.org", Peer: core},
		"sip:7002@lmr.example.org":        {ID: "sip:7002@lmr.example.org", May: []string{"emergency", "alert"}},
		"sip:a%20b@lmr.example.org":       {ID: "sip:a%20b@lmr.example.org", May: Permissions()},
		"tel:+1(555)0100":                 {ID: "tel:+15550100", Peer: core},

		"sip:fire@lmr.example.org":      {},
		"sip:@lmr.example.org":          {},
		"sip:a@b@lmr.example.org":       {},
		"sip:gw@example.org":            {},
		"sip:a b@lmr.example.org":       {},
		"sip:a\r\nb@lmr.example.org":    {},
		`sip:a"b@lmr.example.org`:       {},
		"sip:a%zz@lmr.example.org":      {},
		"sip:a@lmr-example.org":         {},
		"sip:a@lmr.example.org.invalid": {},
		"sips:7002@lmr.example.org":     {},
		"":                              {},
	} {
		got, ok := c.User(id)
		equal(t, got, want)
		equal(t, ok, want.ID != "")
	}
}

func TestUserFaults(t *testing.T) {
	checkFaults(t, map[string]string{
		"users:\n- may: all":                        `2:3: "id" is missing`,
		"users:\n- sip:a@x":                         "2:3: expected a mapping",
		"users:\n- id: alice@x":                     `2:7: "alice@x" is not an MCPTT ID`,
		"users:\n- id: sip:a@x; sip:b@x":            `2:7: "sip:a@x; sip:b@x" is not an MCPTT ID`,
		"users:\n- id: sip:a@x\n- id: SIP:a@X;gr=1": `3:7: duplicate id "sip:a@x"; the first is on line 2`,
		"users:\n- id: sip:*@x\n- id: sip:*@x":      `3:7: duplicate id "sip:*@x"`,
		"users:\n- {id: sip:a@x, may: [alerts]}":    `2:23: unknown permission "alerts"; did you mean "alert"?`,
	})
}

// FuzzPattern holds the short cut of a pattern to its regexp.
func FuzzPattern(f *testing.F) {
	for _, pattern := range []string{"sip:*@a.org", "sip:7*1@a.org", "sip:*-*@a.org", "sip:7@*.org", "sip:a.org*", "tel:+1*"} {
		for _, middle := range []string{"", "7", "a+b", "a@b", "%4"} {
			f.Add(pattern, middle)
		}
	}
	f.Fuzz(func(t *testing.T, text, middle string) {
		pattern, err := parseIDOrPattern(text)
		if err != nil || !isPattern(pattern) {
			return
		}
		p, err := compilePattern(text)
		if err != nil {
			t.Fatal(err)
		}
		for _, id := range []string{middle, strings.ReplaceAll(pattern, "*", middle)} {
			equal(t, p.matches(id), p.ids.MatchString(id) && isID(id))
		}
	})
}
