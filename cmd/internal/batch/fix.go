package batch

import (
	"errors"
	"fmt"
	"slices"

	"shlin/cmd/internal/rewrite"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// mends are the safe fixes of one file, with the text that they are for.
type mends struct {
	path, text string
	fixes      []source.Fix
}

func mendsOf(f *project.File, found []source.Diagnostic) (m mends) {
	elsewhere := func(e source.Edit) bool { return e.Place.Path != f.Path }
	for _, d := range found {
		if i := slices.IndexFunc(d.Fixes, func(fix source.Fix) bool { return fix.Safe }); i >= 0 && !slices.ContainsFunc(d.Fixes[i].Edits, elsewhere) {
			m = mends{f.Path, f.Text, append(m.fixes, d.Fixes[i])}
		}
	}
	return m
}

// shared keeps the fixes that another program of the file wants too: what is broken in one may work in the other.
func (m mends) shared(other mends) mends {
	wanted := map[source.Edit]bool{}
	for _, fix := range other.fixes {
		wanted[fix.Edits[0]] = true
	}
	m.fixes = slices.DeleteFunc(m.fixes, func(fix source.Fix) bool { return !wanted[fix.Edits[0]] })
	return m
}

// edits returns those of the fixes that do not touch an earlier one, and how many these are.
func (m mends) edits() (edits []source.Edit, fixes int) {
	touched := make([]bool, len(m.text)+1)
	touches := func(e source.Edit) bool { return slices.Contains(touched[e.Place.Start:e.Place.End+1], true) }
	for _, fix := range m.fixes {
		if slices.ContainsFunc(fix.Edits, touches) {
			continue
		}
		for _, e := range fix.Edits {
			for i := e.Place.Start; i <= e.Place.End; i++ {
				touched[i] = true
			}
		}
		edits, fixes = append(edits, fix.Edits...), fixes+1
	}
	return edits, fixes
}

// Fixer writes safe fixes to files. The zero Fixer is ready.
type Fixer struct {
	// Applied counts the fixes by the name of their file.
	Applied map[string]int
	failed  map[string]bool
	errs    []error
	rounds  int
}

// maxRounds bounds the checks of one file: a mended clause is read for the first time, and may show more.
const maxRounds = 8

// Apply writes each file's fixes in one step. It reports whether any file has changed, and so must be checked again.
func (x *Fixer) Apply(files []Checked) (changed bool) {
	if x.rounds++; x.rounds == 1 {
		x.Applied, x.failed = map[string]int{}, map[string]bool{}
	}
	for _, f := range files {
		if len(f.mends.fixes) == 0 || x.failed[f.Path] || x.rounds > maxRounds {
			continue
		}
		edits, count := f.mends.edits()
		if err := rewrite.File(f.mends.path, f.mends.text, edits); err != nil {
			x.failed[f.Path], x.errs = true, append(x.errs, fmt.Errorf("cannot fix %s: %w", f.Path, err))
			continue
		}
		x.Applied[f.Path] += count
		changed = true
	}
	return changed
}

// Err tells of the files that could not be written.
func (x *Fixer) Err() error { return errors.Join(x.errs...) }
