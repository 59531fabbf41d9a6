package xref

import (
	"runtime"
	"sync"
	"weak"
)

// Memo remembers a value for each of some immutable objects, for as long as the object lives.
// A value must not point to its object, or neither is ever freed. The zero Memo is ready for concurrent use.
type Memo[K, V any] struct {
	values sync.Map // weak.Pointer[K] to V
}

// Get returns the value for a key, which compute supplies the first time.
func (m *Memo[K, V]) Get(key *K, compute func(*K) V) V {
	id := weak.Make(key)
	value, ok := m.values.Load(id)
	if !ok {
		if value, ok = m.values.LoadOrStore(id, compute(key)); !ok {
			runtime.AddCleanup(key, func(id weak.Pointer[K]) { m.values.Delete(id) }, id)
		}
	}
	return value.(V)
}
