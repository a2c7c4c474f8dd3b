package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine/diagram"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

func graphCommand() *cobra.Command {
	formats := map[string]func(...diagram.Machine) string{"mermaid": diagram.Mermaid, "dot": diagram.DOT, "svg": diagram.SVG}
	var format string
	cmd := &cobra.Command{
		Use:   "graph REV [MACHINE]",
		Short: "Draw a revision's machines, or one, as a state diagram",
		Example: `  iwfd graph tr24883 call
  iwfd graph ./site controlling/affiliation --format svg > affiliation.svg`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			draw := formats[strings.ToLower(format)]
			if draw == nil {
				return errors.New(yamldoc.Unknown("format", format, slices.Sorted(maps.Keys(formats))))
			}
			revision, err := revisions.Load(args[0], "")
			if err != nil {
				return err
			}
			machines := diagram.All(revision)
			if len(machines) == 0 {
				return fmt.Errorf("%s has no machines", revision.Name)
			}
			if len(args) == 2 {
				machine, err := diagram.Find(revision, args[1])
				if err != nil {
					return err
				}
				machines = []diagram.Machine{machine}
			}
			_, err = io.WriteString(cmd.OutOrStdout(), draw(machines...))
			return err
		},
	}
	cmd.Flags().StringVarP(&format, "format", "f", "mermaid", "mermaid, dot or svg")
	return cmd
}
