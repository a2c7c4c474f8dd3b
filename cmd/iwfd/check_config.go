package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

type configReport struct {
	Config string         `json:"config"`
	Tables *revisionHash  `json:"tables,omitempty"`
	Faults yamldoc.Faults `json:"faults"`
}

func checkConfigCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check-config FILE",
		Short: "Find faults in a configuration without serving it",
		Long: `Check-config reads a configuration with its tables, token and certificates, checks
the tables, and looks up the peers' hosts. It binds no port and does not touch the
data folder, so it may run beside the daemon.`,
		Args: cobra.ExactArgs(1),
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := config.Load(args[0])
		faults, isFaults := errors.AsType[yamldoc.Faults](err)
		if err != nil && !isFaults {
			return err
		}
		report := configReport{Config: args[0], Faults: append(yamldoc.Faults{}, faults...)}
		if err == nil {
			tables, faults := daemon.Check(cmd.Context(), c)
			if report.Faults = append(report.Faults, faults...); tables != nil {
				report.Tables = &revisionHash{tables.Name, tables.Hash}
			}
		}

		switch out := cmd.OutOrStdout(); {
		case *asJSON:
			err = writeJSON(out, report)
		case len(report.Faults) == 0:
			_, err = fmt.Fprintf(out, "%s: no faults; tables %s %s\n", report.Config, report.Tables.Name, report.Tables.Hash)
		default:
			_, err = fmt.Fprintln(out, revisions.Quote(report.Faults))
		}
		if err == nil && len(report.Faults) > 0 {
			return errFindings
		}
		return err
	}
	return cmd
}
