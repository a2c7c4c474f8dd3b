package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// addCompletions goes by the names of flags and, for arguments, by the words of
// each command's usage line, so a new command is completed with no more code.
func addCompletions(root *cobra.Command) {
	arguments := map[string]cobra.CompletionFunc{
		"REV":     completeRevision,
		"DIR":     cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		"MACHINE": fromRoles(machineNames),
		"EVENT":   completeRadioEvent,
	}
	flags := map[string]cobra.CompletionFunc{
		"event":      fromRoles(eventNames),
		"role":       fromRoles(func(role *engine.Role) []string { return []string{role.Name} }),
		"state":      fromRoles(stateNames),
		"group":      completeGroup,
		"user":       completeUser,
		"type":       oneOf(feed.Kinds()...),
		"log-level":  oneOf("debug", "info", "warn", "error"),
		"log-format": oneOf("text", "json"),
	}
	for _, cmd := range root.Commands() {
		usage, _, _ := strings.Cut(cmd.Use, "--")
		words := strings.FieldsFunc(usage, func(r rune) bool { return strings.ContainsRune(" []().", r) })[1:]
		cmd.ValidArgsFunction = func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			switch {
			case len(args) < len(words) && arguments[words[len(args)]] != nil:
				return arguments[words[len(args)]](cmd, args, typed)
			case len(args) < len(words) || strings.Contains(usage, "..."):
				return nil, cobra.ShellCompDirectiveDefault
			}
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		for name, complete := range flags {
			if cmd.Flags().Lookup(name) != nil {
				cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, complete))
			}
		}
	}
}

// completeRevision lets the shell offer paths where no built-in name fits.
func completeRevision(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	names := slices.DeleteFunc(revisions.BuiltIn(), func(name string) bool { return !strings.HasPrefix(name, typed) })
	return names, cobra.ShellCompDirectiveDefault
}

func oneOf(words ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
}

// choices are in order, and each stands once, with the first of its descriptions.
func choices(words []string) ([]string, cobra.ShellCompDirective) {
	slices.Sort(words)
	return slices.CompactFunc(words, func(a, b string) bool {
		a, _, _ = strings.Cut(a, "\t")
		return a == b || strings.HasPrefix(b, a+"\t")
	}), cobra.ShellCompDirectiveNoFileComp
}

// fromRoles completes from the revision that is the command's first argument.
func fromRoles(names func(*engine.Role) []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		var words []string
		if len(args) > 0 {
			if revision, err := revisions.Load(args[0], ""); err == nil {
				for _, role := range revision.Roles {
					words = append(words, names(role)...)
				}
			}
		}
		return choices(words)
	}
}

func machineNames(role *engine.Role) (names []string) {
	for _, machine := range role.Machines {
		names = append(names, cobra.CompletionWithDesc(machine.Name, machine.Title))
	}
	return names
}

func stateNames(role *engine.Role) (names []string) {
	for _, machine := range role.Machines {
		for _, state := range machine.States {
			names = append(names, cobra.CompletionWithDesc(machine.Name+"="+state.Name, state.Title))
		}
	}
	return names
}

func eventNames(role *engine.Role) (names []string) {
	for _, event := range role.Events {
		names = append(names, cobra.CompletionWithDesc(event.Name, event.Help))
	}
	return names
}

// configOf is the command's --config or the built-in example; or, if that has faults, an empty one.
func configOf(cmd *cobra.Command) *config.Config {
	path, _ := cmd.Flags().GetString("config")
	if c, err := config.LoadOrExample(path); err == nil {
		return c
	}
	return &config.Config{}
}

// completeRadioEvent leaves the prefix out, unless it has been typed.
func completeRadioEvent(cmd *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	c := configOf(cmd)
	revision, err := revisions.Load(c.Tables, c.Dir)
	if err != nil || revision.Role(actions.RoleIWF) == nil {
		return choices(nil)
	}
	var words []string
	for _, name := range eventNames(revision.Role(actions.RoleIWF)) {
		switch short, isRadio := strings.CutPrefix(name, actions.RadioPrefix); {
		case isRadio && typed != "" && strings.HasPrefix(name, typed):
			words = append(words, name)
		case isRadio && strings.HasPrefix(short, typed):
			words = append(words, short)
		}
	}
	return choices(words)
}

func completeGroup(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
	var ids []string
	for _, group := range configOf(cmd).Groups() {
		ids = append(ids, group.ID)
	}
	return choices(ids)
}

func completeUser(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
	var ids []string
	for _, group := range configOf(cmd).Groups() {
		ids = append(ids, group.Members...)
	}
	return choices(ids)
}
