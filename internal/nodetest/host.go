// Package nodetest runs a node on a computer that a test can slow down, fill up
// and kill. It is meant for testing/synctest.
package nodetest

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"strings"
	"sync/atomic"

	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// Host is a disk and an address, which outlive the nodes that run on them.
type Host struct {
	// Options are those of each node, but for the Store. ListenPacket is needed.
	Options node.Options
	Disk    store.Memory
	// BeforeWrite, if set, can delay a write or fail it. It must return once killed is closed.
	BeforeWrite func(changes store.Changes, killed <-chan struct{}) error

	// Node is nil while none runs.
	Node *node.Node

	life    *life
	address string // of SIP, if the configuration leaves the port open
	sockets atomic.Int64
}

// Start starts a node on what the disk holds.
func (h *Host) Start(ctx context.Context) (err error) {
	h.life = &life{Host: h, cut: make(chan struct{}), killed: make(chan struct{})}
	options := h.Options
	options.Store, options.ListenPacket = h.life, h.life.listen
	options.Log = slog.New(mortalLog{options.Log.Handler(), h.life})
	h.Node, err = node.Start(ctx, options)
	return err
}

// Unplug loses all that the node sends from now on. Before Kill, it gives a crash
// between a write and the messages that waited for it.
func (h *Host) Unplug() {
	if !closed(h.life.cut) {
		close(h.life.cut)
	}
}

// Kill is kill -9: what is not yet written or sent never will be.
func (h *Host) Kill() {
	h.Unplug()
	close(h.life.killed)
	_ = h.Node.Close() // it can only fail to write
	h.Node = nil
}

// Sockets counts those that are open.
func (h *Host) Sockets() int { return int(h.sockets.Load()) }

// Records returns what the disk holds.
func (h *Host) Records() map[string]string {
	records := map[string]string{}
	_ = h.Disk.Load(func(key string, value []byte) error { // neither fails
		records[key] = string(value)
		return nil
	})
	return records
}

// life is one node's view of its host: a [store.Store].
type life struct {
	*Host
	cut, killed chan struct{}
}

func closed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func (l *life) Load(visit func(string, []byte) error) error { return l.Disk.Load(visit) }
func (*life) Close() error                                  { return nil }

func (l *life) Write(changes store.Changes) error {
	if l.BeforeWrite != nil {
		if err := l.BeforeWrite(changes, l.killed); err != nil {
			return err
		}
	}
	if closed(l.killed) {
		return errors.New("killed")
	}
	return l.Disk.Write(changes)
}

func (l *life) listen(address string) (net.PacketConn, error) {
	anyPort := strings.HasSuffix(address, ":0")
	if anyPort && l.address != "" {
		address = l.address
	}
	conn, err := l.Options.ListenPacket(address)
	if err != nil {
		return nil, err
	}
	if anyPort {
		l.address = conn.LocalAddr().String()
	}
	l.sockets.Add(1)
	return mortalSocket{conn, l}, nil
}

type mortalSocket struct {
	net.PacketConn
	life *life
}

func (s mortalSocket) WriteTo(data []byte, to net.Addr) (int, error) {
	if closed(s.life.cut) {
		return len(data), nil
	}
	return s.PacketConn.WriteTo(data, to)
}

func (s mortalSocket) Close() error {
	err := s.PacketConn.Close()
	if err == nil {
		s.life.sockets.Add(-1)
	}
	return err
}

// mortalLog keeps a killed node from complaining of its disk.
type mortalLog struct {
	slog.Handler
	life *life
}

func (l mortalLog) Enabled(ctx context.Context, level slog.Level) bool {
	return !closed(l.life.killed) && l.Handler.Enabled(ctx, level)
}
