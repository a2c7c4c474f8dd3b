// Package compare runs the diff of behaviour as the daemon would show it, and
// writes the report for people.
package compare

import (
	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/analysis/diff"
)

// Revisions reports how b behaves differently from a.
func Revisions(a, b *engine.Revision) (*diff.Report, error) {
	return diff.Compare(a, b, diff.Host{
		// A peer sees the order of SIP messages. Each notice stands for itself.
		Channels: map[string]string{actions.Respond: "sip", actions.Send: "sip", actions.HangUp: "sip", actions.Notify: ""},
		// The API answers 409 if no row takes a radio event.
		Acknowledged: []string{actions.RadioPrefix},
	})
}
