package project

import (
	"math"
	"slices"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/stdlib"
)

// Doubt is a set of reasons why a clause or a directive may not do what its text says. Zero is none.
type Doubt uint8

// The reasons.
const (
	// Rewritten is for a term that an expansion may replace: the program's own, or that of a library that cannot be seen.
	Rewritten Doubt = 1 << iota
	// Unsupported is for a program whose system has built-ins and control constructs that are not known, or that defines them.
	Unsupported
	// Captured is for a rule with a goal whose expansion may bind any of the rule's variables.
	Captured
)

// Doubts answers for the terms of one file.
type Doubts struct {
	// HandedOver is set if an expansion takes over some part of the file. It may then declare or call any of its predicates.
	HandedOver bool

	always Doubt
	narrow []*prolog.Term
	// capturing are the goals whose expansion may bind any variable of their clause.
	capturing []*prolog.Term
	// hasMacros is set if the file imports library(macros), which replaces #Term anywhere in a clause.
	hasMacros bool
	// sections are in order, and in them the broad patterns apply.
	sections []prolog.Span
	broad    []*prolog.Term
}

// About returns the doubts about a clause or a directive of the file.
func (d *Doubts) About(term prolog.Placed) Doubt {
	if d.inSection(term.Offset) && takes(d.broad, term.Term) || takes(d.narrow, term.Term) || d.usesMacro(term) {
		return d.always | Rewritten
	}
	if d.capturing != nil && holdsAny(d.capturing, term.Term) {
		return d.always | Captured
	}
	return d.always
}

func (d *Doubts) usesMacro(term prolog.Placed) (found bool) {
	if d.hasMacros {
		term.Term.Walk(func(t *prolog.Term) bool {
			found = found || t.Is("#", 1)
			return !found
		})
	}
	return found
}

func (d *Doubts) inSection(offset int) bool {
	i, _ := slices.BinarySearchFunc(d.sections, offset+1, func(s prolog.Span, end int) int { return int(s.End) - end })
	return i < len(d.sections) && int(d.sections[i].Start) <= offset
}

// doubtCache holds what a Program has been asked so far.
type doubtCache struct {
	mu    sync.Mutex
	hooks map[string][]hook
	files map[*File]*Doubts
	// generated holds the answers of MayGenerate, and heads the names in the heads of each file's rewritten clauses.
	generated map[string]bool
	heads     map[*File]map[string]bool
}

// Doubts returns what is uncertain about a file of the program.
func (p *Program) Doubts(f *File) *Doubts {
	p.doubts.mu.Lock()
	defer p.doubts.mu.Unlock()
	p.doubts.prepare()
	return p.doubtsOf(f)
}

func (c *doubtCache) prepare() {
	if c.files == nil {
		c.hooks, c.files, c.generated, c.heads = map[string][]hook{}, map[*File]*Doubts{}, map[string]bool{}, map[*File]map[string]bool{}
	}
}

// IsTakenOver reports whether some clause of a predicate is in a section that an expansion takes over, uses a macro, or is Captured.
func (p *Program) IsTakenOver(predicate *Predicate) bool {
	var file *File
	var d *Doubts
	for _, c := range predicate.Clauses {
		if c.File != file {
			file, d = c.File, p.Doubts(c.File)
		}
		if d.inSection(c.Offset) && takes(d.broad, c.Term) || d.usesMacro(c.Placed) || d.capturing != nil && holdsAny(d.capturing, c.Term) {
			return true
		}
	}
	return false
}

// MayGenerate reports whether a name is in the head of some rewritten clause, as p is in p:0.5, and so may come to be defined.
func (p *Program) MayGenerate(name string) bool {
	p.doubts.mu.Lock()
	defer p.doubts.mu.Unlock()
	p.doubts.prepare()
	may, known := p.doubts.generated[name]
	if !known {
		// This is asked after each keystroke, so only the files that spell the name are looked into.
		// For many names it is cheaper to look into them all once.
		const few = 64
		many := len(p.doubts.generated) > few
		may = slices.ContainsFunc(p.Files, func(f *File) bool { return (many || strings.Contains(f.Text, name)) && p.rewrittenHeads(f)[name] })
		p.doubts.generated[name] = may
	}
	return may
}

func (p *Program) rewrittenHeads(f *File) map[string]bool {
	if names := p.doubts.heads[f]; names != nil {
		return names
	}
	names, d := map[string]bool{}, p.doubtsOf(f)
	for _, c := range f.Clauses {
		if d.About(c.Placed)&Rewritten != 0 && (c.Body != nil || d.inSection(c.Offset)) {
			_, head, _, _ := lang.SplitClause(c.Term)
			head.Walk(func(t *prolog.Term) bool {
				names[t.Name] = true
				return true
			})
		}
	}
	p.doubts.heads[f] = names
	return names
}

// LoadedBy returns the file that first loads another, and the offset of the directive. The file is nil for a root.
func (p *Program) LoadedBy(f *File) (loader *File, offset int) {
	i, ok := p.byPath[f.Path]
	if ok && p.Files[i] != f {
		i = slices.Index(p.Files, f)
	}
	if !ok || i < 0 || p.instances[i].parent < 0 {
		return nil, 0
	}
	parent := p.instances[p.instances[i].parent].reading
	return parent.file, parent.steps[p.instances[i].step].offset
}

func (p *Program) hooksSeenBy(f *File) (seen []hook) {
	for _, module := range slices.Compact([]string{f.Module, User, stdlib.System}) {
		hooks, known := p.doubts.hooks[module]
		if !known {
			hooks = p.hooksOf(module)
			p.doubts.hooks[module] = hooks
		}
		seen = append(seen, hooks...)
	}
	return seen
}

const wholeFile = math.MaxInt32

func (p *Program) doubtsOf(f *File) *Doubts {
	if d := p.doubts.files[f]; d != nil {
		return d
	}
	d := &Doubts{capturing: p.capturingGoals(f.Module)}
	d.hasMacros = slices.ContainsFunc(f.Links, func(l Link) bool { return l.Library == "macros" })
	p.doubts.files[f] = d
	if f.Dialect.Unsupported() != "" || slices.ContainsFunc(f.Mentions, exportsControl) {
		d.always = Unsupported
	}
	var open []hook
	hooks := p.hooksSeenBy(f)
	for _, h := range hooks {
		if d.narrow = append(d.narrow, h.narrow...); h.broad != nil {
			d.broad, open = append(d.broad, h.broad...), append(open, h)
		}
	}
	loader, at := p.LoadedBy(f)
	switch {
	case f.rewrittenFrom > 0:
		d.sections, d.broad = []prolog.Span{span(f.rewrittenFrom, wholeFile)}, anyTerm
	case !f.IsModule && loader != nil && p.doubtsOf(loader).inSection(at):
		d.sections, d.broad = []prolog.Span{span(0, wholeFile)}, p.doubtsOf(loader).broad
	case open != nil || f.Syntax.HasUnknownOperators() && d.always == 0:
		if d.sections = sectionsBetween(p.switches(f, d, hooks, open)); d.sections == nil {
			d.sections = p.reachOf(f, open)
		}
		if d.sections == nil && f.Dialect == prolog.SWI {
			if d.sections = afterLateLibrary(f); d.sections != nil {
				d.broad = anyTerm
			}
		}
	}
	d.HandedOver = d.sections != nil
	return d
}

// afterLateLibrary returns the rest of a file from an unseen library that is imported between its clauses.
// It stands there, and not at the top, so that its expansion spares the earlier ones.
func afterLateLibrary(f *File) []prolog.Span {
	for _, l := range f.Links {
		if start := int(l.Span.Start); l.Path == "" && l.Library == "" && strings.HasPrefix(f.Text[start:], "library(") &&
			slices.ContainsFunc(f.Clauses, func(c *Clause) bool { return c.Offset < start && !isSearchPathHook(c.Key) }) {
			return []prolog.Span{span(start, wholeFile)}
		}
	}
	return nil
}

// exportsControl tells the module in which a system defines its own control constructs.
func exportsControl(m Mention) bool {
	return m.Kind == "export" && lang.Named(m.Name, m.Arity) == lang.Conjunction
}

// toggle is a term that switches an expansion on or off.
type toggle struct {
	prolog.Placed
	opens, closes bool
}

// switches finds the directives that speak to an expansion, and the facts that mark a section for one.
func (p *Program) switches(f *File, d *Doubts, hooks, open []hook) (found []toggle) {
	var addressed []*prolog.Term
	for _, h := range hooks {
		if slices.ContainsFunc(open, func(o hook) bool { return o.File == h.File }) {
			addressed = append(addressed, h.narrow...)
		}
	}
	for _, directive := range f.Directives {
		module, goal := lang.Unqualified(directive.Module, directive.Goal)
		if directive.Err != nil || !goal.IsCallable() || goal.Is(prolog.Cons, 2) {
			continue
		}
		target := p.Resolve(module, goal.Name, len(goal.Args))
		unseen := !directive.Declaration && target == (Target{}) && f.SyntaxAt(directive.Offset).HasUnknownOperators()
		if unseen {
			d.broad = anyTerm
		}
		if unseen || takes(addressed, directive.Term) || slices.ContainsFunc(open, func(h hook) bool { return h.listensTo(goal, target) }) {
			found = append(found, newToggle(directive.Placed, goal))
		}
	}
	for _, c := range f.Clauses {
		if t := newToggle(c.Placed, c.Head); c.Body == nil && (t.opens || t.closes) && (found != nil || takes(addressed, c.Term)) {
			found = append(found, t)
		}
	}
	slices.SortFunc(found, func(a, b toggle) int { return a.Offset - b.Offset })
	return found
}

// listensTo reports whether a directive may change what a hook does: it calls into the hook's file, or sets something that the hook names.
func (h hook) listensTo(goal *prolog.Term, target Target) (listens bool) {
	if target.Predicate != nil {
		return len(target.Predicate.Clauses) > 0 && target.Predicate.Clauses[0].File == h.File && target.Predicate.Name != "main"
	}
	if h.Body == nil || !hasTrait(goal, stdlib.Adds|stdlib.Removes) && !goal.Is("set_prolog_flag", 2) && !goal.Is("nb_setval", 2) {
		return false
	}
	_, state := lang.Unqualified("", goal.Args[0])
	h.Body.Walk(func(t *prolog.Term) bool {
		listens = listens || t.IsCallable() && t.Name == state.Name
		return !listens
	})
	return listens
}

// newToggle goes by the words of a term's name, and by an argument such as off.
func newToggle(at prolog.Placed, t *prolog.Term) toggle {
	s := toggle{Placed: at, opens: hasTrait(t, stdlib.Adds), closes: hasTrait(t, stdlib.Removes)}
	words := strings.Split(t.Name, "_")
	if n := len(t.Args); n > 0 && t.Args[n-1].Kind == prolog.Atom && lang.DirectiveGoal(at.Term) != nil && (n == 1 || !strings.HasPrefix(t.Name, "set_") || t.Name == "set_prolog_flag") {
		words = append(words, t.Args[n-1].Name)
	}
	for _, word := range words {
		switch word {
		case "begin", "start", "open", "enter", "enable", "on", "true":
			s.opens = true
		case "end", "stop", "close", "leave", "finish", "disable", "off", "false", "no":
			s.closes = true
		}
	}
	return s
}

// sectionsBetween pairs the switches. If any ends a section, those that do not say that they begin one are taken for settings.
func sectionsBetween(switches []toggle) (sections []prolog.Span) {
	first, start := -1, -1
	for _, s := range switches {
		switch {
		case s.closes && max(first, start) >= 0:
			if start < 0 {
				start = first
			}
			sections, first, start = append(sections, span(start, s.Offset+len(s.Text))), -1, -1
		case s.opens && start < 0:
			start = s.Offset
		case first < 0:
			first = s.Offset
		}
	}
	if sections == nil && first >= 0 && (start < 0 || first < start) {
		start = first
	}
	if start >= 0 {
		sections = append(sections, span(start, wholeFile))
	}
	return sections
}

// reachOf returns the rest of a file after it has defined or loaded a hook that nothing switches, and all of a part that is loaded later.
func (p *Program) reachOf(f *File, open []hook) []prolog.Span {
	start := wholeFile
	for _, h := range open {
		if h.File == f {
			start = min(start, h.Offset+len(h.Text))
		} else if i := slices.IndexFunc(f.Links, func(l Link) bool { return l.Path == h.File.Path }); i >= 0 {
			start = min(start, int(f.Links[i].Span.End))
		} else if !f.IsModule && p.byPath[h.File.Path] < p.byPath[f.Path] {
			start = 0
		}
	}
	if start == wholeFile || !slices.ContainsFunc(f.Clauses, func(c *Clause) bool { return c.Offset >= start && !c.Key.IsExpansion() }) {
		return nil
	}
	return []prolog.Span{span(start, wholeFile)}
}
