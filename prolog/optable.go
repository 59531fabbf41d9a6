package prolog

import "hash/maphash"

// opTable maps names to their definitions. It is an immutable tree that branches on the name's hash, so that
// the syntaxes after each of n directives take n log n memory between them. The nil table is empty.
type opTable struct {
	name  string
	defs  operators
	below [1 << opTableBits]*opTable
}

const (
	opTableBits = 2
	opTableMask = 1<<opTableBits - 1
)

func (t *opTable) find(name string) (defs operators, ok bool) {
	if t == nil {
		return defs, false
	}
	for hash := maphash.String(fingerprintSeed, name); t != nil; hash >>= opTableBits {
		if t.name == name {
			return t.defs, true
		}
		t = t.below[hash&opTableMask]
	}
	return defs, false
}

func (t *opTable) with(name string, defs operators) *opTable {
	return t.insert(name, defs, maphash.String(fingerprintSeed, name))
}

func (t *opTable) insert(name string, defs operators, hash uint64) *opTable {
	if t == nil {
		return &opTable{name: name, defs: defs}
	}
	changed := *t
	if t.name == name {
		changed.defs = defs
	} else {
		changed.below[hash&opTableMask] = t.below[hash&opTableMask].insert(name, defs, hash>>opTableBits)
	}
	return &changed
}
