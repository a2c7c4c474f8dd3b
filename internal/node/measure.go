package node

import (
	"os"
	"path/filepath"

	"github.com/mcptt-iwf/iwfd/internal/metrics"
	"github.com/mcptt-iwf/iwfd/internal/store"
)

// readings waits for no shard and no write.
func (n *Node) readings() metrics.Readings {
	r := metrics.Readings{
		Unwelcome: n.agent.Unwelcome(), StoreBacklog: n.journal.Backlog(), StoreFailing: n.journal.Err() != nil, Media: n.ports.Counters(),
	}
	r.Calls, r.Transactions = n.agent.Open()
	for _, s := range n.shards {
		r.QueueDepth = max(r.QueueDepth, int(s.depth.Load()))
	}
	if file, err := os.Stat(filepath.Join(n.setup().Data, store.FileName)); err == nil {
		r.StoreBytes = file.Size()
	}
	return r
}
