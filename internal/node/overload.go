package node

import (
	"errors"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/actions/sipmsg"
	"github.com/mcptt-iwf/iwfd/internal/sipua"
)

// A daemon's load is the largest of three, each against a limit of its own.
const (
	congestedDepth        = 1024    // events in one shard's queue
	congestedBacklog      = 1 << 14 // messages and answers that wait for the disk
	congestedTransactions = 1 << 19 // server transactions, most of them settled
)

// Levels of load, in multiples of those limits.
const (
	// congested turns the fact of that name true, and the tables decide.
	congested = 1
	// shedding refuses a request unread by the tables, unless it asserts an indicator.
	shedding = 2
	// full refuses every request that could add work, which bounds every queue.
	full = 8
)

// ErrOverloaded refuses a radio event when the load is full.
var ErrOverloaded = errors.New("overloaded; send the event again")

func (n *Node) load() int {
	_, transactions := n.agent.Open()
	level := max(n.journal.Backlog()/congestedBacklog, transactions/congestedTransactions)
	for _, s := range n.shards {
		level = max(level, int(s.depth.Load())/congestedDepth)
	}
	if n.agent.Behind() {
		return max(level, shedding)
	}
	return level
}

// Shed is asked about every request but ACK, in a call or outside one.
func (d door) Shed(m *sipmsg.Message, from sipua.Endpoint) *sipmsg.Message {
	if d.Health() != nil {
		return retryLater(503, ErrUnstored.Error()) // the cause names our files, and is for the log
	}
	// These end work, or carry on with what was let in before.
	if m.Method == "BYE" || m.Method == "CANCEL" || from == sipua.Local {
		return nil
	}
	if load := d.load(); load >= full || load >= shedding && !actions.AssertsIndicator(m) {
		return retryLater(500, "overloaded")
	}
	return nil
}

func retryLater(status int, cause string) *sipmsg.Message {
	refusal := actions.Refusal(status, cause)
	refusal.Add("Retry-After", "5")
	return refusal
}
