// Package revisions finds a revision of the tables by the name that a user
// gives: that of a built-in one, or a folder's path.
package revisions

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mcptt-iwf/iwfd/actions"
	"github.com/mcptt-iwf/iwfd/engine"
	"github.com/mcptt-iwf/iwfd/machines"
)

// BuiltIn lists the revisions that are in the binary.
func BuiltIn() []string {
	entries, _ := machines.FS.ReadDir(".") // embedded, so it is there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// Open finds a revision's files. A built-in name wins over a folder of that
// name, which is written ./NAME. A relative path starts at dir.
func Open(name, dir string) (engine.Folder, error) {
	if slices.Contains(BuiltIn(), name) {
		files, err := fs.Sub(machines.FS, name)
		return folder(name, files, ""), err
	}
	path := filepath.Clean(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(dir, path)
	}
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return engine.Folder{}, fmt.Errorf("%q is neither a folder nor a built-in revision (%s)", path, strings.Join(BuiltIn(), ", "))
	case err != nil:
		return engine.Folder{}, err
	case !info.IsDir():
		return engine.Folder{}, fmt.Errorf("%s is a file; name the folder that holds %s", path, engine.Manifest)
	}
	return folder(Distinct(path), os.DirFS(path), path), nil
}

// Distinct writes a path so that, in a position, it is not taken for a built-in revision's.
func Distinct(path string) string {
	if first, _, _ := strings.Cut(filepath.ToSlash(path), "/"); slices.Contains(BuiltIn(), first) {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
	}
	return filepath.ToSlash(path)
}

func folder(name string, files fs.FS, dir string) engine.Folder {
	return engine.Folder{Name: name, FS: files, Base: func(base string) (engine.Folder, error) { return Open(base, dir) }}
}

// Load opens a revision and loads it against the MCPTT vocabulary.
func Load(name, dir string) (*engine.Revision, error) {
	folder, err := Open(name, dir)
	if err != nil {
		return nil, err
	}
	return engine.Load(folder, actions.Vocabulary())
}
