package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"

	"github.com/spf13/cobra"

	"github.com/mcptt-iwf/iwfd/internal/client"
	"github.com/mcptt-iwf/iwfd/internal/config"
)

// remote holds the flags of a command that talks to a running daemon. No flag
// takes the token itself, because anyone on the host can read a command line.
type remote struct {
	client.Target
	config string
	asJSON *bool
}

func remoteFlags(cmd *cobra.Command) *remote {
	r, flags := &remote{asJSON: jsonFlag(cmd)}, cmd.Flags()
	flags.StringVar(&r.Address, "api", "", "the daemon's `URL` or HOST:PORT (default: from --config, $IWFD_API, or that of the built-in example)")
	flags.StringVar(&r.TokenFile, "token-file", "", "a `file` with the API's token (default: from --config, or the token in $IWFD_TOKEN)")
	flags.StringVar(&r.CAFile, "ca-file", "", "a `file` with a further authority to trust (default: from --config, or $IWFD_CA_FILE)")
	flags.StringVarP(&r.config, "config", "c", "", "the daemon's configuration `file`, for its address, token and certificate")
	return r
}

// target puts the flags before a configuration, and that before the environment.
func (r *remote) target() (client.Target, error) {
	c, err := config.LoadOrExample(r.config)
	if err != nil {
		return client.Target{}, err
	}
	environment := client.Target{Address: os.Getenv("IWFD_API"), Token: os.Getenv("IWFD_TOKEN"), CAFile: os.Getenv("IWFD_CA_FILE")}
	if r.config == "" {
		return r.Or(environment).Or(client.TargetOf(c)), nil
	}
	return r.Or(client.TargetOf(c)).Or(environment), nil
}

func (r *remote) client() (*client.Client, error) {
	target, err := r.target()
	if err != nil {
		return nil, err
	}
	return client.New(target)
}

// ask makes one request and prints its answer. A refusal by the tables, or of a
// reload, is an answer too: a finding.
func ask[T any](cmd *cobra.Command, r *remote, request func(*client.Client) (T, error), text func(T) string) error {
	c, err := r.client()
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	answer, err := request(c)
	problem, refused := errors.AsType[*client.Problem](err)
	switch {
	case err == nil && *r.asJSON:
		return writeJSON(out, answer)
	case err == nil:
		_, err = io.WriteString(out, text(answer))
		return err
	case !refused || problem.Status != http.StatusConflict && problem.Status != http.StatusUnprocessableEntity:
		return remoteError(err)
	case *r.asJSON:
		err = writeJSON(out, problem)
	case problem.States != nil:
		_, err = fmt.Fprintf(out, "refused: %s\nstates: %s\n", problem.Detail, statesLine(problem.States))
	default:
		_, err = fmt.Fprintf(out, "refused, and nothing has changed:\n%s\n", problem.Detail)
	}
	if err != nil {
		return err
	}
	return errFindings
}

// remoteError tells the daemon's own troubles from those of the command line.
func remoteError(err error) error {
	switch problem, refused := errors.AsType[*client.Problem](err); {
	case refused && problem.Status == http.StatusUnauthorized:
		return errors.New("the token is missing or wrong; give it with --token-file, --config or $IWFD_TOKEN")
	case refused && problem.Status >= http.StatusInternalServerError:
		return failure{err}
	}
	return err
}
