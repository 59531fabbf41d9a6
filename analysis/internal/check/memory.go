package check

// A unit check is run on a clause again only if it may find something else. It may look freely at the clause, at the
// predicates that the clause names, and at the file's dialect, module and syntax. All else it must reach through
// textPass.program, which marks the clause as one that any change to the code concerns. It keeps nothing between
// units, and reads no comment outside the clause.

import (
	"iter"
	"slices"
	"sync"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// TextMemory keeps the work of the text checks from one version of a file to the next.
// The zero value is ready for concurrent use.
type TextMemory struct {
	mu sync.Mutex
	// last is nil unless a pass has finished.
	last *textPass
}

// Text returns what the function of that name does, and the number of clauses that it had to check.
func (m *TextMemory) Text(p *project.Program, f *project.File) (found []source.Diagnostic, checked int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	c, last := newTextPass(p, f), m.last
	m.last = nil
	if last == nil || !c.resume(last) {
		c.records = make(map[*prolog.Clause]*record, len(f.Clauses)+len(f.Directives))
	}
	found = c.run()
	m.last = c
	return found, c.checked
}

// record is what checking a unit gave, and what that rests on.
type record struct {
	context unitContext
	// names are the program's predicates in the body, and far is set if a check looked beyond them.
	names []project.Key
	far   bool
	// found has places for the unit at offset. If placed is set, some lie outside it, where comments can move them.
	found  []source.Diagnostic
	offset int
	placed bool
	pass   int
}

// unitContext is what the file before a unit means for it.
type unitContext struct {
	style                   style
	key                     project.Key
	module                  string
	conditional, handedOver bool
}

func (c *textPass) context() unitContext {
	in := unitContext{style: c.style, module: c.unit.Module(), handedOver: c.handedOver}
	if rule := c.unit.Rule; rule != nil {
		in.key, in.conditional = rule.Key, rule.Conditional
	}
	return in
}

// program returns the whole program to a check.
func (c *textPass) program() *project.Program {
	c.lookFar()
	return c.whole
}

// lookFar is for what answers from a table of the whole program.
func (c *textPass) lookFar() { c.making.far = true }

// recall reports for the current unit what its record holds, if that still stands. Directives, being few, are always checked.
func (c *textPass) recall() bool {
	r := c.records[c.unit.Clause]
	if r == nil || c.unit.Rule == nil || r.placed || r.context != c.context() || c.changes.concern(r) {
		return false
	}
	if shift := c.unit.Offset - r.offset; shift != 0 {
		r.found, r.offset = shifted(r.found, shift), c.unit.Offset
	}
	c.found, r.pass = append(c.found, r.found...), c.pass
	return true
}

// remember files the record that has been made, with what was reported from an index on.
func (c *textPass) remember(from int) {
	c.countUses(&c.making, 1)
	if c.records == nil {
		return
	}
	if old := c.records[c.unit.Clause]; old != nil {
		c.countUses(old, -1)
	}
	r := c.making
	r.names, r.found, r.offset, r.pass = slices.Clone(r.names), slices.Clone(c.found[from:]), c.unit.Offset, c.pass
	for i := range r.found {
		for at := range places(&r.found[i]) {
			// Where a line is inserted next to a clause depends on the comments around it.
			inside := at.Path == c.file.Path && at.Start >= c.unit.Offset && at.End <= c.unit.End() && at.End > c.unit.Offset && at.Start < c.unit.End()
			r.placed = r.placed || !inside
		}
	}
	c.records[c.unit.Clause] = &r
}

func (c *textPass) countUses(r *record, step int) {
	for _, key := range r.names {
		if c.file.IsModule && key != r.context.key {
			c.uses[key] += step
		}
	}
}

// forgetRemoved drops the records of the units that the pass has not met.
func (c *textPass) forgetRemoved() {
	if len(c.records) <= len(c.file.Clauses)+len(c.file.Directives) {
		return
	}
	for clause, r := range c.records {
		if r.pass != c.pass {
			c.countUses(r, -1)
			delete(c.records, clause)
		}
	}
}

func places(d *source.Diagnostic) iter.Seq[*source.Place] {
	return func(yield func(*source.Place) bool) {
		more := yield(&d.Place)
		for i := range d.Related {
			more = more && yield(&d.Related[i].Place)
		}
		for _, fix := range d.Fixes {
			for i := range fix.Edits {
				more = more && yield(&fix.Edits[i].Place)
			}
		}
	}
}

// shifted returns a copy, since the diagnostics have been handed out.
func shifted(found []source.Diagnostic, shift int) []source.Diagnostic {
	found = slices.Clone(found)
	for i := range found {
		d := &found[i]
		d.Related, d.Fixes = slices.Clone(d.Related), slices.Clone(d.Fixes)
		for j := range d.Fixes {
			d.Fixes[j].Edits = slices.Clone(d.Fixes[j].Edits)
		}
		for at := range places(d) {
			at.Start, at.End = at.Start+shift, at.End+shift
		}
	}
	return found
}

// runs yields the file's stretches of adjoining clauses of one predicate, to a check that does not look at layout.
// After an edit that changes no code it yields only those about which there was a report.
func (c *textPass) runs() iter.Seq[[]*project.Clause] {
	return func(yield func([]*project.Clause) bool) {
		for rest := c.file.Clauses; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].Key == rest[0].Key {
				n++
			}
			run, before := rest[:n], len(c.found)
			rest = rest[n:]
			if c.onlyRuns != nil && !c.onlyRuns[run[0].Clause] || !xref.HasNamedHead(run[0]) || run[0].Key.IsTest() {
				continue
			}
			if c.runsChecked++; !yield(run) {
				return
			}
			if len(c.found) > before {
				c.reportedRuns[run[0].Clause] = true
			}
		}
	}
}
