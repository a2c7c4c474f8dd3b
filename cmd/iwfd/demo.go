package main

import (
	"log/slog"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/demo"
)

func demoCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "demo",
		Short: "Play a radio user's emergency over real SIP on loopback, and print it",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			log := slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: slog.LevelWarn}))
			if err := demo.Run(cmd.Context(), cmd.OutOrStdout(), log); err != nil {
				return failure{err}
			}
			return nil
		},
	}
}
