package navigate

import (
	"cmp"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// SymbolKind tells the sorts of symbol apart.
type SymbolKind uint8

// The kinds of symbol.
const (
	PredicateSymbol SymbolKind = iota
	NonterminalSymbol
	// ModuleSymbol is a module, or a file as the caller in its directives.
	ModuleSymbol
	UnitSymbol
	TestSymbol
)

// Symbol is a named part of a file.
type Symbol struct {
	Name, Detail string
	Kind         SymbolKind
	Key          project.Key
	// Place covers the adjacent clauses of a predicate, and holds NamePlace.
	Place, NamePlace source.Place
	Children         []Symbol
}

// DocumentSymbols returns the outline of a file, in order.
func DocumentSymbols(p *project.Program, f *project.File) []Symbol {
	symbols := outline(f)
	for i, s := range symbols {
		if predicate := p.Predicate(s.Key); predicate != nil && s.Kind != TestSymbol {
			symbols[i].Detail = describe(predicate)
		}
	}
	return symbols
}

func describe(p *project.Predicate) string {
	var words []string
	for _, property := range []struct {
		holds bool
		word  string
	}{{p.Exported, "exported"}, {p.Dynamic, "dynamic"}, {p.Multifile, "multifile"}, {p.Tabled, "tabled"}} {
		if property.holds {
			words = append(words, property.word)
		}
	}
	if len(p.Clauses) > 1 {
		words = append(words, strconv.Itoa(len(p.Clauses))+" clauses")
	}
	return strings.Join(words, ", ")
}

func outline(f *project.File) []Symbol {
	var symbols []Symbol
	if f.IsModule {
		symbols = append(symbols, moduleSymbol(f))
	}
	into, tests := &symbols, Symbol{}
	closeTests := func(end int) {
		if into != &symbols {
			tests.Place.End = end
			into, symbols = &symbols, append(symbols, tests)
		}
	}
	defined := map[project.Key]bool{}
	for u := range xref.Units(f) {
		switch d := u.Directive; {
		case d == nil:
			if list := *into; len(list) > 0 && list[len(list)-1].Key == u.Rule.Key && u.Rule.Key.Name != "" && !u.Rule.Key.IsTest() {
				list[len(list)-1].Place.End = u.End()
			} else if xref.HasNamedHead(u.Rule) {
				*into = append(*into, clauseSymbol(u.Rule))
				defined[u.Rule.Key] = true
			}
		case d.Goal.Name == "begin_tests" && len(d.Goal.Args) > 0:
			closeTests(u.Offset)
			name := d.Goal.Args[0]
			tests = Symbol{Name: name.String(), Detail: "tests", Kind: UnitSymbol, Place: xref.PlaceOf(f, u.Span()), NamePlace: u.Place(name.Span)}
			into = &tests.Children
		case d.Goal.Is("end_tests", 1):
			closeTests(u.End())
		}
	}
	closeTests(len(f.Text))
	for _, m := range f.Mentions {
		if (m.Kind == "dynamic" || m.Kind == "thread_local") && !defined[m.Key] {
			defined[m.Key] = true
			at := xref.PlaceOf(f, m.Span)
			symbols = append(symbols, Symbol{Name: xref.Indicator(m.Name, m.Arity, false), Key: m.Key, Place: at, NamePlace: at})
		}
	}
	slices.SortStableFunc(symbols, func(a, b Symbol) int { return cmp.Compare(a.Place.Start, b.Place.Start) })
	return symbols
}

// clauseSymbol returns the symbol of a clause's predicate, or of its test, placed at that clause.
func clauseSymbol(c *project.Clause) Symbol {
	u := xref.OfClause(c)
	s := Symbol{
		Name: xref.Indicator(c.Key.Name, c.Key.Arity, c.Form.IsGrammar()), Key: c.Key,
		Place: xref.PlaceOf(c.File, u.Span()), NamePlace: u.Place(c.Head.NameSpan),
	}
	switch {
	case c.Key.IsTest() && len(c.Head.Args) > 0:
		s.Name, s.Kind = c.Head.Args[0].String(), TestSymbol
	case c.Form.IsGrammar():
		s.Kind = NonterminalSymbol
	}
	if xref.IsForeign(c) {
		s.Name = xref.Quote(c.Key.Module) + ":" + s.Name
	}
	return s
}

// moduleSymbol stands for a file: its module declaration, or else its start.
func moduleSymbol(f *project.File) Symbol {
	s := Symbol{Name: filepath.Base(f.Path), Kind: ModuleSymbol, Place: source.Place{Path: f.Path}, NamePlace: source.Place{Path: f.Path}}
	for _, d := range f.Directives {
		if f.IsModule && d.Goal.Kind == prolog.Compound && d.Goal.Name == "module" && len(d.Goal.Args) > 0 {
			u := xref.OfDirective(d)
			s.Name, s.Place, s.NamePlace = xref.Quote(f.Module), xref.PlaceOf(f, u.Span()), u.Place(d.Goal.Args[0].Span)
			break
		}
	}
	return s
}

// outlines spares a search of the workspace the files that have not changed since the last key.
var outlines xref.Memo[project.File, []Symbol]

// WorkspaceSymbols returns at most limit symbols whose names have the
// letters of the query in order, the best first. Each has its module as its Detail.
func WorkspaceSymbols(files []*project.File, query string, limit int) []Symbol {
	type match struct {
		symbol *Symbol
		file   *project.File
		rank   int
	}
	var matches []match
	var add func(f *project.File, symbols []Symbol)
	add = func(f *project.File, symbols []Symbol) {
		for i := range symbols {
			if rank, ok := matchName(symbols[i].Name, query); ok {
				matches = append(matches, match{&symbols[i], f, rank})
			}
			add(f, symbols[i].Children)
		}
	}
	seen := map[string]bool{}
	for _, f := range files {
		if !seen[f.Path] {
			seen[f.Path] = true
			add(f, outlines.Get(f, outline))
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		if a.rank != b.rank || len(a.symbol.Name) != len(b.symbol.Name) {
			return cmp.Or(a.rank-b.rank, len(a.symbol.Name)-len(b.symbol.Name))
		}
		return cmp.Or(cmp.Compare(a.symbol.Name, b.symbol.Name), comparePlaces(a.symbol.Place, b.symbol.Place))
	})
	found := make([]Symbol, min(len(matches), max(limit, 0)))
	for i := range found {
		found[i] = *matches[i].symbol
		found[i].Detail, found[i].Children = cmp.Or(found[i].Key.Module, matches[i].file.Module), nil
	}
	return found
}

// matchName reports whether name has the letters of query in order, in either case. A lower rank is a better match.
func matchName(name, query string) (rank int, ok bool) {
	switch {
	case strings.HasPrefix(name, query):
		return 0, true
	case strings.Contains(name, query):
		return 1, true
	}
	for i := 0; i < len(name) && query != ""; i++ {
		if lower(name[i]) == lower(query[0]) {
			query = query[1:]
		}
	}
	return 2, query == ""
}

func lower(b byte) byte {
	if b >= 'A' && b <= 'Z' {
		return b + 'a' - 'A'
	}
	return b
}
