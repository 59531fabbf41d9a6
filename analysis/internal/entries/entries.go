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

type finder struct {
	Set
	linker *link.Linker
	modes  Modes
	// declared holds the predicates that have an entry of their own, which replaces the guess.
	declared map[*project.Predicate]bool
}

// Find returns the entries of the linker's program. Goals, if any of them is defined, switch the guessed ones off.
func Find(l *link.Linker, goals []string, modes Modes) (*Set, error) {
	f := &finder{linker: l, modes: modes, declared: map[*project.Predicate]bool{}}
	for _, goal := range goals {
		if err := f.setting(goal); err != nil {
			return nil, err
		}
	}
	guess := len(f.Roots) == 0
	for _, file := range l.Program.Files {
		f.directives(file)
		if file.Requested {
			f.comments(file)
		}
	}
	for _, p := range l.Program.Predicates() {
		f.calledByTheSystem(p)
	}
	if guess {
		f.guess()
	}
	f.OpenStore = modes == Ignored && guess
	return &f.Set, nil
}

func (f *finder) add(root solve.Root, entry report.Entry) {
	f.Roots, f.Entries = append(f.Roots, root), append(f.Entries, entry)
}

func (f *finder) addQuery(c *ir.Clause, open bool, entry report.Entry) {
	f.add(solve.Root{Goal: f.linker.Query(c), Call: domains.AllGround(), Open: open}, entry)
}

func (f *finder) warn(place source.Place, format string, args ...any) {
	f.Diagnostics = append(f.Diagnostics, source.Diagnostic{
		Place: place, Severity: source.Warning, Code: Code, Message: fmt.Sprintf(format, args...),
	})
}

// setting adds a goal from the settings, in each requested module that defines it.
func (f *finder) setting(text string) error {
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

func (f *finder) stated(term *prolog.Term, module string, assertion bool, entry report.Entry) {
	s, err := f.parse(term, module, assertion)
	if err != nil {
		f.warn(*entry.Place, "this entry is not used: %v", err)
		return
	}
	f.declared[s.predicate] = true
	f.addQuery(s.clause(), s.open(), entry)
}

func (f *finder) directives(file *project.File) {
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

func (f *finder) comments(file *project.File) {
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
func (f *finder) calledByTheSystem(p *project.Predicate) {
	switch {
	case len(p.Clauses) == 0:
	case p.IsExpansion():
		f.declared[p] = true
		f.addUnknown(p, "expansion hook", false)
		f.Roots[len(f.Roots)-1].Open = false // its arguments are the program's own text
		for _, c := range p.Clauses {
			if _, forOneGoal := link.ExpandedGoal(c); !forOneGoal { // else it counts where that goal is reached
				f.addMentioned(c, link.ExpansionData(c), "named by an expansion")
			}
		}
	case p.IsTest() && p.IsRequested():
		f.declared[p] = true
		f.tests(p)
	}
}

func (f *finder) tests(p *project.Predicate) {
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
func (f *finder) addMentioned(c *project.Clause, terms []*prolog.Term, reason string) {
	mentions := query(&prolog.Term{Kind: prolog.Compound, Name: "$", Args: terms}, models.Module)
	mentions.Body = ir.New("mentions", ir.New(":", ir.New(c.Module), mentions.Body))
	goal := f.linker.Query(mentions)
	if slices.ContainsFunc(f.linker.Predicate(goal).Clauses[0].Callbacks, func(r ir.Reach) bool { return len(f.linker.Names.Reached(r)) > 0 }) {
		f.add(solve.Root{Goal: goal, Call: domains.AllGround()}, report.Entry{Goal: excerpt(c.Text, c.Head), Reason: reason, Place: placeOf(c)})
	}
}

func placeOf(c *project.Clause) *source.Place {
	return &source.Place{Path: c.File.Path, Start: c.Offset + int(c.Head.Span.Start), End: c.Offset + int(c.Head.Span.End)}
}
