package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"

	"github.com/mcptt-iwf/iwfd/engine/yamldoc"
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

// ReadFile returns a file of this folder, and never of its base.
func (f Folder) ReadFile(name string) (File, error) {
	file := File{Name: name, Path: path.Join(f.Name, name)}
	opened, err := f.FS.Open(name)
	if err != nil {
		return file, err
	}
	defer opened.Close()
	file.Data, err = yamldoc.Read(file.Path, opened)
	return file, err
}

// ReadFile returns the revision's own file of this name, or else its base's.
func (r *Revision) ReadFile(name string) (File, error) {
	for _, folder := range r.layers {
		if file, err := folder.ReadFile(name); !errors.Is(err, fs.ErrNotExist) {
			return file, err
		}
	}
	return File{}, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
}

// Files lists the YAML files below a folder of the revision, its base's included.
func (r *Revision) Files(dir string) []string {
	var names []string
	for _, folder := range r.layers {
		names = append(names, yamldoc.Files(folder.FS, dir)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
