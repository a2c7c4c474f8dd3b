package engine

import (
	"maps"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// A part stands in a machine's queue while it is in one of the states that the
// machine lists as its Queue. An earlier state of that list goes first, and
// within one state, whoever entered it first.

// firstIn, and a machine's name, is the audience at the head of its queue.
const firstIn = "first in "

func (l *roleLoader) declareQueue(t *Table, list yamldoc.Node) {
	for _, item := range list.List() {
		state := item.OneOf("state", t.state.Values...)
		if state == t.Initial {
			item.Fault("every part starts in %s, so it cannot be a state of the queue", state)
		}
		t.Queue = append(t.Queue, state)
	}
	if t.Queue == nil {
		return
	}
	if t.Per == l.role.Owner {
		list.Fault("a queue is of an owner's parts, and this machine is the owner's own")
	}
	l.role.queues = append(l.role.queues, t)
}

// Place is where a part stands, from 1, in the first of the role's queues that
// it is in. It is 0 if the part is in none.
func (r *Role) Place(o *Owner, part string) int {
	for _, t := range r.queues {
		if i := slices.Index(o.Queues[t.Name], part); i >= 0 {
			return i + 1
		}
	}
	return 0
}

// lineUp makes the queues agree with states that no step has set. Parts that
// were not in a queue join it in the order of their names.
func (r *Role) lineUp(o *Owner) {
	known := o.Queues
	o.Queues = nil
	for _, t := range r.queues {
		var missing []string
		for part := range o.Parts {
			if o.rank(t, part) >= 0 && !slices.Contains(known[t.Name], part) {
				missing = append(missing, part)
			}
		}
		slices.Sort(missing)
		o.setQueue(t, slices.Concat(known[t.Name], missing))
	}
}

// requeue follows a step that has moved a part's machines.
func (r *Role) requeue(o *Owner, part string, before, after []uint8) {
	for _, t := range r.queues {
		if slot := t.state.slot; before[slot] != after[slot] {
			others := slices.DeleteFunc(slices.Clone(o.Queues[t.Name]), func(other string) bool { return other == part })
			o.setQueue(t, append(others, part))
		}
	}
}

// setQueue takes parts in their order of arrival, and keeps those that wait.
func (o *Owner) setQueue(t *Table, parts []string) {
	parts = slices.DeleteFunc(parts, func(part string) bool { return o.rank(t, part) < 0 })
	slices.SortStableFunc(parts, func(a, b string) int { return o.rank(t, a) - o.rank(t, b) })
	if len(parts) == 0 && o.Queues == nil {
		return
	}
	queues := map[string][]string{}
	maps.Copy(queues, o.Queues)
	if queues[t.Name] = parts; len(parts) == 0 {
		delete(queues, t.Name)
	}
	if o.Queues = queues; len(queues) == 0 {
		o.Queues = nil
	}
}

// rank is -1 for a part that does not wait.
func (o *Owner) rank(t *Table, part string) int { return slices.Index(t.Queue, o.Parts[part][t.Name]) }
