package main

import (
	"fmt"
	"runtime"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/store"
	"github.com/mcptt-iwf/iwfd/internal/version"
)

type versionReport struct {
	Version     string         `json:"version"`
	Go          string         `json:"go"`
	Platform    string         `json:"platform"`
	StoreFormat int            `json:"store_format"`
	Revisions   []revisionHash `json:"revisions"`
}

type revisionHash struct {
	Name string `json:"name"`
	Hash string `json:"hash"`
}

func versionCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "version",
		Short: "Print the version, the built-in revisions and the store's format",
		Args:  cobra.NoArgs,
	}
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		report := versionReport{
			Version: version.String(), Go: runtime.Version(), Platform: runtime.GOOS + "/" + runtime.GOARCH, StoreFormat: store.Format,
		}
		for _, name := range revisions.BuiltIn() {
			revision, err := revisions.Load(name, "")
			if err != nil {
				return err
			}
			report.Revisions = append(report.Revisions, revisionHash{name, revision.Hash})
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), report)
		}
		out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintf(out, "iwfd\t%s\nbuilt with\t%s %s\nstore format\t%d\n", report.Version, report.Go, report.Platform, report.StoreFormat)
		for _, revision := range report.Revisions {
			fmt.Fprintf(out, "revision\t%s\t%s\n", revision.Name, revision.Hash)
		}
		return out.Flush()
	}
	return cmd
}
