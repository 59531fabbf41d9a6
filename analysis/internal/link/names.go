package link

import (
	"cmp"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

func (l *Linker) use(name project.Key) *ir.Use {
	use := l.uses[name]
	if use == nil {
		use = &ir.Use{Meaning: l.meaning(name)}
		l.uses[name] = use
	}
	return use
}

// refreshMeanings marks the lookups that the new program answers differently.
func (l *Linker) refreshMeanings() {
	changed := false
	for name, use := range l.uses {
		if l.meaning(name) != use.Meaning {
			use.Stale, changed = true, true
			delete(l.uses, name)
		}
	}
	if changed {
		l.meanings++
	}
}

func (l *Linker) meaning(name project.Key) (m ir.Meaning) {
	target := l.Program.Resolve(name.Module, name.Name, name.Arity)
	if l.expanded.hasGoal(name) {
		m.Replaced = "may be replaced by the program's goal expansion, which is not run"
	} else if l.shadowed[project.Key{Name: name.Name, Arity: name.Arity}] {
		if m.Asserted = target == (project.Target{}) && !l.Program.Incomplete(name.Module); target.Library != nil {
			m.Replaced = "is asserted by the program"
		}
	}
	if p := target.Predicate; p != nil {
		replaced := m.Replaced
		m = l.ownMeaning(p)
		m.Replaced, m.Table = cmp.Or(m.Replaced, replaced), m.Table && replaced == ""
	}
	if p := target.Library; p != nil {
		m.Library = ir.NewCallee(project.Key{Module: p.Library, Name: p.Name, Arity: p.Arity}, p.Meta)
	}
	return m
}

// ownMeaning is the part of a meaning that the predicate itself decides.
func (l *Linker) ownMeaning(p *project.Predicate) (m ir.Meaning) {
	m.Own = ir.NewCallee(p.Key, p.Meta)
	m.Blocks, m.Transparent, m.Caveat = p.Blocks, p.Transparent, l.caveat(p)
	m.Table = p.Dynamic && !p.Blocks && !p.Tabled && m.Own.Meta == "" &&
		!slices.ContainsFunc(p.Clauses, func(c *project.Clause) bool { return c.Form != lang.Fact })
	m.Grammar = len(p.Clauses) > 0 && !slices.ContainsFunc(p.Clauses, func(c *project.Clause) bool {
		return c.Form != lang.GrammarRule
	})
	return m
}

// caveat says why a predicate may do more than its clauses show.
func (l *Linker) caveat(p *project.Predicate) string {
	switch {
	case p.Generated && p.Equivalent == "":
		return "is foreign or generated"
	case l.expanded.hasClauses(p.Key):
		return "may get clauses from the program's term expansion, which is not run"
	case l.Program.IsTakenOver(p):
		return "is in a section that a term expansion may rewrite, which is not run"
	case p.Dynamic && !l.Shapes:
		return "is dynamic"
	case p.Multifile:
		return "may have clauses in other files"
	}
	return ""
}
