// Command iwfd connects land mobile radio users to MCPTT group calls.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// Exit statuses.
const (
	exitClean    = 0
	exitFindings = 1 // the input was read, and something is wrong with it
	exitUsage    = 2 // wrong usage, or an input that cannot be opened
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	status := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(status)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:           "iwfd",
		Short:         "Connect land mobile radio users to MCPTT group calls",
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddCommand(
		demoCommand(),
		serveCommand(),
		checkConfigCommand(),
		sendCommand(),
		stateCommand(),
		watchCommand(),
		reloadCommand(),
		versionCommand(),
		checkCommand(),
		explainCommand(),
		exportCommand(),
		testCommand(),
		graphCommand(),
		diffCommand(),
		verifyCommand(),
		traceCommand(),
	)
	for _, cmd := range root.Commands() {
		cmd.Args = withUsage(cmd.Args)
	}
	addCompletions(root)
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	err := root.ExecuteContext(ctx)
	if err == nil {
		return exitClean
	}
	if errors.Is(err, errFindings) {
		return exitFindings
	}
	if faults, ok := errors.AsType[yamldoc.Faults](err); ok {
		fmt.Fprintln(stderr, revisions.Quote(faults))
		return exitFindings
	}
	fmt.Fprintln(stderr, "iwfd:", err)
	if _, ok := errors.AsType[failure](err); ok {
		return exitFindings
	}
	return exitUsage
}

// withUsage makes a complaint about the arguments say which ones are wanted.
func withUsage(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return fmt.Errorf("%w\nusage: %s", err, cmd.UseLine())
		}
		return nil
	}
}

// failure marks an error that is not the fault of the command line.
type failure struct{ error }
