// Package link keeps a lowered program in step with its source, and pairs goals
// with the clauses that they may enter. What an edit leaves alone keeps its
// identity, which is how the solver recognises work that it has done before.
package link

import (
	"maps"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/lower"
	"shlin/analysis/internal/models"
	"shlin/prolog/project"
	"shlin/prolog/xref"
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
	shadowed map[project.Key]bool
	// stored holds the names, in no module, that some clause or directive asserts.
	stored map[project.Key]bool

	bySource map[source]*lowered
	byText   map[string]*lowered
	// equivalents holds the clauses of generated predicates, by module and text.
	equivalents map[[2]string][]*lowered
	// targets is indexed by a goal's ID.
	targets     []Targets
	specialised map[specialisation]*ir.Code
	dispatched  map[dispatchKey]*ir.Call
	links       int

	converter ir.Converter
	key       []byte
	passing   passingBuilder
}

// Predicate is a predicate's lowered clauses.
type Predicate struct {
	Key project.Key
	// ID counts predicates in order of creation, so that a slice can hold data about them.
	ID int
	// Size counts its clauses and their literals.
	Size int
	// Source is nil for a model and for a root.
	Source  *project.Predicate
	Clauses []*ir.Code
	// Open is set if there may be more clauses than these.
	Open bool
	// Ordered is set if the clauses are certainly all there, and tried in this order.
	Ordered bool

	// closures has a bit for each argument that may be called, and that clauses are specialised for.
	closures uint64

	// version counts the changes to the fields above.
	version int
	next    definition
	indexes map[int]*argumentIndex
	// made is the one clause of a predicate that a Dispatch calls.
	made *lowered
}

type definition struct {
	clauses  []*ir.Code
	open     bool
	dynamic  bool
	ordered  bool
	closures uint64
}

// commit makes next the predicate's definition.
func (p *Predicate) commit() {
	if next := p.next; next.open != p.Open || next.ordered != p.Ordered || next.closures != p.closures || !slices.Equal(next.clauses, p.Clauses) {
		p.Clauses, p.Open, p.Ordered, p.closures = slices.Clone(next.clauses), next.open, next.ordered, next.closures
		p.version, p.Size = p.version+1, 0
		for _, code := range p.Clauses {
			p.Size += 1 + max(len(code.Points), len(code.Body))
		}
		p.indexes = nil
	}
}

// New returns a linker that lowers with l.
func New(l *lower.Lowerer) *Linker {
	linker := &Linker{
		Lowerer:     l,
		predicates:  map[project.Key]*Predicate{},
		uses:        map[project.Key]*ir.Use{},
		equivalents: map[[2]string][]*lowered{},
		specialised: map[specialisation]*ir.Code{},
		dispatched:  map[dispatchKey]*ir.Call{},
	}
	l.Resolve = linker.use
	return linker
}

// Size counts what the linker holds, in use or not.
func (l *Linker) Size() int { return len(l.bySource) + len(l.byText) + l.Goals() + l.links }

// Update brings the lowered program in step with p.
func (l *Linker) Update(p *project.Program) {
	l.expanded = findExpanded(p)
	l.Program, l.Names = p, &Names{program: p, expanded: l.expanded}
	l.refreshMeanings()
	clauses := 0
	for _, f := range p.Files {
		clauses += len(f.Clauses)
	}
	l.Codes = make(map[*project.Clause]*ir.Code, clauses)
	if l.bySource == nil {
		l.bySource, l.byText = make(map[source]*lowered, clauses), make(map[string]*lowered, clauses)
	}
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
		pred.next.open = source.Multifile || l.expanded.hasClauses(source.Key) || p.IsTakenOver(source) ||
			generated == nil && (source.Generated || len(source.Clauses) == 0 && !source.Dynamic)
		pred.next.dynamic = source.Dynamic
		pred.next.ordered = true
		for _, c := range source.Clauses {
			// Of two files that define a predicate, a run may load only one.
			pred.next.ordered = pred.next.ordered && c.File == source.Clauses[0].File && !c.Conditional
			code := l.clause(c, source.Transparent && source.Meta == nil)
			l.Codes[c] = code
			pred.next.clauses = append(pred.next.clauses, code)
		}
	}
	if shadowed := l.openAsserted(); !maps.Equal(shadowed, l.shadowed) {
		l.shadowed = shadowed
		l.Update(p) // that changes the meaning of those names
		return
	}
	closures := xref.NewClosures(p)
	for _, pred := range l.Predicates {
		pred.next.closures = closures.Called(pred.Source)
		if pred.next.dynamic {
			l.addAsserted(pred)
		}
		pred.commit()
	}
}

func (l *Linker) begin(key project.Key, source *project.Predicate) *Predicate {
	pred := l.predicateNamed(key)
	pred.Source, pred.next = source, definition{clauses: pred.next.clauses[:0]}
	l.Predicates = append(l.Predicates, pred)
	return pred
}

// openAsserted opens the predicates that the program adds clauses to, and returns the library's names among them.
func (l *Linker) openAsserted() (shadowed map[project.Key]bool) {
	shadowed, l.stored = map[project.Key]bool{}, map[project.Key]bool{}
	open := func(code *ir.Code) {
		for _, key := range code.Stores {
			l.stored[key] = true
		}
		for _, key := range code.Asserts {
			l.predicates[key].next.dynamic = true
		}
		for _, key := range code.Shadows {
			shadowed[key] = true
		}
	}
	for _, pred := range l.Predicates {
		for _, code := range pred.next.clauses {
			open(code)
		}
	}
	for _, f := range l.Program.Files {
		for _, d := range f.Directives {
			if body := l.directive(d); body != nil {
				open(body.code)
			}
		}
	}
	return shadowed
}

// Stores reports whether the text asserts a clause of this name, in whatever module.
func (l *Linker) Stores(name string, arity int) bool {
	return l.stored[project.Key{Name: name, Arity: arity}]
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

func (l *Linker) loadModel(key project.Key) *Predicate {
	pred := l.predicateNamed(key)
	for _, c := range l.Models.Resolve(key.Module, key.Name, key.Arity).Clauses {
		pred.next.clauses = append(pred.next.clauses, l.Lower(c))
	}
	pred.next.ordered = true
	pred.commit()
	return pred
}

func (l *Linker) predicateNamed(key project.Key) *Predicate {
	pred := l.predicates[key]
	if pred == nil {
		pred = &Predicate{Key: key, ID: len(l.predicates), version: 1}
		l.predicates[key] = pred
	}
	return pred
}

// PredicateCount is above every predicate's ID.
func (l *Linker) PredicateCount() int { return len(l.predicates) }

// Declared returns the key of the predicate that the source declares for a callee, and false for a model or a root.
func Declared(callee project.Key) (project.Key, bool) {
	callee.Name, _ = strings.CutSuffix(callee.Name, lower.Untabled(project.Key{}).Name)
	return callee, !models.IsModule(callee.Module)
}
