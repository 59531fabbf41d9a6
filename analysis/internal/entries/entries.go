// Package entries finds the calls that a program is assumed to get. Every
// result of the analysis is conditional on them.
package entries

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/models"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Code is that of the diagnostics about entries.
const Code = "entry"

// Modes says how far declared modes are trusted for guessed entries.
type Modes uint8

const (
	// Usual reads + as ground and - as a fresh variable, and takes arguments without a mode to be linear and independent.
	Usual Modes = iota
	// Strict reads them as PlDoc defines them, so that only ++ and -- say anything.
	Strict
	// Ignored leaves every argument unknown.
	Ignored
)

// Set is the entries in force.
type Set struct {
	// Its Roots and Entries correspond item by item.
	solve.Problem
	Entries []report.Entry
	// Diagnostics are about entries that cannot be used.
	Diagnostics []source.Diagnostic
}

// piece is the entries that one file or one predicate gives.
type piece struct {
	roots       []solve.Root
	entries     []report.Entry
	diagnostics []source.Diagnostic
	// declared are the predicates that get an entry of their own from it, which replaces the guess.
	declared []project.Key
}

// pieceKey is a file, or a predicate with the reason for its entries.
type pieceKey struct {
	file      *project.File
	predicate *project.Predicate
	reason    string
}

// Finder finds the entries of a linker's program. It keeps what an edit leaves alone.
type Finder struct {
	linker *link.Linker
	modes  Modes
	// Pieces counts the files and predicates that it has looked into.
	Pieces int

	layout int
	pieces map[pieceKey]*piece
	// special are the predicates that the system calls.
	special []*link.Predicate
	guessed guesses
	// piece is the one being made.
	*piece
}

// NewFinder returns a Finder that knows nothing yet.
func NewFinder(l *link.Linker, modes Modes) *Finder { return &Finder{linker: l, modes: modes} }

// Find returns the entries in force. Goals, if any of them is defined, switch the guessed ones off.
func (f *Finder) Find(goals []string) (*Set, error) {
	f.piece = &piece{}
	for _, goal := range goals {
		if err := f.setting(goal); err != nil {
			return nil, err
		}
	}
	all, guess := *f.piece, len(f.roots) == 0
	if layout := f.linker.Versions.Layout; f.layout != layout {
		f.special = slices.DeleteFunc(slices.Clone(f.linker.Predicates), func(p *link.Predicate) bool {
			return !p.Key.IsExpansion() && !p.Key.IsTest()
		})
		f.layout, f.pieces, f.guessed = layout, nil, guesses{}
	}
	used := make(map[pieceKey]*piece, len(f.pieces))
	include := func(key pieceKey, find func()) {
		if f.piece = f.pieces[key]; f.piece == nil {
			f.piece = &piece{}
			f.Pieces++
			find()
		}
		used[key] = f.piece
		all.roots, all.entries = append(all.roots, f.roots...), append(all.entries, f.entries...)
		all.diagnostics, all.declared = append(all.diagnostics, f.diagnostics...), append(all.declared, f.declared...)
	}
	for _, file := range f.linker.Program.Files {
		include(pieceKey{file: file}, func() {
			if f.directives(file); file.Requested {
				f.comments(file)
			}
		})
	}
	for _, pred := range f.special {
		include(pieceKey{predicate: pred.Source}, func() { f.calledByTheSystem(pred.Source) })
	}
	set := &Set{}
	if guess {
		f.guess(all.roots, all.declared)
		for _, g := range f.guessed.all {
			include(pieceKey{predicate: g.Source, reason: g.reason}, func() { f.addGuess(g.Source, g.reason) })
		}
		set.Filled, set.OpenStore = f.guessed.filled, f.modes == Ignored
	}
	set.Roots, set.Entries, set.Diagnostics, f.pieces = all.roots, all.entries, all.diagnostics, used
	return set, nil
}

func (f *Finder) add(root solve.Root, entry report.Entry) {
	f.roots, f.entries = append(f.roots, root), append(f.entries, entry)
}

func (f *Finder) addQuery(c *ir.Clause, open bool, entry report.Entry) {
	f.add(solve.Root{Goal: f.linker.Query(c), Call: domains.AllGround(), Open: open}, entry)
}

func (f *Finder) warn(place source.Place, format string, args ...any) {
	f.diagnostics = append(f.diagnostics, source.Diagnostic{
		Place: place, Severity: source.Warning, Code: Code, Message: fmt.Sprintf(format, args...),
	})
}

// setting adds a goal from the settings, in each requested module that defines it.
func (f *Finder) setting(text string) error {
	var first *project.File
	var problem error
	var done []*project.Predicate
	for _, file := range f.linker.Program.Files {
		if !file.Requested {
			continue
		}
		term, err := prolog.ParseTerm(text, file.Syntax)
		if err != nil {
			return fmt.Errorf("the entry %q cannot be read: %w", text, err)
		}
		s, err := f.parse(term, file.Module, false)
		if err != nil && first == nil {
			first, problem = file, err
		} else if err == nil && !slices.Contains(done, s.predicate) {
			done = append(done, s.predicate)
			f.addQuery(s.clause(), s.open(), report.Entry{Goal: text, Reason: "set as an entry"})
		}
	}
	if done == nil && first != nil {
		f.warn(source.Place{Path: first.Path}, "the entry %s is not used: %v", text, problem)
	}
	return nil
}

func (f *Finder) stated(term *prolog.Term, module string, assertion bool, entry report.Entry) {
	s, err := f.parse(term, module, assertion)
	if err != nil {
		f.warn(*entry.Place, "this entry is not used: %v", err)
		return
	}
	f.declared = append(f.declared, s.predicate.Key)
	f.addQuery(s.clause(), s.open(), entry)
}

func (f *Finder) directives(file *project.File) {
	for _, d := range file.Directives {
		place := &source.Place{Path: file.Path, Start: d.Offset, End: d.Offset + len(d.Text)}
		if d.Err == nil && link.IsEntryDeclaration(d.Goal) {
			goal := d.Goal.Args[0]
			f.stated(goal, d.Module, true, report.Entry{Goal: excerpt(d.Text, goal), Reason: "entry declaration", Place: place})
		} else if goal := f.linker.Directive(d); goal != nil {
			f.add(solve.Root{Goal: goal, Call: domains.AllGround()}, report.Entry{Goal: excerpt(d.Text, d.Goal), Reason: "directive", Place: place})
		}
	}
}

// excerpt returns a term's text on one short line.
func excerpt(text string, t *prolog.Term) string {
	const width = 80
	line := []rune(strings.Join(strings.Fields(text[t.Span.Start:min(t.Span.End, t.Span.Start+4*width)]), " "))
	if len(line) > width {
		return string(line[:width-1]) + "…"
	}
	return string(line)
}

func (f *Finder) comments(file *project.File) {
	for _, p := range file.Pragmas {
		span := file.Comments[p.Comment]
		place := &source.Place{Path: file.Path, Start: int(span.Start), End: int(span.End)}
		switch {
		case p.Err != nil:
			f.warn(*place, "this entry cannot be read: %v", p.Err)
		case p.Kind == project.EntryPragma:
			f.stated(p.Goal, file.Module, false, report.Entry{Goal: excerpt(p.Text, p.Goal), Reason: "entry comment", Place: place})
		case p.IsExample():
			f.addQuery(query(p.Goal, file.Module), false, report.Entry{Goal: excerpt(p.Text, p.Goal), Reason: "example query", Place: place})
		}
	}
}

func query(goal *prolog.Term, module string) *ir.Clause {
	var converter ir.Converter
	body := converter.Convert(goal)
	return &ir.Clause{Body: body, Form: lang.Rule, Module: module, Vars: len(converter.Names)}
}

// calledByTheSystem adds the tests, and the hooks that run while the program loads.
func (f *Finder) calledByTheSystem(p *project.Predicate) {
	switch {
	case len(p.Clauses) == 0:
	case p.IsExpansion():
		f.declared = append(f.declared, p.Key)
		f.addUnknown(p, "expansion hook", false)
		f.roots[len(f.roots)-1].Open = false // its arguments are the program's own text
		for _, c := range p.Clauses {
			if _, forOneGoal := link.ExpandedGoal(c); !forOneGoal { // else it counts where that goal is reached
				f.addMentioned(c, link.ExpansionData(c), "named by an expansion")
			}
		}
	case p.IsTest() && p.IsRequested():
		f.declared = append(f.declared, p.Key)
		f.tests(p)
	}
}

func (f *Finder) tests(p *project.Predicate) {
	s := newSpec(p)
	for _, c := range p.Clauses {
		if p.Arity < 2 || len(c.Head.Args) < 2 {
			continue
		}
		c.Head.Args[1].Walk(func(t *prolog.Term) bool {
			if t.Is("forall", 1) || t.Is("setup", 1) || t.Is("condition", 1) {
				s.unknown = s.args[1:] // these bind the test's variables before it runs
			}
			return true
		})
		f.addMentioned(c, c.Head.Args[1:], "test")
	}
	f.addQuery(s.clause(), false, report.Entry{Goal: p.String(), Reason: "test", Place: placeOf(p.Clauses[0])})
}

// addMentioned lets the predicates that some terms of a clause name be called with any arguments.
func (f *Finder) addMentioned(c *project.Clause, terms []*prolog.Term, reason string) {
	mentions := query(&prolog.Term{Kind: prolog.Compound, Name: "$", Args: terms}, models.Module)
	mentions.Body = ir.New("mentions", ir.New(":", ir.New(c.Module), mentions.Body))
	goal := f.linker.Query(mentions)
	if slices.ContainsFunc(f.linker.Predicate(goal).Clauses[0].Callbacks, func(r ir.Reach) bool { return len(f.linker.Reached(r)) > 0 }) {
		f.add(solve.Root{Goal: goal, Call: domains.AllGround()}, report.Entry{Goal: excerpt(c.Text, c.Head), Reason: reason, Place: placeOf(c)})
	}
}

func placeOf(c *project.Clause) *source.Place {
	return &source.Place{Path: c.File.Path, Start: c.Offset + int(c.Head.Span.Start), End: c.Offset + int(c.Head.Span.End)}
}
