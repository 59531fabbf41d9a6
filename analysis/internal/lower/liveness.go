package lower

import (
	"shlin/analysis/internal/ir"
	"shlin/domains"
)

// liveness finds where each variable can leave the state: after its last use in
// the order of the text. That loses nothing about the others, and keeps states small.
type liveness struct {
	current *scope
	// scopes holds those of this clause, which are the first used, and spare ones.
	scopes []*scope
	used   int
	vars   []lifetime
	clock  int32
}

type lifetime struct {
	first int32
	last  *scope
	kept  bool
}

type scopeKind uint8

const (
	literalScope scopeKind = iota
	// A construct's children are its branches. What dies in one must go from all of them.
	constructScope
	branchScope
)

type scope struct {
	parent    *scope
	kind      scopeKind
	inLiteral bool
	start     int32
	dead      []ir.Var
	result    *domains.Set
}

// start begins a clause.
func (l *liveness) start() {
	l.used, l.clock, l.current, l.vars = 0, 0, &scope{kind: constructScope}, l.vars[:0]
}

func (l *liveness) open(result *domains.Set, kind scopeKind) {
	l.clock++
	if l.used == len(l.scopes) {
		l.scopes = append(l.scopes, &scope{})
	}
	s := l.scopes[l.used]
	*s = scope{
		parent: l.current, kind: kind, start: l.clock, dead: s.dead[:0], result: result,
		inLiteral: kind == literalScope || l.current.inLiteral,
	}
	l.current, l.used = s, l.used+1
}

func (l *liveness) close() { l.current = l.current.parent }

func (l *liveness) inLiteral() bool { return l.current.inLiteral }

func (l *liveness) of(v ir.Var) *lifetime {
	if int(v) >= len(l.vars) {
		l.vars = append(l.vars, make([]lifetime, int(v)+1-len(l.vars))...)
	}
	return &l.vars[v]
}

// keep makes the variables live to the end.
func (l *liveness) keep(vars []ir.Var) {
	for _, v := range vars {
		l.of(v).kept = true
	}
}

func (l *liveness) touch(t *ir.Term) {
	var small [16]ir.Var
	for _, v := range t.Occurrences(small[:0]) {
		l.touchVar(v)
	}
}

func (l *liveness) touchVar(v ir.Var) {
	life := l.of(v)
	if life.last == nil {
		life.first = l.clock
	}
	life.last = l.current
}

// finish fills in the Dead set of every scope.
func (l *liveness) finish(d *domains.Domain) {
	for v, life := range l.vars {
		if life.last == nil || life.kept {
			continue
		}
		// The scope of the last use drops it, and so does each construct that it was born outside a branch of.
		for s := life.last; s != nil && (s == life.last || s.start > life.first); s = s.parent {
			if s.kind == branchScope {
				s.parent.dead = append(s.parent.dead, ir.Var(v))
			} else if s == life.last {
				s.dead = append(s.dead, ir.Var(v))
			}
		}
	}
	for _, s := range l.scopes[:l.used] {
		if s.result != nil {
			*s.result = d.Set(s.dead...)
		}
	}
}

// isUsed reports whether v may be in the state already.
func (l *liveness) isUsed(v ir.Var) bool { return l.of(v).last != nil || l.of(v).kept }

func (l *liveness) isKept(v ir.Var) bool { return l.of(v).kept }
