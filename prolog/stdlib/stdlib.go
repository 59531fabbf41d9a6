// Package stdlib holds facts about the built-ins and libraries of Prolog systems:
// names, arities, meta-arguments and operators. It does not say what any of them does.
//
// The tables for SWI-Prolog (https://www.swi-prolog.org) are written by generate.pl from
// versions 9.0.4 and 10.1.12.
package stdlib

import (
	"slices"
	"strings"
	"sync"
)

//go:generate swipl generate.pl

// System is the Library of the built-in predicates.
const System = "system"

// Predicate is a built-in or a library predicate. There is one value for each, which must not be changed.
type Predicate struct {
	// Library is System, or the path inside library(...) of the file that defines it, such as "dcg/basics".
	Library string
	Name    string
	Arity   int
	// Meta holds the meta_predicate specifiers: "0" to "9", ":", "^", "//", "?", "+", "-", "*" and the like. It is nil if there are none.
	Meta []string
	// Autoload is set if SWI-Prolog finds it without an import.
	Autoload bool
	// ISO is set for the built-ins that SWI-Prolog does not let a program redefine.
	ISO bool
	// Transparent is set for a library's module_transparent predicates, which work on their caller's module.
	Transparent bool
}

// Find returns the predicate that a library of SWI-Prolog exports, or nil.
// Where the library re-exports it, its Library is the one that defines it.
func Find(library, name string, arity int) *Predicate { return lookup(name, arity).find(library) }

// Default returns the built-in or autoloaded predicate that SWI-Prolog calls without an import, or nil.
func Default(name string, arity int) *Predicate {
	r := lookup(name, arity)
	if r.system != nil {
		return r.system
	}
	return r.autoload
}

// InModule returns what module:name means if the module is one of SWI-Prolog's own, or nil.
func InModule(module, name string, arity int) *Predicate {
	r := lookup(name, arity)
	if r == noRow {
		return nil
	}
	if library := LibraryOfModule(module); library != nil {
		if p := r.find(library.Name); p != nil {
			return p
		}
	}
	if module == System && r.system != nil {
		return r.system
	}
	if slices.Contains(r.hookOf, module) {
		return r.hook
	}
	return nil
}

// Providers returns the libraries that define a predicate, the likeliest first.
func Providers(name string, arity int) []*Predicate {
	var found []*Predicate
	for _, o := range lookup(name, arity).offers {
		if o.library == o.predicate.Library {
			found = append(found, o.predicate)
		}
	}
	slices.SortStableFunc(found, func(a, b *Predicate) int { return obscurity(a) - obscurity(b) })
	return found
}

func obscurity(p *Predicate) int {
	switch {
	case p.Library == System:
		return 0
	case p.Autoload:
		return 1
	case strings.HasPrefix(p.Library, "dialect/") || p.Library == "bounds":
		return 3
	}
	return 2
}

// All returns every predicate of SWI-Prolog whose name does not start with $, by name.
// The slice must not be changed.
func All() []*Predicate { return everything().all }

// Exports returns the predicates that a library exports, by name. The slice must not be changed.
func Exports(library string) []*Predicate { return everything().byLibrary[library] }

type listing struct {
	all       []*Predicate
	byLibrary map[string][]*Predicate
}

var everything = sync.OnceValue(func() listing {
	l := listing{byLibrary: map[string][]*Predicate{}}
	lines := predicates().lines
	for i := range lines {
		for _, o := range lines[i].row().offers {
			l.byLibrary[o.library] = append(l.byLibrary[o.library], o.predicate)
			if o.library == o.predicate.Library && !strings.HasPrefix(o.predicate.Name, "$") {
				l.all = append(l.all, o.predicate)
			}
		}
	}
	return l
})

// IsHook reports whether the system or one of its libraries calls a program's definition of this predicate.
func IsHook(module, name string, arity int) bool {
	// The system calls this one as it halts, though nothing declares it.
	isHaltHook := module == "shlib" && name == "unload_all_foreign_libraries" && arity == 0
	return isHaltHook || TraitsOf(name, arity).Has(ExpandsTerms|ExpandsGoals) ||
		hooksOfAnyModule[indicator{name, arity}] || IsMultifile(module, name, arity)
}

// IsMultifile reports whether the system or one of its libraries declares this predicate multifile.
// It then exists, and may have clauses that the program does not show.
func IsMultifile(module, name string, arity int) bool {
	return slices.Contains(lookup(name, arity).hookOf, module)
}

type indicator struct {
	name  string
	arity int
}

var hooksOfAnyModule = map[indicator]bool{
	{"attr_unify_hook", 2}: true, {"attr_portray_hook", 2}: true, {"attribute_goals", 3}: true,
	{"project_attributes", 2}: true, {"verify_attributes", 3}: true, {"attribute_goal", 2}: true,
	{"opt_type", 3}: true, {"opt_help", 2}: true, {"opt_meta", 2}: true,
	{"portray_message", 2}: true, {"runtime_entry", 1}: true, {"setup_dialect", 0}: true,
}
