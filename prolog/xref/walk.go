package xref

import (
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
)

// Role is what a term does with the predicate that it names.
type Role uint8

// The roles.
const (
	// Head defines it.
	Head Role = iota
	// Call calls it, as a goal, a nonterminal or a closure.
	Call
	// Store adds or retracts all its clauses at run time, which makes it exist.
	Store
	// Inspect only looks at it, as clause/2 and current_predicate/1 do.
	Inspect
	// Opaque names no predicate, but may come to be called: a variable in the
	// place of a goal, or a term that is given to a predicate of unknown habits.
	Opaque
)

// Ref is a place where a clause or a directive names a predicate.
type Ref struct {
	// Term spells the name. A closure has fewer arguments than Key.
	Term *prolog.Term
	// Key has the module in which the name is looked up, which is empty if only a run can tell.
	Key    project.Key
	Target project.Target
	Role   Role
	// Nonterminal is set where two of the missing arguments are a grammar rule's lists.
	Nonterminal bool
	// Caught is set inside a catch/3 that is ready for the predicate not to exist.
	Caught bool
}

// Walker finds the references in a program's units. It serves one goroutine.
type Walker struct {
	program *project.Program
	// inferred is nil unless meta-arguments are inferred.
	inferred map[*project.Predicate][]string
	visit    func(Ref)
	caught   bool
	// depth counts the inferences in progress.
	depth  int
	recent *resolutions
}

// resolutions is a small cache, since a few names make up most of a file's goals.
type resolutions [256]struct {
	key    project.Key
	target project.Target
}

func (w *Walker) resolve(k project.Key) project.Target {
	if k.Module == "" {
		return project.Target{}
	}
	hash := uint8(k.Arity)
	for i := range min(len(k.Name), 16) {
		hash = hash*31 + k.Name[i]
	}
	slot := &w.recent[hash]
	if slot.key != k {
		slot.key, slot.target = k, w.program.Resolve(k.Module, k.Name, k.Arity)
	}
	return slot.target
}

// NewWalker returns a Walker that knows the closures of declared meta-predicates.
func NewWalker(p *project.Program) *Walker { return &Walker{program: p, recent: new(resolutions)} }

// NewInferringWalker returns a Walker that also knows the closures of
// predicates that call an argument without declaring so.
func NewInferringWalker(p *project.Program) *Walker {
	return &Walker{program: p, recent: new(resolutions), inferred: map[*project.Predicate][]string{}}
}

// Walk visits the references of a unit, outer ones first. Those of declarations are in File.Mentions instead.
func (w *Walker) Walk(u Unit, visit func(Ref)) {
	w.visit = visit
	switch d := u.Directive; {
	case d == nil:
		w.rule(u.Rule)
	case d.Goal.Is("entry", 1):
		w.entry(d.Goal.Args[0], d.Module)
	case !d.Declaration:
		w.goal(d.Goal, d.Module, 0)
	}
}

// Entry returns the reference of an entry in a module, if it is a goal or an indicator.
func (w *Walker) Entry(entry *prolog.Term, module string) (ref Ref, ok bool) {
	w.visit = func(r Ref) { ref, ok = r, r.Role != Opaque }
	w.entry(entry, module)
	return ref, ok
}

// entry visits the reference of an entry, such as p(+,-), p/2 or m:p(X) : ground(X).
func (w *Walker) entry(entry *prolog.Term, module string) {
	for entry.Is(":", 2) || entry.Is("=>", 2) || entry.Is("#", 2) || entry.Is(",", 2) && entry.Args[0].Is(":", 2) {
		// Before a colon, an atom is a module unless it is a goal, which properties follow.
		if left := entry.Args[0]; entry.Name == ":" && left.Kind == prolog.Atom && w.resolve(project.Key{Module: module, Name: left.Name}).Predicate == nil {
			module, entry = left.Name, entry.Args[1]
		} else {
			entry = left
		}
	}
	switch {
	case isIndicator(entry):
		w.indicators(entry, module, Inspect)
	case entry.Is("//", 1):
		w.named(entry.Args[0], module, 2, Inspect)
	default:
		w.named(entry, module, 0, Inspect)
	}
}

// IsGrammar reports whether a clause is a grammar rule.
func IsGrammar(c *project.Clause) bool {
	return c.Form == project.Grammar || c.Form == project.GuardedGrammar
}

func (w *Walker) rule(c *project.Clause) {
	if HasNamedHead(c) {
		w.visit(Ref{
			Term: c.Head, Key: c.Key, Role: Head, Nonterminal: IsGrammar(c),
			Target: project.Target{Predicate: w.program.Predicate(c.Key)},
		})
	}
	if c.Guard != nil && c.Form != project.Grammar && !c.Guard.Is(prolog.Cons, 2) {
		w.goal(c.Guard, c.Module, 0)
	}
	if IsTest(c.Key) && len(c.Head.Args) == 2 {
		w.testOptions(c)
	}
	if IsGrammar(c) && c.Body != nil {
		w.grammar(c.Body, c.Module)
	} else if c.Body != nil {
		w.goal(c.Body, c.Module, 0)
	}
}

// HasNamedHead reports whether the text names a clause's predicate. That of a CHR rule or a very broken clause does not.
func HasNamedHead(c *project.Clause) bool {
	return c.Key.Name != "" && c.Head.NameSpan.Start < c.Head.NameSpan.End
}

// IsForeign reports whether a clause is for a module other than that of its file or its unit of tests.
func IsForeign(c *project.Clause) bool {
	return c.Key.Module != c.File.Module && !strings.HasPrefix(c.Key.Module, "plunit_")
}

// IsTest reports whether the clauses of a predicate are plunit tests.
func IsTest(k project.Key) bool {
	return k.Name == "test" && (k.Arity == 1 || k.Arity == 2) && strings.HasPrefix(k.Module, "plunit_")
}

func (w *Walker) testOptions(c *project.Clause) {
	options, last := c.Head.Args[1].Elements()
	for _, option := range append(options, last) {
		if option.Is("setup", 1) || option.Is("cleanup", 1) || option.Is("forall", 1) || option.Is("condition", 1) || option.Is("true", 1) {
			w.goal(option.Args[0], c.Module, 0)
		}
	}
}

// IsConnective reports whether t joins two goals.
func IsConnective(t *prolog.Term) bool {
	if t.Kind != prolog.Compound || len(t.Args) != 2 {
		return false
	}
	switch t.Name {
	case ",", ";", "|", "->", "*->":
		return true
	}
	return false
}

// unqualified returns what is left of t without its module qualifiers, and the innermost module.
func unqualified(t *prolog.Term, module string) (*prolog.Term, string) {
	for ; t.Is(":", 2); t = t.Args[1] {
		module = ""
		if t.Args[0].Kind == prolog.Atom {
			module = t.Args[0].Name
		}
	}
	return t, module
}

// goal visits a goal that is called with extra more arguments.
func (w *Walker) goal(t *prolog.Term, module string, extra int) {
	for {
		if t, module = unqualified(t, module); extra > 0 || !IsConnective(t) {
			break
		}
		w.goal(t.Args[0], module, 0)
		t = t.Args[1]
	}
	switch {
	case t.Is(prolog.Cons, 2) || t.Is(prolog.Nil, 0): // files to load
	case t.Is("!", 0) && extra == 0:
	case t.Is(`\`, 1) && t.Args[0].Is("^", 2): // \X^Y^Goal takes an argument for each ^
		for t = t.Args[0]; t.Is("^", 2); t = t.Args[1] {
			extra = max(0, extra-1)
		}
		w.goal(t, module, extra)
	default:
		if ref, ok := w.named(t, module, extra, Call); ok {
			w.arguments(ref, extra)
		}
	}
}

func (w *Walker) grammar(t *prolog.Term, module string) {
	for {
		if t, module = unqualified(t, module); t.Is(`\+`, 1) {
			t = t.Args[0]
			continue
		}
		if !IsConnective(t) {
			break
		}
		w.grammar(t.Args[0], module)
		t = t.Args[1]
	}
	switch {
	case t.Is(prolog.Cons, 2) || t.Is(prolog.Nil, 0) || t.Is("!", 0) || t.Is(prolog.Braces, 0):
	case t.Is(prolog.Braces, 1):
		w.goal(t.Args[0], module, 0)
	case t.IsCallable() && t.Name != prolog.DictAccess:
		ref := w.ref(t, module, len(t.Args)+2, Call)
		ref.Nonterminal = true
		w.visit(ref)
		w.arguments(ref, 2)
	default:
		w.named(t, module, 2, Call)
	}
}

// named visits t if it names a predicate, and reports whether it does.
func (w *Walker) named(t *prolog.Term, module string, extra int, role Role) (Ref, bool) {
	switch {
	case t.Kind == prolog.Variable || t.Is(prolog.DictAccess, 2):
		w.visit(Ref{Term: t, Key: project.Key{Module: module, Arity: extra}, Role: Opaque})
	case t.IsCallable() && t.Name != prolog.QuasiQuotation:
		ref := w.ref(t, module, len(t.Args)+extra, role)
		w.visit(ref)
		return ref, true
	}
	return Ref{}, false
}

func (w *Walker) ref(t *prolog.Term, module string, arity int, role Role) Ref {
	key := project.Key{Module: module, Name: t.Name, Arity: arity}
	return Ref{Term: t, Key: key, Target: w.resolve(key), Role: role, Caught: w.caught}
}

func (w *Walker) opaque(t *prolog.Term) {
	w.visit(Ref{Term: t, Key: project.Key{Arity: -1}, Role: Opaque})
}

// arguments visits the references in the arguments of a call.
func (w *Walker) arguments(call Ref, extra int) {
	t, module := call.Term, call.Key.Module
	var meta []string
	switch p, library := call.Target.Predicate, call.Target.Library; {
	case len(t.Args) == 0:
	case p != nil && (p.Meta != nil || w.inferred == nil):
		meta = p.Meta
	case p != nil && w.depth == 0 && !slices.ContainsFunc(t.Args, mayBeClosure):
	case p != nil:
		if meta = w.infer(p); !p.Transparent {
			module = p.Module
		}
	case library != nil:
		if !w.special(t, module, extra) {
			meta = library.Meta
		}
	case t.Name == "call":
		w.goal(t.Args[0], module, len(t.Args)-1+extra)
	default:
		for _, arg := range t.Args {
			w.opaque(arg)
		}
	}
	for i, specifier := range meta[:min(len(meta), len(t.Args))] {
		w.argument(t.Args[i], specifier, module)
	}
}

func (w *Walker) argument(t *prolog.Term, specifier, module string) {
	switch specifier {
	case "?", "+", "-", "*":
	case ":":
		w.opaque(t)
	case "//":
		w.grammar(t, module)
	case "^":
		for t, module = unqualified(t, module); t.Is("^", 2); {
			t, module = unqualified(t.Args[1], module)
		}
		w.goal(t, module, 0)
	default:
		if extra, err := strconv.Atoi(specifier); err == nil {
			w.goal(t, module, extra)
		}
	}
}
