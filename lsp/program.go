package lsp

import (
	"context"
	"slices"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// program is one analysis, and the open documents that share it. It has no
// goroutine: a piece of work is done by the first document that needs it.
type program struct {
	engine *engine

	// The rest is guarded by server.mu.
	identity
	members []*document
	paths   []string // the members and all that load them, sorted
	// current is nil from a change until a member asks for the next pass.
	current *pass
	// last is the latest that was loaded, or nil.
	last *project.Program
	// extent is nil until the first load, and stale if the set of files may have changed since.
	extent      *extent
	extentStale bool
	analysed    bool // its session is warm
}

// identity is what the documents of one program have in common.
type identity struct {
	scope    *scope
	settings settings.Settings
	tops     []string // the files that load all the rest, sorted
}

func (i identity) readsLike(other identity) bool {
	return i.scope == other.scope && i.settings.Equal(other.settings)
}

func (i identity) equal(other identity) bool {
	return slices.Equal(i.tops, other.tops) && i.readsLike(other)
}

func (s *server) newProgram() *program { return &program{engine: s.newEngine()} }

// readiness says how long a program is likely to take over an edit.
type readiness uint8

const (
	unmeasured readiness = iota // it has not been loaded yet
	small                       // it is quick even from nothing
	cold                        // it is large, and has not been analysed yet
	warm                        // it is large, and an edit costs what it changes
)

// readiness needs s.mu.
func (p *program) readiness() readiness {
	switch {
	case p.extent == nil:
		return unmeasured
	case p.extent.clauses <= maxSmallClauses:
		return small
	case p.analysed:
		return warm
	}
	return cold
}

// holds reports whether a file was part of the program when it was last loaded. s.mu is held.
func (p *program) holds(path string) bool { return p.last != nil && p.last.File(path) != nil }

// mayRead also allows for a load that is under way. s.mu is held.
func (p *program) mayRead(path string) bool {
	return p.holds(path) || p.current != nil && p.current.loading
}

// pass is the work on a program between two changes. Each part of it is done once.
type pass struct {
	program  *program
	snapshot *project.Snapshot
	paths    []string
	settings settings.Settings
	loading  bool // guarded by server.mu

	loaded   once[*project.Program]
	result   once[*analysis.Result]
	findings once[map[string][]source.Diagnostic] // by path
}

// pass returns the current pass, and begins it if need be. s.mu is held.
func (p *program) pass() *pass {
	if p.current == nil {
		p.current = &pass{
			program: p, snapshot: p.scope.workspace.Snapshot(), paths: p.paths, settings: p.settings, loading: true,
			loaded: newOnce[*project.Program](), result: newOnce[*analysis.Result](), findings: newOnce[map[string][]source.Diagnostic](),
		}
	}
	return p.current
}

func (s *server) load(ctx context.Context, pa *pass) (*project.Program, error) {
	return pa.loaded.get(ctx, func() (*project.Program, error) {
		loaded, err := pa.snapshot.Load(ctx, pa.paths...)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		s.noteLoad(pa, loaded)
		return loaded, err
	})
}

func (s *server) analyze(ctx context.Context, pa *pass, loaded *project.Program) (*analysis.Result, error) {
	return pa.result.get(ctx, func() (*analysis.Result, error) {
		result, err := pa.program.engine.analyze(ctx, loaded, pa.settings)
		if err == nil {
			s.mu.Lock()
			defer s.mu.Unlock()
			pa.program.analysed = pa.program.analysed || pa.program.current == pa
		}
		return result, err
	})
}

// check returns what the analysis finds in the file of a view that has its result.
func (pa *pass) check(ctx context.Context, v view) ([]source.Diagnostic, error) {
	byPath, err := pa.findings.get(ctx, func() (map[string][]source.Diagnostic, error) {
		found, err := pa.program.engine.check(ctx, v.program, pa.settings)
		if err != nil {
			return nil, err
		}
		byPath := map[string][]source.Diagnostic{}
		for _, d := range slices.Concat(v.result.Diagnostics(), found) {
			byPath[d.Place.Path] = append(byPath[d.Place.Path], d)
		}
		return byPath, nil
	})
	return byPath[v.file.Path], err
}

// once is a value that the first to need it computes, while the others wait. If that one fails, the next tries.
type once[T any] struct{ slot chan *T }

func newOnce[T any]() once[T] {
	o := once[T]{make(chan *T, 1)}
	o.slot <- nil
	return o
}

// isKnown reports whether the value is there to be had without waiting.
func (o once[T]) isKnown() bool {
	select {
	case known := <-o.slot:
		o.slot <- known
		return known != nil
	default:
		return false
	}
}

func (o once[T]) get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	var known *T
	select {
	case known = <-o.slot:
		defer func() { o.slot <- known }()
	case <-ctx.Done():
		return value, ctx.Err()
	}
	if known != nil {
		return *known, nil
	}
	if err = ctx.Err(); err != nil {
		return value, err
	}
	if value, err = compute(); err == nil {
		known = &value
	}
	return value, err
}
