package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/client"
)

func stateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "state --group ID [--user ID]",
		Short: "Show the states of a group, or of a radio user in it, in a running daemon",
		Example: `  iwfd state -g sip:fire@example.org
  iwfd state -g sip:fire@example.org -u sip:7001@lmr.example.org`,
		Args: cobra.NoArgs,
	}
	user := cmd.Flags().StringP("user", "u", "", "a radio user's `ID` (default: the group, as its controlling function sees it)")
	group := cmd.Flags().StringP("group", "g", "", "the group's `ID`")
	require(cmd, "group")
	r := remoteFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return ask(cmd, r, func(c *client.Client) (client.View, error) { return c.States(cmd.Context(), *user, *group) }, viewText)
	}
	return cmd
}

// viewText has a line for each machine, and then a table of the members.
func viewText(view client.View) string {
	var text strings.Builder
	out := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, machine := range slices.Sorted(maps.Keys(view.States)) {
		fmt.Fprintf(out, "%s\t%s\n", machine, view.States[machine])
	}
	if len(view.Members) > 0 {
		machines := slices.Sorted(maps.Keys(view.Members[0].States))
		fmt.Fprintf(out, "\nmember\t%s\n", strings.Join(machines, "\t"))
		for _, member := range view.Members {
			fmt.Fprint(out, member.ID)
			for _, machine := range machines {
				fmt.Fprint(out, "\t", member.States[machine])
			}
			fmt.Fprintln(out)
		}
	}
	out.Flush()
	return text.String()
}

// statesLine is in the form that `explain --state` reads.
func statesLine(states engine.States) string { return strings.Join(pairs(states), ",") }

func pairs(values map[string]string) (list []string) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		list = append(list, name+"="+values[name])
	}
	return list
}
