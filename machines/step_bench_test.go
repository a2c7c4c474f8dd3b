package machines_test

import (
	"fmt"
	"maps"
	"runtime"
	"testing"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func benchRole(b *testing.B, name string) *engine.Role {
	b.Helper()
	b.ReportAllocs()
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		b.Fatal(err)
	}
	return revision.Role(name)
}

// reinvites start an emergency and end it.
func reinvites(more engine.Facts) (events [2]engine.Event) {
	for i, emergency := range []string{"true", "false"} {
		events[i] = engine.Event{Name: actions.EventReinvite, Facts: engine.Facts{"emergency": emergency, "alert": "false"}}
		maps.Copy(events[i].Facts, more)
	}
	return events
}

// BenchmarkStep is an emergency re-INVITE to a radio user, over all the role's tables.
func BenchmarkStep(b *testing.B) {
	role := benchRole(b, actions.RoleIWF)
	states, event := engine.States{"call": "up"}, reinvites(engine.Facts{"isfocus": "true"})[0]
	for b.Loop() {
		if result, err := role.Step(states, event); err != nil || result.States["MEG"] != "MEG2" {
			b.Fatal(result, err)
		}
	}
}

var groups = []string{"fire"}

func userInCall() *engine.Owner {
	return &engine.Owner{Parts: map[string]engine.States{groups[0]: {"call": "up"}}}
}

// BenchmarkDeliver is the same as the daemon runs it. Each event changes state.
func BenchmarkDeliver(b *testing.B) {
	role, user, events := benchRole(b, actions.RoleIWF), userInCall(), reinvites(engine.Facts{"isfocus": "true"})
	for i := 0; b.Loop(); i++ {
		_, err := role.Deliver(user, groups, groups[0], events[i%2])
		if inEmergency := user.Parts[groups[0]]["MEG"] == "MEG2"; err != nil || inEmergency != (i%2 == 0) {
			b.Fatal(user, err)
		}
	}
}

// BenchmarkDeliverUntaken is an event that no row takes.
func BenchmarkDeliverUntaken(b *testing.B) {
	role, user := benchRole(b, actions.RoleIWF), userInCall()
	for b.Loop() {
		if deliveries, err := role.Deliver(user, groups, groups[0], engine.Event{Name: actions.EventAck}); err != nil || len(deliveries[0].Fired) > 0 {
			b.Fatal(deliveries, err)
		}
	}
}

// BenchmarkTell is a member's re-INVITE, of which every other member in the call is told.
func BenchmarkTell(b *testing.B) {
	for _, size := range []int{100, 1000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			role := benchRole(b, actions.RoleControlling)
			events := reinvites(engine.Facts{"member": "true", "may_emergency": "true", "may_cancel_emergency": "true"})
			group := &engine.Owner{Own: engine.States{"session": "active"}, Parts: map[string]engine.States{}}
			members := make([]string, size)
			for i := range members {
				members[i] = fmt.Sprintf("sip:%d@example.org", i)
				group.Parts[members[i]] = engine.States{"leg": "joined"}
			}
			for i := 0; b.Loop(); i++ {
				if deliveries, err := role.Deliver(group, members, members[0], events[i%2]); err != nil || len(deliveries) < size {
					b.Fatal(len(deliveries), err)
				}
			}
		})
	}
}

// BenchmarkOwner reports the memory that a radio user in an emergency keeps.
func BenchmarkOwner(b *testing.B) {
	role, event := benchRole(b, actions.RoleIWF), reinvites(engine.Facts{"isfocus": "true"})[0]
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	users := make([]*engine.Owner, 10_000)
	before := heap()
	for b.Loop() {
		for i := range users {
			users[i] = userInCall()
			if _, err := role.Deliver(users[i], groups, groups[0], event); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric((heap()-before)/float64(len(users)), "B/owner")
	runtime.KeepAlive(users)
	runtime.KeepAlive(role)
}
