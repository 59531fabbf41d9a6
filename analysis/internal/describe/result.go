// Package describe turns a solution into plain data in the user's names. It
// works lazily, on its own copy of the states, so that readers never wait for the solver.
package describe

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"shlin/analysis/internal/entries"
	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/product"
	"shlin/analysis/internal/solve"
	"shlin/domains"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Describer holds what the results of one solver have in common.
type Describer struct {
	// KeepAll lists every variable of a clause in every state.
	KeepAll bool

	mu      sync.Mutex
	mirror  *domains.Mirror
	shapes  *product.Domain
	copied  map[shape.Shape]shape.Shape
	texts   map[shape.Shape]string
	clauses map[*prolog.Clause]*layout
	size    atomic.Int64
}

// New returns a describer of d's states.
func New(d *domains.Domain, keepAll bool) *Describer {
	mirror := d.NewMirror()
	return &Describer{
		KeepAll: keepAll, mirror: mirror, shapes: product.New(mirror.Domain, shape.NewStore(), true, nil),
		copied: map[shape.Shape]shape.Shape{}, texts: map[shape.Shape]string{}, clauses: map[*prolog.Clause]*layout{},
	}
}

// Size counts what the describer holds, in use or not.
func (d *Describer) Size() int { return int(d.size.Load()) }

// Result is one solution. It is safe for concurrent use.
type Result struct {
	*Describer
	Program  *project.Program
	Solution *solve.Solution
	Entries  *entries.Set
	// Versions are those of the program.
	Versions link.Versions

	codes  link.Codes
	states domains.Snapshot
	solved *shape.Snapshot

	// These are filled in for one name at a time, under the describer's lock.
	indexed map[string]bool
	visits  map[*ir.Code][]Visit
	sources map[*ir.Code]*project.Clause
}

// Visit is a call pattern's passage through a clause.
type Visit struct {
	*solve.Visit
	Node *solve.Node
}

// Result returns the description of a solution of the linker's current program.
func (d *Describer) Result(s *solve.Solver, set *entries.Set, solution *solve.Solution) *Result {
	l := s.Linker
	return &Result{
		Describer: d, Program: l.Program, Solution: solution, Entries: set, Versions: l.Versions, codes: l.Codes,
		states: l.Domain.Snapshot(), solved: s.Shapes.Snapshot(),
		indexed: map[string]bool{}, visits: map[*ir.Code][]Visit{}, sources: map[*ir.Code]*project.Clause{},
	}
}

// Read runs read with the sole use of the copied states.
func (r *Result) Read(read func(View)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	read(View{r, r.mirror.Domain, r.shapes.Shapes})
	r.size.Store(int64(r.mirror.Nodes() + len(r.clauses)))
}

// View is a Result under its lock. It must not outlive the call of Read.
type View struct {
	*Result
	// D is the domain of the states that the view returns.
	D *domains.Domain
	// S is the store of the shapes that it returns.
	S *shape.Store
}

// Code returns a clause's generic code, or nil if it has none.
func (v View) Code(c *project.Clause) *ir.Code { return v.codes.Of(c) }

// Visits returns the passages through a clause, specialised or not.
func (v View) Visits(generic *ir.Code) []Visit {
	v.index(generic)
	return v.visits[generic]
}

// Source returns a clause of the program that has the code, or nil for a model or a root.
func (v View) Source(code *ir.Code) *project.Clause {
	v.index(code)
	return v.sources[code.Generic]
}

// index finds the visits and the sources of all the codes with a head of one name.
func (v View) index(code *ir.Code) {
	head := code.Source.Head
	if head == nil || v.indexed[head.Name] {
		return
	}
	v.indexed[head.Name] = true
	for _, n := range v.Solution.Named(head.Name) {
		for i := range n.Visits {
			// Speculative nodes come last, and only count for a clause that no other enters.
			code := n.Visits[i].Link.Code.Generic
			if known := v.visits[code]; known == nil || known[0].Node.Origin.Speculative == n.Origin.Speculative {
				v.visits[code] = append(known, Visit{&n.Visits[i], n})
			}
		}
	}
	for _, p := range v.Program.Named(head.Name) {
		for _, c := range p.Clauses {
			if code := v.codes.Of(c); v.sources[code] == nil {
				v.sources[code] = c
			}
		}
	}
}

// State copies one of the solver's states.
func (v View) State(s domains.State) domains.State { return v.mirror.Import(v.states, s) }

// At returns a recorded state in which the variables are described, as fresh if they have not been met yet.
func (v View) At(record solve.Record, vars domains.Set) domains.State {
	if record.State.IsBottom() {
		return record.State
	}
	return v.D.Fresh(v.State(record.State), v.D.Without(vars, v.mirror.ImportSet(v.states, record.Known)))
}

// Place returns where a literal of a clause is, or its head for ir.NoPoint.
func (v View) Place(c *project.Clause, point int) source.Place {
	span := c.Head.Span
	if point != ir.NoPoint {
		span = v.layout(c).spans[v.codes.Of(c).Points[point].Term.Node]
	}
	return source.Place{Path: c.File.Path, Start: c.Offset + int(span.Start), End: c.Offset + int(span.End)}
}

// Name returns the name of a clause's variable, or "" if it is anonymous or hidden.
func (v View) Name(c *project.Clause, variable ir.Var) string {
	if names := v.layout(c).names; int(variable) < len(names) && names[variable] != prolog.Anonymous {
		return names[variable]
	}
	return ""
}

// Caller returns the literal of the program that first leads to a node, through any models. It is nil for an entry.
func (v View) Caller(n *solve.Node) *source.Place { return v.placeOf(n.Origin) }

func (v View) placeOf(origin solve.Origin) *source.Place {
	for ; origin.Caller != nil; origin = origin.Caller.Origin {
		if c := v.Source(origin.Visit.Link.Code); c != nil {
			place := v.Place(c, origin.Point)
			return &place
		}
	}
	return nil
}

// Untraced reports whether a clause's states leave out the calls of a goal that cannot be followed, and where one such goal is.
func (v View) Untraced(c *project.Clause) (blame *source.Place, untraced bool) {
	origin := v.Solution.Untraced(c.Key)
	if code := v.codes.Of(c); origin == nil || code == nil || code.Source.Vars == 0 && len(code.Points) == 0 {
		return nil, false
	}
	return cmp.Or(v.placeOf(*origin), v.Entries.Entries[origin.Root].Place), true
}

// CodeFault is that of the diagnostic on a clause that could not be analysed.
const CodeFault = "internal"

// Diagnostics returns the problems with entries, and the clauses that could not be analysed.
func (v View) Diagnostics() []source.Diagnostic {
	all := slices.Clone(v.Entries.Diagnostics)
	seen := map[*ir.Code]bool{}
	for _, faulty := range v.Solution.Faulty {
		n, code := faulty.Caller, faulty.Visit.Link.Code
		if cause := cmp.Or(code.Fault, faulty.Visit.Outcome.Fault); !seen[code.Generic] {
			seen[code.Generic] = true
			d := source.Diagnostic{Severity: source.Warning, Code: CodeFault, Message: "shlin failed here, and assumes that anything may happen: " + cause}
			if c := v.Source(code); c != nil {
				d.Place = v.Place(c, ir.NoPoint)
			} else if place := cmp.Or(v.Caller(n), v.Entries.Entries[n.Origin.Root].Place); place != nil {
				d.Place = *place
			}
			all = append(all, d)
		}
	}
	return all
}
