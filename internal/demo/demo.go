// Package demo plays an emergency between two daemons over real SIP, floor control
// and RTP on loopback, and prints it as a ladder.
package demo

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/daemon"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

const timeout = 20 * time.Second

//go:embed *.yaml
var configs embed.FS

// player is one of the two daemons.
type player struct {
	*daemon.Daemon
	tables *engine.Revision
	events *feed.Reader
}

// Run plays the demo and writes it to out.
func Run(ctx context.Context, out io.Writer, log *slog.Logger) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	// Each configuration names the other's port, so the sockets come first.
	var sockets [2]net.PacketConn
	for i := range sockets {
		socket, err := net.ListenPacket("udp", "127.0.0.1:0")
		if err != nil {
			return err
		}
		defer socket.Close()
		sockets[i] = socket
	}
	iwf, err := start(ctx, "iwf.yaml", sockets[0], sockets[1].LocalAddr(), log)
	if err != nil {
		return err
	}
	defer iwf.Close()
	controlling, err := start(ctx, "controlling.yaml", sockets[1], sockets[0].LocalAddr(), log)
	if err != nil {
		return err
	}
	defer controlling.Close()

	gateways := radios{}
	for _, user := range []string{crew, chief} {
		if err := gateways.attach(ctx, iwf, user); err != nil {
			return err
		}
	}

	l := ladder{out, iwf.tables}
	l.introduce(iwf.Endpoints()[0].String(), controlling.Endpoints()[0].String())
	for i, s := range scenes {
		happened, err := s.play(ctx, iwf, controlling)
		l.scene(i+1, s, happened)
		if err == nil && s.says != "" {
			var heard map[string]string
			heard, err = gateways.say(s.event.User, s.says)
			l.voice(s.event.User, heard)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", s.event.Event, err)
		}
	}
	return nil
}

func start(ctx context.Context, file string, socket net.PacketConn, peer net.Addr, log *slog.Logger) (*player, error) {
	text, err := configs.ReadFile(file)
	if err != nil {
		return nil, err
	}
	c, err := config.Parse(file, bytes.ReplaceAll(text, []byte("PEER"), []byte(peer.String())))
	if err != nil {
		return nil, err
	}
	p := &player{}
	if p.tables, err = revisions.Load(c.Tables, ""); err != nil {
		return nil, err
	}
	p.Daemon, err = daemon.StartNode(ctx, node.Options{Config: c, Tables: p.tables, Log: log, Store: &store.Memory{},
		ListenPacket: func(address string) (net.PacketConn, error) {
			if address == c.SIP.Listen[0].HostPort {
				return socket, nil
			}
			return net.ListenPacket("udp", address)
		}})
	if err != nil {
		return nil, err
	}
	p.events = p.Feed.Follow(feed.Filter{}, 0)
	return p, nil
}

// play returns what happened, in order. Each message is there once, as the IWF saw it.
func (s scene) play(ctx context.Context, iwf, controlling *player) ([]feed.Event, error) {
	s.event.Group = group
	reply, err := iwf.Radio(ctx, s.event)
	if err != nil {
		return nil, err
	}
	if reply.Refusal != "" {
		return nil, fmt.Errorf("refused: %s", reply.Refusal)
	}
	w := watch{iwf: iwf, controlling: controlling, messages: 2 * s.messages}
	err = w.untilQuiet(ctx)
	slices.SortStableFunc(w.happened, func(a, b feed.Event) int { return a.Time.Compare(b.Time) })
	return w.happened, err
}

// watch follows both daemons through one scene.
type watch struct {
	iwf, controlling *player
	happened         []feed.Event
	messages         int  // of SIP, still to be sent or received
	underWay         int  // floor control messages
	ending           bool // after a BYE, a repeated Floor Idle may never arrive
}

// untilQuiet reads the feeds until every message has arrived, and all that they set off is done.
func (w *watch) untilQuiet(ctx context.Context) error {
	for {
		if w.messages <= 0 && (w.underWay == 0 || w.ending) {
			// Twice, since work can be queued as the answer before it leaves.
			err := errors.Join(w.iwf.Flush(ctx), w.controlling.Flush(ctx), w.iwf.Flush(ctx), w.controlling.Flush(ctx))
			if err != nil || !w.read() {
				return err
			}
			continue
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("some messages never came: %w", ctx.Err())
		case <-w.iwf.events.Ready():
		case <-w.controlling.events.Ready():
		}
		w.read()
	}
}

// read reports whether the feeds had anything new.
func (w *watch) read() bool {
	near, far := w.iwf.events.Read(), w.controlling.events.Read()
	for i, event := range slices.Concat(near, far) {
		switch {
		case event.Message != nil && !strings.HasPrefix(event.Message.Summary, "1"):
			w.messages--
			w.ending = w.ending || strings.HasPrefix(event.Message.Summary, "BYE")
		case event.Floor != nil && event.Floor.Direction == "sent":
			w.underWay++
		case event.Floor != nil:
			w.underWay--
		}
		if i < len(near) || event.Message == nil && event.Floor == nil {
			w.happened = append(w.happened, event)
		}
	}
	return len(near)+len(far) > 0
}
