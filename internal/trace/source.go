package trace

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// excusesFile lists a revision's steps that need no row.
const excusesFile = "trace.yaml"

// source is something that cites the text: a row, or an entry of excusesFile.
type source struct {
	Row
	citation
	excuse bool
}

func (s source) cites(match func(ref) bool) bool { return slices.ContainsFunc(s.refs, match) }

func rowsOf(revision *engine.Revision) []source {
	var rows []source
	for _, role := range revision.Roles {
		for _, row := range role.Rows() {
			rows = append(rows, source{Row: Row{row.Position.File, row.Position.Line, row.Clause}, citation: parseCitation(row.Clause)})
		}
	}
	return rows
}

func excusesOf(revision *engine.Revision) ([]source, error) {
	file, err := revision.ReadFile(excusesFile)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var faults yamldoc.Faults
	var excuses []source
	root, _ := yamldoc.Parse(file.Path, file.Data, &faults)
	for _, entry := range root.Fields("no_row").Get("no_row").List() {
		fields := entry.Fields("clause", "reason")
		if reason, ok := fields.Need("reason").Scalar(); ok && strings.TrimSpace(reason) == "" {
			fields.Get("reason").Fault("say why these steps need no row")
		}
		clause := fields.Need("clause")
		text, ok := clause.Scalar()
		c := parseCitation(text)
		switch {
		case !ok:
		case len(c.malformed) > 0:
			clause.Fault("%s", c.malformed[0])
		case len(c.foreign) > 0 || len(c.refs) == 0 || slices.ContainsFunc(c.refs, func(r ref) bool { return r.path == "" }):
			clause.Fault("name each step, as in 6.2.1 3.a, 3.b; a bare clause covers none")
		}
		excuses = append(excuses, source{Row{file.Path, entry.Position().Line, text}, c, true})
	}
	return excuses, faults.Err()
}
