package trace

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

// changes lists what differs, in the order of the new text and then what was removed.
// The rows are taken to cite the old text.
func (p clausePair) changes(sources []source) []Change {
	sources = slices.DeleteFunc(slices.Clone(sources), func(s source) bool {
		return !s.cites(func(r ref) bool { return r.clause == p.old.Number })
	})
	var changes []Change
	add := func(kind ChangeKind, old, now *spectext.Step, rows []Row) {
		changes = append(changes, Change{kind, quote(p.old, old), quote(p.now, now), rows})
	}
	if p.old.Number != p.now.Number {
		changes = append(changes, Change{Renumbered, &Quote{p.old.Place, p.old.Number, p.old.Title},
			&Quote{p.now.Place, p.now.Number, p.now.Title}, citing(sources, equals(ref{clause: p.old.Number}))})
	}
	for s := range p.now.All() {
		switch old := p.partner[s]; {
		case old == nil && s.Path == "" && s.Text == "":
		case old == nil:
			add(Added, nil, s, p.around(s, sources))
		case wording(old) != wording(s):
			add(Reworded, old, s, p.affected(old, sources))
		case p.partner[s.Parent] != old.Parent:
			add(Moved, old, s, p.affected(old, sources))
		case refOf(p.old, old) != refOf(p.now, s):
			// A list's new number shows in its steps, unless a row cites the list itself.
			if rows := citing(sources, equals(refOf(p.old, old))); s.Path != "" || len(rows) > 0 {
				add(Renumbered, old, s, rows)
			}
		}
	}
	for s := range p.old.All() {
		if p.partner[s] == nil && (s.Path != "" || s.Text != "") {
			add(Removed, s, nil, p.affected(s, sources))
		}
	}
	return changes
}

// affected returns the rows of an old step, and of those below it, for which it
// is a condition. Failing any, it returns those of the nearest step above, or of the clause.
func (p clausePair) affected(old *spectext.Step, sources []source) []Row {
	step, bare := refOf(p.old, old), ref{clause: p.old.Number}
	rows := citing(sources, func(r ref) bool { return step.contains(r) || old.Path == "" && r == bare })
	for above := old.Parent; len(rows) == 0 && above != nil; above = above.Parent {
		rows = citing(sources, equals(refOf(p.old, above)))
	}
	if len(rows) == 0 {
		return citing(sources, equals(bare))
	}
	return rows
}

// around returns the rows among which a new step belongs: those of the nearest
// old step before it, else after it, else above it.
func (p clausePair) around(s *spectext.Step, sources []source) []Row {
	if s.Parent == nil {
		return citing(sources, equals(ref{clause: p.old.Number}))
	}
	siblings := s.Parent.Steps
	i := slices.Index(siblings, s)
	before := slices.Clone(siblings[:i])
	slices.Reverse(before)
	for _, near := range slices.Concat(before, siblings[i+1:], []*spectext.Step{s.Parent}) {
		if old := p.partner[near]; old != nil {
			if rows := p.affected(old, sources); len(rows) > 0 {
				return rows
			}
		}
	}
	return p.around(s.Parent, sources)
}

func equals(want ref) func(ref) bool { return func(r ref) bool { return r == want } }

func citing(sources []source, match func(ref) bool) []Row {
	rows := []Row{}
	for _, s := range sources {
		if s.cites(match) {
			rows = append(rows, s.Row)
		}
	}
	return rows
}

func quote(c *spectext.Clause, s *spectext.Step) *Quote {
	if s == nil {
		return nil
	}
	return &Quote{s.Place, refOf(c, s).String(), s.Text}
}
