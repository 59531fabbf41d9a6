package wording

import (
	"fmt"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"shlin/analysis"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// HoverOptions say what the editor can display.
type HoverOptions struct {
	Markdown bool
	// Link returns the address of a place. If it is nil, places are plain text.
	Link func(source.Place) string
	// LibraryDoc, if set, returns the comment that a predicate has in the installed sources.
	LibraryDoc func(*stdlib.Predicate) string
}

// Limits that keep a hover on the screen.
const (
	goalWidth        = 48
	entryWidth       = 32
	stateWidth       = 160
	patternWidth     = 72
	shapesInHover    = 4
	patternsInHover  = 3
	questionsInHover = 2
	stepsInHover     = 3
)

// hover is a page being written about one place in a program.
type hover struct {
	page
	result     *analysis.Result
	program    *project.Program
	file       *project.File
	address    func(source.Place) string
	libraryDoc func(*stdlib.Predicate) string
}

// Hover describes the variable, predicate or literal at an offset of a file.
// The first line of the text is a summary, and span is what the text is about.
func Hover(result *analysis.Result, p *project.Program, f *project.File, offset int, o HoverOptions) (text string, span prolog.Span, ok bool) {
	h := &hover{page: page{markdown: o.Markdown}, result: result, program: p, file: f, address: o.Link, libraryDoc: o.LibraryDoc}
	start := 0
	if i := placedAt(len(f.Clauses), offset, func(i int) prolog.Placed { return f.Clauses[i].Placed }); i >= 0 {
		start = f.Clauses[i].Offset
		span, ok = h.inClause(f.Clauses[i], int32(offset-start))
	} else if i := placedAt(len(f.Directives), offset, func(i int) prolog.Placed { return f.Directives[i].Placed }); i >= 0 {
		start = f.Directives[i].Offset
		span, ok = h.inDirective(f.Directives[i], int32(offset-start))
	}
	if l, name := h.libraryAt(offset); !ok && l != nil {
		h.library(l)
		start, span, ok = 0, name, true
	}
	if !ok {
		return "", prolog.Span{}, false
	}
	return h.String(), prolog.Span{Start: span.Start + int32(start), End: span.End + int32(start)}, true
}

// placedAt finds, among n clauses in source order, the one that holds offset, or -1.
func placedAt(n, offset int, placed func(int) prolog.Placed) int {
	i := sort.Search(n, func(i int) bool { return placed(i).Offset > offset }) - 1
	if i < 0 || offset >= placed(i).Offset+len(placed(i).Text) {
		return -1
	}
	return i
}

func (h *hover) inClause(c *project.Clause, at int32) (prolog.Span, bool) {
	r := h.result.Clause(c)
	if r == nil {
		return prolog.Span{}, false
	}
	point := point{clause: c, states: r, literal: literalAt(r, at)}
	inHead := within(c.Head.Span, at)
	if point.literal < 0 && !inHead {
		return prolog.Span{}, false
	}
	point.vague = vagueUpTo(point)
	path := pathTo(c.Term, at)
	if t := path[len(path)-1]; t.Kind == prolog.Variable && t.Name != prolog.Anonymous {
		h.variable(point, t.Name)
		return t.Span, true
	}
	if inHead {
		h.head(point)
		return c.Head.Span, true
	}
	span := r.Literals[point.literal].Span
	h.literal(point)
	h.footer(point)
	// The hover of the head has all there is to say about a recursive call's predicate.
	callee := h.callee(c, path, span)
	if l, _ := h.libraryAt(c.Offset + int(at)); l != nil {
		callee = project.Target{Library: l}
	}
	if callee.Predicate != nil && callee.Predicate.Key != c.Key {
		h.called(callee.Predicate)
	} else if callee.Library != nil && callee.Library.Name != "=" { // a unification has been explained already
		h.rule()
		h.library(callee.Library)
	}
	return span, true
}

// inDirective describes a predicate that a directive names or calls.
func (h *hover) inDirective(d *project.Directive, at int32) (prolog.Span, bool) {
	for _, t := range slices.Backward(pathTo(d.Term, at)) {
		name, arity := t.Name, len(t.Args)
		if i, ok := lang.AsIndicator(d.Module, t); ok {
			name, arity = i.Name.Name, i.Arity
		} else if !t.IsCallable() || !within(t.NameSpan, at) {
			continue
		}
		if p := h.program.Resolve(d.Module, name, arity).Predicate; p != nil {
			h.predicate(p)
			h.entries(h.result.Patterns(p.Key))
			h.comment(p)
			return t.Span, true
		}
	}
	return prolog.Span{}, false
}

// callee returns what the literal at span calls.
func (h *hover) callee(c *project.Clause, path []*prolog.Term, span prolog.Span) project.Target {
	module, extra := c.Module, 0
	if c.Form.IsGrammar() {
		extra = 2
	}
	for _, t := range path {
		if t.Span == span {
			if module, t = lang.Unqualified(module, t); !t.IsCallable() {
				break
			}
			return h.program.Resolve(module, t.Name, len(t.Args)+extra)
		}
		if lang.Grammar(t) == lang.Embedded {
			extra = 0
		} else if t.Is(":", 2) && t.Args[0].Kind == prolog.Atom {
			module = t.Args[0].Name
		}
	}
	return project.Target{}
}

func within(s prolog.Span, at int32) bool { return s.Start <= at && at < s.End }

// literalAt returns the innermost literal at an offset of its clause, or -1.
func literalAt(r *report.Clause, at int32) int {
	for i, literal := range slices.Backward(r.Literals) {
		if within(literal.Span, at) {
			return i
		}
	}
	return -1
}

// pathTo returns t and the terms inside it that hold an offset, from the outside in.
func pathTo(t *prolog.Term, at int32) []*prolog.Term {
	path := []*prolog.Term{t}
	for {
		i := slices.IndexFunc(t.Args, func(arg *prolog.Term) bool { return within(arg.Span, at) })
		if i < 0 {
			return path
		}
		t = t.Args[i]
		path = append(path, t)
	}
}

// point is the place after a clause's literal, or after its head if literal is -1.
type point struct {
	clause  *project.Clause
	states  *report.Clause
	literal int
	// vague is the hint that calls the clause vague, if that is not after the point.
	vague *drafted
}

// around returns the states before and after the point. Those of a head are the same.
func (p point) around(r *report.Clause) (before, after *report.State) {
	if p.literal < 0 {
		return r.Entry, r.Entry
	}
	if p.literal >= len(r.Literals) {
		return nil, nil
	}
	return r.Literals[p.literal].Before, r.Literals[p.literal].After
}

// isAt reports whether a place is that of the point's literal.
func (p point) isAt(at source.Place) bool {
	return p.literal >= 0 && at.Path == p.clause.File.Path &&
		at.Start == p.clause.Offset+int(p.states.Literals[p.literal].Span.Start)
}

// goal is the text of the point's literal, short enough for a summary.
func (p point) goal() string {
	span := p.states.Literals[p.literal].Span
	text := p.clause.Text[span.Start:min(span.End, span.Start+16*goalWidth)]
	return shorten(strings.Join(strings.Fields(text), " "), goalWidth)
}

// place names a place, linked where the editor can follow links.
func (h *hover) place(at source.Place) markup {
	if h.address == nil {
		return h.text(h.placeLabel(at))
	}
	return h.link(h.placeLabel(at), h.address(at))
}

// placeLabel names a place by its line, and its file if that is another.
func (h *hover) placeLabel(at source.Place) string {
	f := h.program.File(at.Path)
	if f == nil {
		return filepath.Base(at.Path)
	}
	line, _ := f.Lines.Position(at.Start)
	if f == h.file {
		return fmt.Sprintf("line %d", line)
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.Path), line)
}
