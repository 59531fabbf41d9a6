package navigate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/stdlib/manual"
	"shlin/prolog/xref"
)

// shortestForImport keeps the thousands of predicates that need an import out of the first suggestions.
const shortestForImport = 3

// predicateCompleter knows how a predicate is written at one place.
type predicateCompleter struct {
	Cursor
	word, module string
	qualified    bool
	// supplied counts the arguments that a grammar rule or a closure's caller adds.
	supplied int
	// asIndicator is set in a declaration, and bare where the arguments are already written.
	asIndicator, bare bool
}

func (c Cursor) newPredicateCompleter(before, word string) *predicateCompleter {
	p := &predicateCompleter{Cursor: c, word: word, module: c.module()}
	p.bare = strings.HasPrefix(strings.TrimLeftFunc(c.File.Text[c.Offset:], isWordRune), "(")
	if rest, ok := strings.CutSuffix(before, ":"); ok {
		module := rest[len(strings.TrimRightFunc(rest, isWordRune)):]
		p.module, p.qualified = module, true
	}
	u, ok := c.unit()
	if !ok {
		return p
	}
	if u.Directive != nil {
		switch u.Directive.Goal.Name {
		case "module", "use_module", "autoload", "reexport", "export", "dynamic", "discontiguous", "multifile", "table", "public", "det":
			p.asIndicator = len(u.Directive.Goal.Args) > 0
		}
	}
	if o, ok := c.predicate(); ok && o.Term != nil && o.Role == xref.Call {
		p.supplied = o.Key.Arity - len(o.Term.Args)
	} else if _, inGrammar := c.openCalls(u); inGrammar {
		p.supplied = 2
	}
	return p
}

// candidate is a completion before it is written out. Lower ranks come first.
type candidate struct {
	name          string
	arity         int
	target        project.Target
	match, source int
	// These likelihoods order those of one source, the greatest first.
	ofName, ofArity float64
}

// The sources of candidates, from the nearest.
const (
	fromFile = iota
	fromImport
	fromLibrary
	needsImport // ranks with fromLibrary, at a cost
)

func (p *predicateCompleter) complete(limit int) []Completion {
	candidates := p.candidates()
	p.weigh(candidates)
	slices.SortFunc(candidates, func(a, b candidate) int {
		nearer := min(a.source, fromLibrary) - min(b.source, fromLibrary)
		if order := cmp.Or(a.match-b.match, nearer, cmp.Compare(b.ofName, a.ofName), cmp.Compare(b.ofArity, a.ofArity)); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(a.name, b.name), a.arity-b.arity, cmp.Compare(sourceOf(a.target), sourceOf(b.target)))
	})
	items := make([]Completion, min(len(candidates), max(limit, 0)))
	for i := range items {
		items[i] = p.write(candidates[i])
	}
	return items
}

func (p *predicateCompleter) candidates() (found []candidate) {
	offer := func(name string, arity int, target project.Target, source int) {
		if match, ok := matchName(name, p.word); ok && arity >= p.supplied && isWord(name) && (p.word == "" || name[0] == p.word[0] || match < 2) {
			found = append(found, candidate{name: name, arity: arity, target: target, match: match, source: source})
		}
	}
	if p.qualified && !declaresModule(p.Program, p.module) && p.module != project.User {
		if l := stdlib.LibraryOfModule(p.module); l != nil {
			for _, predicate := range stdlib.Exports(l.Name) {
				offer(predicate.Name, predicate.Arity, project.Target{Library: predicate}, fromLibrary)
			}
		}
		return found
	}
	visible := map[project.Key]bool{}
	for key, target := range p.Program.Visible(p.module) {
		if _, ok := matchName(key.Name, p.word); !ok || p.isBeingTyped(target.Predicate) {
			continue
		}
		visible[project.Key{Name: key.Name, Arity: key.Arity}] = true
		switch {
		case target.Predicate != nil && target.Predicate.Module == p.module:
			offer(key.Name, key.Arity, target, fromFile)
		case p.qualified:
		case target.Predicate != nil:
			offer(key.Name, key.Arity, target, fromImport)
		default:
			offer(key.Name, key.Arity, target, fromLibrary)
		}
	}
	if p.qualified || p.asIndicator {
		return found
	}
	for _, own := range stdlib.BuiltinsOf(string(p.File.Dialect)) {
		if k := (project.Key{Name: own.Name, Arity: own.Arity}); !visible[k] {
			visible[k] = true
			offer(k.Name, k.Arity, p.Program.Resolve(p.module, k.Name, k.Arity), fromLibrary)
		}
	}
	// All of GNU Prolog's built-ins are listed, so the rest of SWI-Prolog's would not run there.
	onlyISO := p.File.Dialect == prolog.GNU
	for _, predicate := range stdlib.All() {
		if onlyISO && !predicate.ISO {
			continue
		}
		if _, ok := matchName(predicate.Name, p.word); !ok || visible[project.Key{Name: predicate.Name, Arity: predicate.Arity}] {
			continue
		}
		target := project.Target{Library: predicate}
		switch resolved := p.Program.Resolve(p.module, predicate.Name, predicate.Arity); {
		case resolved.Library == predicate:
			offer(predicate.Name, predicate.Arity, target, fromLibrary)
		case !xref.Exists(resolved) && len(p.word) >= shortestForImport && p.File.Dialect == prolog.SWI && !strings.HasPrefix(predicate.Library, "dialect/"):
			offer(predicate.Name, predicate.Arity, target, needsImport)
		}
	}
	return found
}

// isBeingTyped reports whether a predicate exists only because the unfinished word reads as a clause.
func (p *predicateCompleter) isBeingTyped(predicate *project.Predicate) bool {
	if predicate == nil || len(predicate.Clauses) != 1 {
		return false
	}
	only := predicate.Clauses[0]
	return only.File == p.File && p.touches(xref.OfClause(only).Absolute(only.Head.NameSpan))
}

func sourceOf(t project.Target) string {
	if t.Predicate != nil {
		return t.Predicate.Module
	}
	return originOf(t.Library.Library)
}

func originOf(library string) string {
	if library == stdlib.System {
		return "built in"
	}
	return "library(" + library + ")"
}

// paragraphs joins the texts that are not empty.
func paragraphs(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "\n\n")
}

var snippetEscapes = strings.NewReplacer(`\`, `\\`, "$", `\$`, "}", `\}`)

func (p *predicateCompleter) write(c candidate) Completion {
	item := Completion{Insert: xref.Quote(c.name), Detail: sourceOf(c.target)}
	nonterminal := false
	if own := c.target.Predicate; own != nil {
		item.Doc, nonterminal = own.Doc, xref.IsNonterminal(own)
	} else {
		entry := manual.In(p.File.Dialect, c.target.Library)
		item.Detail = originOf(entry.Library)
		item.Doc, nonterminal = paragraphs(strings.Join(entry.Signatures(), "\n"), entry.Summary, entry.Link), entry.Nonterminal
	}
	item.Label = xref.Indicator(c.name, c.arity, nonterminal)
	if c.source == needsImport {
		item.Edits = []source.Edit{xref.Import(p.File, p.Offset-len(p.word), item.Detail)}
		item.Detail = "imports " + item.Detail
	}
	switch written := c.arity - p.supplied; {
	case p.asIndicator:
		item.Insert = item.Label
	case written > 0 && !p.bare:
		fields := make([]string, written)
		for i, parameter := range p.parameters(c.target, c.arity)[:written] {
			fields[i] = "${" + strconv.Itoa(i+1) + ":" + snippetEscapes.Replace(parameter.Name) + "}"
		}
		item.Snippet = snippetEscapes.Replace(item.Insert) + "(" + strings.Join(fields, ", ") + ")"
	}
	return item
}
