package check

// What a file lacks is mere information where the rest of the workspace shows that it is there when the file runs.

import (
	"cmp"
	"path/filepath"
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// maxLookedUp bounds the reports of a file for which the workspace is searched.
const maxLookedUp = 200

// excuseFragment is for a file that a makefile, a computed load or the user joins to others: nothing is seen to load it,
// and its neighbours have what it lacks. That is then only noted, unless it looks like a slip.
func excuseFragment(p *project.Program, f *project.File, found []source.Diagnostic) []source.Diagnostic {
	root := rootOf(p, f)
	isLoose := root == f && !f.IsModule && !slices.ContainsFunc(f.Links, func(l project.Link) bool { return l.Path != "" })
	if !isLoose && !root.IsModule && !f.IsModule {
		return found
	}
	around := p.Neighbours()
	homes, signs := homesOf(p, f, found, isLoose)
	// One name from a file of the same folder is more likely a forgotten load.
	if signs == 0 || isLoose && signs == 1 && !around.LoadAtRunTime(f) {
		return found
	}
	// A module inherits the operators of user: from a script that does load it, or from any if it is loaded by hand.
	inherits := func(home string) bool {
		return isLoose || slices.Contains(around.Loaders(f), home) || root.IsModule && len(around.Loaders(root)) == 0
	}
	for i, d := range found {
		switch {
		case d.Code == syntax.Code && homes[i] != "" && inherits(homes[i]):
			found[i].Code, found[i].Severity, found[i].Fixes = load.Code, source.Info, nil
			found[i].Message = "this clause needs the operators of " + nameFrom(f, homes[i]) + ", which must be loaded first, and is not checked"
		case d.Code == undefined.Code && isLoose && (homes[i] != "" || !hasRespelling(d)):
			found[i].Severity = source.Info
			found[i].Message += "; this file seems to be part of a program that is put together in some other way"
		}
	}
	return found
}

func rootOf(p *project.Program, f *project.File) *project.File {
	for loader, _ := p.LoadedBy(f); loader != nil; loader, _ = p.LoadedBy(f) {
		f = loader
	}
	return f
}

// homesOf returns for each report the neighbour that has the missing operator or predicate, or "".
// Each such name is a sign of a fragment, and two if it is in another folder.
func homesOf(p *project.Program, f *project.File, found []source.Diagnostic, predicates bool) (homes []string, signs int) {
	homes = make([]string, len(found))
	byName, lookedUp := map[string]string{}, 0
	for i, d := range found {
		if d.Code != syntax.Code && (d.Code != undefined.Code || !predicates) {
			continue
		}
		name := f.Text[d.Place.Start:d.Place.End]
		home, known := byName[name]
		if d.Code == syntax.Code {
			home = ""
			if u, ok := xref.UnitAt(f, d.Place.Start); ok && u.Err != nil && (byName[name] != "" || lookedUp < maxLookedUp) {
				home, lookedUp = p.Neighbours().Mending(f, u.Placed), lookedUp+1
			}
		} else if !known && lookedUp < maxLookedUp && p.Named(name) == nil { // else it is the number of arguments that is wrong
			home, lookedUp = p.Neighbours().Defining(f, name), lookedUp+1
		}
		if homes[i] = home; home != "" && byName[name] == "" {
			if signs++; filepath.Dir(home) != filepath.Dir(f.Path) {
				signs++
			}
		}
		byName[name] = cmp.Or(byName[name], home)
	}
	return homes, signs
}

// nameFrom returns a path as a directive of a file would write it.
func nameFrom(f *project.File, path string) string {
	if relative, err := filepath.Rel(filepath.Dir(f.Path), path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

func hasRespelling(d source.Diagnostic) bool {
	return slices.ContainsFunc(d.Fixes, func(fix source.Fix) bool { return fix.Edits[0].Place == d.Place })
}
