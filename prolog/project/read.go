package project

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/source"
	"shlin/prolog/stdlib"
)

// setting is the state in which the reading of a file begins.
type setting struct {
	module                 string
	dialect                prolog.Dialect
	syntax                 *prolog.Syntax
	requested, conditional bool
	// emulated is what the loading file has given to expects_dialect/1.
	emulated string
}

func (s setting) equal(t setting) bool {
	return s.module == t.module && s.dialect == t.dialect && s.requested == t.requested &&
		s.conditional == t.conditional && s.emulated == t.emulated && s.syntax.Equal(t.syntax)
}

// reading is a File and what the joiner needs of it. It is a function of the text,
// the setting and the answers in its steps, and is reused while those stay the same.
type reading struct {
	finished
	file  *File
	steps []step

	// predicates hold what this file alone says of each, in the order of first mention.
	predicates []*Predicate
	// records indexes them.
	records func() map[Key]*Predicate
	linkage
}

// linkage is what a file tells the joiner besides its predicates. An edit that leaves it alone costs little.
type linkage struct {
	exports []Key
	imports []importation
	units   []testUnit
	// incomplete are the modules that get predicates from somewhere unknown.
	incomplete []string
	// exportsUnseen are those that pass such predicates on.
	exportsUnseen []string
	exportsAll    bool
	hasForeign    bool
}

// fileReader makes a reading.
type fileReader struct {
	*reading
	loader *loader
	// known are the answers to the first requests, which the loader has already carried out.
	known []answer

	current   prolog.Placed
	syntax    *prolog.Syntax
	module    string
	enclosing []string // modules around the open test units
	branches  []branch
	emulated  string // by expects_dialect/1
	// outsideClass is the syntax to go back to at the end of an XPCE class.
	outsideClass          *prolog.Syntax
	usesCHR, hasFunctions bool
	// declaresArrow is set once the file has made ==> an operator of its own.
	declaresArrow bool
	// guarded is set inside a control construct of a directive, where a goal may not be reached.
	guarded bool
	// paths holds the values of the current directive's variables that are known to be file names.
	paths map[string]string
	evaluation
	// excused are the clauses that may need unknown operators, and unseen the offsets of the imports that could have them.
	excused []source.Step
	unseen  []int
	// afterQuery is set where Scryer Prolog expects the answers to a query.
	afterQuery bool

	byKey         map[Key]*Predicate
	last          *Predicate
	clauseSlab    slab[Clause]
	predicateSlab slab[Predicate]
}

// slab allocates values in growing blocks.
type slab[T any] struct {
	spare []T
	size  int
}

func (s *slab[T]) next() *T {
	if len(s.spare) == 0 {
		s.size = min(2*s.size+2, 64)
		s.spare = make([]T, s.size)
	}
	v := &s.spare[0]
	s.spare = s.spare[1:]
	return v
}

// predicateTables keeps the tables of finished readings, since a reading follows every keystroke.
var predicateTables = sync.Pool{New: func() any { return map[Key]*Predicate{} }}

// largestRecycled bounds the tables that are kept, so that small files do not pay to clear large ones.
const largestRecycled = 2048

func recycle(table map[Key]*Predicate) {
	if len(table) <= largestRecycled {
		clear(table)
		predicateTables.Put(table)
	}
}

// cancelInterval is the number of clauses between looks at the context.
const cancelInterval = 256

// read returns nil if the load is cancelled.
func (l *loader) read(s *version, in setting, known []answer, previous finished) *reading {
	file := &File{
		Path: s.path, Text: s.text, Lines: s.lines, Module: in.module, IsModule: s.header().module != "",
		Dialect: in.dialect, Requested: in.requested, Syntax: in.syntax, syntaxes: []syntaxFrom{{0, in.syntax}},
	}
	r := &fileReader{
		reading: &reading{file: file, finished: finished{setting: in}},
		loader:  l, known: known, syntax: in.syntax, module: in.module, emulated: in.emulated, byKey: predicateTables.Get().(map[Key]*Predicate),
	}
	r.records = sync.OnceValue(r.indexRecords)
	defer recycle(r.byKey)
	if s.isPerl() {
		return r.unread("Perl")
	}
	r.noteUnsupported()
	if s.doubt != nil {
		r.report(s.doubt.Span, source.Info, CodeLoad, s.doubt.Message)
	}
	r.reader = prolog.NewReader(s.text, in.syntax)
	if previous.reader != nil {
		r.reader.Reuse(previous.reader)
	}
	file.Clauses = make([]*Clause, 0, previous.clauseCount+1)
	r.predicates = make([]*Predicate, 0, previous.predicateCount+1)
	r.clauseSlab.spare, r.predicateSlab.spare = make([]Clause, previous.clauseCount), make([]Predicate, previous.predicateCount)
	if !r.readTerms() {
		return nil
	}
	if language := r.otherLanguage(); language != "" {
		return r.unread(language)
	}
	r.followPathSetters()
	r.noteUnreadClauses()
	file.Syntax, file.Comments = r.syntax, r.reader.Comments()
	r.readDocs(previous.docs)
	r.readPragmas()
	r.clauseCount, r.predicateCount = len(file.Clauses), len(r.predicates)
	r.noteRuntimeLoads()
	for _, key := range r.exports {
		if p := r.byKey[key]; p != nil {
			p.Exported = true
		}
	}
	return r.reading
}

func (r *reading) indexRecords() map[Key]*Predicate {
	records := make(map[Key]*Predicate, len(r.predicates))
	for _, p := range r.predicates {
		records[p.Key] = p
	}
	return records
}

func (r *fileReader) readTerms() (complete bool) {
	ended := false
	for n := 0; ; n++ {
		if n%cancelInterval == 0 && r.loader.ctx.Err() != nil {
			return false
		}
		var more bool
		if r.current, more = r.reader.Next(); !more {
			break
		}
		switch t := r.current.Term; {
		case ended:
		case t.Is("end_of_file", 0) && r.current.Err == nil && r.inclusion() == yes:
			ended = true
			r.file.Inactive = append(r.file.Inactive, span(r.currentEnd(), len(r.file.Text)))
		default:
			r.term(t)
		}
	}
	r.closeBranches()
	return r.loader.ctx.Err() == nil
}

func (r *fileReader) term(t *prolog.Term) {
	goal := lang.DirectiveGoal(t)
	if goal != nil && r.conditionalDirective(goal) || r.inclusion() == no || r.isQueryOrAnswer(t) {
		return
	}
	if err := r.current.Err; err != nil {
		r.syntaxError(err.Span, err.Message)
	}
	if goal != nil {
		r.directive(goal)
	} else {
		r.clause(t)
	}
}

// noteRuntimeLoads finds rules that load files, whose predicates cannot be known from the directives.
func (r *fileReader) noteRuntimeLoads() {
	if i := slices.IndexFunc(r.file.Clauses, loadsList); i >= 0 {
		r.incomplete = append(r.incomplete, r.file.Clauses[i].Module)
	}
	for _, name := range [...]string{"consult", "ensure_loaded", "load_files(", "use_module", "load_foreign_library("} {
		count := strings.Count(r.file.Text, name)
		for _, d := range r.file.Directives {
			if count > 0 {
				count -= strings.Count(d.Text, name)
			}
		}
		if count <= 0 {
			continue
		}
		for _, c := range r.file.Clauses {
			if c.Body != nil && strings.Contains(c.Text, name) && loadsFile(c.Body) {
				r.incomplete = append(r.incomplete, c.Module)
				return
			}
		}
	}
}

var starter = regexp.MustCompile(`^(go|main|play|run|start|init|(re)?load|setup)`)

// loadsList tells a rule that starts a program with the goal [file]. Under another name that is a grammar rule with the wrong neck.
func loadsList(c *Clause) bool {
	if c.Key.Arity > 0 || c.Form != lang.Rule || c.Body == nil || c.Err != nil {
		return false
	}
	first := c.Body
	if lang.Goal(first) == lang.Conjunction {
		first = first.Args[0]
	}
	return first.Is(prolog.Cons, 2) && first.Args[0].Kind == prolog.Atom && starter.MatchString(c.Key.Name)
}

func mapsLoad(goal *prolog.Term) bool {
	return goal.Is("maplist", 2) && goal.Args[0].Kind == prolog.Atom && stdlib.TraitsOf(goal.Args[0].Name, 1).Has(stdlib.Loads)
}

func loadsFile(body *prolog.Term) (found bool) {
	body.Walk(func(t *prolog.Term) bool {
		found = found || hasTrait(t, stdlib.Loads) || mapsLoad(t) || t.Name == "load_foreign_library"
		return !found
	})
	return found
}

// predicate returns this file's record of a predicate.
func (r *fileReader) predicate(key Key) *Predicate {
	if r.last != nil && r.last.Key == key {
		return r.last
	}
	p := r.byKey[key]
	if p == nil {
		p = r.predicateSlab.next()
		p.Key = key
		r.byKey[key] = p
		r.predicates = append(r.predicates, p)
	}
	r.last = p
	return p
}

func (r *fileReader) setSyntax(s *prolog.Syntax) {
	if s != r.syntax {
		r.file.syntaxes = append(r.file.syntaxes, syntaxFrom{r.currentEnd(), s})
	}
	r.syntax = s
	r.reader.SetSyntax(s)
}

func (r *fileReader) currentEnd() int { return r.current.Offset + len(r.current.Text) }

// place makes a span of the current clause absolute.
func (r *fileReader) place(s prolog.Span) prolog.Span {
	return span(r.current.Offset+int(s.Start), r.current.Offset+int(s.End))
}

func (r *fileReader) mention(key Key, kind string, name *prolog.Term) {
	r.file.Mentions = append(r.file.Mentions, Mention{Key: key, Kind: kind, Span: r.place(name.NameSpan)})
}

func (r *fileReader) report(at prolog.Span, severity source.Severity, code, message string) {
	r.file.Diagnostics = append(r.file.Diagnostics, source.Diagnostic{
		Place:    source.Place{Path: r.file.Path, Start: int(at.Start), End: int(at.End)},
		Severity: severity, Code: code, Message: message,
	})
}

// syntaxError reports an error in the current clause, unless the clause may be meant for another system.
func (r *fileReader) syntaxError(at prolog.Span, message string) {
	if r.mayBeForeign() {
		r.report(r.place(at), source.Hint, CodeLoad, "not read, perhaps because this branch is for another system: "+message)
		return
	}
	if r.current.Err != nil && r.syntax.MayLackOperators(r.current.Text) {
		r.excuse(r.place(at), message)
		return
	}
	r.report(r.place(at), source.Error, CodeSyntax, message)
}
