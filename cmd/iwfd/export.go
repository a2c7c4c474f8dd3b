package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/export"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export REV DIR",
		Short: "Write a complete copy of a revision to edit, with its scenarios and JSON Schemas",
		Long: `Write a complete copy of a revision to edit, with its scenarios and JSON Schemas.

The copy extends nothing. If any of its files is already there, none is written.`,
		Example: "  iwfd export tr24883 ./site",
		Args:    cobra.ExactArgs(2),
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		revision, err := revisions.Load(args[0], "")
		if err != nil {
			return err
		}
		report, err := export.Write(revision, args[1])
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), report)
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "wrote %d files to %s, with the hash %s\n", len(report.Files), report.Dir, report.Hash)
		return err
	}
	return cmd
}
