// Package trace matches the rows of a revision against the steps of a
// specification's text, and finds the rows that a change of the text touches.
package trace

import (
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/internal/spectext"
)

// Run traces a revision to documents. It also compares them with the old ones,
// or, if none is given, with what they said before their tracked changes.
func Run(revision *engine.Revision, documents, old []*spectext.Document) (*Report, error) {
	excuses, err := excusesOf(revision)
	if err != nil {
		return nil, err
	}
	sources := append(rowsOf(revision), excuses...)
	clauses, err := gather(documents, accepted)
	if err != nil {
		return nil, err
	}
	report := &Report{Revision: revision.Name, Clauses: len(clauses), Findings: []Finding{}, Changes: []Change{}}
	report.cover(clauses, sources)

	var before []*spectext.Clause
	switch {
	case len(old) > 0:
		before, err = gather(old, accepted)
	case slices.ContainsFunc(documents, func(d *spectext.Document) bool { return d.Tracked }):
		before, err = gather(documents, rejected)
	default:
		return report, nil
	}
	if err != nil {
		return nil, err
	}
	report.Compared = true
	for _, p := range pairClauses(before, clauses) {
		report.Changes = append(report.Changes, p.changes(sources)...)
	}
	return report, nil
}

func accepted(d *spectext.Document) []*spectext.Clause { return d.Clauses }
func rejected(d *spectext.Document) []*spectext.Clause { return d.Before }

func gather(documents []*spectext.Document, clausesOf func(*spectext.Document) []*spectext.Clause) ([]*spectext.Clause, error) {
	var all []*spectext.Clause
	for _, d := range documents {
		all = append(all, clausesOf(d)...)
	}
	return spectext.Merge(all)
}
