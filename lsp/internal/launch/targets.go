// Package launch finds what a user can run in a file, and writes the command line for it. It starts nothing: the client does.
package launch

import (
	"slices"
	"strings"
	"unicode"

	"shlin/lsp/internal/navigate"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// Kind tells the sorts of target apart.
type Kind string

// The kinds of target. The zero Target is the file, to be loaded in a toplevel.
const (
	Unit  Kind = "unit"
	Test  Kind = "test"
	Query Kind = "query"
)

// Target is something to run. Its names are Prolog text.
type Target struct {
	Kind Kind
	// Name is that of a unit or a test, or the text of a query. Unit is the one that a test is in.
	Name, Unit string
	Place      source.Place
}

// ID names a target in a way that outlasts edits elsewhere. Tests of one name share it, as plunit runs them together.
func (t Target) ID() string { return string(t.Kind) + " " + t.Label() }

// Label tells the user what runs.
func (t Target) Label() string {
	if t.Kind == Test {
		return t.Unit + ":" + t.Name
	}
	return t.Name
}

// Targets returns a file's units, tests and example queries, in the order of the text.
func Targets(p *project.Program, f *project.File) (targets []Target) {
	if strings.Contains(f.Text, "begin_tests") {
		for _, unit := range navigate.DocumentSymbols(p, f) {
			if unit.Kind != navigate.UnitSymbol {
				continue
			}
			targets = append(targets, Target{Kind: Unit, Name: unit.Name, Place: unit.Place})
			for _, test := range unit.Children {
				if test.Kind == navigate.TestSymbol {
					targets = append(targets, Target{Kind: Test, Name: test.Name, Unit: unit.Name, Place: test.Place})
				}
			}
		}
	}
	for _, p := range f.Pragmas {
		// A query is typed into a terminal, where a control character would be a key.
		if query := strings.ReplaceAll(p.Text, "\t", " "); p.IsExample() && !strings.ContainsFunc(query, unicode.IsControl) {
			targets = append(targets, Target{Kind: Query, Name: query, Place: xref.PlaceOf(f, f.Comments[p.Comment])})
		}
	}
	slices.SortStableFunc(targets, func(a, b Target) int { return a.Place.Start - b.Place.Start })
	return targets
}

// OnLine returns the innermost target that has a part of the line at an offset.
func OnLine(targets []Target, f *project.File, offset int) (Target, bool) {
	line, _ := f.Lines.Position(offset)
	for _, t := range slices.Backward(targets) {
		if t.Place.Start <= f.Lines.End(line) && t.Place.End > f.Lines.Start(line) {
			return t, true
		}
	}
	return Target{}, false
}
