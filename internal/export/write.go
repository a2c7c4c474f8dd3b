package export

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// writeNew creates every file, or after an error leaves none of them.
func writeNew(dir string, files map[string][]byte) error {
	if dir == "" {
		return errors.New("the folder's name is empty")
	}
	names := slices.Sorted(maps.Keys(files))
	if clashes := findClashes(dir, names); len(clashes) > 0 {
		return fmt.Errorf("nothing was written, because these are already there:\n  %s", strings.Join(clashes, "\n  "))
	}
	for i, name := range names {
		if err := create(filepath.Join(dir, name), files[name]); err != nil {
			for _, written := range names[:i] {
				err = errors.Join(err, os.Remove(filepath.Join(dir, written)))
			}
			return err
		}
	}
	return nil
}

// findClashes lists whatever has the name of a file, or is in the place of a folder.
func findClashes(dir string, names []string) []string {
	found := map[string]bool{}
	for _, name := range names {
		path := filepath.Join(dir, name)
		if exists(path) {
			found[path] = true
		}
		for parent := filepath.Dir(path); parent != filepath.Dir(parent); parent = filepath.Dir(parent) {
			if info, err := os.Stat(parent); exists(parent) && (err != nil || !info.IsDir()) {
				found[parent] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// exists counts a link that leads nowhere.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// create fails if the file has appeared since findClashes looked.
func create(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), fs.ModePerm); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = cmp.Or(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(path))
	}
	return nil
}
