package stdlib

import (
	_ "embed" // for the table
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:embed dialects.txt
var dialectText string

type dialectFacts struct {
	builtins  map[indicator]*Predicate
	libraries map[string]*Library
}

// dialects is keyed by the values of prolog.Dialect.
var dialects = sync.OnceValue(func() map[string]dialectFacts {
	all := map[string]dialectFacts{}
	for line := range strings.Lines(dialectText) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		dialect, library, isLibrary := strings.Cut(strings.TrimSuffix(fields[0], ")"), " library(")
		if all[dialect].builtins == nil {
			all[dialect] = dialectFacts{map[indicator]*Predicate{}, map[string]*Library{}}
		}
		if isLibrary {
			all[dialect].addLibrary(library, fields[1:])
		} else {
			all[dialect].addBuiltins(strings.Fields(fields[1]))
		}
	}
	return all
})

func (d dialectFacts) addLibrary(name string, operators []string) {
	l := &Library{Name: name, Module: name}
	if name == "clpz" {
		l.Name = "clpfd" // its ancestor, which has the same predicates
	}
	for _, field := range operators {
		l.Operators = append(l.Operators, parseOperators(field)...)
	}
	d.libraries[name] = l
}

func (d dialectFacts) addBuiltins(indicators []string) {
	for _, text := range indicators {
		slash := strings.LastIndexByte(text, '/')
		arity, _ := strconv.Atoi(text[slash+1:])
		p := &Predicate{Library: System, Name: text[:slash], Arity: arity, Meta: otherMeta[text]}
		d.builtins[indicator{p.Name, arity}] = p
	}
}

var otherMeta = map[string][]string{
	"if/3": {"0", "0", "0"}, "do/2": {"?", "0"}, "on_exception/3": {"?", "0", "0"}, "call_det/2": {"0", "?"},
	"countall/2": {"0", "?"}, "fd_minimize/2": {"0", "?"}, "fd_maximize/2": {"0", "?"},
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
	isThreading := strings.HasPrefix(name, "thread_") || strings.HasPrefix(name, "message_queue_") || strings.Contains(name, "mutex")
	return p, own != nil || protected && !isThreading && !slices.Contains(beyondISO, name)
}

// LibraryIn returns a dialect's library(name), or nil, and whether all its predicates are known.
// Emulated is the argument of expects_dialect/1, if the file has one.
func LibraryIn(dialect, emulated, name string) (l *Library, complete bool) {
	if dialect != "swi" {
		if l = dialects()[dialect].libraries[name]; l != nil {
			return l, false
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

// ClassOperators returns the operators in force between XPCE's pce_begin_class and pce_end_class.
func ClassOperators() []Operator {
	var operators []Operator
	for _, field := range []string{"1200 xfx :-> :<-", "910 xfy ::", "100 xf *", "125 xf ?", "150 xf ...", "100 xfx ..", "200 fy @", "250 yfx ?"} {
		operators = append(operators, parseOperators(field)...)
	}
	return operators
}
