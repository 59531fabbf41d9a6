package shape

import "slices"

// find returns the case of a functor, or nil.
func (n *node) find(name string, arity int) *Case {
	for i := range n.Cases {
		if c := &n.Cases[i]; len(c.Args) == arity && c.Name == name {
			return c
		}
	}
	return nil
}

func (n *node) isOpaque() bool { return n.Container.Name != "" }

// vague returns what a part of a term is if only its groundness is known.
func (s *Store) vague(a Shape) Shape {
	if s.IsGround(a) {
		return Ground
	}
	return Any
}

// Arguments appends what the arguments of a shape's terms with a functor may be, and reports whether it may have any.
func (s *Store) Arguments(args []Shape, a Shape, name string, arity int) ([]Shape, bool) {
	n, start := &s.nodes[a], len(args)
	kinds, rest := n.Kinds, None
	switch c := n.find(name, arity); {
	case a == Any || n.isOpaque():
		rest = s.vague(a)
	case arity == 0:
		return args, c != nil || kinds&Atoms != 0 || n.List != None && name == NilName
	case c != nil:
		args = append(args, c.Args...)
	case n.List != None && arity == 2 && name == ConsName:
		args = append(args, n.List, s.List(n.List))
	case kinds&Compounds != 0:
		rest = Ground
	default:
		return args, false
	}
	for len(args) < start+arity {
		args = append(args, rest)
	}
	for i := start; i < len(args) && kinds&Compounds != 0; i++ {
		args[i] = s.Join(args[i], Ground)
	}
	return args, true
}

// Proper returns the elements of a shape that has nothing but proper lists.
func (s *Store) Proper(a Shape) (element Shape, ok bool) {
	for element = None; a != None; {
		n := &s.nodes[a]
		if a == Any || n.Kinds != 0 || n.isOpaque() || slices.ContainsFunc(n.Cases, func(c Case) bool { return !c.isNil() && !c.isCons() }) {
			return Any, false
		}
		cons := n.find(ConsName, 2)
		if element, a = s.Join(element, n.List), None; cons != nil {
			element, a = s.Join(element, cons.Args[0]), cons.Args[1]
		}
	}
	return element, true
}

// Elements returns what may be in the list cells of a shape's terms, now or once they are completed.
func (s *Store) Elements(a Shape) Shape {
	element := None
	for a != None {
		n := &s.nodes[a]
		if a == Any || n.isOpaque() {
			return s.Join(element, s.vague(a))
		}
		cons, whole := n.find(ConsName, 2), n.Kinds&Compounds != 0
		if element, a = s.Join(element, n.List), None; whole {
			element = s.Join(element, Ground)
		}
		if cons != nil {
			element, a = s.Join(element, cons.Args[0]), cons.Args[1]
		}
	}
	return element
}

// Contents returns what a shape's terms may hold, if they are containers of a name that has so many arguments.
func (s *Store) Contents(a Shape, name string, count int) []Shape {
	if c := s.nodes[a].Container; (Case{Name: name}).includes(c) {
		return c.Args
	}
	return slices.Repeat([]Shape{s.vague(a)}, count)
}

// Functors returns the cases of a shape, those of its lists included. It
// is complete unless the shape has atoms or compound terms that they leave out.
func (s *Store) Functors(a Shape) (cases []Case, complete bool) {
	n := &s.nodes[a]
	complete = a != Any && !n.isOpaque() && n.Kinds&(Atoms|Compounds) == 0
	if n.List == None {
		return n.Cases, complete
	}
	return withCase(withCase(slices.Clone(n.Cases), Case{Name: NilName}), Case{ConsName, []Shape{n.List, s.List(n.List)}}), complete
}

// Row is a shape for each of some numbered variables. The zero Row has Any for all.
type Row int32

type rows struct {
	all   [][]Shape
	byKey map[string]Row
}

// Row returns the row of these shapes.
func (s *Store) Row(shapes []Shape) Row {
	for len(shapes) > 0 && shapes[len(shapes)-1] == Any {
		shapes = shapes[:len(shapes)-1]
	}
	if len(shapes) == 0 {
		return 0
	}
	s.key = appendShapes(s.key[:0], shapes)
	row, ok := s.rows.byKey[string(s.key)]
	if !ok {
		if s.rows.byKey == nil {
			s.rows.byKey = map[string]Row{}
		}
		s.all = append(s.all, append([]Shape(nil), shapes...))
		row = Row(len(s.all))
		s.rows.byKey[string(s.key)] = row
	}
	return row
}

// Shapes returns a row's shapes, which must not be changed. Those beyond its end are Any.
func (s *Store) Shapes(r Row) []Shape {
	if r == 0 {
		return nil
	}
	return s.all[r-1]
}

// Snapshot is the shapes of a Store at one moment. Any goroutine may read it while the Store goes on working.
type Snapshot struct{ store Store }

// Snapshot returns the shapes built so far.
func (s *Store) Snapshot() *Snapshot {
	return &Snapshot{Store{nodes: s.nodes, rows: rows{all: s.all}}}
}

// Shapes returns a row's shapes, as the Store that was copied knows them.
func (from *Snapshot) Shapes(r Row) []Shape { return from.store.Shapes(r) }

// Import copies a shape from a snapshot of another Store. Of a tree it copies only the root, so
// that a reader can follow all parts to their end. Copied remembers what it has copied from there.
func (s *Store) Import(from *Snapshot, a Shape, copied map[Shape]Shape) Shape {
	if a <= selves {
		return a
	}
	own, ok := copied[a]
	if ok {
		return own
	}
	if n := &from.store.nodes[a]; n.isTree() {
		own = s.replaced(s.Import(from, n.pattern, copied), Any)
	} else {
		own = s.intern(mapParts(n.Parts, func(_ Case, _ int, arg Shape) Shape { return s.Import(from, arg, copied) }))
	}
	copied[a] = own
	return own
}

// mapParts changes each shape inside p. The element of its lists counts as the first argument of a cell.
func mapParts(p Parts, change func(c Case, i int, arg Shape) Shape) Parts {
	changed := func(c Case) Case {
		args := make([]Shape, len(c.Args))
		for i, arg := range c.Args {
			args[i] = change(c, i, arg)
		}
		return Case{c.Name, args}
	}
	q := Parts{Kinds: p.Kinds, List: None, Cases: make([]Case, len(p.Cases)), Container: changed(p.Container)}
	if p.List != None {
		q.List = change(Case{ConsName, []Shape{p.List, None}}, 0, p.List)
	}
	for i, c := range p.Cases {
		q.Cases[i] = changed(c)
	}
	return q
}
