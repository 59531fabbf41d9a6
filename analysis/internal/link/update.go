package link

import (
	"maps"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/lower"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// Update brings the lowered program in step with p.
func (l *Linker) Update(p *project.Program) {
	delta, wasUpToDate := p.Since(l.Program), l.upToDate
	l.Program, l.upToDate = p, false
	if delta.Whole || !wasUpToDate || !l.patch(delta) {
		l.rebuild()
	}
	l.upToDate = true
}

// rebuild goes over the whole program. It still lowers only the clauses that it has not seen.
func (l *Linker) rebuild() {
	p := l.Program
	l.Versions.Layout++
	l.expanded, l.reached, l.data = findExpanded(p), map[ir.Reach][]*Predicate{}, nil
	l.refreshMeanings()
	if l.bySource == nil {
		clauses := 0
		for _, f := range p.Files {
			clauses += len(f.Clauses)
		}
		l.bySource, l.byText = make(map[source]*lowered, clauses), make(map[string]*lowered, clauses)
	}
	l.Codes, l.Predicates = make(Codes, len(p.Files)), l.Predicates[:0]
	for _, source := range p.Predicates() {
		if source.TableModes != nil {
			table := l.predicateNamed(source.Key)
			table.Source, table.next = source, definition{clauses: []*ir.Code{l.intern(modedTable(source)).code}}
			l.Predicates = append(l.Predicates, table)
		}
		l.Predicates = append(l.Predicates, l.lowerClauses(source))
	}
	if shadowed := l.openAsserted(); !maps.Equal(shadowed, l.shadowed) {
		l.shadowed = shadowed
		l.rebuild() // that changes the meaning of those names
		return
	}
	l.closures = xref.NewClosures(p)
	for _, pred := range l.Predicates {
		pred.next.closures = l.closures.Called(pred.Source)
		l.finish(pred)
	}
}

// patch takes in an edit that concerns only the clauses of some predicates, and reports whether this is one.
func (l *Linker) patch(delta project.Delta) bool {
	l.Codes = maps.Clone(l.Codes)
	for _, files := range delta.Files {
		if !slices.EqualFunc(files[0].Directives, files[1].Directives, func(a, b *project.Directive) bool { return a.Text == b.Text && a.Module == b.Module }) {
			return false
		}
		delete(l.Codes, files[0])
	}
	var changed []*Predicate
	for _, key := range delta.Predicates {
		source, pred := l.Program.Predicate(key), l.predicates[key]
		old, was := pred.Source, pred.next
		if l.ownMeaning(old) != l.ownMeaning(source) {
			return false
		}
		if !slices.EqualFunc(old.Modes, source.Modes, func(a, b project.Mode) bool { return slices.Equal(a.Args, b.Args) }) {
			l.Versions.Modes++
		}
		pred.Source = source
		pred = l.lowerClauses(source)
		pred.next.dynamic, pred.next.closures = was.dynamic, was.closures
		if key.IsExpansion() && !slices.EqualFunc(old.Clauses, source.Clauses, func(a, b *project.Clause) bool { return a.Text == b.Text }) {
			return false
		}
		changed = append(changed, pred)
	}
	return !slices.ContainsFunc(changed, func(pred *Predicate) bool { return !l.redefine(pred) })
}

// redefine gives a predicate its new clauses, unless that concerns other predicates.
func (l *Linker) redefine(pred *Predicate) bool {
	callees := l.Callees(pred)
	was := *pred
	old, version := was.Clauses, was.version
	if l.finish(pred); pred.version == version {
		return true
	}
	if !slices.Equal(lastingEffects(old), lastingEffects(pred.Clauses)) || !l.closures.Reconsider(l.Program, pred.Source) {
		return false
	}
	l.Versions.Code, l.edits = l.Versions.Code+1, append(l.edits, Edit{pred, old})
	if !slices.Equal(callees, l.Callees(pred)) || was.Writes != pred.Writes || was.Assigns != pred.Assigns || was.Open != pred.Open || was.Ordered != pred.Ordered {
		l.Versions.Calls++
	}
	if l.data != nil {
		l.data.replace(old, pred.Clauses)
	}
	return true
}

// Edit is a predicate that has got new clauses, with those that it had.
type Edit struct {
	*Predicate
	Old []*ir.Code
}

// EditsSince returns the predicates that have been edited since some versions, if nothing else has changed but modes.
func (l *Linker) EditsSince(old Versions) (edits []Edit, ok bool) {
	if now := l.Versions; now.Layout != old.Layout || now.Calls != old.Calls || now.Data != old.Data {
		return nil, false
	}
	for _, edit := range l.edits[old.Code:] {
		if !slices.ContainsFunc(edits, func(e Edit) bool { return e.Predicate == edit.Predicate }) {
			edits = append(edits, edit)
		}
	}
	return edits, true
}

// lastingEffects lists the names that some clauses assert or declare.
func lastingEffects(codes []*ir.Code) (keys []project.Key) {
	for _, code := range codes {
		keys = append(append(append(keys, code.Stores...), code.Asserts...), code.Shadows...)
	}
	return keys
}

// lowerClauses prepares the next definition of the predicate that has the source's own clauses.
func (l *Linker) lowerClauses(source *project.Predicate) *Predicate {
	l.Work.Defined++
	key := source.Key
	if source.TableModes != nil {
		key = lower.Untabled(key)
	}
	pred, generated := l.predicateNamed(key), l.generated(source)
	pred.Source, pred.next = source, definition{clauses: pred.next.clauses[:0], dynamic: source.Dynamic, ordered: true}
	pred.Requested = source.IsRequested()
	for _, clause := range generated {
		pred.next.clauses = append(pred.next.clauses, l.current(clause).code)
	}
	pred.next.open = source.Multifile || l.expanded.hasClauses(source.Key) || l.Program.IsTakenOver(source) ||
		generated == nil && (source.Generated || len(source.Clauses) == 0 && !source.Dynamic)
	for _, c := range source.Clauses {
		// Of two files that define a predicate, a run may load only one.
		pred.next.ordered = pred.next.ordered && c.File == source.Clauses[0].File && !c.Conditional
		code := l.clause(c, source.Transparent && source.Meta == nil)
		l.Codes.set(c, code)
		pred.next.clauses = append(pred.next.clauses, code)
	}
	return pred
}

func (l *Linker) finish(pred *Predicate) {
	if pred.next.dynamic {
		l.addAsserted(pred)
	}
	pred.commit()
}

// openAsserted makes dynamic the predicates that the program adds clauses to, and returns the other names among them.
func (l *Linker) openAsserted() (shadowed map[project.Key]bool) {
	shadowed, l.stored = map[project.Key]bool{}, map[project.Key]bool{}
	open := func(code *ir.Code) {
		for _, key := range code.Stores {
			l.stored[key] = true
		}
		for _, key := range code.Asserts {
			l.predicates[key].next.dynamic = true
		}
		for _, key := range code.Shadows {
			shadowed[key] = true
		}
	}
	for _, pred := range l.Predicates {
		for _, code := range pred.next.clauses {
			open(code)
		}
	}
	for _, f := range l.Program.Files {
		for _, d := range f.Directives {
			if body := l.directive(d); body != nil {
				open(body.code)
			}
		}
	}
	return shadowed
}

// Codes holds, for each file, the code of each of its clauses.
type Codes map[*project.File][]*ir.Code

func indexOf(c *project.Clause) int {
	i, _ := slices.BinarySearchFunc(c.File.Clauses, c.Offset, func(c *project.Clause, offset int) int { return c.Offset - offset })
	return i
}

// Of returns a clause's generic code, or nil if it has none.
func (codes Codes) Of(c *project.Clause) *ir.Code {
	if all := codes[c.File]; all != nil {
		return all[indexOf(c)]
	}
	return nil
}

func (codes Codes) set(c *project.Clause, code *ir.Code) {
	if codes[c.File] == nil {
		codes[c.File] = make([]*ir.Code, len(c.File.Clauses))
	}
	// The list of a file that has not changed is shared with earlier results, and its codes are the same.
	if slot := &codes[c.File][indexOf(c)]; *slot != code {
		*slot = code
	}
}
