package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/client"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

func reloadCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reload",
		Short: "Reload a running daemon, and report the outcome",
		Long:  "Reload does what SIGHUP does, and waits. The exit status is 1 if the daemon refuses.",
		Args:  cobra.NoArgs,
	}
	r := remoteFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return ask(cmd, r, func(c *client.Client) (node.Tables, error) { return c.Reload(cmd.Context()) }, reloadText)
	}
	return cmd
}

func reloadText(tables node.Tables) string {
	text := fmt.Sprintf("reloaded; tables %s %s\n", tables.Name, tables.Hash)
	if last := tables.LastReload; last != nil && len(last.NeedsRestart) > 0 {
		text += "these change only at a restart: " + strings.Join(last.NeedsRestart, ", ") + "\n"
	}
	return text
}
