package check

import (
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// changes are what an edit did to a program, leaving aside comments and the layout between clauses.
type changes struct {
	// any is set if there is one, and elsewhere if one is in another file than the one being checked.
	any, elsewhere bool
	// rewritten are the predicates whose clauses or declarations differ, and redeclared those whose declarations do.
	rewritten, redeclared map[project.Key]bool
}

func (ch *changes) concern(r *record) bool {
	return ch.any && (r.far || ch.redeclared[r.context.key] || slices.ContainsFunc(r.names, func(k project.Key) bool { return ch.rewritten[k] }))
}

// resume takes over what still holds of the last pass, and reports whether anything can.
func (c *textPass) resume(last *textPass) bool {
	delta := c.whole.Since(last.whole)
	for _, pair := range delta.Files {
		if sameCode(pair[0], pair[1]) {
			codes.Get(pair[1], func(*project.File) *code { return codeOf(pair[0]) })
		} else {
			c.changes.any, c.changes.elsewhere = true, c.changes.elsewhere || pair[1] != c.file
		}
	}
	sameFile := c.file == last.file || slices.Contains(delta.Files, [2]*project.File{last.file, c.file})
	if delta.Whole || !sameFile || !c.file.Syntax.Equal(last.file.Syntax) {
		return false
	}
	c.changes.compare(last.whole, c.whole, delta.Predicates)
	c.records, c.uses, c.pass, c.earlierSuggestions = last.records, last.uses, last.pass+1, last.suggestion
	c.clashFree = last.clashFree && sameDirectives(last.file, c.file)
	if !c.changes.elsewhere {
		c.namedElsewhere = last.namedElsewhere
	}
	if last.expander != nil && last.expander.survives(c.changes) {
		c.expander = last.expander
	}
	if !c.changes.any {
		// The clauses that are not checked again keep their share of maxSuggested.
		c.suggestion, c.atRunTime, c.asData = last.suggestion, last.atRunTime, last.asData
		c.expansionInputs, c.onlyRuns = last.expansionInputs, last.reportedRuns
	}
	return true
}

func (ch *changes) compare(old, p *project.Program, keys []project.Key) {
	ch.rewritten, ch.redeclared = map[project.Key]bool{}, map[project.Key]bool{}
	for _, key := range keys {
		before, now := old.Predicate(key), p.Predicate(key)
		if !now.DeclaredLike(before) {
			ch.any, ch.rewritten[key], ch.redeclared[key] = true, true, true
		} else if !slices.EqualFunc(before.Clauses, now.Clauses, sameClause) {
			ch.any, ch.rewritten[key] = true, true
		}
	}
}

func sameClause(a, b *project.Clause) bool {
	return a.Clause == b.Clause && a.Key == b.Key && a.Module == b.Module && a.Conditional == b.Conditional
}

func sameDirectives(a, b *project.File) bool {
	return slices.EqualFunc(a.Directives, b.Directives, func(d, e *project.Directive) bool {
		return d.Clause == e.Clause && d.Module == e.Module && d.Declaration == e.Declaration
	})
}

func sameCode(a, b *project.File) bool {
	return a.Syntax.Equal(b.Syntax) && slices.EqualFunc(a.Clauses, b.Clauses, sameClause) && sameDirectives(a, b)
}

// code stands for the clauses and directives of a file. Versions that differ only between them share it.
type code struct{ path string }

var codes xref.Memo[project.File, *code]

func codeOf(f *project.File) *code {
	return codes.Get(f, func(f *project.File) *code { return &code{f.Path} })
}

// summary remembers for each file a value that holds no position, and so outlives edits to comments.
type summary[V any] struct{ memo xref.Memo[code, V] }

// Get returns the value for a file, which compute supplies the first time.
func (s *summary[V]) Get(f *project.File, compute func(*project.File) V) V {
	return s.memo.Get(codeOf(f), func(*code) V { return compute(f) })
}
