package project

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// memo computes the value for each path once.
type memo[T any] struct {
	mu     sync.Mutex
	values map[string]*memoValue[T]
}

type memoValue[T any] struct {
	once  sync.Once
	value T
	err   error
}

func (m *memo[T]) get(path string, compute func() (T, error)) (T, error) {
	m.mu.Lock()
	v := m.values[path]
	if v == nil {
		if m.values == nil {
			m.values = map[string]*memoValue[T]{}
		}
		v = &memoValue[T]{}
		m.values[path] = v
	}
	m.mu.Unlock()
	v.once.Do(func() { v.value, v.err = compute() })
	return v.value, v.err
}

// peek returns the value for a path if it has been asked for. No call of get may be under way.
func (m *memo[T]) peek(path string) (value T, known bool) {
	if v := m.values[path]; v != nil {
		return v.value, true
	}
	return value, false
}

// inParallel calls do for each index below n, on all processors, until ctx is cancelled.
// A panic reaches the caller, who may be able to contain it.
func inParallel(ctx context.Context, n int, do func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	work := func() {
		defer func() {
			if r := recover(); r != nil {
				failure.Store(&r)
			}
		}()
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	var helpers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	if r := failure.Load(); r != nil {
		panic(*r)
	}
}
