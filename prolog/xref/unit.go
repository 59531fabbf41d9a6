// Package xref says where predicates and variables occur in a program's text.
// The checks and the navigation both rest on it, so that they agree on what a call is.
package xref

import (
	"iter"
	"sort"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Unit is a clause or a directive. Exactly one of Rule and Directive is set.
type Unit struct {
	prolog.Placed
	File *project.File
	// Rule is a fact or a rule.
	Rule      *project.Clause
	Directive *project.Directive
}

// OfClause returns a clause as a Unit.
func OfClause(c *project.Clause) Unit { return Unit{Placed: c.Placed, File: c.File, Rule: c} }

// OfDirective returns a directive as a Unit.
func OfDirective(d *project.Directive) Unit {
	return Unit{Placed: d.Placed, File: d.File, Directive: d}
}

// Module returns the module in which the unit's goals are called.
func (u Unit) Module() string {
	if u.Rule != nil {
		return u.Rule.Module
	}
	return u.Directive.Module
}

// End returns the offset just past the unit.
func (u Unit) End() int { return u.Offset + len(u.Text) }

// Span returns the unit's range in its file.
func (u Unit) Span() prolog.Span { return prolog.Span{Start: int32(u.Offset), End: int32(u.End())} }

// Absolute turns a span of the unit into a span of its file.
func (u Unit) Absolute(s prolog.Span) prolog.Span {
	return prolog.Span{Start: s.Start + int32(u.Offset), End: s.End + int32(u.Offset)}
}

// Place returns where a span of the unit is.
func (u Unit) Place(s prolog.Span) source.Place { return PlaceOf(u.File, u.Absolute(s)) }

// PlaceOf returns where a span of a file is.
func PlaceOf(f *project.File, s prolog.Span) source.Place {
	return source.Place{Path: f.Path, Start: int(s.Start), End: int(s.End)}
}

// Units yields a file's clauses and directives in the order of the text.
func Units(f *project.File) iter.Seq[Unit] { return UnitsFrom(f, 0) }

// UnitsFrom is Units without those that end before offset.
func UnitsFrom(f *project.File, offset int) iter.Seq[Unit] {
	return func(yield func(Unit) bool) {
		clauses := f.Clauses[sort.Search(len(f.Clauses), func(i int) bool { return OfClause(f.Clauses[i]).End() >= offset }):]
		directives := f.Directives[sort.Search(len(f.Directives), func(i int) bool { return OfDirective(f.Directives[i]).End() >= offset }):]
		for len(clauses)+len(directives) > 0 {
			var u Unit
			if len(directives) == 0 || len(clauses) > 0 && clauses[0].Offset < directives[0].Offset {
				u, clauses = OfClause(clauses[0]), clauses[1:]
			} else {
				u, directives = OfDirective(directives[0]), directives[1:]
			}
			if !yield(u) {
				return
			}
		}
	}
}

// UnitAt returns the unit that holds an offset, or ends at it.
func UnitAt(f *project.File, offset int) (Unit, bool) {
	for u := range UnitsFrom(f, offset) {
		return u, u.Offset <= offset
	}
	return Unit{}, false
}

// CommentAt returns the comment that holds the byte at an offset.
func CommentAt(f *project.File, offset int) (prolog.Span, bool) {
	i := sort.Search(len(f.Comments), func(i int) bool { return int(f.Comments[i].End) > offset })
	if i == len(f.Comments) || int(f.Comments[i].Start) > offset {
		return prolog.Span{}, false
	}
	return f.Comments[i], true
}

// InComment reports whether the byte at an offset is part of a comment.
func InComment(f *project.File, offset int) bool {
	_, ok := CommentAt(f, offset)
	return ok
}

// lineEnd returns what ends the file's first line.
func lineEnd(f *project.File) string {
	if f.Lines.Count() == 1 {
		return "\n"
	}
	return f.Text[f.Lines.End(1):f.Lines.Start(2)]
}

// InsertLine returns the edit that inserts text and a line end.
func InsertLine(f *project.File, offset int, text string) source.Edit {
	return source.Edit{Place: source.Place{Path: f.Path, Start: offset, End: offset}, Text: text + lineEnd(f)}
}

// AppendLine returns the edit that adds a last line.
func AppendLine(f *project.File, text string) source.Edit {
	if f.Text != "" && !strings.HasSuffix(f.Text, "\n") && !strings.HasSuffix(f.Text, "\r") {
		text = lineEnd(f) + text
	}
	return InsertLine(f, len(f.Text), text)
}
