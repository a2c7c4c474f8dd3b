package verify

import "slices"

// trail is a breadth-first search's queue, and its way back to the start.
type trail struct {
	visits  []visit
	excuses [][]Causes // for each state, those with which it has been reached
}

type visit struct {
	excuses     Causes
	state       int32
	from, label int32 // the visit before, and the move from it
}

func newTrail(states int) *trail {
	t := &trail{excuses: make([][]Causes, states)}
	t.reach(visit{})
	return t
}

// reach queues a visit, unless the state has been reached with no more excuses
// than these: whatever this visit could show, that one shows sooner.
func (t *trail) reach(v visit) {
	if !slices.ContainsFunc(t.excuses[v.state], func(earlier Causes) bool { return earlier&^v.excuses == 0 }) {
		t.excuses[v.state] = append(t.excuses[v.state], v.excuses)
		t.visits = append(t.visits, v)
	}
}

// labels are those of the moves that lead to a visit.
func (t *trail) labels(to int) (path []int32) {
	for ; to != 0; to = int(t.visits[to].from) {
		path = append(path, t.visits[to].label)
	}
	slices.Reverse(path)
	return path
}
