package daemon

import (
	"context"
	"errors"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// Check finds the faults in all that a configuration names: tables, token,
// certificates and peers. It binds no socket and leaves the data folder alone,
// so it may run beside the daemon. The revision is nil if it cannot be loaded.
func Check(ctx context.Context, c *config.Config) (*engine.Revision, yamldoc.Faults) {
	var faults yamldoc.Faults
	note := func(prefix string, err error) {
		if found, ok := errors.AsType[yamldoc.Faults](err); ok {
			faults = append(faults, found...)
		} else if err != nil {
			faults.Add(yamldoc.Position{File: c.Path}, "%s%v", prefix, err)
		}
	}
	_, _, err := readAccess(c)
	note("", err)
	note("", node.CheckSIP(ctx, c))
	tables, err := revisions.Load(c.Tables, c.Dir)
	if err != nil {
		note("tables: ", err)
		return nil, faults
	}
	return tables, append(faults, analysis.Check(tables)...)
}
