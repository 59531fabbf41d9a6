package navigate

import (
	"context"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/stdlib/manual"
)

// LibraryDefinition returns where the installed SWI-Prolog defines the
// library or the predicate under the cursor, and a program that holds those places.
func LibraryDefinition(ctx context.Context, c Cursor) (*project.Program, []source.Place) {
	if c.File.Dialect != prolog.SWI {
		return c.Program, nil
	}
	for _, link := range c.File.Links {
		if c.touches(link.Span) && link.Library != "" {
			if path := stdlib.Installed().Source(link.Library); path != "" {
				return c.Program, []source.Place{{Path: path}}
			}
		}
	}
	if o, ok := c.predicate(); ok && o.Target.Library != nil {
		if program, p := manual.Source(ctx, o.Target.Library); p != nil {
			// An editor would offer a list of all its clauses, where one is looking for the comment above the first.
			places := (&definitions{program: program}).of(p)
			return program, places[:min(len(places), 1)]
		}
	}
	return c.Program, nil
}
