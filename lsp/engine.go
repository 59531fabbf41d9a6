package lsp

import (
	"context"
	"fmt"

	"shlin/analysis"
	"shlin/analysis/settings"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// session is an *analysis.Session, or in tests one that counts, stalls or panics.
type session interface {
	Analyze(context.Context, *project.Program, settings.Settings) (*analysis.Result, error)
	Sketch(context.Context, *project.Program, settings.Settings, *project.File) (*analysis.Result, error)
	Check(context.Context, *project.Program, settings.Settings) ([]source.Diagnostic, error)
}

// engine lends a program's session to one goroutine at a time.
type engine struct {
	server *server
	// turn holds the session, or nil before the first use and after a panic. Taking it guards the fields below.
	turn chan session

	goodEntries []string
	badEntries  string // the last complaint about them
}

func (s *server) newEngine() *engine {
	e := &engine{server: s, turn: make(chan session, 1)}
	e.turn <- nil
	return e
}

func (e *engine) use(ctx context.Context, work func(session) error) error {
	var taken, intact session
	select {
	case taken = <-e.turn:
		defer func() { e.turn <- intact }()
	case <-ctx.Done():
		return ctx.Err()
	}
	if taken == nil {
		taken = e.server.newSession()
	}
	err := work(taken)
	intact = taken
	return err
}

// analyze falls back on the last good entries if those in the settings are refused.
func (e *engine) analyze(ctx context.Context, p *project.Program, set settings.Settings) (result *analysis.Result, err error) {
	err = e.use(ctx, func(in session) error {
		result, err = in.Analyze(ctx, p, set)
		switch {
		case err == nil:
			e.goodEntries, e.badEntries = set.Entries, ""
			return nil
		case ctx.Err() != nil || len(set.Entries) == 0:
			return err
		}
		if err.Error() != e.badEntries {
			e.badEntries = err.Error()
			e.server.warn(fmt.Sprintf("entries: %v. %s", err, keptAdvice))
		}
		if result, err = in.Analyze(ctx, p, e.usable(set)); err != nil && ctx.Err() == nil {
			e.goodEntries = nil
			result, err = in.Analyze(ctx, p, e.usable(set))
		}
		return err
	})
	return result, err
}

// sketch returns nil if there is none to be had. What has gone wrong is left for analyze to tell.
func (e *engine) sketch(ctx context.Context, v view, set settings.Settings) (result *analysis.Result) {
	_ = e.use(ctx, func(in session) (err error) {
		result, err = in.Sketch(ctx, v.program, set, v.file)
		return err
	})
	return result
}

func (e *engine) check(ctx context.Context, p *project.Program, set settings.Settings) (found []source.Diagnostic, err error) {
	err = e.use(ctx, func(in session) error {
		found, err = in.Check(ctx, p, e.usable(set))
		return err
	})
	return found, err
}

func (e *engine) usable(s settings.Settings) settings.Settings {
	s.Entries = e.goodEntries
	return s
}
