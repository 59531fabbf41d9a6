// Package navigate has the everyday features of an editor: definitions, references, symbols, calls,
// renaming, completion, signatures, folds and tokens. It needs no analysis, and works in broken files.
//
// Offsets and spans count bytes from the start of a file. Every function is safe for concurrent use.
package navigate

import (
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/xref"
)

// Cursor is a place in one of a program's files.
type Cursor struct {
	Program *project.Program
	File    *project.File
	Offset  int
}

// touches reports whether the cursor is in a span or at either end of it.
func (c Cursor) touches(s prolog.Span) bool {
	return s.Start < s.End && int(s.Start) <= c.Offset && c.Offset <= int(s.End)
}

// unit returns the clause or directive that the cursor is in, or that it would continue.
func (c Cursor) unit() (xref.Unit, bool) {
	if u, ok := xref.UnitAt(c.File, c.Offset); ok {
		return u, true
	}
	before := c.File.Text[:max(0, min(c.Offset, len(c.File.Text)))]
	u, ok := xref.UnitAt(c.File, len(strings.TrimRight(before, " \t\r\n")))
	return u, ok && u.Err != nil && !strings.HasSuffix(u.Text, ".")
}

// module returns the module in which a name at the cursor is looked up.
func (c Cursor) module() string {
	if u, ok := c.unit(); ok {
		return u.Module()
	}
	return c.File.Module
}

// variable is one of a clause's variables.
type variable struct {
	unit xref.Unit
	name string
	// at is the occurrence under the cursor, which is one of all.
	at  prolog.Span
	all []prolog.Span
}

// variable returns the variable under the cursor. It goes by tokens, of which a broken clause loses none.
func (c Cursor) variable() (v variable, ok bool) {
	if v.unit, ok = c.unit(); !ok {
		return v, false
	}
	all := variablesOf(v.unit)
	for _, span := range all {
		if c.touches(span) {
			v.at, v.name = span, textAt(c.File, span)
		}
	}
	for _, span := range all {
		if span == v.at || v.name != prolog.Anonymous && textAt(c.File, span) == v.name {
			v.all = append(v.all, span)
		}
	}
	return v, v.name != ""
}

func variablesOf(u xref.Unit) (spans []prolog.Span) {
	for token := range prolog.Tokens(u.Text, u.File.Syntax) {
		if token.Kind == prolog.TokenVariable {
			spans = append(spans, u.Absolute(token.Span))
		}
	}
	return spans
}

func textAt(f *project.File, s prolog.Span) string { return f.Text[s.Start:s.End] }

// predicate returns the occurrence of a predicate's name under the cursor.
func (c Cursor) predicate() (found occurrence, ok bool) {
	visit := func(o occurrence) {
		if c.touches(o.span) && o.Role != xref.Opaque && (!ok || c.Offset < int(o.span.End)) {
			found, ok = o, true
		}
	}
	s := newSearch(c.Program)
	if u, inUnit := c.unit(); inUnit {
		s.inUnit(u, visit)
	}
	if !ok {
		s.outsideGoals(c.File, visit)
	}
	if !ok {
		if comment, inComment := xref.CommentAt(c.File, c.Offset); inComment {
			s.citations(c.File, comment, visit)
		}
	}
	return found, ok
}

// term returns the atom or the compound whose name is under the cursor, and the term that it is an argument of.
func (c Cursor) term() (found, parent *prolog.Term) {
	u, ok := c.unit()
	if !ok {
		return nil, nil
	}
	u.Term.Walk(func(t *prolog.Term) bool {
		for _, arg := range t.Args {
			if span := u.Absolute(arg.NameSpan); arg.IsCallable() && c.touches(span) && (found == nil || isWord(arg.Name)) {
				found, parent = arg, t
			}
		}
		return true
	})
	return found, parent
}

// isWord reports whether a name begins with a letter.
func isWord(name string) bool {
	return name != "" && (name[0] >= 'a' && name[0] <= 'z' || name[0] >= 0x80)
}
