package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/explain"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

type explainFlags struct {
	explain.Question
	states, facts, others []string
	sip, sent, config     string
}

func explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain REV (--event EVENT | --sip FILE)",
		Short: "Step one event, and show why each row fired or did not",
		Example: `  iwfd explain tr24883 --event radio.emergency --fact with_alert --state call=up
  iwfd explain tr24883 --sip reinvite.txt --state leg=joined,session=active --other bob:leg=joined`,
		Args: cobra.ExactArgs(1),
	}
	var f explainFlags
	flags := cmd.Flags()
	flags.StringVarP(&f.Event, "event", "e", "", "the `event` (default: the message's)")
	flags.StringVar(&f.sip, "sip", "", "a `file` with the SIP message that is received; - is standard input")
	flags.StringVar(&f.sent, "sent", "", "a `file` with the request that a response answers")
	flags.StringArrayVarP(&f.states, "state", "s", nil, "`MACHINE=STATE`,...; other machines are in their initial states")
	flags.StringArrayVarP(&f.facts, "fact", "f", nil, "`FACT=VALUE`,...; a bare FACT is true")
	flags.StringArrayVar(&f.others, "other", nil, "another member or group, as `NAME:MACHINE=STATE`,...")
	flags.StringVar(&f.Role, "role", "", "the `role` (default: the one that knows the event and the states)")
	flags.StringVar(&f.User, "user", "", "the user's `ID` (default: the message's, or an example)")
	flags.StringVar(&f.Group, "group", "", "the group's `ID` (default: the message's, or an example)")
	flags.StringVarP(&f.config, "config", "c", "", "a daemon's configuration `file`, for its users and groups")
	asJSON := jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		revision, err := revisions.Load(args[0], "")
		if err != nil {
			return err
		}
		if err := f.complete(cmd.InOrStdin()); err != nil {
			return err
		}
		report, err := explain.Run(revision, f.Question)
		if err != nil {
			return err
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), report)
		} else {
			err = report.WriteText(cmd.OutOrStdout())
		}
		if err == nil && report.Error != "" {
			return errFindings
		}
		return err
	}
	return cmd
}

// complete reads into the question the flags and files that it cannot take as they are.
func (f *explainFlags) complete(stdin io.Reader) (err error) {
	if f.States, err = readPairs(f.states, ""); err != nil {
		return fmt.Errorf("--state: %w", err)
	}
	if f.Facts, err = readPairs(f.facts, "true"); err != nil {
		return fmt.Errorf("--fact: %w", err)
	}
	f.Others = map[string]engine.States{}
	for _, other := range f.others {
		name, states := other, ""
		if i := strings.LastIndex(other, ":"); strings.Contains(other, "=") {
			if i <= 0 {
				return fmt.Errorf("--other: write NAME:MACHINE=STATE, not %q", other)
			}
			name, states = other[:i], other[i+1:]
		}
		if f.Others[name], err = readPairs([]string{states}, ""); err != nil {
			return fmt.Errorf("--other: %w", err)
		}
	}
	if f.Message, err = readSIP(f.sip, stdin); err != nil {
		return err
	}
	if f.Sent, err = readSIP(f.sent, stdin); err != nil {
		return err
	}
	if f.config != "" {
		f.Config, err = config.Load(f.config)
	}
	return err
}

// readPairs reads NAME=VALUE, separated by commas or spaces. A name alone has the bare value.
func readPairs(lists []string, bare string) (map[string]string, error) {
	pairs := map[string]string{}
	for pair := range strings.FieldsSeq(strings.ReplaceAll(strings.Join(lists, " "), ",", " ")) {
		name, value, paired := strings.Cut(pair, "=")
		if !paired {
			value = bare
		}
		if value == "" {
			return nil, fmt.Errorf("write NAME=VALUE, not %q", pair)
		}
		if earlier, given := pairs[name]; given && earlier != value {
			return nil, fmt.Errorf("%s is given as both %s and %s", name, earlier, value)
		}
		pairs[name] = value
	}
	return pairs, nil
}

// readSIP returns nil if there is no path.
func readSIP(path string, from io.Reader) (*actions.Message, error) {
	if path == "" {
		return nil, nil
	}
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		from = file
	}
	m, err := explain.ReadMessage(from)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}
