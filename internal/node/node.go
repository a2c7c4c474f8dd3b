// Package node is the daemon's one loop: find an event's owner, step its
// tables, and carry out the effects.
//
// Owners are spread over shards. All that touches an owner, its SIP calls
// included, runs on its shard, one thing at a time and in order of arrival.
package node

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	"github.com/mcptt-iwf/iwfd/internal/metrics"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// Options are what a node is made from.
type Options struct {
	Config *config.Config
	Tables *engine.Revision
	Log    *slog.Logger
	// Audit gets a line for each change of an alarm. It must not block. Nil means Log.
	Audit *slog.Logger
	// Store keeps the state, and is closed with the node. Nil means the
	// configuration's data folder.
	Store store.Store
	// ListenPacket opens a UDP socket, for SIP or for media. Nil means the system's.
	ListenPacket func(address string) (net.PacketConn, error)
	// Jitter and Observe are for simulations: see [sipua.Options] and [Step].
	Jitter  func(n int) int
	Observe func(Step)
}

// Node plays the roles that its configuration gives it.
type Node struct {
	Feed    feed.Feed
	Metrics *metrics.Metrics

	current    atomic.Pointer[setup] // changes only while every shard is paused
	reloading  sync.Mutex
	lastReload atomic.Pointer[Reload]

	log     *slog.Logger
	audit   *slog.Logger
	observe func(Step) // or nil
	store   store.Store
	journal *store.Journal
	agent   *sipua.Agent
	ports   *media.Pool
	shards  []*shard
	seed    maphash.Seed
	running sync.WaitGroup
}

// Start binds the SIP sockets, takes up what was stored, and begins to serve.
func Start(ctx context.Context, options Options) (*Node, error) {
	setup, err := newSetup(ctx, options.Config, options.Tables)
	if err != nil {
		return nil, err
	}
	n := &Node{
		Metrics: metrics.New(),
		log:     options.Log,
		audit:   cmp.Or(options.Audit, options.Log),
		observe: options.Observe,
		seed:    maphash.MakeSeed(),
	}
	n.current.Store(setup)
	n.Metrics.UseTables(setup.tables)
	ports := options.Config.Media
	n.ports, err = media.NewPool(media.Options{Address: ports.Address, First: ports.FirstPort, Last: ports.LastPort, ListenPacket: options.ListenPacket})
	if err != nil {
		return nil, fmt.Errorf("media.address: %w", err)
	}
	if n.store = options.Store; n.store == nil {
		if n.store, err = store.Open(options.Config.Data); err != nil {
			return nil, err
		}
	}
	n.journal = store.NewJournal(n.Metrics.TimeStore(n.store), n.log)
	for range runtime.GOMAXPROCS(0) {
		n.shards = append(n.shards, newShard(n.log, n.journal, n.encode))
	}

	var listen []sipua.Endpoint
	for _, address := range options.Config.SIP.Listen {
		listen = append(listen, sipua.Endpoint(address))
	}
	n.agent, err = sipua.Listen(sipua.Options{
		Listen: listen, Handler: door{n}, Jitter: options.Jitter, Log: n.log, Accept: []string{mcptt.InfoType}, ListenPacket: options.ListenPacket,
	})
	if err != nil {
		return nil, errors.Join(err, n.store.Close())
	}
	if err := n.restore(); err != nil {
		for _, s := range n.shards {
			s.stopTimers()
		}
		n.ports.Close()
		return nil, errors.Join(err, n.agent.Close(), n.store.Close())
	}
	n.Metrics.Read(n.readings)
	go n.journal.Run()
	for _, s := range n.shards {
		n.running.Go(s.run)
	}
	n.agent.Serve()
	return n, nil
}

// Endpoints are the addresses on which SIP is received.
func (n *Node) Endpoints() []sipua.Endpoint { return n.agent.Endpoints() }

// Health returns why the node cannot take requests, or nil.
func (n *Node) Health() error {
	if err := n.journal.Err(); err != nil {
		return fmt.Errorf("%w: %w", ErrUnstored, err)
	}
	return nil
}

// Flush waits until the work that is queued now is done and stored.
func (n *Node) Flush(ctx context.Context) error {
	for _, s := range n.shards {
		if _, err := look(ctx, s, func() bool { return true }); err != nil {
			return err
		}
	}
	return nil
}

// Close stops the node. No BYE is sent: calls go on after the next start.
func (n *Node) Close() error {
	for _, s := range n.shards {
		s.stop()
	}
	n.running.Wait()
	n.ports.Close()
	return errors.Join(n.journal.Close(), n.agent.Close(), n.store.Close())
}

func (n *Node) setup() *setup { return n.current.Load() }

func (n *Node) shardOf(key ownerKey) *shard {
	return n.shards[maphash.Comparable(n.seed, key)%uint64(len(n.shards))]
}
