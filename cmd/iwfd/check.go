package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

type checkReport struct {
	Revision string              `json:"revision"`
	Faults   []revisions.Excerpt `json:"faults"`
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check REV",
		Short: "Find faults in a revision's tables without running them",
		Long: `Check reports what the loader refuses, and then: unreachable states, states with no
way out, rows that can never fire, events that no row takes, steps that fail, and
requests that are answered twice or never. REV is a built-in revision or a folder.`,
		Args: cobra.ExactArgs(1),
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		folder, err := revisions.Open(args[0], "")
		if err != nil {
			return err
		}
		var sources revisions.Sources
		revision, err := engine.Load(sources.Watch(folder), actions.Vocabulary())
		faults, isFaults := errors.AsType[yamldoc.Faults](err)
		if err == nil {
			faults = analysis.Check(revision)
		} else if !isFaults {
			return err
		}

		report, out := checkReport{folder.Name, sources.Quote(faults)}, cmd.OutOrStdout()
		switch {
		case *asJSON:
			err = writeJSON(out, report)
		case len(faults) == 0:
			_, err = fmt.Fprintf(out, "%s: no faults\n", folder.Name)
		default:
			for _, excerpt := range report.Faults {
				_, err = fmt.Fprintln(out, excerpt)
			}
		}
		if err == nil && len(faults) > 0 {
			return errFindings
		}
		return err
	}
	return cmd
}
