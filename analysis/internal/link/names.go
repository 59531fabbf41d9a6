package link

import (
	"cmp"
	"maps"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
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
		m.Own = ir.NewCallee(p.Key, p.Meta)
		m.Blocks, m.Transparent, m.Caveat = p.Blocks, p.Transparent, l.caveat(p)
		m.Table = p.Dynamic && !p.Blocks && !p.Tabled && m.Own.Meta == "" && m.Replaced == "" &&
			!slices.ContainsFunc(p.Clauses, func(c *project.Clause) bool { return c.Form != lang.Fact })
		m.Grammar = len(p.Clauses) > 0 && !slices.ContainsFunc(p.Clauses, func(c *project.Clause) bool {
			return c.Form != lang.GrammarRule
		})
	}
	if p := target.Library; p != nil {
		m.Library = ir.NewCallee(project.Key{Module: p.Library, Name: p.Name, Arity: p.Arity}, p.Meta)
	}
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

// Names finds the program's predicates by name.
type Names struct {
	program  *project.Program
	expanded expanded
}

// IsHook reports whether the system or one of its libraries may call p. Dict functions and rules of CHR are public.
func IsHook(p *project.Predicate) bool {
	return p.Public || stdlib.IsHook(p.Module, p.Name, p.Arity) || stdlib.IsMultifile(p.Module, p.Name, p.Arity)
}

// Reached returns the predicates that a Reach with a Name stands for.
func (n *Names) Reached(r ir.Reach) []*project.Predicate {
	var reached []*project.Predicate
	if r.Name == ir.AnyHook {
		return slices.DeleteFunc(slices.Clone(n.program.Predicates()), func(p *project.Predicate) bool { return !IsHook(p) })
	}
	if r.Expanded {
		names := map[project.Key]bool{}
		for _, c := range n.expanded.rewriting[project.Key{Name: r.Name, Arity: r.Arity}] {
			addNames(names, ExpansionData(c)[1:])
		}
		for _, name := range slices.SortedFunc(maps.Keys(names), func(a, b project.Key) int { return cmp.Or(cmp.Compare(a.Name, b.Name), a.Arity-b.Arity) }) {
			reached = append(reached, n.Reached(ir.Reach{Name: name.Name, Arity: name.Arity})...)
		}
		return reached
	}
	for _, name := range append([]string{r.Name}, n.program.Aliases()[r.Name]...) {
		for _, p := range n.program.Named(name) {
			fits := p.Arity == r.Arity || p.Arity > r.Arity && !r.Exact
			if fits && (r.Module == "" || n.program.Resolve(r.Module, r.Name, p.Arity).Predicate == p) {
				reached = append(reached, p)
			}
		}
	}
	return reached
}
