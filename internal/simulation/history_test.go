package simulation

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/mcptt-iwf/iwfd/internal/node"
)

// history is what one run did, and what was wrong with it.
type history struct {
	began time.Time

	mu     sync.Mutex
	lines  []string
	faults []string
	counts tally
}

func (h *history) note(format string, args ...any) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.lines = append(h.lines, fmt.Sprintf("%9.3f  ", time.Since(h.began).Seconds())+fmt.Sprintf(format, args...))
}

func (h *history) fault(format string, args ...any) {
	h.note("FAULT: "+format, args...)
	h.mu.Lock()
	defer h.mu.Unlock()
	h.faults = append(h.faults, fmt.Sprintf(format, args...))
}

func (h *history) count(what string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.counts[what]++
}

// Write takes the nodes' logs, which hold only errors.
func (h *history) Write(line []byte) (int, error) {
	h.fault("%s", line)
	return len(line), nil
}

// noteStep leaves out the floor, and steps that move nothing.
func (h *history) noteStep(step node.Step) {
	var moves []string
	for _, delivery := range step.Deliveries {
		for _, f := range delivery.Fired {
			if f.From == f.To || f.Row.Table.Volatile {
				continue
			}
			name := f.Row.Table.Name
			if delivery.Part != step.Part {
				name = short(delivery.Part) + "." + name
			}
			moves = append(moves, name+"="+f.To)
		}
	}
	if moves == nil {
		return
	}
	var facts []string
	for _, name := range slices.Sorted(maps.Keys(step.Event.Facts)) {
		if slices.Contains([]string{"emergency", "alert", "imminent_peril", "outcome", "ended_by"}, name) {
			facts = append(facts, " "+name+"="+step.Event.Facts[name])
		}
	}
	h.note("    %s %s: %s%s => %s", step.Role.Name, short(step.User), step.Event.Name, strings.Join(facts, ""), strings.Join(moves, " "))
}

func short(id string) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(id, "sip:"), "@")
	return name
}
