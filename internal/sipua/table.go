package sipua

import (
	"maps"
	"slices"
	"sync"
)

// table is a map that the readers and the owners share.
type table[K comparable, V any] struct {
	mu     sync.Mutex
	items  map[K]V
	closed bool
}

func (t *table[K, V]) get(key K) (V, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	v, ok := t.items[key]
	return v, ok
}

func (t *table[K, V]) len() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.items)
}

// add reports false if the key is taken or the table is closed.
func (t *table[K, V]) add(key K, v V) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	if _, taken := t.items[key]; taken || t.closed {
		return false
	}
	if t.items == nil {
		t.items = map[K]V{}
	}
	t.items[key] = v
	return true
}

func (t *table[K, V]) removeIf(key K, match func(V) bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if v, ok := t.items[key]; ok && match(v) {
		delete(t.items, key)
	}
}

func (t *table[K, V]) remove(key K) {
	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.items, key)
}

// close empties the table for good and returns what it held.
func (t *table[K, V]) close() []V {
	t.mu.Lock()
	defer t.mu.Unlock()
	held := slices.Collect(maps.Values(t.items))
	t.items, t.closed = nil, true
	return held
}
