package node

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// Tables describes the revision in force, and the last attempt to replace it.
type Tables struct {
	Name       string    `json:"name"`
	Title      string    `json:"title"`
	Hash       string    `json:"hash"`
	Loaded     time.Time `json:"loaded"`
	LastReload *Reload   `json:"last_reload,omitempty"`
}

// Reload is the outcome of one reload. It took effect unless it has Faults.
type Reload struct {
	Time   time.Time      `json:"time"`
	Faults yamldoc.Faults `json:"faults,omitempty"`
	// NeedsRestart lists the settings that have changed and that a reload cannot apply.
	NeedsRestart []string `json:"needs_restart,omitempty"`
}

// Tables says which tables are in force.
func (n *Node) Tables() Tables {
	s := n.setup()
	return Tables{s.tables.Name, s.tables.Title, s.tables.Hash, s.loaded, n.lastReload.Load()}
}

// Reload rereads the configuration and the tables. It happens whole, between
// two events of every owner, or not at all. Messages that arrive meanwhile wait.
func (n *Node) Reload(ctx context.Context) Reload {
	n.reloading.Lock()
	defer n.reloading.Unlock()
	outcome := Reload{Time: time.Now()}
	next, err := n.prepare(ctx, &outcome)
	if err == nil {
		err = n.whilePaused(func() error { return n.switchTo(next) })
	}
	if err == nil {
		_ = n.Flush(ctx) // the reload stands even if its caller has left
	}
	if faults, ok := errors.AsType[yamldoc.Faults](err); ok {
		outcome.Faults = faults
	} else if err != nil {
		outcome.Faults.Add(yamldoc.Position{File: n.setup().Path}, "%v", err)
	}
	n.lastReload.Store(&outcome)
	n.Metrics.Reload(err == nil)

	for _, fault := range outcome.Faults {
		n.log.Warn("reload refused", "fault", fault.String())
	}
	if err == nil {
		n.log.Info("reloaded", "tables", next.tables.Name, "hash", next.tables.Hash)
	}
	if len(outcome.NeedsRestart) > 0 {
		n.log.Warn("some settings change only at a restart", "settings", strings.Join(outcome.NeedsRestart, ", "))
	}
	return outcome
}

// prepare does all that needs no pause.
func (n *Node) prepare(ctx context.Context, outcome *Reload) (*setup, error) {
	old := n.setup()
	c, needsRestart, err := old.Reread()
	if err != nil {
		return nil, err
	}
	outcome.NeedsRestart = needsRestart
	if len(c.Groups()) == 0 && len(old.Groups()) > 0 {
		return nil, errors.New("there are no groups, as in a file that was cut short; to serve none, restart")
	}
	tables, err := revisions.Load(c.Tables, c.Dir)
	if err != nil {
		return nil, err
	}
	if faults := analysis.Check(tables); len(faults) > 0 {
		return nil, faults
	}
	return newSetup(ctx, c, tables)
}

// whilePaused runs a function that may touch every shard's owners.
func (n *Node) whilePaused(work func() error) error {
	paused, resume := make(chan struct{}, len(n.shards)), make(chan struct{})
	defer close(resume)
	for _, s := range n.shards {
		s.post(func() {
			paused <- struct{}{}
			<-resume
		})
	}
	for range n.shards {
		select {
		case <-paused:
		case <-n.shards[0].done:
			return errStopping
		}
	}
	return work()
}

// switchTo carries every owner over to a new setup, unless one has no place in it.
func (n *Node) switchTo(next *setup) error {
	old := n.setup()
	carried := map[*owner]*engine.Owner{}
	lost := strandings{}
	for _, s := range n.shards {
		for key, o := range s.owners {
			carried[o] = lost.carry(key, &o.states, old.tables.Role(key.role), next.tables)
		}
	}
	if err := lost.err(); err != nil {
		return err
	}
	n.current.Store(next)
	n.Metrics.UseTables(next.tables)
	for _, s := range n.shards {
		for key, o := range s.owners {
			p, states := party{n, place(key)}, carried[o]
			p.changeSigns(signsOf(old.tables.Role(key.role), &o.states), signsOf(next.tables.Role(key.role), states), causeReload)
			if !maps.Equal(o.states.Own, states.Own) || !maps.EqualFunc(o.states.Parts, states.Parts, maps.Equal) {
				p.touchAll(o)
				o.states = *states
				p.touchAll(o)
			} else {
				o.states = *states // the same, in maps that owners share
			}
			p.stopUndeclaredTimers(o, next.tables.Role(key.role))
			p.evict(o)
			s.forgetIfIdle(key)
		}
		s.post(s.outbox.hurry)
	}
	return nil
}

// strandings has, for each reason why live state has no place in a revision,
// the owners that it applies to.
type strandings map[yamldoc.Fault][]ownerKey

func (s strandings) carry(key ownerKey, states *engine.Owner, before *engine.Role, tables *engine.Revision) *engine.Owner {
	manifest := yamldoc.Position{File: tables.Name + "/" + engine.Manifest}
	add := func(at yamldoc.Position, format string, args ...any) {
		fault := yamldoc.Fault{Position: at, Message: fmt.Sprintf(format, args...)}
		if owners := s[fault]; len(owners) == 0 || owners[len(owners)-1] != key {
			s[fault] = append(owners, key)
		}
	}
	role := tables.Role(key.role)
	if role == nil {
		add(manifest, "there are no tables for the role %s", key.role)
		return nil
	}
	carried, stranded := role.Carry(states, before)
	for _, state := range stranded {
		switch machine := role.Machine(state.Machine); {
		case machine == nil:
			add(manifest, "the role %s has no machine for %s", key.role, state)
		case machine.State(state.State) == nil && machine.Replaces[state.State] == "":
			add(machine.Position, "%s has no state %s, and `replaces: {%[2]s: STATE}` does not map it", state.Machine, state.State)
		default:
			add(machine.Position, "%s cannot move to another `per`", state)
		}
	}
	return carried
}

func (s strandings) err() error {
	var faults yamldoc.Faults
	for _, fault := range slices.SortedFunc(maps.Keys(s), func(a, b yamldoc.Fault) int { return strings.Compare(a.Message, b.Message) }) {
		owners := s[fault]
		faults.Add(fault.Position, "%s; that strands %d live, such as %s", fault.Message, len(owners), strings.TrimSpace(owners[0].user+" "+owners[0].group))
	}
	return faults.Err()
}
