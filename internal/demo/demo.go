// Package demo plays a radio user's emergency over real SIP on loopback, and
// prints it as a ladder.
package demo

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

const (
	user  = "sip:7001@lmr.example.org"
	group = "sip:fire@example.org"

	timeout = 20 * time.Second
)

const iwfConfig = `
sip: {listen: ["udp://127.0.0.1:0"]}
api: {listen: "127.0.0.1:0"}
peers: {core: {address: "%s"}}
users: [{id: "sip:*@lmr.example.org", may: [all]}]
groups: [{id: "sip:fire@example.org", type: chat, controller: core}]
`

// scene is one thing that the radio user does.
type scene struct {
	story    string
	event    node.RadioEvent
	messages int // how many SIP messages pass before all is quiet again
}

var scenes = []scene{
	{"The radio user joins the group's call.", node.RadioEvent{Event: "radio.call"}, 3},
	{"They press the emergency button, which also raises an alert.", node.RadioEvent{Event: "radio.emergency", WithAlert: true}, 3},
	{"They cancel the emergency and the alert.", node.RadioEvent{Event: "radio.cancel-emergency", WithAlert: true}, 3},
	{"They leave the call.", node.RadioEvent{Event: "radio.hangup"}, 2},
}

// Run plays the demo and writes it to out.
func Run(ctx context.Context, out io.Writer, log *slog.Logger) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	far, err := startPeer()
	if err != nil {
		return err
	}
	defer far.Close()
	c, err := config.Parse("demo.yaml", fmt.Appendf(nil, iwfConfig, far.Endpoints()[0]))
	if err != nil {
		return err
	}
	iwf, err := daemon.Start(ctx, c, log)
	if err != nil {
		return err
	}
	defer iwf.Close()
	events, stop := iwf.Feed.Subscribe()
	defer stop()
	tables, err := revisions.Load(c.Tables, "")
	if err != nil {
		return err
	}

	l := ladder{out, tables}
	l.introduce(tables.Role(actions.RoleIWF), iwf.Endpoints()[0].String(), far.Endpoints()[0].String())
	for i, s := range scenes {
		happened, err := s.play(ctx, iwf, events)
		l.scene(i+1, s, happened)
		if err != nil {
			return fmt.Errorf("%s: %w", s.event.Event, err)
		}
	}
	return nil
}

func (s scene) play(ctx context.Context, iwf *daemon.Daemon, events <-chan feed.Event) ([]feed.Event, error) {
	s.event.User, s.event.Group = user, group
	reply, err := iwf.Radio(ctx, s.event)
	if err != nil {
		return nil, err
	}
	if reply.Refusal != "" {
		return nil, fmt.Errorf("refused: %s", reply.Refusal)
	}
	var happened []feed.Event
	for left := s.messages; left > 0; {
		select {
		case <-ctx.Done():
			return happened, fmt.Errorf("%d messages never came: %w", left, ctx.Err())
		case event := <-events:
			happened = append(happened, event)
			if event.Message != nil && !strings.HasPrefix(event.Message.Summary, "1") {
				left--
			}
		}
	}
	// The question waits behind what the last message set off.
	if _, err := iwf.UserStates(ctx, user, group); err != nil {
		return happened, err
	}
	for len(events) > 0 {
		happened = append(happened, <-events)
	}
	return happened, nil
}
