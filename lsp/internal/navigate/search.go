package navigate

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// occurrence is a predicate's name in a file. Term is nil unless it is in a unit's goals or head.
type occurrence struct {
	xref.Ref
	file *project.File
	span prolog.Span
	// declaration is the Kind of the project.Mention that it is, if it is one.
	declaration string
}

func (o occurrence) place() source.Place { return xref.PlaceOf(o.file, o.span) }

// declares reports whether the occurrence defines or describes its predicate, and does not use it.
func (o occurrence) declares() bool { return o.Role == xref.Head || o.declaration != "" }

// sameAs reports whether two occurrences mean one predicate.
func (o occurrence) sameAs(p occurrence) bool {
	switch {
	case o.Role == xref.Opaque:
		return false
	case p.Target.Predicate != nil:
		return o.Target.Predicate == p.Target.Predicate
	case p.Target.Library != nil:
		return o.Target.Library == p.Target.Library
	}
	return o.Key == p.Key
}

// search finds occurrences. It serves one goroutine.
type search struct {
	program *project.Program
	walker  *xref.Walker
}

func newSearch(p *project.Program) search { return search{p, xref.NewInferringWalker(p)} }

func (s search) inUnit(u xref.Unit, visit func(occurrence)) {
	s.walker.Walk(u, func(r xref.Ref) { visit(occurrence{Ref: r, file: u.File, span: u.Absolute(r.Term.NameSpan)}) })
}

func (s search) inFile(f *project.File, visit func(occurrence)) {
	for u := range xref.Units(f) {
		s.inUnit(u, visit)
	}
	s.outsideGoals(f, visit)
}

// outsideGoals visits the occurrences in declarations, mode lines, entry comments and example queries.
func (s search) outsideGoals(f *project.File, visit func(occurrence)) {
	for _, m := range f.Mentions {
		visit(s.mention(f, m))
	}
	s.walker.Comments(f, func(r xref.Ref, span prolog.Span) {
		r.Term = nil
		visit(occurrence{Ref: r, file: f, span: span})
	})
}

func (s search) mention(f *project.File, m project.Mention) occurrence {
	ref := xref.Ref{Key: m.Key, Target: s.program.Resolve(m.Module, m.Name, m.Arity), Role: xref.Inspect}
	return occurrence{Ref: ref, file: f, span: m.Span, declaration: m.Kind}
}

var citation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^\pL\pN_/:])(?:(\p{Ll}[\pL\pN_]*):)?(\p{Ll}[\pL\pN_]*)(//?)(\d{1,3})\b`)
})

// citations visits each name/arity in the prose of a comment.
func (s search) citations(f *project.File, comment prolog.Span, visit func(occurrence)) {
	text := textAt(f, comment)
	for _, at := range citation().FindAllStringSubmatchIndex(text, -1) {
		key := project.Key{Module: f.Module, Name: text[at[4]:at[5]]}
		if at[2] >= 0 {
			key.Module = text[at[2]:at[3]]
		}
		key.Arity, _ = strconv.Atoi(text[at[8]:at[9]])
		key.Arity += 2 * strings.Count(text[at[6]:at[7]], "//")
		span := prolog.Span{Start: comment.Start + int32(at[4]), End: comment.Start + int32(at[5])}
		visit(s.mention(f, project.Mention{Key: key, Kind: "comment", Span: span}))
	}
}

// all returns the occurrences of one predicate in some files.
func (s search) all(files []*project.File, of occurrence) (found []occurrence) {
	for _, f := range files {
		s.inFile(f, func(o occurrence) {
			if o.sameAs(of) {
				found = append(found, o)
			}
		})
	}
	return found
}
