// Package entries finds the calls that a program is assumed to get. Every
// result of the analysis is conditional on them.
package entries

import (
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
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
