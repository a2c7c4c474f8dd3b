package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/client"
	"github.com/mcptt-iwf/iwfd/internal/feed"
)

func watchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "watch",
		Short: "Follow a running daemon's transitions, messages and notices",
		Long: `Watch prints a line for each event until it is interrupted; with --json, an object
on each line. If it loses the daemon it says so, and resumes when that is back.`,
		Example: "  iwfd watch -g sip:fire@example.org --type transition,notice --recent 20",
		Args:    cobra.NoArgs,
	}
	var w client.Watch
	flags := cmd.Flags()
	flags.StringVarP(&w.User, "user", "u", "", "only the events of the user with this `ID`")
	flags.StringVarP(&w.Group, "group", "g", "", "only the events of the group with this `ID`")
	flags.StringSliceVar(&w.Kinds, "type", nil, "only these `types`: "+strings.Join(feed.Kinds(), ", "))
	flags.IntVar(&w.Recent, "recent", 0, "begin with the last `N` events")
	r := remoteFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, err := r.client()
		if err != nil {
			return err
		}
		w.Event = func(event feed.Event) error {
			if *r.asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(event)
			}
			_, err := fmt.Fprintln(cmd.OutOrStdout(), eventLine(event))
			return err
		}
		w.Link = func(lost error) {
			if lost != nil {
				cmd.PrintErrf("iwfd: %v; trying again\n", lost)
			} else {
				cmd.PrintErrln("iwfd: the stream is back")
			}
		}
		return remoteError(c.Watch(cmd.Context(), w))
	}
	return cmd
}

// eventLine keeps a peer's words from steering the terminal.
func eventLine(e feed.Event) string {
	words := slices.DeleteFunc(eventWords(e), func(word string) bool { return word == "" })
	line := fmt.Sprintf("%s  %-11s  %s  %s  %s", e.Time.Local().Format("15:04:05.000"),
		cmp.Or(e.Role, "-"), cmp.Or(e.User, "-"), cmp.Or(e.Group, "-"), strings.Join(words, " "))
	return strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return unicode.ReplacementChar
		}
		return r
	}, line)
}

func eventWords(e feed.Event) []string {
	switch {
	case e.Transition != nil:
		return []string{transitionText(*e.Transition)}
	case e.Message != nil:
		return append([]string{e.Message.Direction, e.Message.Summary}, pairs(e.Message.Flags)...)
	case e.Floor != nil:
		return []string{e.Floor.Direction, e.Floor.Summary, named("talker", e.Floor.Talker), named("cause", e.Floor.Cause)}
	case e.Notice != nil:
		n := e.Notice
		return append([]string{"notice", n.Name, named("caller", n.Caller), named("originated_by", n.Originator),
			named("talker", n.Talker), named("outcome", n.Outcome), named("status", n.Status)}, n.Warnings...)
	case e.Missed != nil:
		return []string{"events were missed:", e.Missed.Cause, named("count", e.Missed.Count)}
	}
	return []string{"an event of a type that this iwfd does not know"}
}

func named[T comparable](name string, value T) string {
	var none T
	if value == none {
		return ""
	}
	return fmt.Sprintf("%s=%v", name, value)
}
