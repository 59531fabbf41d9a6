package prolog

// slab hands out small slices from larger blocks. The blocks start small and
// double, so that one clause that stays alive keeps little else from the collector.
type slab[T any] struct {
	free  []T
	block int
}

func (s *slab[T]) take(n int) []T {
	const smallest, largest = 16, 512
	if n == 0 {
		return nil
	}
	if len(s.free) < n {
		s.block = min(max(2*s.block, smallest), largest)
		s.free = make([]T, max(n, s.block))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

// arena is where the terms of a run of clauses live.
type arena struct {
	terms   slab[Term]
	args    slab[*Term]
	clauses slab[Clause]
}
