// Package store keeps records on disk, and says when they are safe there.
package store

import (
	"maps"
	"slices"
	"sync"
)

// Store holds records by key. One goroutine uses it at a time.
type Store interface {
	// Load visits every record in order of key. The value is the visitor's to keep.
	Load(visit func(key string, value []byte) error) error
	// Write makes all the changes or none, and returns once they would survive a crash.
	Write(changes Changes) error
	Close() error
}

// Changes are new values by key. A nil value deletes its record. A store may
// use the spare capacity of a value.
type Changes map[string][]byte

// Memory is a Store for a daemon whose state need not outlive the process. It
// can be used again after Close. The zero value is empty.
type Memory struct {
	mu      sync.Mutex
	records Changes
}

// Load implements [Store].
func (m *Memory) Load(visit func(string, []byte) error) error {
	m.mu.Lock()
	records := maps.Clone(m.records)
	m.mu.Unlock()
	for _, key := range slices.Sorted(maps.Keys(records)) {
		if err := visit(key, records[key]); err != nil {
			return err
		}
	}
	return nil
}

// Write implements [Store].
func (m *Memory) Write(changes Changes) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.records == nil {
		m.records = Changes{}
	}
	for key, value := range changes {
		if m.records[key] = value; value == nil {
			delete(m.records, key)
		}
	}
	return nil
}

// Close implements [Store].
func (m *Memory) Close() error { return nil }
