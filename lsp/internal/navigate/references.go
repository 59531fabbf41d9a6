package navigate

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Definition returns where the thing under the cursor is defined: the name in each of a predicate's
// clauses, or else its declarations; a variable's first occurrence; a module's name; the start of a file.
func Definition(c Cursor) []source.Place {
	for _, link := range c.File.Links {
		if c.touches(link.Span) && link.Path != "" {
			return []source.Place{{Path: link.Path}}
		}
	}
	if v, ok := c.variable(); ok {
		return []source.Place{xref.PlaceOf(c.File, v.all[0])}
	}
	t, parent := c.term()
	if t != nil && t.Kind == prolog.Atom && parent.Is(":", 2) && parent.Args[0] == t {
		for _, f := range c.Program.Files {
			if f.IsModule && f.Module == t.Name {
				return []source.Place{moduleSymbol(f).NamePlace}
			}
		}
	}
	defined := definitions{program: c.Program}
	if o, ok := c.predicate(); ok && xref.Exists(o.Target) {
		return defined.of(o.Target.Predicate)
	}
	// The term may be a closure kept as data, or a call whose arguments are not all typed yet.
	for extra := 0; t != nil && extra <= mostArguments; extra++ {
		if p := c.Program.Resolve(c.module(), t.Name, len(t.Args)+extra).Predicate; p != nil {
			return defined.of(p)
		}
	}
	return nil
}

// mostArguments bounds a search through the arities of a name.
const mostArguments = 32

// definitions finds where a program's predicates are defined.
type definitions struct {
	program *project.Program
	// declared and exported are filled when a predicate has no clauses.
	declared, exported map[project.Key][]source.Place
}

func (d *definitions) of(p *project.Predicate) (places []source.Place) {
	if p == nil {
		return nil
	}
	for _, clause := range p.Clauses {
		places = append(places, xref.OfClause(clause).Place(clause.Head.NameSpan))
	}
	if places != nil {
		return places
	}
	if d.declared == nil {
		d.index()
	}
	if places = d.declared[p.Key]; places == nil {
		places = d.exported[p.Key]
	}
	return sorted(slices.Clone(places))
}

func (d *definitions) index() {
	d.declared, d.exported = map[project.Key][]source.Place{}, map[project.Key][]source.Place{}
	for _, f := range d.program.Files {
		for _, m := range f.Mentions {
			if m.Kind == "export" {
				d.exported[m.Key] = append(d.exported[m.Key], xref.PlaceOf(f, m.Span))
			} else if m.Kind != "import" {
				d.declared[m.Key] = append(d.declared[m.Key], xref.PlaceOf(f, m.Span))
			}
		}
	}
}

// References returns the occurrences of the variable or the predicate under the cursor.
// A predicate's clause heads and declarations are among them only if declarations is set.
func References(c Cursor, declarations bool) (places []source.Place) {
	if v, ok := c.variable(); ok {
		for _, span := range v.all {
			places = append(places, xref.PlaceOf(c.File, span))
		}
	} else if of, ok := c.predicate(); ok {
		for _, o := range newSearch(c.Program).all(c.Program.Files, of) {
			if declarations || !o.declares() {
				places = append(places, o.place())
			}
		}
	}
	return sorted(places)
}

func comparePlaces(a, b source.Place) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Start, b.Start))
}

// sorted also drops the repeats that come of a file loaded into two modules.
func sorted(places []source.Place) []source.Place {
	slices.SortFunc(places, comparePlaces)
	return slices.Compact(places)
}

// Highlight is an occurrence of the thing under the cursor.
type Highlight struct {
	Span prolog.Span
	// Defines is set for a clause's head, and for a variable's first occurrence.
	Defines bool
}

// Highlights returns the references in the cursor's own file, in order.
func Highlights(c Cursor) (found []Highlight) {
	if v, ok := c.variable(); ok {
		for i, span := range v.all {
			found = append(found, Highlight{span, i == 0})
		}
	} else if of, ok := c.predicate(); ok {
		for _, o := range newSearch(c.Program).all([]*project.File{c.File}, of) {
			found = append(found, Highlight{o.span, o.Role == xref.Head})
		}
	}
	slices.SortFunc(found, func(a, b Highlight) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.Compact(found)
}

// Widen returns the same place in a program that also has the workspace's
// other files that can name the predicate there. Any other cursor is returned as it is.
func Widen(ctx context.Context, snapshot *project.Snapshot, c Cursor) (Cursor, error) {
	if _, ok := c.variable(); ok {
		return c, nil
	}
	paths, asked := []string{c.File.Path}, map[string]bool{}
	for {
		of, ok := c.predicate()
		if !ok {
			return c, nil
		}
		before := len(paths)
		for _, o := range newSearch(c.Program).all(c.Program.Files, of) {
			if asked[o.file.Path] {
				continue
			}
			loaders, err := snapshot.Loaders(ctx, o.file.Path)
			if err != nil {
				return c, err
			}
			// Loading is transitive, so the loaders of a loader are already here.
			asked[o.file.Path] = true
			for _, path := range loaders {
				if asked[path] = true; c.Program.File(path) == nil {
					paths = append(paths, path)
				}
			}
		}
		if len(paths) == before {
			return c, nil
		}
		program, err := snapshot.Load(ctx, paths...)
		if err != nil {
			return c, err
		}
		// A later snapshot may have another text, in which the offset means something else.
		f := program.File(c.File.Path)
		if f == nil || f.Text != c.File.Text {
			return c, errChanged
		}
		c.Program, c.File = program, f
	}
}

var errChanged = errors.New("the file changed during the search")
