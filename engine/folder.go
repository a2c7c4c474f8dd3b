package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
)

// Manifest is the file that makes a folder a revision.
const Manifest = "revision.yaml"

// Folder is where a revision's files are.
type Folder struct {
	// Name goes before each file's name in positions.
	Name string
	FS   fs.FS
	// Base opens the revision that this one `extends`. If nil, it can extend none.
	Base func(name string) (Folder, error)
}

// File is one file of a revision.
type File struct {
	Name string // within the revision
	Path string // with the name of the folder that has it
	Data []byte
}

// ReadFile returns the revision's own file of this name, or else its base's.
func (r *Revision) ReadFile(name string) (File, error) {
	for _, folder := range r.layers {
		data, err := fs.ReadFile(folder.FS, name)
		if !errors.Is(err, fs.ErrNotExist) {
			return File{name, path.Join(folder.Name, name), data}, err
		}
	}
	return File{}, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
}

// Files lists the YAML files below a folder of the revision, its base's included.
func (r *Revision) Files(dir string) []string {
	found := map[string]bool{}
	for _, folder := range r.layers {
		// A layer that lacks the folder, or a part of it, adds nothing.
		_ = fs.WalkDir(folder.FS, dir, func(name string, entry fs.DirEntry, err error) error {
			if ext := path.Ext(name); err == nil && !entry.IsDir() && (ext == ".yaml" || ext == ".yml") {
				found[name] = true
			}
			return nil
		})
	}
	return slices.Sorted(maps.Keys(found))
}
