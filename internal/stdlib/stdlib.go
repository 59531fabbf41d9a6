// Package stdlib holds facts about the built-ins and libraries of Prolog systems:
// names, arities, meta-arguments and operators. It does not say what any of them does.
//
// The tables for SWI-Prolog (https://www.swi-prolog.org) are written by generate.pl from
// version 9.0.4. They are sorted text that is searched in place, so there is nothing to build at start-up.
package stdlib

import (
	_ "embed" // for the tables
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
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
}

// Each line is a name, an arity, and for each library that offers the predicate a field
// "library flags meta origin". A hook has the field ":module".
//
//go:embed predicates.tsv
var predicateText string

// offer is a predicate as one library exports it.
type offer struct {
	library   string
	predicate *Predicate
}

// row is a parsed line of the table.
type row struct {
	offers           []offer
	hookOf           []string
	system, autoload *Predicate
	// hook stands for the predicate in the modules of hookOf.
	hook *Predicate
}

// shortestLine is at most the length of any line, so that offsets divided by it tell lines apart.
const shortestLine = 8

var rows = make([]atomic.Pointer[row], len(predicateText)/shortestLine+1)

var noRow = &row{}

// fieldAt returns the text from an offset to the next tab.
func fieldAt(offset int) string {
	return predicateText[offset : offset+strings.IndexByte(predicateText[offset:], '\t')]
}

func nextLine(offset int) int { return offset + strings.IndexByte(predicateText[offset:], '\n') + 1 }

// lookup bisects the text. It never returns nil.
func lookup(name string, arity int) *row {
	line := 0
	for end := len(predicateText); line < end; {
		middle := strings.LastIndexByte(predicateText[:(line+end)/2], '\n') + 1
		if fieldAt(middle) < name {
			line = nextLine(middle)
		} else {
			end = middle
		}
	}
	for ; line < len(predicateText) && fieldAt(line) == name; line = nextLine(line) {
		if n, _ := strconv.Atoi(fieldAt(line + len(name) + 1)); n == arity {
			return rowAt(line)
		}
	}
	return noRow
}

func rowAt(line int) *row {
	slot := &rows[line/shortestLine]
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, parseRow(predicateText[line:nextLine(line)-1]))
	}
	return slot.Load()
}

func parseRow(line string) *row {
	fields := strings.Split(line, "\t")
	arity, _ := strconv.Atoi(fields[1])
	r := &row{}
	var reexports [][2]string
	for _, field := range fields[2:] {
		if module, ok := strings.CutPrefix(field, ":"); ok {
			r.hookOf = append(r.hookOf, module)
			r.hook = &Predicate{Library: System, Name: fields[0], Arity: arity}
			continue
		}
		var parts [4]string
		copy(parts[:], strings.Split(field, " "))
		library, flags, meta, origin := parts[0], parts[1], parts[2], parts[3]
		if origin != "" {
			reexports = append(reexports, [2]string{library, origin})
			continue
		}
		p := &Predicate{Library: library, Name: fields[0], Arity: arity, Autoload: flags == "a", ISO: flags == "i"}
		if meta != "" {
			p.Meta = strings.Split(meta, ",")
		}
		r.offers = append(r.offers, offer{library, p})
		if library == System {
			r.system = p
		} else if p.Autoload {
			r.autoload = p
		}
	}
	for _, reexport := range reexports {
		if p := r.find(reexport[1]); p != nil {
			r.offers = append(r.offers, offer{reexport[0], p})
		}
	}
	return r
}

func (r *row) find(library string) *Predicate {
	for _, o := range r.offers {
		if o.library == library {
			return o.predicate
		}
	}
	return nil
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
	for line := 0; line < len(predicateText); line = nextLine(line) {
		for _, o := range rowAt(line).offers {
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
	return hooksOfAnyModule[indicator{name, arity}] || IsMultifile(module, name, arity)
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
	{"term_expansion", 2}: true, {"term_expansion", 4}: true, {"term_expansion", 6}: true,
	{"goal_expansion", 2}: true, {"goal_expansion", 4}: true, {"goal_expansion", 5}: true,
	{"opt_type", 3}: true, {"opt_help", 2}: true, {"opt_meta", 2}: true,
	{"portray_message", 2}: true, {"runtime_entry", 1}: true, {"setup_dialect", 0}: true,
}
