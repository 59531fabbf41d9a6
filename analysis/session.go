// Package analysis is the goal-dependent sharing and linearity analysis of a
// Prolog program. It knows nothing of editors or of output formats.
//
// A result is a function of the program's text and the settings alone. A
// [Session] only makes later runs faster.
package analysis

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"shlin/analysis/internal/check"
	"shlin/analysis/internal/describe"
	"shlin/analysis/internal/entries"
	"shlin/analysis/internal/fault"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/lower"
	"shlin/analysis/internal/models"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/analysis/settings"
	"shlin/domains"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Session remembers work between runs. It takes one run at a time.
type Session struct {
	// RequestedOnly says that only the states of the requested files will be read. That spares
	// work on the others: a clause there that only a run-time goal reaches may have no state.
	RequestedOnly bool

	models *models.Library
	engine *engine
}

// NewSession returns a session that remembers nothing yet.
func NewSession() *Session { return &Session{models: models.Standard()} }

// config is the part of the settings that remembered work depends on.
type config struct {
	domain        domains.Config
	exact, shapes bool
}

// The default budget.
const (
	defaultMaxPatterns = 16
	defaultMaxNodes    = 100
)

func configOf(s settings.Settings) config {
	c := config{exact: s.Exact, shapes: s.Shapes, domain: domains.Config{
		Domain: s.Domain, MGU: s.MGU, Backward: s.Backward, Freeness: s.Freeness, FiniteTrees: s.Trees == "finite",
	}}
	if !s.Exact {
		c.domain.MaxNodes = cmp.Or(s.MaxNodes, defaultMaxNodes)
	}
	return c
}

// Validate returns an error that lists the valid combinations of domain and operators if s has another.
func Validate(s settings.Settings) error { return configOf(s).domain.Validate() }

// engine is all that is remembered for one configuration.
type engine struct {
	config    config
	linker    *link.Linker
	solver    *solve.Solver
	describer *describe.Describer
	uses      [entries.Ignored + 1]use
	// needed is the size that the engine had after the first whole run of each use.
	needed  int
	checked check.FlowMemory
}

// use is what is remembered for one way of reading modes: hints have one, and checks another.
type use struct {
	finder *entries.Finder
	// solution is the latest, and the rest is all that it depends on.
	solution    *solve.Solution
	entries     *entries.Set
	versions    link.Versions
	maxPatterns int
	// alone is the latest sketch that had no solution to start from.
	alone sketched
}

// editsFor returns the edits since the latest solution, if they are all that keeps it from being that of a problem.
func (u *use) editsFor(s *solve.Solver, problem solve.Problem) ([]link.Edit, bool) {
	edits, ok := s.Linker.EditsSince(u.versions)
	return edits, ok && u.solution != nil && u.maxPatterns == s.MaxPatterns && u.entries.Equal(problem)
}

// solve makes a new run only if the latest solution cannot be used again, as it is or patched.
func (u *use) solve(ctx context.Context, s *solve.Solver, set *entries.Set) (*solve.Solution, *entries.Set) {
	var solution *solve.Solution
	if edits, ok := u.editsFor(s, set.Problem); ok {
		if solution = u.solution; len(edits) > 0 {
			solution = s.Patch(ctx, solution, edits)
		}
	}
	if solution == nil {
		solution = s.Solve(ctx, set.Problem)
	}
	u.solution, u.entries, u.versions, u.maxPatterns, u.alone = solution, set, s.Linker.Versions, s.MaxPatterns, sketched{}
	return solution, set
}

func (e *engine) size() int {
	const nodesPerObject = 16 // a node is that much smaller than a pattern or an evaluation
	return e.linker.Size() + e.solver.Size() + (e.linker.Domain.Nodes()+e.solver.Shapes.Size()+e.describer.Size())/nodesPerObject
}

// isMostlyGarbage reports whether edits have left so much behind that starting afresh pays.
// That bounds memory by a multiple of what the program needs, for the cost of a rare cold run.
func (e *engine) isMostlyGarbage() bool {
	const factor, slack = 3, 20_000
	return e.needed > 0 && e.size() > factor*e.needed+slack
}

func (s *Session) engineFor(c config) (*engine, error) {
	if e := s.engine; e != nil && e.config == c && !e.isMostlyGarbage() {
		return e, nil
	}
	d, err := domains.New(c.domain)
	if err != nil {
		return nil, err
	}
	linker := link.New(&lower.Lowerer{Domain: d, Models: s.models, KeepAll: c.exact, FiniteTrees: c.domain.FiniteTrees, Shapes: c.shapes})
	solver := solve.New(linker)
	solver.Cuts = c.domain.Freeness // without freeness the analysis is the paper's, which ignores cuts
	s.engine = &engine{config: c, linker: linker, solver: solver, describer: describe.New(d, c.exact)}
	return s.engine, nil
}

// Analyze returns the states at every literal of a program. The error is the
// context's, or says what is wrong with the settings.
func (s *Session) Analyze(ctx context.Context, p *project.Program, set settings.Settings) (*Result, error) {
	return s.run(ctx, p, set, modesOf(set), (*use).solve)
}

func modesOf(set settings.Settings) entries.Modes {
	if set.StrictModes {
		return entries.Strict
	}
	return entries.Usual
}

// Check returns the mistakes that the analysis finds in the requested files. None rests on a guessed mode, or on traced.
func (s *Session) Check(ctx context.Context, p *project.Program, set settings.Settings) ([]source.Diagnostic, error) {
	if set.RuntimeGoals == "traced" {
		set.RuntimeGoals = "any"
	}
	result, err := s.run(ctx, p, set, entries.Ignored, (*use).solve)
	if err != nil {
		return nil, err
	}
	return check.Flow(ctx, result.described, set.Severity, &s.engine.checked)
}

var runtimeGoals = map[string]solve.RuntimeGoals{"any": solve.AnyPredicate, "named": solve.NamedOnly, "traced": solve.Traced}

// method returns a solution, which may be nil, and the entries that it refers to.
type method func(*use, context.Context, *solve.Solver, *entries.Set) (*solve.Solution, *entries.Set)

func (s *Session) run(ctx context.Context, p *project.Program, set settings.Settings, modes entries.Modes, find method) (result *Result, err error) {
	start := time.Now()
	e, err := s.engineFor(configOf(set))
	if err != nil {
		return nil, err
	}
	defer func() {
		if r := recover(); r != nil {
			s.engine, result, err = nil, nil, fmt.Errorf("the analysis failed: %s", fault.Recovered(r))
		}
	}()
	e.solver.MaxPatterns = 0
	if !set.Exact {
		e.solver.MaxPatterns = cmp.Or(set.MaxPatterns, defaultMaxPatterns)
	}
	evaluated, u := e.solver.Evaluated, &e.uses[modes]
	first := u.solution == nil
	if u.finder == nil {
		u.finder = entries.NewFinder(e.linker, modes)
	}
	err = e.linker.Domain.Interruptible(ctx.Err, func() error {
		e.linker.Update(p)
		roots, err := u.finder.Find(set.Entries)
		if err != nil {
			return err
		}
		roots.RuntimeGoals, roots.RequestedOnly = runtimeGoals[set.RuntimeGoals], s.RequestedOnly
		solution, roots := find(u, ctx, e.solver, roots)
		if solution == nil {
			return nil
		}
		result = &Result{described: e.describer.Result(e.solver, roots, solution), exact: set.Exact}
		result.stats = report.Stats{Widened: solution.Widened, Patterns: len(solution.Nodes), Evaluated: e.solver.Evaluated - evaluated}
		return nil
	})
	if err != nil || result == nil {
		return nil, err
	}
	if first && u.solution != nil {
		e.needed = e.size()
	}
	result.stats.AnalysisMS = float64(time.Since(start).Microseconds()) / 1000
	return result, nil
}
