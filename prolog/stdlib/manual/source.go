package manual

import (
	"context"
	"path/filepath"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Source reads the installed file that defines a predicate, and returns the predicate as it is written there.
// It returns nil if SWI-Prolog is not installed, or the predicate is a built-in written in C.
func Source(ctx context.Context, p *stdlib.Predicate) (*project.Program, *project.Predicate) {
	installed := stdlib.Installed()
	path := installed.Source(p.Library)
	if boot := Of(p).boot; boot != "" && installed.Home != "" {
		path = filepath.Join(installed.Home, filepath.FromSlash(boot))
	}
	if path == "" {
		return nil, nil
	}
	program, err := project.NewWorkspace(project.Options{Dialect: string(prolog.SWI)}).Snapshot().Load(ctx, path)
	if err != nil {
		return nil, nil
	}
	module := program.File(path).Module
	if own := program.Predicate(project.Key{Module: module, Name: p.Name, Arity: p.Arity}); own != nil {
		return program, own
	}
	return program, program.Resolve(module, p.Name, p.Arity).Predicate
}
