package check

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
	"shlin/prolog/xref"
)

const (
	// maxSuggested bounds the names for which a file gets suggestions, since each is a search through all names.
	maxSuggested = 50
	// maxChoices bounds the suggestions of one sort for one name.
	maxChoices = 3
)

// suggestion is what may have been meant by an undefined name.
type suggestion struct {
	// imports are arguments for use_module/1.
	imports []string
	// private is another module that has the name and the arity.
	private string
	// arities go with the same name, and names with the same arity.
	arities []int
	names   []string
}

func (c *textPass) suggest(k project.Key) *suggestion {
	c.lookFar()
	s := c.suggestion[k]
	if s != nil {
		return s
	}
	s = &suggestion{}
	if len(c.suggestion) == maxSuggested {
		return s
	}
	if c.suggestion == nil {
		c.suggestion = map[project.Key]*suggestion{}
	}
	if earlier := c.earlierSuggestions[k]; earlier != nil {
		s = earlier
	} else {
		c.findElsewhere(k, s)
		s.findSimilar(c.program(), k, stdlib.All())
	}
	c.suggestion[k] = s
	return s
}

// importFor is an argument of use_module/1 that would define a name.
type importFor struct {
	key  project.Key
	spec string
}

// importEdit is the same for all the calls of a name, and goes before the first.
func (c *textPass) importEdit(before int, i importFor) source.Edit {
	edit, ok := c.importEdits[i]
	if !ok {
		if c.importEdits == nil {
			c.importEdits = map[importFor]source.Edit{}
		}
		edit = xref.Import(c.file, before, i.spec)
		c.importEdits[i] = edit
	}
	return edit
}

func (c *textPass) findElsewhere(k project.Key, s *suggestion) {
	for _, f := range c.program().Files {
		p := c.program().Predicate(project.Key{Module: f.Module, Name: k.Name, Arity: k.Arity})
		switch {
		case !f.IsModule || f.Module == k.Module || p == nil:
		case !p.Exported:
			s.private = p.Module
		default:
			if path, err := filepath.Rel(filepath.Dir(c.file.Path), f.Path); err == nil {
				s.imports = append(s.imports, xref.Quote(strings.TrimSuffix(filepath.ToSlash(path), ".pl")))
			}
		}
	}
	// The table of libraries is SWI-Prolog's.
	if c.file.Dialect == prolog.SWI {
		for _, p := range stdlib.Providers(k.Name, k.Arity) {
			if p.Library != stdlib.System && !strings.HasPrefix(p.Library, "dialect/") {
				s.imports = append(s.imports, "library("+p.Library+")")
			}
		}
	}
	s.imports = s.imports[:min(len(s.imports), maxChoices)]
}

// NearMiss returns the program's own predicates that an undefined name may have been meant for, as text, or "".
func NearMiss(p *project.Program, r xref.Ref) string {
	for _, other := range p.Predicates() {
		if other.Name == r.Key.Name && other.Arity == r.Key.Arity {
			return xref.Quote(other.Module) + ":" + xref.Indicator(other.Name, other.Arity, r.Nonterminal)
		}
	}
	var s suggestion
	s.findSimilar(p, r.Key, nil)
	return s.similar(r)
}

// similar words the other arities of a name, or else the nearest name.
func (s *suggestion) similar(r xref.Ref) string {
	if len(s.arities) == 0 && len(s.names) > 0 {
		return xref.Indicator(s.names[0], r.Key.Arity, r.Nonterminal)
	}
	others := make([]string, len(s.arities))
	for i, arity := range s.arities {
		others[i] = xref.Indicator(r.Key.Name, arity, r.Nonterminal)
	}
	return strings.Join(others, " or ")
}

func (s *suggestion) findSimilar(program *project.Program, k project.Key, library []*stdlib.Predicate) {
	type match struct {
		name     string
		distance int
	}
	var matches []match
	limit := min(len(k.Name)/4, 2)
	if len(k.Name) == 3 {
		limit = 1
	}
	consider := func(name string, arity, penalty int) {
		if name != k.Name && arity != k.Arity {
			return
		}
		distance := editDistance(k.Name, name, limit)
		if distance > limit || !xref.Exists(program.Resolve(k.Module, name, arity)) {
			return
		}
		if name == k.Name {
			s.arities = append(s.arities, arity)
		} else {
			matches = append(matches, match{name, 2*distance + penalty})
		}
	}
	for _, p := range program.Predicates() {
		consider(p.Name, p.Arity, 0)
	}
	for _, p := range library {
		consider(p.Name, p.Arity, 1)
	}
	slices.Sort(s.arities)
	s.arities = slices.Compact(s.arities)
	slices.SortStableFunc(s.arities, func(a, b int) int { return max(a-k.Arity, k.Arity-a) - max(b-k.Arity, k.Arity-b) })
	s.arities = s.arities[:min(len(s.arities), maxChoices)]
	slices.SortFunc(matches, func(a, b match) int { return cmp.Or(a.distance-b.distance, cmp.Compare(a.name, b.name)) })
	for _, m := range matches {
		if len(s.names) < maxChoices && !slices.Contains(s.names, m.name) {
			s.names = append(s.names, m.name)
		}
	}
}

// editDistance counts the bytes to insert, delete, change or swap to turn a into b.
// Past limit, which must be small, it returns limit+1.
func editDistance(a, b string, limit int) int {
	if len(a) > len(b)+limit || len(b) > len(a)+limit {
		return limit + 1
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	if limit == 0 {
		return 1
	}
	rest := min(editDistance(a[1:], b[1:], limit-1), editDistance(a[1:], b, limit-1), editDistance(a, b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editDistance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}
