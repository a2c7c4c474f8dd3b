//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// step times the engine of this checkout, in this process, garbage collection included.
func (b *bench) step(ctx context.Context) ([]figure, error) {
	theirs, err := b.yardstick(ctx)
	if err != nil {
		return nil, err
	}
	revision, err := revisions.Load("tr24883", "")
	if err != nil {
		return nil, err
	}
	role := revision.Role(actions.RoleIWF)
	states := engine.States{"call": "up"}
	event := engine.Event{Name: actions.EventReinvite, Facts: engine.Facts{"emergency": "true", "alert": "false", "isfocus": "true"}}
	steps := sized(b, 500_000, 1000)
	before := cpuOf(os.Getpid())
	for range steps {
		result, err := role.Step(states, event)
		if err != nil {
			return nil, err
		}
		if len(result.Effects) == 0 {
			return nil, errors.New("the re-INVITE had no effect")
		}
	}
	each := (cpuOf(os.Getpid()) - before) / time.Duration(steps)
	return []figure{{
		"CPU for `engine.Step`: a terminating emergency re-INVITE over all the `iwf` tables",
		fmt.Sprintf("%.3f of it: %s against %s", ratio(each, theirs.perInvite), micros(each), micros(theirs.perInvite)),
		"at most 0.1 of Kamailio's CPU for an INVITE", 10*each <= theirs.perInvite,
	}}, nil
}
