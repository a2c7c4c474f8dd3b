package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/verifier"
)

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify REV",
		Short: "Explore every reachable state against the revision's invariants",
		Long: `Verify explores the models in a revision's verify.yaml, and prints the shortest path
to each violation of its invariants. Those in known-violations.yaml are reported
without failing. REV is a built-in revision or a folder.`,
		Args: cobra.ExactArgs(1),
	}
	var options verifier.Options
	flags := cmd.Flags()
	flags.BoolVar(&options.NoAssumed, "no-assumed", false, "leave out the assumed rows, to see what the text alone does")
	flags.StringArrayVar(&options.Models, "model", nil, "explore only the model with this `NAME`; may be repeated")
	flags.StringVar(&options.Invariant, "invariant", "", "judge only the invariants with `TEXT` in their names")
	flags.IntVar(&options.MaxStates, "max-states", verifier.DefaultMaxStates, "give up on a model after `N` states")
	known := flags.Bool("known", false, "print, and save, the paths of the known violations too")
	save := flags.String("save", "", "write each path into `DIR` as scenarios")
	asJSON := jsonFlag(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.MaxStates < 1 {
			return errors.New("--max-states must be above zero")
		}
		revision, err := revisions.Load(args[0], "")
		if err != nil {
			return err
		}
		report, err := verifier.Run(cmd.Context(), revision, options)
		if err != nil {
			return err
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), report)
		} else {
			_, err = fmt.Fprint(cmd.OutOrStdout(), report.Text(*known))
		}
		if err == nil && *save != "" {
			var saved []string
			saved, err = report.Save(*save, *known)
			for _, name := range saved {
				fmt.Fprintln(cmd.ErrOrStderr(), "saved", name)
			}
		}
		if err == nil && !report.Clean() {
			return errFindings
		}
		return err
	}
	return cmd
}
