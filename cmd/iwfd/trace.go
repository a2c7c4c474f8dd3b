package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/spectext"
	"github.com/mcptt-iwf/iwfd/internal/trace"
)

func traceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "trace REV DOC...",
		Short: "Match a revision's rows against the steps of a specification",
		Long: `Trace lists the steps that no row cites, and the rows that cite a step which its
clause lacks. Steps that need no row are listed in the revision's trace.yaml.
With --against, or if a DOC has tracked changes, it also lists the steps that
changed, each with the rows to revisit. REV is a built-in revision or a folder;
a DOC is plain text or .docx.`,
		Args: cobra.MinimumNArgs(2),
	}
	against := cmd.Flags().StringArray("against", nil, "compare with the older text in `OLD`; repeat it for several files")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		revision, err := revisions.Load(args[0], "")
		if err != nil {
			return err
		}
		documents, err := readDocuments(args[1:])
		if err != nil {
			return err
		}
		old, err := readDocuments(*against)
		if err != nil {
			return err
		}
		report, err := trace.Run(revision, documents, old)
		if err != nil {
			return err
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), report)
		} else {
			_, err = fmt.Fprint(cmd.OutOrStdout(), report)
		}
		if err == nil && !report.Clean() {
			return errFindings
		}
		return err
	}
	return cmd
}

func readDocuments(names []string) ([]*spectext.Document, error) {
	documents := make([]*spectext.Document, len(names))
	for i, name := range names {
		var err error
		if documents[i], err = spectext.ReadFile(name); err != nil {
			return nil, err
		}
	}
	return documents, nil
}
