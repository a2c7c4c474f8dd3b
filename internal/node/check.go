package node

import (
	"context"

	"github.com/mcptt-iwf/iwfd/internal/config"
)

// CheckSIP reads the SIP certificates and looks up the peers, as a start does.
func CheckSIP(ctx context.Context, c *config.Config) error {
	_, err := newSetup(ctx, c, nil)
	return err
}
