package check

// What a file lacks is mere information where the rest of the workspace shows that it is there when the file runs.

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// maxLookedUp bounds the reports of a file for which the workspace is searched.
const maxLookedUp = 200

const partOfMore = "this file seems to be part of a program that is put together in some other way"

func throughUser(f *project.File, host string) string {
	return "it is found only through user, when " + nameFrom(f, host) + " is loaded"
}

func soften(d *source.Diagnostic, why string) {
	d.Severity, d.Message = source.Info, d.Message+"; "+why
}

// excuse changes its argument.
func excuse(p *project.Program, f *project.File, found []source.Diagnostic) []source.Diagnostic {
	excuseGenerated(p, f, found)
	excuseExpanded(p, f, found)
	excuseInherited(p, f, found)
	excuseFragment(p, f, found)
	return found
}

// excuseGenerated is for a missing file that the repository is told not to hold.
func excuseGenerated(p *project.Program, f *project.File, found []source.Diagnostic) {
	for i, d := range found[:min(len(found), maxLookedUp)] {
		if d.Code == load.Code && d.Severity == source.Warning && slices.ContainsFunc(f.Links, func(l project.Link) bool {
			return int(l.Span.Start) == d.Place.Start && p.Neighbours().Ignore(f, l)
		}) {
			soften(&found[i], "a .gitignore names it, so a build may make it")
		}
	}
}

// excuseExpanded is for a directive that the expansion of another file takes, if that is loaded first.
func excuseExpanded(p *project.Program, f *project.File, found []source.Diagnostic) {
	for i, d := range found[:min(len(found), maxLookedUp)] {
		if d.Code != declaration.Code && d.Code != undefined.Code || d.Severity == source.Info {
			continue
		}
		u, ok := xref.UnitAt(f, d.Place.Start)
		if !ok || u.Directive == nil || d.Code == undefined.Code && u.Place(u.Directive.Goal.NameSpan) != d.Place {
			continue
		}
		if home := p.Neighbours().Expanding(f, u.Directive.Goal.Name); home != "" {
			soften(&found[i], "the expansion in "+nameFrom(f, home)+" takes such directives, if that is loaded first")
			found[i].Fixes = nil
		}
	}
}

// excuseInherited is for a module that counts on its application to import things into user. One such name is more likely a slip.
func excuseInherited(p *project.Program, f *project.File, found []source.Diagnostic) {
	if f.Module == project.User || f.Dialect != prolog.SWI {
		return
	}
	lacking := map[project.Key][]int{}
	walker := xref.NewWalker(p)
	for i, d := range found[:min(len(found), maxLookedUp)] {
		if u, ok := xref.UnitAt(f, d.Place.Start); ok && d.Code == undefined.Code {
			walker.Walk(u, func(r xref.Ref) {
				if r.Role == xref.Call && r.Key.Module == u.Module() && u.Place(r.Term.NameSpan) == d.Place {
					lacking[r.Key] = append(lacking[r.Key], i)
				}
			})
		}
	}
	if len(lacking) < 2 {
		return
	}
	host := func(k project.Key) string { return p.Neighbours().Importing(f, k.Name, k.Arity) }
	if maps.DeleteFunc(lacking, func(k project.Key, _ []int) bool { return host(k) == "" }); len(lacking) < 2 {
		return
	}
	for k, indexes := range lacking {
		for _, i := range indexes {
			if found[i].Severity != source.Info {
				soften(&found[i], throughUser(f, host(k)))
			}
		}
	}
}

// standing is how a file's program is held together.
type standing int

const (
	// inModule is for a module and for what it loads.
	inModule standing = iota
	// loose is for a file without a module that neither loads nor is loaded.
	loose
	// joined is for several of those, under one that nothing is seen to load.
	joined
)

func standingOf(f, root *project.File) standing {
	switch {
	case root.IsModule || f.IsModule:
		return inModule
	case root == f && !slices.ContainsFunc(f.Links, func(l project.Link) bool { return l.Path != "" }):
		return loose
	}
	return joined
}

// The signs that a file is a fragment. One name from a file of the same folder is more likely a forgotten load,
// and so are a few in a program that does load its parts.
const (
	signsIfLoose  = 2
	signsIfJoined = 4
)

// excuseFragment is for a file that a makefile, a computed load or the user joins to others: nothing is seen to load it,
// and its neighbours have what it lacks. That is then only noted, unless it looks like a slip.
func excuseFragment(p *project.Program, f *project.File, found []source.Diagnostic) {
	if !slices.ContainsFunc(found, func(d source.Diagnostic) bool { return d.Code == syntax.Code || d.Code == undefined.Code }) {
		return
	}
	root, around := rootOf(p, f), p.Neighbours()
	how := standingOf(f, root)
	homes, signs := homesOf(p, f, found, how)
	isFragment := how == loose && (signs >= signsIfLoose || onlyTests(p, f)) || how == joined && signs >= signsIfJoined ||
		how != inModule && signs > 0 && (around.LoadAtRunTime(root) || how == loose && around.AreLoose(f))
	needingOperators := 0
	for i, d := range found {
		if d.Code == syntax.Code && homes[i] != "" {
			needingOperators++
		}
	}
	// What cannot even be read by itself needs fewer signs.
	// A module inherits the operators of user: from a script that does load it, or from any if it is loaded by hand or relies on them throughout.
	hasOperators := func(home string) bool {
		return how == joined && signs >= signsIfLoose || how == inModule && (needingOperators > 1 || slices.Contains(around.Loaders(f), home) || root.IsModule && len(around.Loaders(root)) == 0)
	}
	for i, d := range found {
		switch {
		case d.Code == syntax.Code && homes[i] != "" && (isFragment || hasOperators(homes[i])):
			found[i].Code, found[i].Severity, found[i].Fixes = load.Code, source.Info, nil
			found[i].Message = "this clause needs the operators of " + nameFrom(f, homes[i]) + ", which must be loaded first, and is not checked"
		case d.Code == undefined.Code && d.Severity != source.Info && isFragment && (homes[i] != "" || !hasRespelling(d)):
			soften(&found[i], partOfMore)
		}
	}
}

// onlyTests tells a file of tests that has no program to go with, and so is run together with one.
func onlyTests(p *project.Program, f *project.File) bool {
	return len(p.Files) == 1 && filepath.Ext(f.Path) == ".plt"
}

func rootOf(p *project.Program, f *project.File) *project.File {
	for loader, _ := p.LoadedBy(f); loader != nil; loader, _ = p.LoadedBy(f) {
		f = loader
	}
	return f
}

// homesOf returns for each report the neighbour that has the missing operator or predicate, or "".
// Each such name is a sign of a fragment, and two if it is in another folder and no module.
func homesOf(p *project.Program, f *project.File, found []source.Diagnostic, how standing) (homes []string, signs int) {
	homes = make([]string, len(found))
	byName, lookedUp := map[string]string{}, 0
	for i, d := range found {
		if d.Code != syntax.Code && (d.Code != undefined.Code || how == inModule) {
			continue
		}
		name := f.Text[d.Place.Start:d.Place.End]
		home, known := byName[name]
		isHoused := false
		if d.Code == syntax.Code {
			home = ""
			if u, ok := xref.UnitAt(f, d.Place.Start); ok && u.Err != nil && (byName[name] != "" || lookedUp < maxLookedUp) {
				home, lookedUp = p.Neighbours().Mending(f, u.Placed), lookedUp+1
			}
		} else if !known && lookedUp < maxLookedUp && p.Named(name) == nil { // else it is the number of arguments that is wrong
			home, lookedUp = p.Neighbours().Defining(f, name), lookedUp+1
			if isHoused = home == "" && how == loose; isHoused {
				home = p.Neighbours().Housing(f, name)
			}
		}
		if homes[i] = home; home != "" && byName[name] == "" {
			if signs++; !isHoused && filepath.Dir(home) != filepath.Dir(f.Path) {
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
