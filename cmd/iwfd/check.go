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
	Revision string             `json:"revision"`
	Faults   revisions.Excerpts `json:"faults"`
	Unused   yamldoc.Faults     `json:"unused"` // not faults: a spare copy does no harm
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
		report := checkReport{Revision: folder.Name, Unused: yamldoc.Faults{}}
		revision, err := engine.Load(folder, actions.Vocabulary())
		faults, isFaults := errors.AsType[yamldoc.Faults](err)
		if err == nil {
			faults, report.Unused = analysis.Check(revision), revisions.Unused(folder, revision)
		} else if !isFaults {
			return err
		}

		for _, unused := range report.Unused {
			fmt.Fprintln(cmd.ErrOrStderr(), "warning:", unused)
		}
		report.Faults = revisions.Quote(faults)
		switch out := cmd.OutOrStdout(); {
		case *asJSON:
			err = writeJSON(out, report)
		case len(faults) == 0:
			_, err = fmt.Fprintf(out, "%s: no faults\n", folder.Name)
		default:
			_, err = fmt.Fprintln(out, report.Faults)
		}
		if err == nil && len(faults) > 0 {
			return errFindings
		}
		return err
	}
	return cmd
}
