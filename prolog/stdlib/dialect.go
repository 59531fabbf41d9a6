package stdlib

import (
	"cmp"
	_ "embed" // for the table
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:embed dialects.txt
var dialectText string

//go:embed exports.txt
var exportText string

type dialectFacts struct {
	builtins            map[indicator]*Predicate
	libraries, packages map[string]*Library
	// exports go by Library.Name, for the libraries that are known in full.
	exports map[string]map[indicator]*Predicate
	// words holds the rows that are mere lists, by their heading.
	words map[string][]string
}

// dialects is keyed by the values of prolog.Dialect.
var dialects = sync.OnceValue(func() map[string]dialectFacts {
	all := map[string]dialectFacts{}
	each := func(table string, add func(d dialectFacts, kind, name, rest string)) {
		for line := range strings.Lines(table) {
			if strings.HasPrefix(line, "#") {
				continue
			}
			heading, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
			dialect, heading, _ := strings.Cut(heading, " ")
			kind, name, _ := strings.Cut(strings.TrimSuffix(heading, ")"), "(")
			if all[dialect].builtins == nil {
				all[dialect] = dialectFacts{
					map[indicator]*Predicate{}, map[string]*Library{}, map[string]*Library{}, map[string]map[indicator]*Predicate{}, map[string][]string{},
				}
			}
			add(all[dialect], kind, name, rest)
		}
	}
	each(dialectText, dialectFacts.addRow)
	each(exportText, dialectFacts.addExports)
	return all
})

func libraryIn(known map[string]*Library, name string) *Library {
	if known[name] == nil {
		known[name] = &Library{Name: name, Module: path.Base(name)}
		if name == "clpz" {
			known[name].Name = "clpfd" // its ancestor, whose predicates it has
		}
	}
	return known[name]
}

func (d dialectFacts) addRow(kind, name, rest string) {
	known := d.libraries
	switch kind {
	case "package":
		known = d.packages
		fallthrough
	case "library":
		l := libraryIn(known, name)
		for field := range strings.SplitSeq(rest, "\t") {
			l.Operators = append(l.Operators, parseOperators(field)...)
		}
	default:
		d.words[kind] = append(d.words[kind], strings.Fields(rest)...)
	}
}

func (d dialectFacts) addExports(_, library, indicators string) {
	home, table := System, d.builtins
	if library != "" {
		if home = libraryIn(d.libraries, library).Name; d.exports[home] == nil {
			d.exports[home] = map[indicator]*Predicate{}
		}
		table = d.exports[home]
	}
	for text := range strings.FieldsSeq(indicators) {
		p := &Predicate{Library: home}
		text, meta, isMeta := strings.Cut(strings.TrimSuffix(text, ")"), "(")
		if p.Name, p.Arity = splitIndicator(text); isMeta {
			p.Meta = strings.Split(meta, ",")
		}
		table[indicator{p.Name, p.Arity}] = p
	}
}

// splitIndicator gives everyArity to a name that has none.
func splitIndicator(text string) (name string, arity int) {
	slash := strings.LastIndexByte(text, '/')
	if arity, err := strconv.Atoi(text[slash+1:]); err == nil && slash > 0 {
		return text[:slash], arity
	}
	return text, everyArity
}

// beyondISO are names that SWI-Prolog protects as it does ISO's, though the core standard lacks them.
var beyondISO = []string{"length", "numbervars", "phrase", "predicate_property", "dynamic", "discontiguous", "multifile", "initialization"}

// DefaultIn returns the predicate that a dialect calls without an import, or nil, and whether
// the dialect refuses a program's own definition of it. The other dialects are not known in
// full, so they are taken to have SWI-Prolog's predicates besides their own.
func DefaultIn(dialect, name string, arity int) (p *Predicate, protected bool) {
	p = Default(name, arity)
	protected = p != nil && p.ISO
	if dialect == "swi" {
		return p, protected
	}
	own := dialects()[dialect].builtins[indicator{name, arity}]
	if p == nil {
		p = own
	}
	if dialect == "ciao" {
		return p, false
	}
	isThreading := strings.HasPrefix(name, "thread_") || strings.HasPrefix(name, "message_queue_") || strings.Contains(name, "mutex")
	refusesAll := dialect == "gnu" || dialect == "sicstus"
	return p, own != nil && refusesAll || protected && !isThreading && !slices.Contains(beyondISO, name)
}

// LibraryIn returns a dialect's library(name), or nil, and whether all its predicates are known.
// Emulated is the argument of expects_dialect/1, if the file has one.
func LibraryIn(dialect, emulated, name string) (l *Library, complete bool) {
	if dialect != "swi" {
		if l = dialects()[dialect].libraries[name]; l != nil {
			return l, dialects()[dialect].exports[l.Name] != nil
		}
	}
	if dialect == "sicstus" && emulated == "" {
		emulated = "sicstus4"
	}
	if emulated != "" {
		l = FindLibrary("dialect/" + emulated + "/" + name)
	}
	if l == nil {
		l = FindLibrary(name)
	}
	if l == nil {
		return dialects()[dialect].libraries[name], false
	}
	return l, dialect == "swi"
}

// FindIn is Find for a library that LibraryIn has returned. What SWI-Prolog has of the same name stands for a dialect's own predicate.
func FindIn(dialect, library, name string, arity int) *Predicate {
	if p := Find(library, name, arity); p != nil || dialect == "swi" {
		return p
	}
	own := dialects()[dialect].exports[library][indicator{name, arity}]
	if own == nil || slices.Contains(dialects()[dialect].words["differs"], name) {
		return own
	}
	return cmp.Or(Default(name, arity), own)
}

// OtherSystemWith names a system in which a program that imports just some libraries would have a predicate, or returns "".
func OtherSystemWith(libraries []string, name string, arity int) string {
	i := indicator{name, arity}
	if len(libraries) == 0 && dialects()["gnu"].builtins[i] != nil && strings.Contains(name, "_") {
		return "GNU Prolog"
	}
	// A name from another library(lists) is a common slip of those who learnt from a book. They do not import what SWI-Prolog autoloads.
	importsAll := slices.Contains(libraries, "random") || slices.Contains(libraries, "system")
	for _, library := range libraries {
		switch {
		case library == "lists" && !importsAll:
		case Find("dialect/sicstus4/"+library, name, arity) != nil, slices.Contains(dialects()["sicstus"].words[library], name):
			return "SICStus Prolog"
		case dialects()["scryer"].exports[library][i] != nil:
			return "Scryer Prolog"
		}
	}
	return ""
}

// ExportsIn is Exports for a library that LibraryIn has returned.
func ExportsIn(dialect, library string) []*Predicate {
	if dialect == "swi" || dialects()[dialect].exports[library] == nil {
		return Exports(library)
	}
	return slices.SortedFunc(maps.Values(dialects()[dialect].exports[library]), func(a, b *Predicate) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Arity, b.Arity))
	})
}

// CiaoPackage returns the operators of a package, and whether it is known to do nothing else to a program.
func CiaoPackage(name string) (operators []Operator, plain bool) {
	ciao := dialects()["ciao"]
	if l := cmp.Or(ciao.packages[name], ciao.libraries[name]); l != nil {
		operators = l.Operators
	}
	return operators, slices.Contains(ciao.words["plain"], name)
}

// ClassOperators returns the operators in force between XPCE's pce_begin_class and pce_end_class.
func ClassOperators() []Operator {
	var operators []Operator
	for _, field := range []string{"1200 xfx :-> :<-", "910 xfy ::", "100 xf *", "125 xf ?", "150 xf ...", "100 xfx ..", "200 fy @", "250 yfx ?"} {
		operators = append(operators, parseOperators(field)...)
	}
	return operators
}

// SWISHOperators returns those with which a program for SWISH calls R.
func SWISHOperators() []Operator {
	return []Operator{{900, "fx", "<-"}, {900, "yfx", "<-"}, {400, "yfx", "$"}, {100, "yf", "[]"}}
}
