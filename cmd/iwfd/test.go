package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/suite"
)

func testCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test REV [PATH...]",
		Short: "Run scenarios, and list the rows that never fired",
		Long: `Run scenarios, and list the rows that never fired.

Each PATH is a file of scenarios or a folder of them. With none, the revision's own run.`,
		Example: `  iwfd test ./site --every-row --junit report.xml
  iwfd test ./site site/scenarios/iwf/alert.yaml`,
		Args: cobra.MinimumNArgs(1),
	}
	asJSON := jsonFlag(cmd)
	everyRow := cmd.Flags().Bool("every-row", false, "fail if a row never fires")
	junit := cmd.Flags().String("junit", "", "also write the results to this `file`, as JUnit XML")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if yamldoc.IsYAML(*junit) {
			return fmt.Errorf("--junit names the XML file to write, and %s is YAML", *junit)
		}
		report, err := suite.Run(args[0], args[1:], *everyRow)
		if err != nil {
			return err
		}
		switch {
		case *asJSON:
			err = writeJSON(cmd.OutOrStdout(), report)
		case len(report.Faults) > 0:
			_, err = fmt.Fprintln(cmd.ErrOrStderr(), revisions.Quote(report.Faults))
		default:
			_, err = io.WriteString(cmd.OutOrStdout(), report.String())
		}
		if err == nil && *junit != "" {
			err = os.WriteFile(*junit, report.JUnit(), 0o666)
		}
		if err == nil && !report.Passed {
			return errFindings
		}
		return err
	}
	return cmd
}
