package store

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	"go.etcd.io/bbolt"
)

// Bolt's layout of a page: a header, then an element for each child or record.
type (
	pageHeader struct {
		ID          uint64
		Kind, Count uint16
		ExtraPages  uint32
	}
	branchElement struct {
		Offset, KeySize uint32
		Child           uint64
	}
	leafElement struct{ Flags, Offset, KeySize, ValueSize uint32 }
)

const (
	branchPage, leafPage    = 1, 2
	headerSize, elementSize = 16, 16
)

// pageWalk checks that each page of a tree keeps within its bounds, is reached
// once, and has its keys in order. Bolt meets such damage on a goroutine of its
// own, where a fault cannot be caught and a bad size fills the memory.
type pageWalk struct {
	file            io.ReaderAt
	pageSize, pages uint64
	seen            map[uint64]bool
}

func newPageWalk(file io.ReaderAt, tx *bbolt.Tx) *pageWalk {
	pageSize := uint64(tx.DB().Info().PageSize)
	return &pageWalk{file, pageSize, uint64(tx.Size()) / pageSize, map[uint64]bool{}}
}

// bucket passes over one that is missing, or is small enough to lie in its parent's page.
func (w *pageWalk) bucket(b *bbolt.Bucket) error {
	if b == nil || b.RootPage() == 0 {
		return nil
	}
	return w.tree(uint64(b.RootPage()), nil, nil)
}

// tree holds a page's keys, and its children's, from low up to high. Nil is no bound.
func (w *pageWalk) tree(id uint64, low, high []byte) error {
	header, data, ok := w.read(id)
	var keys [][]byte
	var children []uint64
	if ok {
		keys, children, ok = elements(header, data)
	}
	if !ok || !inOrder(low, keys, high) {
		return fmt.Errorf("%w: page %d is malformed", ErrDamaged, id)
	}
	keys = append(keys, high)
	for i, child := range children {
		if err := w.tree(child, keys[i], keys[i+1]); err != nil {
			return err
		}
	}
	return nil
}

func inOrder(low []byte, keys [][]byte, high []byte) bool {
	for i := 1; i < len(keys); i++ {
		if bytes.Compare(keys[i-1], keys[i]) >= 0 {
			return false
		}
	}
	return len(keys) == 0 || bytes.Compare(low, keys[0]) <= 0 && (high == nil || bytes.Compare(keys[len(keys)-1], high) < 0)
}

func (w *pageWalk) read(id uint64) (header pageHeader, data []byte, ok bool) {
	start := int64(id * w.pageSize)
	if !w.claim(id) || binary.Read(io.NewSectionReader(w.file, start, headerSize), binary.NativeEndian, &header) != nil || header.ID != id {
		return header, nil, false
	}
	for extra := range uint64(header.ExtraPages) {
		if !w.claim(id + 1 + extra) {
			return header, nil, false
		}
	}
	data = make([]byte, (1+uint64(header.ExtraPages))*w.pageSize)
	_, err := w.file.ReadAt(data, start)
	return header, data, err == nil
}

func (w *pageWalk) claim(id uint64) bool {
	free := id < w.pages && !w.seen[id]
	w.seen[id] = true
	return free
}

// elements returns a page's keys and, for a branch, the child under each.
func elements(header pageHeader, data []byte) (keys [][]byte, children []uint64, ok bool) {
	decode := func(into any) bool {
		_, err := binary.Decode(data[headerSize:], binary.NativeEndian, into)
		return err == nil
	}
	addKey := func(offset, keySize, valueSize uint32) {
		start := uint64(headerSize+len(keys)*elementSize) + uint64(offset)
		end := start + uint64(keySize)
		if ok = ok && keySize > 0 && end+uint64(valueSize) <= uint64(len(data)); ok {
			keys = append(keys, data[start:end])
		}
	}
	switch header.Kind {
	case branchPage:
		branches := make([]branchElement, header.Count)
		ok = len(branches) > 0 && decode(branches)
		for _, e := range branches {
			addKey(e.Offset, e.KeySize, 0)
			children = append(children, e.Child)
		}
	case leafPage:
		leaves := make([]leafElement, header.Count)
		ok = decode(leaves)
		for _, e := range leaves {
			addKey(e.Offset, e.KeySize, e.ValueSize)
		}
	}
	return keys, children, ok
}
