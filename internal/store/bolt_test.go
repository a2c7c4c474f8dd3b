package store

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.etcd.io/bbolt"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contents(t *testing.T, s Store) Changes {
	t.Helper()
	got := Changes{}
	must(t, s.Load(func(key string, value []byte) error { got[key] = value; return nil }))
	return got
}

// filled makes a closed store of several pages.
func filled(t *testing.T) (dir string, records Changes) {
	t.Helper()
	dir, records = t.TempDir(), Changes{}
	for i := range 200 {
		records[fmt.Sprint("key", i)] = fmt.Appendf(nil, "value %d %s", i, strings.Repeat("x", 100))
	}
	s, err := Open(dir)
	must(t, err)
	must(t, s.Write(records))
	must(t, s.Close())
	return dir, records
}

func TestRecordsOutliveTheProcess(t *testing.T) {
	dir, want := filled(t)
	s, err := Open(dir)
	must(t, err)
	must(t, s.Write(Changes{"key1": nil, "key2": []byte("new"), "never": nil}))
	must(t, s.Close())
	delete(want, "key1")
	want["key2"] = []byte("new")

	s, err = Open(dir)
	must(t, err)
	defer s.Close()
	if diff := cmp.Diff(want, contents(t, s)); diff != "" {
		t.Error(diff)
	}
}

// Splits, merges and records larger than a page must never look like damage.
func TestAMuchUsedFileOpens(t *testing.T) {
	t.Parallel()
	dir, random := t.TempDir(), rand.New(rand.NewPCG(3, 4))
	for round := range 60 {
		s, err := Open(dir)
		must(t, err)
		changes := Changes{}
		for range 150 {
			key := fmt.Sprint(strings.Repeat("k", 200), random.IntN(500))
			if changes[key] = nil; random.IntN(20) > round%20 {
				changes[key] = make([]byte, 1+random.IntN(6000))
			}
		}
		must(t, errors.Join(s.Write(changes), s.Close()))
	}
}

func TestASecondDaemonIsRefused(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	first, err := Open(dir)
	must(t, err)
	defer first.Close()
	if _, err := Open(dir); !errors.Is(err, ErrInUse) || !strings.Contains(err.Error(), dir) {
		t.Errorf("got %v", err)
	}
}

func TestARefusedFileIsNamedAndLeftAlone(t *testing.T) {
	edit := func(change func([]byte) []byte) func(string) {
		return func(path string) {
			data, err := os.ReadFile(path)
			must(t, errors.Join(err, os.WriteFile(path, change(data), 0o600)))
		}
	}
	update := func(change func(*bbolt.Tx) error) func(string) {
		return func(path string) {
			db, err := bbolt.Open(path, 0o600, nil)
			must(t, err)
			must(t, errors.Join(db.Update(change), db.Close()))
		}
	}
	for name, c := range map[string]struct {
		spoil func(path string)
		want  error
	}{
		"newer":          {update(func(tx *bbolt.Tx) error { return tx.Bucket(metaBucket).Put(formatKey, []byte("2")) }), ErrNewer},
		"another's":      {update(func(tx *bbolt.Tx) error { return tx.DeleteBucket(metaBucket) }), ErrDamaged},
		"a lost record":  {update(func(tx *bbolt.Tx) error { return tx.Bucket(recordsBucket).Delete([]byte("key7")) }), ErrDamaged},
		"empty":          {edit(func([]byte) []byte { return nil }), ErrDamaged},
		"text":           {edit(func([]byte) []byte { return bytes.Repeat([]byte("hello\n"), 9000) }), ErrDamaged},
		"cut short":      {edit(func(data []byte) []byte { return data[:20000] }), ErrDamaged},
		"a changed byte": {edit(func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("value 7 "), []byte("value 8 ")) }), ErrDamaged},
		"zeroed pages":   {edit(func(data []byte) []byte { clear(data[8192:]); return data }), ErrDamaged},
	} {
		dir, _ := filled(t)
		path := filepath.Join(dir, FileName)
		c.spoil(path)
		before, _ := os.ReadFile(path)
		if _, err := Open(dir); !errors.Is(err, c.want) || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Errorf("%s: the file was changed", name)
		}
	}
}

// metaPages are left alone: damage there looks like a torn commit, which Bolt undoes.
const metaPages = 2

func TestRandomDamageIsRefusedOrHarmless(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	wantRefusedOrHarmless(t, 150, func(data []byte, _ int) (at int) {
		start := metaPages * os.Getpagesize()
		at = start + random.IntN(len(data)-start-16)
		for i := range 16 {
			data[at+i] = byte(random.Uint32())
		}
		return at
	})
}

// The first bytes of a page hold the sizes and links that Bolt follows blindly.
func TestDamageToTheHeadOfAnyPageIsRefusedOrHarmless(t *testing.T) {
	t.Parallel()
	const pages, head = 18, headerSize + elementSize
	wantRefusedOrHarmless(t, pages*head, func(data []byte, round int) (at int) {
		at = ((metaPages+round/head)*os.Getpagesize() + round%head) % len(data)
		data[at] ^= 0x41
		return at
	})
}

func wantRefusedOrHarmless(t *testing.T, rounds int, damage func(data []byte, round int) (at int)) {
	t.Helper()
	dir, want := filled(t)
	path := filepath.Join(dir, FileName)
	whole, err := os.ReadFile(path)
	must(t, err)
	file, err := os.OpenFile(path, os.O_WRONLY, 0) // to truncate it each time would wait for the disk
	must(t, err)
	defer file.Close()
	var refused int
	for round := range rounds {
		data := bytes.Clone(whole)
		at := damage(data, round)
		_, err := file.WriteAt(data, 0)
		must(t, err)
		s, err := Open(dir)
		if errors.Is(err, ErrDamaged) {
			refused++
			continue
		}
		must(t, err)
		if !maps.EqualFunc(want, contents(t, s), bytes.Equal) {
			t.Errorf("damage at %d changed the records unnoticed", at)
		}
		must(t, s.Close())
	}
	if refused == 0 {
		t.Error("no damage reached a record")
	}
}
