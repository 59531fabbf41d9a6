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
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// Linker holds the lowered form of the latest program.
type Linker struct {
	*lower.Lowerer
	// Program is the one given to Update.
	Program *project.Program
	// Predicates are the program's own, in its order.
	Predicates []*Predicate
	// Codes holds the code of each clause. Update makes a new one.
	Codes    Codes
	Versions Versions
	Work     Work

	predicates map[project.Key]*Predicate
	uses       map[project.Key]*ir.Use
	// meanings counts the updates that changed the meaning of a name.
	meanings int
	// upToDate is set if the last Update came to its end.
	upToDate bool
	reached  map[ir.Reach][]*Predicate
	data     *Data
	closures *xref.Closures
	// edits are those that have been patched in. Versions.Code counts them.
	edits    []Edit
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

	converter ir.Converter
	key       []byte
	passing   passingBuilder
}

// Versions count the changes to a program, by what they can affect.
type Versions struct {
	// Layout counts those that may affect anything, such as what a name means.
	Layout int
	// Code counts those to clauses, and Modes those to declared modes.
	Code, Modes int
	// Calls counts those to what a predicate is seen to call or do, and Data those to the data that a run-time goal may call.
	Calls, Data int
}

// Work counts what the linker has done so far.
type Work struct{ Lowered, Linked, Defined int }

// Predicate is a predicate's lowered clauses.
type Predicate struct {
	Key project.Key
	// ID counts predicates in order of creation, so that a slice can hold data about them.
	ID int
	// Requested is set if it has a clause in a requested file.
	Requested bool
	// Writes and Assigns are set if they are for some clause.
	Writes, Assigns bool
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
	// callees is what Callees returns, for as long as the layout and the version stay.
	callees   []*Predicate
	calleesAt [2]int
}

type definition struct {
	clauses  []*ir.Code
	open     bool
	dynamic  bool
	ordered  bool
	closures uint64
}

// Version is different whenever the clauses are.
func (p *Predicate) Version() int32 { return int32(p.version) }

// commit makes next the predicate's definition.
func (p *Predicate) commit() {
	if next := p.next; next.open != p.Open || next.ordered != p.Ordered || next.closures != p.closures || !slices.Equal(next.clauses, p.Clauses) {
		p.Clauses, p.Open, p.Ordered, p.closures = slices.Clone(next.clauses), next.open, next.ordered, next.closures
		p.version, p.Writes, p.Assigns = p.version+1, false, false
		for _, code := range p.Clauses {

			p.Writes, p.Assigns = p.Writes || code.Writes, p.Assigns || code.Assigns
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
func (l *Linker) Size() int { return len(l.bySource) + len(l.byText) + l.Goals() + l.Work.Linked }

// Stores reports whether the text asserts a clause of this name, in whatever module.
func (l *Linker) Stores(name string, arity int) bool {
	return l.stored[project.Key{Name: name, Arity: arity}]
}

// Lowered returns one of the program's own predicates.
func (l *Linker) Lowered(key project.Key) *Predicate { return l.predicates[key] }

// PredicatesOf returns the predicates that have a file's clauses, in its order.
func (l *Linker) PredicatesOf(f *project.File) (all []*Predicate) {
	seen := map[project.Key]bool{}
	for _, c := range f.Clauses {
		if pred := l.predicates[c.Key]; pred != nil && !seen[c.Key] {
			if seen[c.Key] = true; pred.Source != nil && pred.Source.TableModes != nil {
				pred = l.predicates[lower.Untabled(c.Key)]
			}
			all = append(all, pred)
		}
	}
	return all
}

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
