// Package link keeps a lowered program in step with its source, and pairs goals
// with the clauses that they may enter. What an edit leaves alone keeps its
// identity, which is how the solver recognises work that it has done before.
package link

import (
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/lower"
	"shlin/analysis/internal/models"
	"shlin/domains"
	"shlin/internal/project"
	"shlin/prolog"
)

// Linker holds the lowered form of the latest program.
type Linker struct {
	*lower.Lowerer
	// Program is the one given to Update.
	Program *project.Program
	Names   *Names
	// Predicates are the program's own, in its order.
	Predicates []*Predicate
	// Roots are the codes of the directives and queries since the last Update.
	Roots []*ir.Code
	// Codes maps each of the program's clauses to its code. Update makes a new map.
	Codes map[*project.Clause]*ir.Code

	predicates map[project.Key]*Predicate
	uses       map[project.Key]*ir.Use
	// meanings counts the updates that changed the meaning of a name.
	meanings int
	expanded expanded
	bySource map[source]*lowered
	byText   map[string]*lowered
	// equivalents holds the clauses of generated predicates, by module and text.
	equivalents map[[2]string][]*lowered
	// targets is indexed by a goal's ID.
	targets     []Targets
	specialised map[specialisation]*ir.Code
	links       int

	converter ir.Converter
	key       []byte
	passing   passingBuilder
}

// Predicate is a predicate's lowered clauses.
type Predicate struct {
	Key project.Key
	// Source is nil for a model and for a root.
	Source  *project.Predicate
	Clauses []*ir.Code
	// Open is set if there may be more clauses than these.
	Open bool
	// Ordered is set if the clauses are certainly all there, and tried in this order.
	Ordered bool
	// Closures has a bit for each argument that may be called, and that clauses are specialised for.
	Closures uint64

	// version counts the changes to the fields above.
	version int
	next    definition
	indexes map[int]*argumentIndex
}

type definition struct {
	clauses  []*ir.Code
	open     bool
	ordered  bool
	closures uint64
}

// commit makes next the predicate's definition.
func (p *Predicate) commit() {
	if next := p.next; next.open != p.Open || next.ordered != p.Ordered || next.closures != p.Closures || !slices.Equal(next.clauses, p.Clauses) {
		p.Clauses, p.Open, p.Ordered, p.Closures = slices.Clone(next.clauses), next.open, next.ordered, next.closures
		p.version++
		p.indexes = nil
	}
}

type source struct {
	term   *prolog.Clause
	module string
}

// lowered is the current code of every clause with one text.
type lowered struct {
	code *ir.Code
	// checked is the count of meanings at which the code was not stale.
	checked int
	key     string
}

// New returns a linker that lowers with l.
func New(l *lower.Lowerer) *Linker {
	linker := &Linker{
		Lowerer:     l,
		predicates:  map[project.Key]*Predicate{},
		uses:        map[project.Key]*ir.Use{},
		bySource:    map[source]*lowered{},
		byText:      map[string]*lowered{},
		equivalents: map[[2]string][]*lowered{},
		specialised: map[specialisation]*ir.Code{},
	}
	l.Resolve = linker.use
	return linker
}

// Size counts what the linker holds, in use or not.
func (l *Linker) Size() int { return len(l.bySource) + len(l.byText) + l.Goals() + l.links }

// Update brings the lowered program in step with p.
func (l *Linker) Update(p *project.Program) {
	l.Program, l.Names = p, &Names{program: p}
	l.expanded = findExpanded(p)
	l.refreshMeanings()
	l.Codes = make(map[*project.Clause]*ir.Code, len(l.Codes))
	l.Predicates, l.Roots = l.Predicates[:0], l.Roots[:0]
	for _, source := range p.Predicates() {
		pred := l.begin(source.Key, source)
		if source.TableModes != nil {
			pred.next.clauses = append(pred.next.clauses, l.intern(modedTable(source)).code)
			pred = l.begin(lower.Untabled(source.Key), source)
		}
		generated := l.generated(source)
		for _, clause := range generated {
			pred.next.clauses = append(pred.next.clauses, l.current(clause).code)
		}
		pred.next.open = source.Dynamic || source.Multifile || l.expanded.hasClauses(source.Key) ||
			generated == nil && (source.Generated || len(source.Clauses) == 0)
		pred.next.ordered = true
		for _, c := range source.Clauses {
			// Of two files that define a predicate, a run may load only one.
			pred.next.ordered = pred.next.ordered && c.File == source.Clauses[0].File && !c.Conditional
			code := l.clause(c)
			l.Codes[c] = code
			pred.next.clauses = append(pred.next.clauses, code)
		}
	}
	for _, pred := range l.Predicates {
		for _, code := range pred.next.clauses {
			l.openAsserted(code)
		}
	}
	for _, f := range p.Files {
		for _, d := range f.Directives {
			if code := l.directive(d); code != nil {
				l.openAsserted(code.code)
			}
		}
	}
	l.inferClosures(l.Predicates, map[string]uint64{})
	for _, pred := range l.Predicates {
		pred.commit()
	}
}

func (l *Linker) begin(key project.Key, source *project.Predicate) *Predicate {
	pred := l.predicates[key]
	if pred == nil {
		pred = &Predicate{Key: key, version: 1}
		l.predicates[key] = pred
	}
	pred.Source, pred.next = source, definition{clauses: pred.next.clauses[:0]}
	l.Predicates = append(l.Predicates, pred)
	return pred
}

func (l *Linker) openAsserted(code *ir.Code) {
	for _, key := range code.Asserts {
		l.predicates[key].next.open = true
	}
}

// Lowered returns one of the program's own predicates.
func (l *Linker) Lowered(key project.Key) *Predicate { return l.predicates[key] }

// Predicate returns the predicate that a goal calls.
func (l *Linker) Predicate(goal *ir.Goal) *Predicate {
	t := l.targetsOf(goal)
	if t.predicate == nil {
		pred := l.predicates[goal.Callee]
		if pred == nil {
			pred = l.loadModel(goal.Callee)
		}
		t = l.targetsOf(goal) // loading may have moved it
		t.predicate = pred
	}
	return t.predicate
}

// loadModel lowers a model's clauses, and those of the models that they call.
func (l *Linker) loadModel(key project.Key) *Predicate {
	var loaded []*Predicate
	var load func(key project.Key)
	load = func(key project.Key) {
		if l.predicates[key] != nil {
			return
		}
		pred := &Predicate{Key: key, version: 1, next: definition{ordered: true}}
		l.predicates[key], loaded = pred, append(loaded, pred)
		for _, c := range l.Models.Resolve(key.Module, key.Name, key.Arity).Clauses {
			code := l.Lower(c)
			pred.next.clauses = append(pred.next.clauses, code)
			for _, call := range code.Calls {
				load(call.Goal.Callee)
			}
		}
	}
	load(key)
	l.inferClosures(loaded, nil)
	for _, pred := range loaded {
		pred.commit()
	}
	return loaded[0]
}

func (l *Linker) clause(c *project.Clause) *ir.Code {
	return l.fromSource(source{c.Clause, c.Module}, func() *ir.Clause {
		return Convert(&l.converter, c)
	}).code
}

// generated returns the clauses that stand for a generated predicate, or nil if they are not known.
func (l *Linker) generated(p *project.Predicate) []*lowered {
	key := [2]string{p.Module, p.Equivalent}
	if clauses, ok := l.equivalents[key]; ok || p.Equivalent == "" {
		return clauses
	}
	var clauses []*lowered
	reader := prolog.NewReader(p.Equivalent, prolog.NewSyntax(prolog.SWI))
	for placed, ok := reader.Next(); ok; placed, ok = reader.Next() {
		c := &project.Clause{Placed: placed, Module: p.Module, Head: placed.Term}
		if placed.Err != nil {
			clauses = nil
			break
		}
		if placed.Term.Is(":-", 2) {
			c.Form, c.Head, c.Body = project.Rule, placed.Term.Args[0], placed.Term.Args[1]
		}
		clauses = append(clauses, l.intern(Convert(&l.converter, c)))
	}
	l.equivalents[key] = clauses
	return clauses
}

// Convert returns a clause over numbered variables.
func Convert(converter *ir.Converter, c *project.Clause) *ir.Clause {
	converter.Reset()
	clause := &ir.Clause{Form: c.Form, Module: c.Module, Broken: c.Err != nil}
	clause.Head, clause.Guard, clause.Body = converter.Convert(c.Head), converter.Convert(c.Guard), converter.Convert(c.Body)
	clause.Vars = len(converter.Names)
	return clause
}

func (l *Linker) directive(d *project.Directive) *lowered {
	if d.Declaration || d.Err != nil || IsEntryDeclaration(d.Goal) {
		return nil
	}
	return l.fromSource(source{d.Clause, d.Module}, func() *ir.Clause {
		l.converter.Reset()
		body := l.converter.Convert(d.Goal)
		return &ir.Clause{Body: body, Form: project.Rule, Module: d.Module, Vars: len(l.converter.Names)}
	})
}

// IsEntryDeclaration reports whether a directive is :- entry, which is not a goal to run.
func IsEntryDeclaration(goal *prolog.Term) bool { return goal.Is("entry", 1) }

// Directive returns a goal that runs a directive, or nil if there is nothing to run.
func (l *Linker) Directive(d *project.Directive) *ir.Goal {
	if code := l.directive(d); code != nil {
		return l.root(code)
	}
	return nil
}

// Query returns a goal that runs a clause without a head.
func (l *Linker) Query(c *ir.Clause) *ir.Goal { return l.root(l.intern(c)) }

func (l *Linker) root(body *lowered) *ir.Goal {
	key := project.Key{Module: models.Module, Name: body.key}
	pred := l.predicates[key]
	if pred == nil {
		pred = &Predicate{Key: key}
		l.predicates[key] = pred
	}
	pred.next.clauses = append(pred.next.clauses[:0], body.code)
	pred.commit()
	l.Roots = append(l.Roots, body.code)
	goal, _ := l.Goal(key, nil, 0)
	return goal
}

// MostGeneral returns the goal of a predicate with a different variable for each argument, and those variables.
func (l *Linker) MostGeneral(key project.Key) (*ir.Goal, domains.Set) {
	args := make([]*ir.Term, key.Arity)
	for i := range args {
		args[i] = ir.NewVar(ir.Var(i))
	}
	goal, vars := l.Goal(key, args, 0)
	return goal, l.Domain.Set(vars...)
}

func (l *Linker) fromSource(s source, convert func() *ir.Clause) *lowered {
	entry := l.bySource[s]
	if entry == nil {
		l.Domain.Poll()
		entry = l.intern(convert())
		l.bySource[s] = entry
	}
	return l.current(entry)
}

// intern returns the code of every clause with c's text.
func (l *Linker) intern(c *ir.Clause) *lowered {
	key := append(ir.AppendName(l.key[:0], c.Module), byte(c.Form), flag(c.Broken))
	for _, part := range []*ir.Term{c.Head, c.Guard, c.Body} {
		if key = append(key, flag(part != nil)); part != nil {
			key = part.AppendKey(key, ir.Same)
		}
	}
	l.key = key
	entry := l.byText[string(key)]
	if entry == nil {
		entry = &lowered{key: string(key), code: l.Lower(c), checked: l.meanings}
		l.byText[entry.key] = entry
	}
	return l.current(entry)
}

func (l *Linker) current(entry *lowered) *lowered {
	if entry.checked != l.meanings && entry.code.Stale() {
		entry.code = l.Lower(entry.code.Source)
	}
	entry.checked = l.meanings
	return entry
}

func flag(set bool) byte {
	if set {
		return 1
	}
	return 0
}

// Declared returns the key of the predicate that the source declares for a callee, and false for a model or a root.
func Declared(callee project.Key) (project.Key, bool) {
	callee.Name, _ = strings.CutSuffix(callee.Name, lower.Untabled(project.Key{}).Name)
	return callee, !models.IsModule(callee.Module)
}
