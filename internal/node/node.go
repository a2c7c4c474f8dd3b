// Package node is the daemon's one loop: find an event's owner, step its
// tables, and carry out the effects.
//
// Owners are spread over shards. All that touches an owner, its SIP calls
// included, runs on its shard, one thing at a time and in order of arrival.
package node

import (
	"context"
	"hash/maphash"
	"log/slog"
	"net"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/mcptt-iwf/iwfd/actions/mcptt"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/config"
	"github.com/mcptt-iwf/iwfd/internal/feed"
	"github.com/mcptt-iwf/iwfd/internal/media"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// Options are what a node is made from.
type Options struct {
	Config *config.Config
	Tables *engine.Revision
	Log    *slog.Logger
	// ListenPacket opens a UDP socket for SIP. Nil means the system's.
	ListenPacket func(address string) (net.PacketConn, error)
}

// Node plays the roles that its configuration gives it.
type Node struct {
	Feed feed.Feed

	current    atomic.Pointer[setup] // changes only while every shard is paused
	reloading  sync.Mutex
	lastReload atomic.Pointer[Reload]

	log     *slog.Logger
	agent   *sipua.Agent
	ports   *media.Ports
	shards  []*shard
	seed    maphash.Seed
	running sync.WaitGroup
}

// Start binds the SIP sockets and begins to serve.
func Start(ctx context.Context, options Options) (*Node, error) {
	setup, err := newSetup(ctx, options.Config, options.Tables)
	if err != nil {
		return nil, err
	}
	n := &Node{
		log:   options.Log,
		ports: media.NewPorts(options.Config.Media.FirstPort, options.Config.Media.LastPort),
		seed:  maphash.MakeSeed(),
	}
	n.current.Store(setup)
	var listen []sipua.Endpoint
	for _, address := range options.Config.SIP.Listen {
		listen = append(listen, sipua.Endpoint(address))
	}
	n.agent, err = sipua.Listen(sipua.Options{
		Listen: listen, Handler: door{n}, Log: n.log, Accept: []string{mcptt.InfoType}, ListenPacket: options.ListenPacket,
	})
	if err != nil {
		return nil, err
	}
	for range runtime.GOMAXPROCS(0) {
		s := newShard(n.log)
		n.shards = append(n.shards, s)
		n.running.Go(s.run)
	}
	n.agent.Serve()
	return n, nil
}

// Endpoints are the addresses on which SIP is received.
func (n *Node) Endpoints() []sipua.Endpoint { return n.agent.Endpoints() }

// Flush waits for the work that is queued now.
func (n *Node) Flush(ctx context.Context) error {
	for _, s := range n.shards {
		if _, err := ask(ctx, s, func() (struct{}, error) { return struct{}{}, nil }); err != nil {
			return err
		}
	}
	return nil
}

// Close stops the node. Calls are left as they are: no BYE is sent.
func (n *Node) Close() error {
	for _, s := range n.shards {
		s.stop()
	}
	n.running.Wait()
	return n.agent.Close()
}

func (n *Node) setup() *setup { return n.current.Load() }

func (n *Node) shardOf(key ownerKey) *shard {
	return n.shards[maphash.Comparable(n.seed, key)%uint64(len(n.shards))]
}
