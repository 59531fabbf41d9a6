package project

import "slices"

// Delta is how a program differs from an earlier one.
type Delta struct {
	// Whole is set if anything may differ, and the other fields are then empty. Otherwise the two programs have the
	// same files and the same predicates in the same order, and every name resolves to the same key in both.
	Whole bool
	// Files are the old and the new form of each file that differs. Every other *File is the same in both.
	Files [][2]*File
	// Predicates are those whose *Predicate is a new value, in the order of the program.
	Predicates []Key
}

// Since returns what has changed since an earlier Load of the same paths in the same workspace.
// Against any other program, or nil, the Delta is Whole.
func (p *Program) Since(old *Program) Delta {
	if old == nil || old.layout != p.layout {
		return Delta{Whole: true}
	}
	var d Delta
	var changed []int
	for i, file := range p.instances {
		if file == old.instances[i] {
			continue
		}
		if p.Files[i] != old.Files[i] {
			d.Files = append(d.Files, [2]*File{old.Files[i], p.Files[i]})
		}
		for _, record := range file.reading.predicates {
			if at, ok := p.byKey[record.Key]; ok && p.predicates[at] != old.predicates[at] {
				changed = append(changed, at)
			}
		}
	}
	slices.Sort(changed)
	for _, at := range slices.Compact(changed) {
		d.Predicates = append(d.Predicates, p.predicates[at].Key)
	}
	return d
}

// rejoin returns the program of some instances if it has the layout of p, and otherwise nil.
// It looks only into the files whose reading differs.
func (p *Program) rejoin(instances []*instance) *Program {
	if len(instances) != len(p.instances) {
		return nil
	}
	var changed []int
	for i, file := range instances {
		old := p.instances[i]
		if file.place != old.place || file.reading != old.reading && !p.fits(file.reading, old.reading) {
			return nil
		}
		if file.reading != old.reading {
			changed = append(changed, i)
		}
	}
	if changed == nil {
		return p
	}
	next := &Program{Files: slices.Clone(p.Files), layout: p.layout, instances: slices.Clone(p.instances), predicates: slices.Clone(p.predicates)}
	for _, i := range changed {
		own := *instances[i]
		next.instances[i], next.Files[i] = &own, own.reading.file
	}
	for _, i := range changed {
		for _, record := range instances[i].reading.predicates {
			at, ok := p.byKey[record.Key]
			if !ok || next.predicates[at] != p.predicates[at] {
				continue
			}
			if recipe := p.composites[record.Key]; recipe != nil {
				record = next.compose(record.Key, recipe)
			}
			next.predicates[at] = record
		}
	}
	return next
}

func (p *Program) compose(key Key, recipe *composite) *Predicate {
	whole := &Predicate{Key: key}
	for _, i := range recipe.files {
		whole.merge(p.instances[i].reading.records()[key])
	}
	whole.merge(&recipe.added)
	if spansFiles(whole) {
		p.sortClauses(whole, recipe.files)
	}
	return whole
}

// fits reports whether a reading can stand for an old one without a change to the layout.
func (l *layout) fits(r, old *reading) bool {
	f, g := r.file, old.file
	if f.Path != g.Path || f.Module != g.Module || f.IsModule != g.IsModule || f.Dialect != g.Dialect || f.Requested != g.Requested ||
		!r.linksLike(old) {
		return false
	}
	a, b := r.predicates, old.predicates
	for {
		if a, b = l.skipIdle(a), l.skipIdle(b); len(a) == 0 || len(b) == 0 {
			return len(a) == len(b)
		}
		if a[0].Key != b[0].Key || a[0].standing() != b[0].standing() {
			return false
		}
		a, b = a[1:], b[1:]
	}
}

// skipIdle passes the records that describe a predicate which does not exist, as a half-typed comment does.
func (l *layout) skipIdle(records []*Predicate) []*Predicate {
	for ; len(records) > 0 && !records[0].exists(); records = records[1:] {
		if _, elsewhere := l.byKey[records[0].Key]; elsewhere {
			break
		}
	}
	return records
}

// standing is all that the joiner and Resolve ask of a file's record of a predicate.
type standing struct {
	defined, redefined, tabled, dynamic, multifile, generated, exported, hasClauses, mayBeAbsent bool
}

func (p *Predicate) standing() standing {
	return standing{p.defined, p.redefined, p.Tabled, p.Dynamic, p.Multifile, p.Generated, p.Exported, len(p.Clauses) > 0, p.mayBeAbsent()}
}

// DeclaredLike reports whether two values of a predicate differ at most in their clauses, their Doc, and where things stand.
func (p *Predicate) DeclaredLike(q *Predicate) bool {
	sameMode := func(a, b Mode) bool { return a.Det == b.Det && slices.Equal(a.Args, b.Args) }
	return p.standing() == q.standing() && p.Discontiguous == q.Discontiguous && p.Public == q.Public &&
		p.Transparent == q.Transparent && p.Blocks == q.Blocks && p.Equivalent == q.Equivalent &&
		slices.Equal(p.Meta, q.Meta) && slices.Equal(p.TableModes, q.TableModes) && slices.EqualFunc(p.Modes, q.Modes, sameMode)
}
