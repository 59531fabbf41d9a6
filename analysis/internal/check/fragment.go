package check

import (
	"path/filepath"
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// excuseFragment is for a file that a makefile or a computed load joins to others: nothing is seen to load it, it loads nothing,
// and its neighbours define what it lacks. Its undefined names become mere information, unless they look like slips.
func excuseFragment(p *project.Program, f *project.File, neighbours []*project.File, found []source.Diagnostic) []source.Diagnostic {
	if loader, _ := p.LoadedBy(f); f.IsModule || loader != nil || slices.ContainsFunc(f.Links, func(l project.Link) bool { return l.Path != "" }) {
		return found
	}
	homes := map[string]*project.File{}
	for _, d := range found {
		if d.Code != undefined.Code {
			continue
		}
		if name := f.Text[d.Place.Start:d.Place.End]; homes[name] == nil {
			homes[name] = homeAmong(neighbours, f, name)
		}
	}
	// One name from a file of the same folder is more likely a forgotten load.
	signs := 0
	for _, home := range homes {
		if home != nil {
			if signs++; filepath.Dir(home.Path) != filepath.Dir(f.Path) {
				signs++
			}
		}
	}
	for i, d := range found {
		if signs > 1 && d.Code == undefined.Code && (homes[f.Text[d.Place.Start:d.Place.End]] != nil || !hasRespelling(d)) {
			found[i].Severity = source.Info
			found[i].Message += "; this file seems to be part of a program that is put together in some other way"
		}
	}
	return found
}

// homeAmong returns another file without a module that has a rule or a fact of a name, or nil.
func homeAmong(neighbours []*project.File, f *project.File, name string) *project.File {
	if definedNames.Get(f, definedNamesOf)[name] {
		return nil // it is the number of arguments that is wrong
	}
	for _, other := range neighbours {
		if !other.IsModule && definedNames.Get(other, definedNamesOf)[name] {
			return other
		}
	}
	return nil
}

var definedNames xref.Memo[project.File, map[string]bool]

func definedNamesOf(f *project.File) map[string]bool {
	names := map[string]bool{}
	for _, c := range f.Clauses {
		names[c.Key.Name] = true
	}
	return names
}

func hasRespelling(d source.Diagnostic) bool {
	return slices.ContainsFunc(d.Fixes, func(fix source.Fix) bool { return fix.Edits[0].Place == d.Place })
}
