package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/internal/client"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/node"
)

func sendCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "send EVENT --user ID --group ID",
		Short: "Send a radio event to a running daemon",
		Long: `Send prints the transitions that the event caused, and the user's new states. It
does not wait for the peer's answer, which watch shows. The "radio." of EVENT may be
left out. The exit status is 1 if the tables refuse the event.`,
		Example: "  iwfd send emergency --with-alert -u sip:7001@lmr.example.org -g sip:fire@example.org",
		Args:    cobra.ExactArgs(1),
	}
	var event node.RadioEvent
	flags := cmd.Flags()
	flags.StringVarP(&event.User, "user", "u", "", "the radio user's `ID`")
	flags.StringVarP(&event.Group, "group", "g", "", "the group's `ID`")
	flags.BoolVar(&event.WithAlert, "with-alert", false, "raise or cancel the alert too")
	flags.StringVar(&event.OriginatedBy, "originated-by", "", "the `ID` of the user whose alert is cancelled")
	require(cmd, "user", "group")
	r := remoteFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		event.Event = actions.RadioPrefix + strings.TrimPrefix(args[0], actions.RadioPrefix)
		return ask(cmd, r, func(c *client.Client) (node.Reply, error) { return c.Send(cmd.Context(), event) }, replyText)
	}
	return cmd
}

func require(cmd *cobra.Command, flags ...string) {
	for _, name := range flags {
		cobra.CheckErr(cmd.MarkFlagRequired(name))
	}
}

func replyText(reply node.Reply) (text string) {
	for _, row := range reply.Rows {
		if row.From != row.To {
			text += transitionText(row) + "\n"
		}
	}
	return text + "states: " + statesLine(reply.States) + "\n"
}

func transitionText(t feed.Transition) string {
	if t.Clause == "" {
		t.Clause = "assumed"
	}
	return fmt.Sprintf("%s: %s -> %s  (%s)", t.Table, t.From, t.To, t.Clause)
}
