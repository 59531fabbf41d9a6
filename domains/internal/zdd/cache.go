package zdd

// The operation cache is lossy: a new result replaces whatever had its slot.

type op uint32

const (
	opUnion op = iota + 1
	opIntersect
	opDiff
	opPlus
	opSum
	opSquare
	opDown
	opSubgroups
	opRelated
	opUnrelated
	opOnce
	opLinearIn
	opRestrict
	opForget
	opRepeat
	opRename
	opSupport
	opRepeated
	opSetUnion
	opSetDiff
	opRules

	opBits = 5
)

// maxNodes keeps a family and an op within one word of a key.
const maxNodes = 1 << (32 - opBits)

type key struct{ a, b, rest uint32 }

type cached struct {
	key    key
	result Family
}

func keyOf(o op, a, b, c Family) key {
	return key{uint32(a), uint32(b), uint32(c)<<opBits | uint32(o)}
}

func (s *Store) slot(k key) *cached {
	h := (uint64(k.a)<<32|uint64(k.b))*0x9E3779B97F4A7C15 + uint64(k.rest)*0xC2B2AE3D27D4EB4F
	return &s.cache[(h>>40)&uint64(len(s.cache)-1)]
}

func (s *Store) recall(k key) (Family, bool) {
	c := s.slot(k)
	return c.result, c.key == k
}

func (s *Store) remember(k key, f Family) Family {
	*s.slot(k) = cached{k, f}
	if s.misses++; s.misses%pollInterval == 0 {
		s.checkpoint()
	}
	return f
}

const (
	pollInterval = 1 << 12
	// The cache grows once it has been filled this many times over. Most results are
	// never asked for again, and touching new memory costs more than computing them twice.
	fillsBeforeGrowth = 4
	maxCache          = 1 << 18
	// Under a limit each operation is small, and a cache that the processor can hold is quicker.
	maxLimitedCache = 1 << 15
)

func (s *Store) checkpoint() {
	s.Poll()
	if s.misses < fillsBeforeGrowth*len(s.cache) || len(s.cache) == maxCache || len(s.cache) == maxLimitedCache && s.guard.limit > 0 {
		return
	}
	old := s.cache
	s.cache, s.misses = make([]cached, 2*len(old)), 0
	for _, c := range old {
		if c.key != (key{}) {
			*s.slot(c.key) = c
		}
	}
}
