package node

import "context"

// Census counts what a node holds. With nothing going on, all are zero.
type Census struct {
	Owners, Legs, Timers int
	Requests             int // that the tables have sent, and that have had no response
	Calls, Transactions  int // of the user agent, which outlast those
}

// Census visits every owner.
func (n *Node) Census(ctx context.Context) (Census, error) {
	var total Census
	for _, s := range n.shards {
		counted := total // the shard may go on with it after an error
		_, err := look(ctx, s, func() bool {
			counted.Owners += len(s.owners)
			for _, o := range s.owners {
				counted.Legs += len(o.legs)
				counted.Timers += len(o.timers)
				for _, requests := range o.awaited {
					counted.Requests += len(requests)
				}
			}
			return true
		})
		if err != nil {
			return Census{}, err
		}
		total = counted
	}
	total.Calls, total.Transactions = n.agent.Open()
	return total, nil
}
