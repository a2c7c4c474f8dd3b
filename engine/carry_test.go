package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/mcptt-iwf/iwfd/engine"
)

func TestCarry(t *testing.T) {
	const alarm = "machine: alarm\nper: building\ninitial: armed\nstates: {armed: '', idle: ''}"
	for _, c := range []struct {
		name   string
		tables []string
		want   string
	}{
		{"a state is kept, and a new machine starts afresh", []string{lock, alarm}, "map[alarm:armed lock:open]"},
		{"a state is replaced", []string{"machine: lock\ninitial: shut\nstates: {shut: '', ajar: ''}\nreplaces: {open: ajar}"}, "map[lock:ajar]"},
		{"a state is gone", []string{"machine: lock\ninitial: shut\nstates: {shut: ''}"}, "[lock in state open]"},
		{"the machine is gone", []string{alarm}, "[lock in state open]"},
		{"the machine has another scope", []string{strings.Replace(lock, "initial:", "per: building\ninitial:", 1)}, "[lock in state open]"},
	} {
		role := load(t, c.tables...)
		carried, stranded := role.Carry(&engine.Owner{Parts: map[string]engine.States{"front": {"lock": "open"}}}, load(t, lock))
		got := fmt.Sprint(role.View(carried, "front"))
		if len(stranded) > 0 {
			got = fmt.Sprint(stranded)
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestCarryKeepsAStateThatWasInitial(t *testing.T) {
	const alarm = "machine: alarm\nper: building\nstates: {armed: '', idle: ''}\ninitial: "
	role := load(t, lock, alarm+"idle")
	carried, _ := role.Carry(&engine.Owner{Parts: map[string]engine.States{"front": {"lock": "open"}}}, load(t, lock, alarm+"armed"))
	if got := role.View(carried, "front")["alarm"]; got != "armed" {
		t.Errorf("the alarm is %s", got)
	}
}

func TestHashFollowsTheTextOnly(t *testing.T) {
	hash := func(table string) string {
		revision, err := engine.Load(folder(table), vocabulary())
		if err != nil {
			t.Fatal(err)
		}
		return revision.Hash
	}
	table := strings.TrimSpace(lock)
	if hash(table) != hash("\ufeff"+strings.ReplaceAll(table, "\n", "\r\n")) {
		t.Error("a byte-order mark and CRLF change the hash")
	}
	if hash(table) == hash(strings.Replace(table, "to: shut", "to: open", 1)) {
		t.Error("an edit leaves the hash as it was")
	}
}
