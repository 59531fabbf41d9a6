// Package models holds the models of built-in and library predicates, as
// embedded Prolog text that is parsed one predicate at a time, on demand.
//
// A model is either a list of macros, Head := Body, which are expanded at the
// call, or ordinary clauses, which are analysed like the user's. Both are
// written in the small vocabulary that docs/models.md describes.
package models

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"shlin/analysis/internal/ir"
	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/stdlib"
)

//go:embed library/*.pl
var embedded embed.FS

// Model describes one predicate.
type Model struct {
	// Key has a module for which IsModule holds.
	Key project.Key
	// Macros are tried in order: the first whose head matches the goal's text is used.
	Macros  []*ir.Clause
	Clauses []*ir.Clause
	// Signatures say what a call by the program does to shapes.
	Signatures []ir.Signature
}

// modulePrefix starts the modules of models. No program can write it by accident.
const modulePrefix = "\x00model "

// Module is a module in which the vocabulary and all models are visible.
const Module = modulePrefix

// IsModule reports whether names in the module mean the vocabulary and other models.
func IsModule(module string) bool { return strings.HasPrefix(module, modulePrefix) }

// Library is a set of model files. It is safe for concurrent use.
type Library struct {
	files  []*file
	syntax *prolog.Syntax
	mu     sync.Mutex
}

type file struct {
	name, text string
	// libraries are those that its first line, "% models: a b c", names.
	libraries []string
	// texts maps a name to the text of its clauses, and models to what they were parsed into.
	texts  map[string]string
	models map[string][]*Model
}

// Standard returns the embedded models.
var Standard = sync.OnceValue(func() *Library {
	library, err := Load(Files())
	if err != nil {
		panic(err) // the files are embedded, and tests load them
	}
	return library
})

// Files returns the embedded model files.
func Files() fs.FS { return embedded }

// Load returns the models in library/*.pl of a file system.
func Load(files fs.FS) (*Library, error) {
	names, err := fs.Glob(files, "library/*.pl")
	if err != nil {
		return nil, err
	}
	l := &Library{syntax: prolog.NewSyntax(prolog.SWI)}
	for _, op := range []stdlib.Operator{{Priority: 1200, Kind: "xfx", Name: ":="}, {Priority: 1200, Kind: "xfx", Name: "::"}, {Priority: 200, Kind: "fy", Name: "--"}} {
		if l.syntax, err = l.syntax.WithOp(op.Priority, op.Kind, op.Name); err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		f := &file{name: name, text: string(text), models: map[string][]*Model{}}
		header, _, _ := strings.Cut(f.text, "\n")
		libraries, ok := strings.CutPrefix(header, "% models:")
		if !ok {
			return nil, fmt.Errorf("%s does not start with a %% models: line", name)
		}
		f.libraries = strings.Fields(libraries)
		if slices.Contains(f.libraries, "system") {
			f.index() // every program needs these
		}
		l.files = append(l.files, f)
	}
	return l, nil
}

// Find returns the model of a library's predicate, or nil.
func (l *Library) Find(library, name string, arity int) *Model {
	return l.first(name, arity, func(f *file) bool { return slices.Contains(f.libraries, library) })
}

// Resolve returns the model that a name means inside the models: the one in
// the module's own file, or else a built-in's, or else any.
func (l *Library) Resolve(module, name string, arity int) *Model {
	if m := l.first(name, arity, func(f *file) bool { return f.name == module[len(modulePrefix):] }); m != nil {
		return m
	}
	if m := l.Find("system", name, arity); m != nil {
		return m
	}
	return l.first(name, arity, func(*file) bool { return true })
}

// All yields every model with the libraries of its file. Unlike the other methods it reports a mistake in the text.
func (l *Library) All(visit func(libraries []string, m *Model)) error {
	for _, f := range l.files {
		l.mu.Lock()
		f.index()
		l.mu.Unlock()
		names := make([]string, 0, len(f.texts))
		for name := range f.texts {
			names = append(names, name)
		}
		slices.Sort(names)
		for _, name := range names {
			models, err := l.parse(f, name)
			if err != nil {
				return err
			}
			for _, m := range models {
				visit(f.libraries, m)
			}
		}
	}
	return nil
}

func (l *Library) first(name string, arity int, wanted func(*file) bool) *Model {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, f := range l.files {
		if !wanted(f) {
			continue
		}
		f.index()
		models, ok := f.models[name]
		if !ok && f.texts[name] != "" {
			models, _ = l.parse(f, name) // a text with a mistake models nothing, which is sound
			f.models[name] = models
		}
		for _, m := range models {
			if m.Key.Arity == arity {
				return m
			}
		}
	}
	return nil
}
