package project

// The loader goes through the files depth first, as a Prolog system would. All that a
// file's reading learns from outside its text comes as the answer to a request. So an old
// reading is checked by making its requests again: while the answers are the same, so is
// the reading. That is why an incremental Load equals a fresh one.

import (
	"fmt"
	"path/filepath"
	"slices"

	"shlin/prolog"
)

type requestKind uint8

const (
	loadFile requestKind = iota
	includeFile
	shareOperator
	addSearchPath
)

// request is a file's effect on the loader, or its question to it.
type request struct {
	kind     requestKind
	operator operator // to share
	alias    string   // of the search path
	spec     fileSpec

	// module is the one to load into; elsewhere is set if that is not the one being read.
	module    string
	elsewhere bool
	syntax    *prolog.Syntax
	filter    importFilter
	emulated  string
	// lazy is set for autoload/1, which imports no operators.
	lazy, reexport, conditional bool
	offset                      int
}

type answer struct {
	// syntax is the one with which to read on.
	syntax        *prolog.Syntax
	path, library string
	// module is set if the file is a module.
	module  string
	problem string
	sought  string // where a missing file was looked for
	// unknown is set if the file may well exist on the user's system; incomplete, if its predicates are not all known.
	unknown, incomplete bool
}

func (a answer) equal(b answer) bool {
	sameSyntax := a.syntax == b.syntax || a.syntax.Equal(b.syntax)
	a.syntax, b.syntax = nil, nil
	return sameSyntax && a == b
}

type step struct {
	request
	answer answer
}

func (r *fileReader) ask(q request) answer {
	var a answer
	if n := len(r.steps); n < len(r.known) {
		a = r.known[n]
	} else {
		a = r.loader.perform(q)
	}
	r.steps = append(r.steps, step{q, a})
	return a
}

// instance is a file in a module, during one Load.
type instance struct {
	source  *version
	setting setting
	// reading is nil until the file has been read.
	reading *reading
	place
	// index is its own among the instances, and asked counts the requests that it has made.
	index, asked int
	// operators are those that a module exports.
	operators []operator
}

// place is the request that loads a file: the index of the instance that makes it, or -1 for a root, and of the step there.
type place struct{ parent, step int }

type instanceKey struct{ path, module string }

type loader struct {
	*view
	// shallow loaders read one file, and take only the headers of those that it loads.
	shallow   bool
	requested map[string]bool
	// script, if set, answers the requests in the loader's stead.
	script *script

	instances []*instance // in the order of first loading
	byKey     map[instanceKey]*instance
	byPath    map[string]*instance
	stack     []*instance
	spellings spellings

	searchPaths []searchPath
	// shared are the operators of the module user, which every module inherits.
	shared       []operator
	userSyntaxes map[prolog.Dialect]sharedSyntax
}

func (v *view) newLoader(requested map[string]bool) *loader {
	return &loader{
		view: v, requested: requested, byKey: map[instanceKey]*instance{}, byPath: map[string]*instance{},
		spellings: spellings{}, userSyntaxes: map[prolog.Dialect]sharedSyntax{},
	}
}

// loadRoot loads a file as if it were named on the command line, unless it is already loaded.
func (l *loader) loadRoot(s *version) *instance {
	if known := l.byPath[s.path]; known != nil {
		return known
	}
	in := l.freshSetting(s, User, prolog.SWI)
	in.requested = l.requested[s.path]
	// plunit loads the tests in name.plt into the module of name.pl.
	if filepath.Ext(s.path) == ".plt" && s.header().module == "" && !l.shallow {
		if tested, err := l.open(s.path[:len(s.path)-1]); err == nil {
			if host := l.loadRoot(tested); host.reading != nil && l.byPath[s.path] == nil {
				in.module, in.dialect, in.syntax = host.setting.module, host.setting.dialect, host.reading.file.Syntax
			}
		}
	}
	return l.visit(s, in, place{-1, len(l.instances)})
}

// freshSetting is for a file that takes no syntax from the one that loads it.
func (l *loader) freshSetting(s *version, module string, inherited prolog.Dialect) setting {
	in := setting{module: module, dialect: prolog.Dialect(l.options.Dialect)}
	if own := s.header().module; own != "" {
		in.module = own
	}
	if in.dialect == "" {
		// SWI is also what detection answers when it finds no sign of any dialect.
		if in.dialect = l.dialectOf(s, 0); in.dialect == prolog.SWI {
			in.dialect = inherited
		}
	}
	in.syntax = l.userSyntax(in.dialect)
	return in
}

// sharedSyntax is a dialect's syntax with the first count of the shared operators.
type sharedSyntax struct {
	syntax *prolog.Syntax
	count  int
}

func (l *loader) userSyntax(d prolog.Dialect) *prolog.Syntax {
	known, ok := l.userSyntaxes[d]
	if !ok {
		known.syntax = l.syntaxes.base(d)
	}
	known = sharedSyntax{l.syntaxes.withOps(known.syntax, l.shared[known.count:]), len(l.shared)}
	l.userSyntaxes[d] = known
	return known.syntax
}

func (l *loader) visit(s *version, in setting, at place) *instance {
	file := &instance{source: s, setting: in, place: at, index: len(l.instances), operators: slices.Clip(s.header().operators)}
	l.instances = append(l.instances, file)
	l.byKey[instanceKey{s.path, in.module}] = file
	if l.byPath[s.path] == nil {
		l.byPath[s.path] = file
	}
	l.stack = append(l.stack, file)
	if file.reading = l.readOrReuse(s, in); file.reading != nil {
		s.remember(file.reading)
	}
	l.stack = l.stack[:len(l.stack)-1]
	return file
}

// readOrReuse returns nil if the load is cancelled.
func (l *loader) readOrReuse(s *version, in setting) *reading {
	candidates, nearest := s.recall(in)
	var answers []answer
	for len(candidates) > 0 && l.ctx.Err() == nil {
		first, n := candidates[0], len(answers)
		if n == len(first.steps) {
			return first
		}
		a := l.perform(first.steps[n].request)
		answers, nearest = append(answers, a), first.finished
		candidates = slices.DeleteFunc(candidates, func(r *reading) bool { return !r.steps[n].answer.equal(a) })
	}
	return l.read(s, in, answers, nearest)
}

// perform carries out a request of the file that is being read.
func (l *loader) perform(q request) answer {
	if l.script != nil {
		return l.script.answer(q)
	}
	from := l.stack[len(l.stack)-1]
	from.asked++
	switch q.kind {
	case shareOperator:
		l.shared = append(l.shared, q.operator)
		return answer{}
	case addSearchPath:
		l.searchPaths = append(l.searchPaths, searchPath{q.alias, q.spec, filepath.Dir(from.source.path), q.conditional})
		return answer{}
	}
	a, library := l.locate(from, q)
	a.syntax = q.syntax
	shared := len(l.shared)
	var offered []operator
	switch {
	case library != nil:
		offered = library.Operators
	case a.path != "":
		offered = l.loadFile(from, q, &a)
	default:
		a.sought = l.sought(from, q.spec)
	}
	if a.incomplete && from.setting.dialect != prolog.Ciao && library == nil { // Ciao's modules export no operators
		offered = append(slices.Clip(offered), anyOperator)
	}
	a.syntax = l.syntaxes.withOps(a.syntax, l.shared[shared:])
	l.importOperators(from, q, offered, &a)
	return a
}

// loadFile completes the answer, and returns the operators that the file exports.
func (l *loader) loadFile(from *instance, q request, a *answer) []operator {
	a.path = l.spellings.first(l.view, a.path, l.requested[a.path])
	s, err := l.open(a.path)
	if err != nil {
		a.problem, a.incomplete = fmt.Sprintf("cannot read %s: %v", a.path, err), true
		return nil
	}
	a.module = s.header().module
	if l.shallow {
		return s.header().operators
	}
	key := instanceKey{a.path, a.module}
	if a.module == "" {
		key.module = q.module
	}
	file := l.byKey[key]
	if q.kind == includeFile && slices.ContainsFunc(l.stack, func(i *instance) bool { return i.source == s }) {
		a.problem = fmt.Sprintf("%s is included in itself", filepath.Base(a.path))
		return nil
	}
	if file == nil {
		file = l.visit(s, l.settingFor(s, from, q), place{from.index, from.asked - 1})
		if a.module == "" && !q.elsewhere && file.reading != nil {
			a.syntax = file.reading.file.Syntax
		}
	}
	return file.operators
}

func (l *loader) settingFor(s *version, from *instance, q request) setting {
	isPart := s.header().module == ""
	in := setting{module: q.module, dialect: from.setting.dialect, syntax: q.syntax}
	if !isPart || q.elsewhere {
		in = l.freshSetting(s, q.module, from.setting.dialect)
	}
	in.requested = l.requested[s.path] || isPart && from.setting.requested
	in.conditional, in.emulated = isPart && q.conditional, q.emulated
	return in
}

func (l *loader) importOperators(from *instance, q request, offered []operator, a *answer) {
	if q.lazy {
		return
	}
	if from.setting.dialect == prolog.SWI {
		offered = q.filter.passOperators(offered)
	}
	global := q.module == User || operatorsAreGlobal(from.setting.dialect)
	if global {
		l.shared = append(l.shared, offered...)
	}
	if global || !q.elsewhere {
		a.syntax = l.syntaxes.withOps(a.syntax, offered)
	}
	if !q.reexport {
		return
	}
	for _, file := range slices.Backward(l.stack) {
		if file.source.header().module != q.module {
			continue
		}
		for _, op := range offered {
			if !slices.Contains(file.operators, op) {
				file.operators = append(file.operators, op)
			}
		}
		return
	}
}
