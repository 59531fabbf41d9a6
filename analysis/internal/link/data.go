package link

import (
	"maps"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/models"
	"shlin/prolog"
	"shlin/prolog/stdlib"
)

// A goal that is only known at run time must get its name from somewhere. If no
// entry passes terms in, and nothing builds or reads atoms, the name is in the
// program's text, as data. Otherwise it may be any that the goal's module sees,
// or any in a module that is named as data.

// Data holds the names that occur as data. It counts them, so that an edit costs only its own clauses.
type Data struct {
	linker *Linker
	names  map[string]int
	// libraryGoals counts the data that could be a call of a built-in that makes a name for a later goal.
	libraryGoals int
	modules      map[string]bool
	// counted is set once the whole program has been.
	counted bool
	roots   []*ir.Code
	// What follows from the names is kept until one comes or goes.
	callable map[callableKey][]*Predicate
	spelled  map[string]bool
	// asked holds all texts that Spell was ever asked for.
	asked map[string]bool
}

type callableKey struct {
	module  string
	anyName bool
}

// Data returns the data of the program and of the roots' goals.
func (l *Linker) Data(roots []*ir.Goal) *Data {
	if l.data == nil {
		l.data = &Data{
			linker: l, names: map[string]int{}, modules: map[string]bool{},
			callable: map[callableKey][]*Predicate{}, spelled: map[string]bool{}, asked: map[string]bool{},
		}
		for _, pred := range l.Predicates {
			l.data.replace(nil, pred.Clauses)
			l.data.modules[pred.Key.Module] = true
		}
	}
	var codes []*ir.Code
	for _, goal := range roots {
		if pred := l.Predicate(goal); pred.Source == nil {
			codes = append(codes, pred.Clauses...)
		}
	}
	// A solution is only used again for the same roots, so a change of those makes no new version.
	version := l.Versions.Data
	l.data.replace(l.data.roots, codes)
	l.data.roots, l.data.counted, l.Versions.Data = codes, true, version
	return l.data
}

func (d *Data) replace(old, codes []*ir.Code) {
	for len(old) > 0 && len(codes) > 0 && old[0] == codes[0] {
		old, codes = old[1:], codes[1:]
	}
	for len(old) > 0 && len(codes) > 0 && old[len(old)-1] == codes[len(codes)-1] {
		old, codes = old[:len(old)-1], codes[:len(codes)-1]
	}
	for _, code := range codes {
		d.countClause(code, 1)
	}
	for _, code := range old {
		d.countClause(code, -1)
	}
}

func (d *Data) countClause(code *ir.Code, by int) {
	if code.Source.Head != nil && code.Source.Module == models.Module {
		return // it is not in the text
	}
	if head := code.Source.Head; head != nil {
		for _, arg := range head.Args {
			arg.Walk(func(t *ir.Term) bool { d.count(t, by); return true })
		}
	}
	for _, call := range code.Calls {
		_, own := Declared(call.Goal.Callee)
		for _, arg := range call.Args {
			if own && arg.Is(":", 2) { // the system qualifies a meta-argument, which names its module
				d.countName(arg.Args[0].Name, by)
			}
		}
	}
	goals := make(map[int32]bool, len(code.Points))
	for _, p := range code.Points {
		goals[p.Term.Node] = true
	}
	for _, part := range []*ir.Term{code.Source.Guard, code.Source.Body} {
		if part != nil {
			part.Walk(func(t *ir.Term) bool {
				if t.Node == 0 || !goals[t.Node] || t.Is(prolog.Cons, 2) {
					d.count(t, by)
				}
				return true
			})
		}
	}
}

func (d *Data) count(t *ir.Term, by int) {
	if t.IsCallable() || t.Kind == prolog.String {
		d.countName(t.Name, by)
	}
	if !t.Ground && t.IsCallable() && t.Name >= "a" && t.Name < "{" && t.Name != "is" && stdlib.Default(t.Name, len(t.Args)) != nil {
		if d.libraryGoals += by; d.counted && d.libraryGoals == max(by, 0) {
			d.changed()
		}
	}
}

func (d *Data) countName(name string, by int) {
	before := d.names[name]
	if d.names[name] = before + by; before+by == 0 {
		delete(d.names, name)
	}
	if (before == 0 || before+by == 0) && d.counted && d.matters(name) {
		d.changed()
	}
}

func (d *Data) changed() {
	d.linker.Versions.Data++
	clear(d.callable)
	clear(d.spelled)
}

// matters reports whether a name's coming or going can change an answer.
func (d *Data) matters(name string) bool {
	p := d.linker.Program
	for text := range d.asked {
		if text != "" && strings.Contains(name, text) {
			return true
		}
	}
	return len(p.Named(name)) > 0 || d.modules[name] || p.Aliases()[name] != nil || stdlib.TraitsNamed(name) != 0
}

// Has reports whether a predicate's name occurs as data.
func (d *Data) Has(name string) bool { return d.names[name] > 0 }

// HasLibraryGoal reports whether some data could be a call of a built-in that makes a name for a later goal.
func (d *Data) HasLibraryGoal() bool { return d.libraryGoals > 0 }

// Traits returns which of some traits the built-ins have whose names occur as data.
func (d *Data) Traits(some stdlib.Traits) (traits stdlib.Traits) {
	for _, name := range stdlib.NamesHaving(some) {
		if d.names[name] > 0 {
			traits |= stdlib.TraitsNamed(name)
		}
	}
	return traits & some
}

// Spell reports whether some name holds the text.
func (d *Data) Spell(text string) bool {
	spelled, ok := d.spelled[text]
	if !ok {
		spelled = text == ""
		for name := range d.names {
			if spelled = spelled || strings.Contains(name, text); spelled {
				break
			}
		}
		d.spelled[text], d.asked[text] = spelled, true
	}
	return spelled
}

// Callable returns the predicates that a run-time goal in the module may call. An empty module is any.
// The arity of a name in the text says nothing, as functor/3 and =.. change it.
func (d *Data) Callable(module string, anyName bool) []*Predicate {
	l := d.linker
	if !anyName {
		module = ""
	}
	callable, ok := d.callable[callableKey{module, anyName}]
	if ok {
		return callable
	}
	for _, p := range l.Program.Predicates() {
		if d.names[p.Name] > 0 || anyName &&
			(module == "" || p.Module == module || d.names[p.Module] > 0 || l.Program.Resolve(module, p.Name, p.Arity).Predicate == p) {
			callable = append(callable, l.predicates[p.Key])
		}
	}
	for _, alias := range slices.Sorted(maps.Keys(l.Program.Aliases())) {
		if d.names[alias] > 0 || anyName {
			callable = append(callable, l.Reached(ir.Reach{Name: alias})...)
		}
	}
	d.callable[callableKey{module, anyName}] = callable
	return callable
}
