package entries

import (
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog/project"
	"shlin/prolog/source"
)

// piece is the entries that one file or one predicate gives.
type piece struct {
	roots       []solve.Root
	entries     []report.Entry
	diagnostics []source.Diagnostic
	// declared are the predicates that get an entry of their own from it, which replaces the guess.
	declared []project.Key
}

// pieceKey is a file, or a predicate with the reason for its entries.
type pieceKey struct {
	file      *project.File
	predicate *project.Predicate
	reason    string
}

// Finder finds the entries of a linker's program. It keeps what an edit leaves alone.
type Finder struct {
	linker *link.Linker
	modes  Modes
	// Pieces counts the files and predicates that it has looked into.
	Pieces int

	// found is the number of entries last time.
	layout, found int
	pieces        map[pieceKey]*piece
	// special are the predicates that the system calls.
	special   []*link.Predicate
	guessed   guesses
	mentioned map[mentioning]*ir.Goal
	// piece is the one being made.
	*piece
}

// NewFinder returns a Finder that knows nothing yet.
func NewFinder(l *link.Linker, modes Modes) *Finder { return &Finder{linker: l, modes: modes} }

// Find returns the entries in force. Goals, if any of them is defined, switch the guessed ones off.
func (f *Finder) Find(goals []string) (*Set, error) {
	f.piece = &piece{}
	for _, goal := range goals {
		if err := f.setting(goal); err != nil {
			return nil, err
		}
	}
	all, guess := *f.piece, len(f.roots) == 0
	if layout := f.linker.Versions.Layout; f.layout != layout {
		f.special = slices.DeleteFunc(slices.Clone(f.linker.Predicates), func(p *link.Predicate) bool {
			return !p.Key.IsExpansion() && !p.Key.IsTest()
		})
		f.layout, f.pieces, f.guessed, f.mentioned = layout, nil, guesses{}, map[mentioning]*ir.Goal{}
	}
	used := make(map[pieceKey]*piece, len(f.pieces))
	all.roots, all.entries = slices.Grow(all.roots, f.found), slices.Grow(all.entries, f.found)
	include := func(key pieceKey, find func()) {
		if f.piece = f.pieces[key]; f.piece == nil {
			f.piece = &piece{}
			f.Pieces++
			find()
		}
		used[key] = f.piece
		all.roots, all.entries = append(all.roots, f.roots...), append(all.entries, f.entries...)
		all.diagnostics, all.declared = append(all.diagnostics, f.diagnostics...), append(all.declared, f.declared...)
	}
	for _, file := range f.linker.Program.Files {
		include(pieceKey{file: file}, func() {
			if f.directives(file); file.Requested {
				f.comments(file)
			}
		})
	}
	for _, pred := range f.special {
		include(pieceKey{predicate: pred.Source}, func() { f.calledByTheSystem(pred.Source) })
	}
	set := &Set{}
	if guess {
		f.guess(all.roots, all.declared)
		for _, g := range f.guessed.all {
			include(pieceKey{predicate: g.Source, reason: g.reason}, func() { f.addGuess(g) })
		}
		set.Filled, set.OpenStore = f.guessed.filled, f.modes == Ignored
	}
	set.Roots, set.Entries, set.Diagnostics, f.pieces = all.roots, all.entries, all.diagnostics, used
	f.found = len(set.Roots)
	return set, nil
}
