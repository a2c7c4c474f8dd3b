package engine

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// maxLayers bounds a chain of `extends`, and so ends one that is a circle.
const maxLayers = 8

// Load reads a revision and checks every name in it. If the tables have faults,
// the error is a [yamldoc.Faults] that lists them all.
func Load(folder Folder, vocabulary *Vocabulary) (*Revision, error) {
	l := &loader{vocabulary: vocabulary, revision: &Revision{Name: folder.Name}, tables: map[string]yamldoc.Entry{}, hash: sha256.New()}
	if err := l.readManifest(folder); err != nil {
		return nil, err
	}
	for _, roleType := range vocabulary.Roles {
		if entry, listed := l.tables[roleType.Name]; listed {
			l.revision.Roles = append(l.revision.Roles, l.loadRole(roleType, entry))
		}
	}
	if err := l.faults.Err(); err != nil {
		return nil, err
	}
	for _, role := range l.revision.Roles {
		role.index()
	}
	fmt.Fprintf(l.hash, "%q %q", l.revision.Title, l.revision.Source)
	l.revision.Hash = hex.EncodeToString(l.hash.Sum(nil)[:8])
	return l.revision, nil
}

type loader struct {
	vocabulary *Vocabulary
	revision   *Revision
	tables     map[string]yamldoc.Entry // each role's list of files
	faults     yamldoc.Faults
	hash       hash.Hash
}

// readManifest reads a folder's manifest after its base's, which it overrides.
func (l *loader) readManifest(folder Folder) error {
	file, err := folder.ReadFile(Manifest)
	if err != nil {
		return fmt.Errorf("%s is not a folder of tables: %w", folder.Name, err)
	}
	l.revision.layers = append(l.revision.layers, folder)
	root, ok := yamldoc.Parse(file.Path, file.Data, &l.faults)
	if !ok {
		return nil
	}
	fields := root.Fields("title", "source", "extends", "roles")
	if base := fields.Get("extends"); !base.Present() {
		fields.Need("roles")
	} else if err := l.extend(folder, base.Text()); err != nil {
		base.Fault("cannot extend it: %v", err)
	}
	l.revision.Title = fields.Need("title").Text()
	if source := fields.Get("source"); source.Present() {
		l.revision.Source = source.Text()
	}
	for _, role := range fields.Get("roles").Entries() {
		name := role.Key.OneOf("role", names(l.vocabulary.Roles, func(r RoleType) string { return r.Name })...)
		l.tables[name] = role
	}
	return nil
}

func (l *loader) extend(folder Folder, name string) error {
	if folder.Base == nil {
		return errors.New("no other revision is known here")
	}
	if len(l.revision.layers) == maxLayers {
		return fmt.Errorf("the revisions extend each other in a circle, or more than %d deep", maxLayers)
	}
	base, err := folder.Base(name)
	if err != nil {
		return err
	}
	return l.readManifest(base)
}

// loadRole reads the tables twice: first for what they declare, then for their
// rows, which may name anything that any of them declares.
func (l *loader) loadRole(roleType RoleType, entry yamldoc.Entry) *Role {
	r := newRoleLoader(roleType, l.vocabulary, &l.faults)
	fmt.Fprintf(l.hash, "%s:", roleType.Name)
	r.role.Position = entry.Key.Position()
	var tables []tableSource
	whole := true
	for _, name := range entry.Value.List() {
		root, ok := l.readTable(name)
		if ok {
			table := r.declareTable(root)
			table.File = name.Text()
			tables = append(tables, table)
		}
		whole = whole && ok
	}
	// Without every declaration, sound rows would be reported for the names they use.
	if whole {
		r.finishDeclarations()
		r.readNamedGuards()
		for _, table := range tables {
			r.readBehaviour(table)
		}
	}
	return r.role
}

func (l *loader) readTable(name yamldoc.Node) (yamldoc.Node, bool) {
	file, err := l.revision.ReadFile(name.Text())
	switch {
	case errors.Is(err, fs.ErrNotExist):
		name.Fault("%s", yamldoc.Unknown("file", name.Text(), l.revision.Files(".")))
	case err != nil:
		name.Fault("cannot read it: %v", err)
	default:
		fmt.Fprintf(l.hash, "%q %s\x00", file.Name, yamldoc.Content(file.Data))
		root, ok := yamldoc.Parse(file.Path, file.Data, &l.faults)
		if ok && !root.Present() {
			root.Fault("the file is empty; a table starts with machine or procedure")
		}
		return root, root.Present()
	}
	return yamldoc.Node{}, false
}

// index prepares a faultless role for Step.
func (r *Role) index() {
	r.shared = &sharedStates{byEncoded: map[string]States{}}
	r.handlers = make(map[string][]handlers, len(r.Events))
	for _, event := range r.Events {
		r.handlers[event.Name] = nil
		for _, table := range r.Tables {
			rows := slices.DeleteFunc(slices.Clone(table.Rows), func(row *Row) bool { return !slices.Contains(row.Events, event.Name) })
			if len(rows) > 0 {
				r.handlers[event.Name] = append(r.handlers[event.Name], handlers{table, rows})
			}
		}
	}
	for _, table := range r.Machines {
		table.machine = newMachine(table)
	}
}
