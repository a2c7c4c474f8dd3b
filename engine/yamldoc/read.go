package yamldoc

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
)

// ReadFile is [os.ReadFile] for a document. A file beyond the limit of size is
// not read, and the error is then a [Faults].
func ReadFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(name, file)
}

// Read is [ReadFile] for a file that is open. The name is for the fault.
func Read(name string, file fs.File) ([]byte, error) {
	if info, err := file.Stat(); err == nil && info.Size() > maxBytes {
		return nil, Faults{tooLarge(name)}
	}
	// A pipe has no size to ask for.
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if len(data) > maxBytes {
		return nil, Faults{tooLarge(name)}
	}
	return data, err
}

func tooLarge(name string) Fault {
	return Fault{Position{File: name}, fmt.Sprintf("the file is larger than the limit of %d MiB", maxBytes>>20)}
}

// Files lists the YAML files below a folder, if there is one. It leaves out
// hidden names, which editors, archivers and version control make. A folder that
// cannot be listed is named itself, so that reading it tells why.
func Files(fsys fs.FS, dir string) []string {
	if _, err := fs.Stat(fsys, dir); os.IsNotExist(err) {
		return nil
	}
	entries, err := fs.ReadDir(fsys, dir)
	if err != nil {
		return []string{dir}
	}
	var names []string
	for _, entry := range entries {
		switch name := path.Join(dir, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			names = append(names, Files(fsys, name)...)
		case IsYAML(name):
			names = append(names, name)
		}
	}
	return names
}

// IsYAML reports whether a file is named as YAML files are.
func IsYAML(name string) bool {
	ext := strings.ToLower(path.Ext(name))
	return ext == ".yaml" || ext == ".yml"
}

// A modeline tells yaml-language-server which JSON Schema a file follows.
const modelinePrefix = "# yaml-language-server: $schema="

var modeline = regexp.MustCompile(`^` + regexp.QuoteMeta(modelinePrefix) + `.*\n`)

// WithSchema returns a file's [Content] after a modeline that names a JSON
// Schema. The language server looks for one only at the top.
func WithSchema(data []byte, schema string) string {
	return modelinePrefix + schema + "\n" + Content(data)
}

// Content returns a file's [Text] without a modeline at its top.
func Content(data []byte) string {
	text := Text(data)
	return text[len(modeline.FindString(text)):]
}
