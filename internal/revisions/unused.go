package revisions

import (
	"path"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
)

// Unused finds the tables in a revision's own folder that no role lists. An edit
// to such a file changes nothing, and nothing else would say so.
func Unused(folder engine.Folder, revision *engine.Revision) yamldoc.Faults {
	var listed []string
	for _, role := range revision.Roles {
		for _, table := range role.Tables {
			listed = append(listed, table.File)
		}
	}
	unused := yamldoc.Faults{}
	for _, name := range yamldoc.Files(folder.FS, ".") {
		if slices.Contains(listed, name) {
			continue
		}
		file, err := folder.ReadFile(name)
		if err != nil || !isTable(file) {
			continue
		}
		advice := "add it under roles in " + engine.Manifest
		if i := slices.IndexFunc(listed, func(other string) bool { return path.Base(other) == path.Base(name) }); i >= 0 {
			advice += ", or move it to replace " + listed[i]
		}
		unused.Add(yamldoc.Position{File: file.Path}, "no role lists this table, so it is not used; %s", advice)
	}
	return unused
}

func isTable(file engine.File) bool {
	root, _ := yamldoc.Parse(file.Path, file.Data, &yamldoc.Faults{})
	return root.IsMap() && slices.ContainsFunc(root.Entries(), func(e yamldoc.Entry) bool { return e.Name == "machine" || e.Name == "procedure" })
}
