package main

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// eachModule reads the files below a folder as a dialect does, and names each as library(...) would.
func eachModule(folder string, dialect prolog.Dialect, visit func(library string, p *project.Program, f *project.File)) error {
	return filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".pl" {
			return err
		}
		program, err := project.NewWorkspace(project.Options{Dialect: string(dialect)}).Snapshot().Load(context.Background(), path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		library, err := filepath.Rel(folder, strings.TrimSuffix(path, ".pl"))
		visit(filepath.ToSlash(library), program, program.File(path))
		return err
	})
}

// dialectTable holds one line for a name and an arity: the first that is added.
type dialectTable struct {
	seen  map[indicator]bool
	lines []string
}

func (t *dialectTable) add(library string, p indicator, page string, list []signature) {
	if len(list) == 0 || t.seen[p] {
		return
	}
	t.seen[p] = true
	fields := []string{keyOf(&stdlib.Predicate{Library: library, Name: p.name, Arity: p.arity}), page, ""}
	for _, s := range list {
		if !slices.Contains(fields, s.String()) {
			fields = append(fields, s.String())
		}
	}
	t.lines = append(t.lines, strings.Join(fields, "\t"))
}

// scryerLines reads the comments of Scryer Prolog's library, which are PlDoc's.
func scryerLines(root string) ([]string, error) {
	t := dialectTable{seen: map[indicator]bool{}}
	err := eachModule(filepath.Join(root, "src", "lib"), prolog.Scryer, func(library string, program *project.Program, f *project.File) {
		if strings.HasPrefix(library, "tabling/") {
			return // the inside of library(tabling)
		}
		home := library
		if library == "builtins" {
			home = stdlib.System
		}
		for _, p := range program.Predicates() {
			if p.Module == f.Module && p.Exported {
				list := pldoc(p)
				if list == nil {
					list = fromHead(p)
				}
				t.add(home, indicator{p.Name, p.Arity}, library, list)
			}
		}
	})
	return slices.Sorted(slices.Values(t.lines)), err
}

var assertionPattern = regexp.MustCompile(`(?m)^:- +(?:\w+ +)?(?:pred|prop|regtype|doc\() *(\w+)\(([^()]*)\)`)

// ciaoLines reads the heads of Ciao's assertions, or of its clauses, for the predicates that SWI-Prolog lacks.
func ciaoLines(root string) ([]string, error) {
	t := dialectTable{seen: map[indicator]bool{}}
	for _, folder := range []string{"engine", "lib", "library"} {
		err := eachModule(filepath.Join(root, "core", folder), prolog.Ciao, func(library string, program *project.Program, f *project.File) {
			add := func(k indicator, list []signature) {
				if home, ok := ciaoHome(library, k); ok {
					t.add(home, k, "", list)
				}
			}
			for _, head := range assertionPattern.FindAllStringSubmatch(f.Text, -1) {
				args := splitList(head[2])
				if allVariables(splitList(strings.NewReplacer("+", "", "-", "", "?", "", "@", "").Replace(head[2]))) {
					add(indicator{head[1], len(args)}, []signature{{args: args}})
				}
			}
			for _, p := range program.Predicates() {
				if p.Module == f.Module && p.Exported {
					add(indicator{p.Name, p.Arity}, fromHead(p))
				}
			}
		})
		if err != nil {
			return nil, err
		}
	}
	return slices.Sorted(slices.Values(t.lines)), nil
}

// ciaoHome returns the library of a predicate that is Ciao's alone. The file of library(a) may be a/a.pl.
func ciaoHome(file string, k indicator) (library string, ok bool) {
	if stdlib.Default(k.name, k.arity) != nil {
		return "", false
	}
	for _, name := range []string{file, filepath.Dir(file)} {
		if l, complete := stdlib.LibraryIn("ciao", "", name); complete && stdlib.Find(l.Name, k.name, k.arity) == nil && stdlib.FindIn("ciao", l.Name, k.name, k.arity) != nil {
			return name, true
		}
	}
	builtin, _ := stdlib.DefaultIn("ciao", k.name, k.arity)
	return stdlib.System, builtin != nil
}
