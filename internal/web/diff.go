package web

import (
	"fmt"
	"net/http"
	"slices"
	"sync"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
	"github.com/mcptt-iwf/iwfd/internal/compare"
	"github.com/mcptt-iwf/iwfd/internal/node"
	"github.com/mcptt-iwf/iwfd/internal/revisions"
)

// comparison is what `iwfd diff` reports, in both its forms.
type comparison struct {
	*diff.Report
	Text string `json:"text"`
}

// differ compares the tables in force with built-in revisions. That can take a
// processor for seconds, so it does one at a time, and each only once.
type differ struct {
	node *node.Node

	mu     sync.Mutex
	tables *engine.Revision // that the results are for
	done   map[string]func() (comparison, error)
}

func (d *differ) get(w http.ResponseWriter, r *http.Request) {
	// No other name is opened: it would be a path on the daemon's disk.
	from := r.URL.Query().Get("from")
	if !slices.Contains(revisions.BuiltIn(), from) {
		writeError(w, fmt.Errorf(`%w: "from": %s`, node.ErrMalformed, yamldoc.Unknown("built-in revision", from, revisions.BuiltIn())))
		return
	}
	result, err := d.compare(from)
	writeResult(w, result, err)
}

func (d *differ) compare(from string) (comparison, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if tables := d.node.Revision(); tables != d.tables {
		d.tables, d.done = tables, map[string]func() (comparison, error){}
	}
	if d.done[from] == nil {
		d.done[from] = sync.OnceValues(func() (comparison, error) {
			base, err := revisions.Load(from, "")
			if err != nil {
				return comparison{}, err
			}
			report, err := compare.Revisions(base, d.tables)
			if err != nil {
				return comparison{}, err
			}
			return comparison{report, compare.Text(report)}, nil
		})
	}
	return d.done[from]()
}
