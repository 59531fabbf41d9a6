package navigate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

var errNothingToRename = errors.New("only a variable or a predicate can be renamed")

// PrepareRename returns the name under the cursor and its place, or why no new name would do.
func PrepareRename(c Cursor) (span prolog.Span, placeholder string, err error) {
	if v, ok := c.variable(); ok {
		return v.at, v.name, nil
	}
	o, err := c.renamable()
	if err != nil {
		return prolog.Span{}, "", err
	}
	return o.span, textAt(c.File, o.span), nil
}

// Rename returns the edits, in order, that give the variable or the predicate under
// the cursor a new name. If they might change what the program does, it says why instead.
func Rename(c Cursor, name string) ([]source.Edit, error) {
	name = strings.TrimSpace(name)
	var places []source.Place
	var err error
	if v, ok := c.variable(); ok {
		places, err = renameVariable(v, name)
	} else {
		places, name, err = renamePredicate(c, name)
	}
	if err != nil {
		return nil, err
	}
	edits := make([]source.Edit, 0, len(places))
	for _, place := range sorted(places) {
		edits = append(edits, source.Edit{Place: place, Text: name})
	}
	return edits, nil
}

func renameVariable(v variable, name string) (places []source.Place, err error) {
	f := v.unit.File
	if t, err := prolog.ParseTerm(name, f.Syntax); err != nil || t.Kind != prolog.Variable || t.Name != name {
		return nil, fmt.Errorf("%q is not a variable's name, which starts with a capital letter or _", name)
	}
	switch taken := func(span prolog.Span) bool { return textAt(f, span) == name }; {
	case name == prolog.Anonymous && len(v.all) > 1:
		return nil, fmt.Errorf("each _ is a variable of its own, but %s occurs %d times", v.name, len(v.all))
	case name != prolog.Anonymous && name != v.name && slices.ContainsFunc(variablesOf(v.unit), taken):
		return nil, fmt.Errorf("the clause already has a variable %s", name)
	}
	v.unit.Term.Walk(func(t *prolog.Term) bool {
		if t.Is(prolog.QuasiQuotation, 2) && (strings.Contains(t.Args[1].Name, v.name) || strings.Contains(t.Args[1].Name, name)) {
			err = errors.New("the text of a quasi-quotation in this clause may use the variable by its name")
		}
		return true
	})
	for _, span := range v.all {
		places = append(places, xref.PlaceOf(f, span))
	}
	return places, err
}

// renamable returns the predicate under the cursor, unless its name is not the program's to choose.
func (c Cursor) renamable() (occurrence, error) {
	o, ok := c.predicate()
	if !ok {
		return o, errNothingToRename
	}
	var why string
	switch p := o.Target.Predicate; {
	case o.Target.Library != nil:
		why = "is " + origin(o.Target.Library)
	case p == nil:
		why = "is not defined in the program"
	case p.Name != o.Key.Name:
		why = "is only the name under which " + p.String() + " is imported"
	case p.Generated:
		why = "is defined by a declaration or by foreign code, which gives it its name"
	case isCalledByName(c.Program, p.Key):
		why = "is called by the system under that name"
	case p.Multifile && !declaresModule(c.Program, p.Module):
		why = "is multifile, and may have clauses and callers outside the program"
	default:
		return o, nil
	}
	return o, fmt.Errorf("%s cannot be renamed: it %s", xref.Indicator(o.Key.Name, o.Key.Arity, o.Nonterminal), why)
}

func origin(p *stdlib.Predicate) string {
	if p.Library == stdlib.System {
		return "built in"
	}
	return "from library(" + p.Library + ")"
}

func isCalledByName(p *project.Program, k project.Key) bool {
	// The main/0 of library(main) calls main/1.
	if main := p.Resolve(k.Module, "main", 0); k.Name == "main" && k.Arity == 1 && main.Library != nil {
		return len(newSearch(p).all(p.Files, occurrence{Ref: xref.Ref{Target: main}})) > 0
	}
	return k.IsTest() || stdlib.IsHook(k.Module, k.Name, k.Arity)
}

func declaresModule(p *project.Program, module string) bool {
	return slices.ContainsFunc(p.Files, func(f *project.File) bool { return f.IsModule && f.Module == module })
}

// renamePredicate returns the places to change, and the new name as Prolog text.
func renamePredicate(c Cursor, text string) ([]source.Place, string, error) {
	of, err := c.renamable()
	if err != nil {
		return nil, "", err
	}
	t, err := prolog.ParseTerm(text, c.File.Syntax)
	if err != nil || t.Kind != prolog.Atom || !isWord(text) && text[0] != '\'' || t.Name == prolog.Nil || t.Name == prolog.Braces {
		return nil, "", fmt.Errorf("%q is not a predicate's name, which starts with a small letter or is in single quotes", text)
	}
	r := renaming{search: newSearch(c.Program), of: of, predicate: of.Target.Predicate, name: t.Name}
	if r.name == r.predicate.Name {
		return nil, "", nil
	}
	if err := r.plan(); err != nil {
		return nil, "", fmt.Errorf("%s cannot be renamed to %s: %w", xref.Indicator(of.Key.Name, of.Key.Arity, of.Nonterminal), xref.Quote(r.name), err)
	}
	return r.places, xref.Quote(r.name), nil
}
