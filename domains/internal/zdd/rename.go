package zdd

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// Forget removes the variables from every group.
func (s *Store) Forget(a Family, vars Set) Family {
	if a <= Unit {
		return a
	}
	n := s.nodes[a]
	if vars = Set(s.from(Family(vars), n.v)); vars == Empty {
		return a
	}
	k := keyOf(opForget, a, Family(vars), None)
	if f, ok := s.recall(k); ok {
		return f
	}
	never, once, many := s.Forget(n.never, vars), s.Forget(n.once, vars), s.Forget(n.many, vars)
	if s.nodes[vars].v == n.v {
		return s.remember(k, s.Union(never, s.Union(once, many)))
	}
	return s.remember(k, s.node(n.v, never, once, many))
}

// Move is one variable's part in a Renaming.
type Move struct{ From, To Var }

// Renaming gives some variables new numbers and forgets the others.
type Renaming struct {
	id    Family
	moves []Move
	// Sources are the variables that it keeps, and Targets their new numbers.
	Sources, Targets Set
	identity         bool
}

// Renaming returns the renaming with the given moves, which must be one-to-one. It sorts them in place.
func (s *Store) Renaming(moves []Move) *Renaming {
	slices.SortFunc(moves, func(a, b Move) int { return cmp.Compare(a.From, b.From) })
	name := make([]byte, 0, 64)
	for _, m := range moves {
		name = binary.AppendUvarint(binary.AppendUvarint(name, uint64(m.From)), uint64(m.To))
	}
	if r, ok := s.renamings[string(name)]; ok {
		return r
	}
	sources, targets := make([]Var, 0, 16), make([]Var, 0, 16)
	for _, m := range moves {
		sources, targets = append(sources, m.From), append(targets, m.To)
	}
	r := &Renaming{
		id:       Family(len(s.renamings)),
		moves:    slices.Clone(moves),
		Sources:  s.Set(sources...),
		Targets:  s.Set(targets...),
		identity: slices.Equal(sources, targets),
	}
	s.renamings[string(name)] = r
	return r
}

// Moves returns the moves, by source. The caller must not change them.
func (r *Renaming) Moves() []Move { return r.moves }

// Rename applies a renaming to every group.
func (s *Store) Rename(a Family, r *Renaming) Family {
	// Forgetting first keeps the reordering, which costs more, to what is left.
	a = s.Forget(a, s.Without(s.Support(a), r.Sources))
	if r.identity {
		return a
	}
	return s.move(a, r.id, r.moves)
}

// RenameSet applies a renaming to a set.
func (s *Store) RenameSet(vars Set, r *Renaming) Set {
	kept := s.Both(vars, r.Sources)
	if kept == r.Sources {
		return r.Targets
	}
	return Set(s.move(Family(kept), r.id, r.moves))
}

func (s *Store) move(a, id Family, moves []Move) Family {
	if a <= Unit {
		return a
	}
	k := keyOf(opRename, a, id, None)
	if f, ok := s.recall(k); ok {
		return f
	}
	n := s.nodes[a]
	for moves[len(moves)-1].From > n.v {
		moves = moves[:len(moves)-1]
	}
	return s.remember(k, s.prefix(moves[len(moves)-1].To, s.move(n.never, id, moves), s.move(n.once, id, moves), s.move(n.many, id, moves)))
}

// prefix is node for parts whose variables need not be below v.
func (s *Store) prefix(v Var, never, once, many Family) Family {
	if v > max(s.nodes[never].v, s.nodes[once].v, s.nodes[many].v) {
		return s.node(v, never, once, many)
	}
	once = s.Plus(once, s.link(v, false, Unit), NoRules)
	if many != None {
		once = s.Union(once, s.Plus(many, s.link(v, true, Unit), NoRules))
	}
	return s.Union(never, once)
}
