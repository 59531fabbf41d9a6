package xref

import (
	"shlin/prolog"
	"shlin/prolog/lang"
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

	// inspected is set for a variable that names a predicate which is only looked at.
	inspected bool
}

// Walker finds the references in a program's units. It serves one goroutine.
type Walker struct {
	program *project.Program
	// closures is nil unless meta-arguments are inferred.
	closures *Closures
	visit    func(Ref)
	caught   bool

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
	return &Walker{program: p, recent: new(resolutions), closures: NewClosures(p)}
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
	assertion := w.program.Entry(module, entry)
	switch module, entry = assertion.Module, assertion.Head; {
	case lang.LooksLikeIndicator(entry):
		w.indicators(entry, module, Inspect)
	case entry.Is("//", 1):
		w.named(entry.Args[0], module, 2, Inspect)
	default:
		w.named(entry, module, 0, Inspect)
	}
}

func (w *Walker) rule(c *project.Clause) {
	if HasNamedHead(c) {
		w.visit(Ref{
			Term: c.Head, Key: c.Key, Role: Head, Nonterminal: c.Form.IsGrammar(),
			Target: project.Target{Predicate: w.program.Predicate(c.Key)},
		})
	}
	if c.Guard != nil && c.Form != lang.GrammarRule && !c.Guard.Is(prolog.Cons, 2) {
		w.goal(c.Guard, c.Module, 0)
	}
	if c.Key.IsTest() && len(c.Head.Args) == 2 {
		w.testOptions(c)
	}
	if c.Form.IsGrammar() && c.Body != nil {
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
	return c.Key.Module != c.File.Module && !c.Key.InTestUnit()
}

func (w *Walker) testOptions(c *project.Clause) {
	options, last := c.Head.Args[1].Elements()
	for _, option := range append(options, last) {
		if option.Is("setup", 1) || option.Is("cleanup", 1) || option.Is("forall", 1) || option.Is("condition", 1) || option.Is("true", 1) {
			w.goal(option.Args[0], c.Module, 0)
		}
	}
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
		if t, module = unqualified(t, module); extra > 0 || !lang.Goal(t).IsConnective() {
			break
		}
		w.goal(t.Args[0], module, 0)
		t = t.Args[1]
	}
	switch lambda, isLambda := lang.AsLambda(t); {
	case lang.IsList(t): // files to load
	case lang.Goal(t) == lang.Cut && extra == 0:
	case isLambda && t.Name == `\`: // its library is a pack, which may not be there
		w.lambda(lambda, module, extra)
	default:
		if ref, ok := w.named(t, module, extra, Call); ok {
			w.arguments(ref, extra)
		}
	}
}

func (w *Walker) grammar(t *prolog.Term, module string) {
	for {
		if t, module = unqualified(t, module); !lang.Grammar(t).IsControl() {
			break
		}
		last := len(t.Args) - 1
		if last > 0 {
			w.grammar(t.Args[0], module)
		}
		t = t.Args[last]
	}
	switch lang.Grammar(t) {
	case lang.Terminals, lang.Cut:
	case lang.Embedded:
		for _, goal := range t.Args {
			w.goal(goal, module, 0)
		}
	case lang.Call:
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
	case lang.Goal(t) == lang.Computed:
		w.visit(Ref{Term: t, Key: project.Key{Module: module, Arity: extra}, Role: Opaque, inspected: role == Inspect})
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
	case p != nil && w.closures == nil:
		meta = p.Meta
	case p != nil:
		inferred := w.closures.of(p)
		if meta = p.Meta; meta == nil {
			if meta = inferred.specifiers; !p.Transparent {
				module = p.Module
			}
		}
		for i, arg := range t.Args {
			if inferred.called&(1<<i) != 0 && !lang.PassingOf(meta, i).IsCalled() {
				w.closures.holds(arg)
			}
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
	switch passing, extra := lang.Specifier(specifier); passing {
	case lang.InModule:
		w.opaque(t)
	case lang.AsGrammar:
		w.grammar(t, module)
	case lang.AsQuantified:
		for t, module = unqualified(t, module); t.Is("^", 2); {
			t, module = unqualified(t.Args[1], module)
		}
		w.goal(t, module, 0)
	case lang.AsClosure:
		w.goal(t, module, extra)
	}
}
