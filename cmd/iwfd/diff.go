package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/compare"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Show where two revisions behave differently",
		Long: `Diff tries every event with every combination of states and facts in both revisions,
and reports each class of input whose end states or effects differ. A and B are
built-in revisions or folders. It exits 0 if they behave alike, and 1 if they do not.`,
		Example: `  iwfd diff tr24883 ./site
  iwfd diff tr24883 ./site --format markdown > review.md`,
		Args: cobra.ExactArgs(2),
	}
	format := cmd.Flags().StringP("format", "f", "text", "text, markdown or json")
	asJSON := jsonFlag(cmd)
	cmd.MarkFlagsMutuallyExclusive("format", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *format = strings.ToLower(*format); *asJSON {
			*format = "json"
		}
		if formats := []string{"text", "markdown", "json"}; !slices.Contains(formats, *format) {
			return errors.New(yamldoc.Unknown("format", *format, formats))
		}
		report, err := compareRevisions(args[0], args[1])
		if err != nil {
			return err
		}
		switch out := cmd.OutOrStdout(); *format {
		case "json":
			err = writeJSON(out, report)
		case "markdown":
			_, err = io.WriteString(out, compare.Markdown(report))
		default:
			_, err = io.WriteString(out, compare.Text(report))
		}
		if err == nil && !report.Same {
			return errFindings
		}
		return err
	}
	return cmd
}

func compareRevisions(names ...string) (*diff.Report, error) {
	var pair [2]*engine.Revision
	for i, name := range names {
		var err error
		pair[i], err = revisions.Load(name, "")
		if faults, ok := errors.AsType[yamldoc.Faults](err); ok {
			// Not wrapped: faults would exit 1, which here says that behaviour differs.
			return nil, fmt.Errorf("%s does not load:\n%s", name, revisions.Quote(faults))
		} else if err != nil {
			return nil, err
		}
	}
	return compare.Revisions(pair[0], pair[1])
}
