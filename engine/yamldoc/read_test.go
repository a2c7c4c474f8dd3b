package yamldoc

import (
	"errors"
	"io/fs"
	"testing"
	"testing/fstest"
)

// endless is a file that never ends. It claims a size, and counts what is read.
type endless struct {
	fs.FileInfo
	size, read int64
}

func (e *endless) Size() int64                { return e.size }
func (e *endless) Stat() (fs.FileInfo, error) { return e, nil }
func (e *endless) Close() error               { return nil }

func (e *endless) Read(p []byte) (int, error) {
	e.read += int64(len(p))
	return len(p), nil
}

func TestAHugeFileIsNotReadWhole(t *testing.T) {
	const pipe = 0
	for size, read := range map[int64]int64{1 << 40: 0, pipe: maxBytes + 1} {
		file := &endless{size: size}
		_, err := Read("f", file)
		faults, _ := errors.AsType[Faults](err)
		equal(t, faults.Error(), "f: the file is larger than the limit of 16 MiB")
		equal(t, file.read, read)
	}
}

func TestFilesLeavesOutWhatToolsLeaveBehind(t *testing.T) {
	folder := fstest.MapFS{}
	for _, name := range []string{"a.yaml", "b/C.YML", "._a.yaml", ".#a.yaml", ".git/d.yaml", "a.yaml~", "notes.txt"} {
		folder[name] = &fstest.MapFile{}
	}
	equal(t, Files(folder, "."), []string{"a.yaml", "b/C.YML"})
	equal(t, Files(folder, "missing"), nil)
}

func TestAModelineGoesFirstAndIsNoContent(t *testing.T) {
	const want = "# yaml-language-server: $schema=s.json\na: 1\n"
	for _, text := range []string{"a: 1\n", "\ufeffa: 1\r\n", WithSchema([]byte("a: 1\n"), "old.json")} {
		got := WithSchema([]byte(text), "s.json")
		equal(t, got, want)
		equal(t, Content([]byte(got)), Content([]byte(text)))
	}
}
