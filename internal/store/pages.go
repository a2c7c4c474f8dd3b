package store

import (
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

// pageWalk checks that each page of a tree keeps within its bounds, and is reached
// once. Bolt trusts both. A bad size or a loop makes it fault, or fill the memory,
// on a goroutine where that cannot be caught.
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
	return w.page(uint64(b.RootPage()))
}

func (w *pageWalk) page(id uint64) error {
	children, ok := w.children(id)
	if !ok {
		return fmt.Errorf("%w: page %d is malformed", ErrDamaged, id)
	}
	for _, child := range children {
		if err := w.page(child); err != nil {
			return err
		}
	}
	return nil
}

func (w *pageWalk) claim(id uint64) bool {
	free := id < w.pages && !w.seen[id]
	w.seen[id] = true
	return free
}

func (w *pageWalk) children(id uint64) (children []uint64, ok bool) {
	if !w.claim(id) {
		return nil, false
	}
	page := io.NewSectionReader(w.file, int64(id*w.pageSize), int64((w.pages-id)*w.pageSize))
	read := func(into any) bool { return binary.Read(page, binary.NativeEndian, into) == nil }

	var header pageHeader
	if !read(&header) || header.ID != id {
		return nil, false
	}
	for extra := range uint64(header.ExtraPages) {
		if !w.claim(id + 1 + extra) {
			return nil, false
		}
	}
	fits := func(element int, offset, keySize, valueSize uint32) bool {
		end := uint64(headerSize+element*elementSize) + uint64(offset) + uint64(keySize) + uint64(valueSize)
		return keySize > 0 && end <= (1+uint64(header.ExtraPages))*w.pageSize
	}
	switch header.Kind {
	case branchPage:
		elements := make([]branchElement, header.Count)
		ok = len(elements) > 0 && read(elements)
		for i, e := range elements {
			children, ok = append(children, e.Child), ok && fits(i, e.Offset, e.KeySize, 0)
		}
	case leafPage:
		elements := make([]leafElement, header.Count)
		ok = read(elements)
		for i, e := range elements {
			ok = ok && fits(i, e.Offset, e.KeySize, e.ValueSize)
		}
	}
	return children, ok
}
