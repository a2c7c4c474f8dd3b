package main

import (
	"strings"
	"testing"
)

func TestCompletion(t *testing.T) {
	// A shell is sent the choices, then :0 if it may offer files, :4 if not, or :16 for folders.
	config := writeConfig(t, `groups: [{id: "sip:ours@example.org", type: chat}]`+"\n")
	for line, want := range map[string][]string{
		"check ":                           {"tr24883\nts24379-r19\n:0"},
		"verify ts":                        {"ts24379-r19\n:0"},
		"check tr24883 ":                   {":4"},
		"export tr24883 ":                  {":16"},
		"trace tr24883 a.txt ":             {":0"},
		"graph tr24883 ":                   {"MEG\n", "group_emergency\n", ":4"},
		"graph missing ":                   {":4"},
		"explain tr24883 --event ":         {"radio.emergency\n", "sip.invite\nsip.message\n", ":4"},
		"explain tr24883 --state ":         {"MEG=MEG2\n"},
		"send ":                            {"alert\n", "\nemergency\n", ":4"},
		"send radio.em":                    {"radio.emergency\n:4"},
		"send call --user ":                {radio},
		"state -c " + config + " --group ": {"sip:ours@example.org\n:4"},
	} {
		stdout, _ := wantRun(t, 0, strings.Split("__completeNoDesc "+line, " ")...)
		wantInOrder(t, stdout, want...)
	}
}
