package main

import (
	"fmt"
	"log/slog"
	"os"
	"os/signal"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/logs"
)

func serveCommand() *cobra.Command {
	var path, levelName, format string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the daemon: SIGHUP reloads it, and SIGTERM ends it",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var level slog.Level
			if level.UnmarshalText([]byte(levelName)) != nil {
				return fmt.Errorf("--log-level is debug, info, warn or error, not %q", levelName)
			}
			out, err := logs.Open(cmd.ErrOrStderr(), format, level)
			if err != nil {
				return err
			}
			defer out.Close()
			defer runtime.KeepAlive(ballast())
			loosenTimers()
			signal.Ignore(syscall.SIGPIPE) // calls outlast the reader of the log
			c, err := config.LoadOrExample(path)
			if err != nil {
				return err
			}
			hangups := make(chan os.Signal, 1)
			signal.Notify(hangups, syscall.SIGHUP)
			defer signal.Stop(hangups)
			d, err := daemon.Start(cmd.Context(), c, out)
			if err != nil {
				return err
			}
			for {
				select {
				case <-hangups:
					d.Reload(cmd.Context()) // which logs its outcome
				case <-cmd.Context().Done():
					out.Log.Info("stopping")
					return d.Close()
				}
			}
		},
	}
	cmd.Flags().StringVarP(&path, "config", "c", "", "the configuration `file` (default: a built-in example on loopback)")
	cmd.Flags().StringVar(&levelName, "log-level", "info", "debug, info, warn or error; debug logs every transition")
	cmd.Flags().StringVar(&format, "log-format", "text", "text or json")
	return cmd
}
