package manual

import (
	"context"
	"path/filepath"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

// Doc returns the PlDoc comment of a library predicate, if its source is installed.
// Those of the built-ins are left out: they are notes for the system's own developers.
func Doc(ctx context.Context, p *stdlib.Predicate) string {
	if p.Library == stdlib.System {
		return ""
	}
	_, installed := Source(ctx, p)
	if installed == nil {
		return ""
	}
	// The library justifies its comments with runs of spaces.
	var text strings.Builder
	for line := range strings.Lines(installed.Doc) {
		text.WriteString(strings.Join(strings.Fields(line), " ") + "\n")
	}
	return text.String()
}

// Source reads the installed file that defines a predicate, and returns the predicate as it is written there.
// It returns nil if SWI-Prolog is not installed, or the predicate is a built-in written in C.
func Source(ctx context.Context, p *stdlib.Predicate) (*project.Program, *project.Predicate) {
	installed := stdlib.Installed()
	path := installed.Source(p.Library)
	if boot := of(p).boot; boot != "" && installed.Home != "" {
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
