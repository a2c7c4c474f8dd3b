package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// Format is the version of the file and of the records in it.
const Format = 1

// FileName is the file's name in the data folder.
const FileName = "state.db"

// The reasons why a file is refused. It is never changed then.
var (
	ErrInUse   = errors.New("is in use by another iwfd")
	ErrNewer   = errors.New("was written by a newer iwfd")
	ErrDamaged = errors.New("is damaged, or is not iwfd's")
)

// lockWait lets a daemon that is just ending release the file.
const lockWait = time.Second

// Bolt checks only its own two meta pages. So each value ends with a checksum of
// itself and its key, and the records bucket's sequence is the number of records.
var (
	metaBucket    = []byte("meta")
	formatKey     = []byte("format")
	recordsBucket = []byte("records")

	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

func checksum(key, value []byte) uint32 {
	return crc32.Update(crc32.Checksum(key, castagnoli), castagnoli, value)
}

type boltStore struct{ db *bbolt.DB }

// Open opens the state in a folder, and makes both if they are not there.
func Open(dir string) (Store, error) {
	path := filepath.Join(dir, FileName)
	db, err := open(path)
	if errors.Is(err, bolterrors.ErrTimeout) {
		err = ErrInUse
	}
	switch {
	case errors.Is(err, ErrInUse) || errors.Is(err, ErrNewer) || errors.Is(err, ErrDamaged):
		return nil, fmt.Errorf("%s %w", path, err)
	case err != nil:
		return nil, fmt.Errorf("data: %w", err)
	}
	return &boltStore{db: db}, nil
}

func open(path string) (*bbolt.DB, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = create(path)
	} else if err == nil {
		err = inspect(path, info.Size())
	}
	if err != nil {
		return nil, err
	}
	// The free list is worked out at the start instead of written at each commit.
	return bbolt.Open(path, 0o600, &bbolt.Options{Timeout: lockWait, NoFreelistSync: true, FreelistType: bbolt.FreelistMapType})
}

// create gives the file its name only when it is whole, so that a crash cannot
// leave one that looks damaged.
func create(path string) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return err
	}
	draft, err := os.CreateTemp(dir, "."+FileName+"-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(draft.Close(), initialize(draft.Name())); err != nil {
		return err
	}
	// Unlike a rename, a link cannot replace what another daemon has just made.
	if err := os.Link(draft.Name(), path); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	folder, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

func initialize(path string) error {
	db, err := bbolt.Open(path, 0o600, nil)
	if err != nil {
		return err
	}
	err = db.Update(func(tx *bbolt.Tx) error {
		meta, err := tx.CreateBucket(metaBucket)
		if err != nil {
			return err
		}
		_, err = tx.CreateBucket(recordsBucket)
		return errors.Join(err, meta.Put(formatKey, []byte(strconv.Itoa(Format))))
	})
	return errors.Join(err, db.Close())
}

func eachRecord(tx *bbolt.Tx, visit func(key, value []byte) error) error {
	records := tx.Bucket(recordsBucket)
	var count uint64
	err := records.ForEach(func(key, stored []byte) error {
		end := len(stored) - crc32.Size
		if count++; end < 0 || checksum(key, stored[:end]) != binary.BigEndian.Uint32(stored[end:]) {
			return fmt.Errorf("%w: the record %.80q fails its checksum", ErrDamaged, key)
		}
		if count > records.Sequence() {
			return fmt.Errorf("%w: it has more than its %d records", ErrDamaged, records.Sequence())
		}
		return visit(key, stored[:end])
	})
	if err == nil && count != records.Sequence() {
		return fmt.Errorf("%w: it has %d of its %d records", ErrDamaged, count, records.Sequence())
	}
	return err
}

func (s *boltStore) Load(visit func(string, []byte) error) error {
	return s.db.View(func(tx *bbolt.Tx) error {
		return eachRecord(tx, func(key, value []byte) error { return visit(string(key), bytes.Clone(value)) })
	})
}

func (s *boltStore) Write(changes Changes) error {
	tx, err := s.db.Begin(true)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }() // does nothing after a commit
	records := tx.Bucket(recordsBucket)
	count, changed := records.Sequence(), false
	for _, name := range slices.Sorted(maps.Keys(changes)) { // Bolt inserts in order far faster
		key, value := []byte(name), changes[name]
		if value != nil {
			value = binary.BigEndian.AppendUint32(value, checksum(key, value))
		}
		switch old := records.Get(key); {
		case bytes.Equal(old, value):
			continue
		case value == nil:
			count, err = count-1, records.Delete(key)
		case old == nil:
			count, err = count+1, records.Put(key, value)
		default:
			err = records.Put(key, value)
		}
		if err != nil {
			return err
		}
		changed = true
	}
	if !changed {
		return nil
	}
	return errors.Join(records.SetSequence(count), tx.Commit())
}

func (s *boltStore) Close() error { return s.db.Close() }
