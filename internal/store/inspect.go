package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"
	"strconv"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// inspect reads the whole file without the right to write it.
func inspect(path string, size int64) (err error) {
	if size == 0 {
		return fmt.Errorf("%w: it is empty", ErrDamaged)
	}
	// Bolt meets a bad page with a panic, or with a fault in its memory map.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, cause)
		}
	}()
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{ReadOnly: true, Timeout: lockWait})
	if _, cannotOpen := errors.AsType[*fs.PathError](err); cannotOpen || errors.Is(err, bolterrors.ErrTimeout) {
		return err
	} else if err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	defer db.Close()
	return db.View(func(tx *bbolt.Tx) error {
		if tx.Size() > size {
			return fmt.Errorf("%w: it is cut short", ErrDamaged)
		}
		if err := checkPages(tx); err != nil {
			return err
		}
		if err := checkFormat(tx); err != nil {
			return err
		}
		if err := eachRecord(tx, func(_, _ []byte) error { return nil }); err != nil {
			return err
		}
		var first error
		for err := range tx.Check() { // to its end, for it reads the file
			if first == nil {
				first = fmt.Errorf("%w: %.200s", ErrDamaged, err.Error())
			}
		}
		return first
	})
}

func checkPages(tx *bbolt.Tx) error {
	file, err := os.Open(tx.DB().Path())
	if err != nil {
		return err
	}
	defer file.Close()
	walk := newPageWalk(file, tx)
	if err := walk.bucket(tx.Cursor().Bucket()); err != nil {
		return err
	}
	return tx.ForEach(func(_ []byte, b *bbolt.Bucket) error { return walk.bucket(b) })
}

func checkFormat(tx *bbolt.Tx) error {
	var format int
	if meta := tx.Bucket(metaBucket); meta != nil {
		format, _ = strconv.Atoi(string(meta.Get(formatKey)))
	}
	switch {
	case format > Format:
		return fmt.Errorf("%w: it has format %d, and this one reads up to %d", ErrNewer, format, Format)
	case format < 1 || tx.Bucket(recordsBucket) == nil:
		return fmt.Errorf("%w: it has no format version", ErrDamaged)
	}
	return nil
}
