package entries

import (
	"maps"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// guesses are the predicates whose entries are guessed, with what they were worked out from.
type guesses struct {
	all []guessed
	// filled are the dynamic predicates that their callers may add to.
	filled []project.Key

	found    bool
	calls    int
	roots    []solve.Root
	declared []project.Key
}

type guessed struct {
	*link.Predicate
	reason string
}

const uncalledReason = "nothing calls it"

// guess finds the exported predicates, the hooks, and whatever nothing else calls.
func (f *Finder) guess(roots []solve.Root, declared []project.Key) {
	g := &f.guessed
	if g.found && g.calls == f.linker.Versions.Calls && slices.Equal(g.roots, roots) && slices.Equal(g.declared, declared) {
		return
	}
	*g = guesses{calls: f.linker.Versions.Calls, roots: slices.Clone(roots), declared: declared}
	isDeclared := map[project.Key]bool{}
	for _, key := range declared {
		isDeclared[key] = true
	}
	graph := callGraph{linker: f.linker, seen: map[*link.Predicate]bool{}}
	for _, root := range roots {
		graph.visit(f.linker.Predicate(root.Goal))
	}
	requested := map[string]bool{}
	for _, file := range f.linker.Program.Files {
		requested[file.Module] = requested[file.Module] || file.Requested
	}
	for _, pred := range f.linker.Predicates {
		p := pred.Source
		if p.Exported && p.Dynamic && requested[p.Module] {
			g.filled = append(g.filled, p.Key)
		}
		if pred.Key != p.Key || isDeclared[p.Key] || !p.IsRequested() {
			continue
		}
		switch {
		case p.Exported:
			g.all = append(g.all, guessed{pred, "exported"})
		case link.IsHook(p) || p.Multifile:
			g.all = append(g.all, guessed{pred, "hook"})
		default:
			continue
		}
		graph.visit(pred)
	}

	// The last to finish in a depth-first search is called by none of the rest, except from its own cycle.
	reached := callGraph{linker: f.linker, seen: maps.Clone(graph.seen)}
	graph.finished = nil
	for _, pred := range f.linker.Predicates {
		if pred.Source.IsRequested() {
			graph.visit(pred)
		}
	}
	uncalled := map[*link.Predicate]bool{}
	for _, pred := range slices.Backward(graph.finished) {
		if !reached.seen[pred] {
			uncalled[pred] = true
			reached.visit(pred)
		}
	}
	for _, pred := range f.linker.Predicates {
		if uncalled[pred] && pred.Key == pred.Source.Key && pred.Source.IsRequested() {
			g.all = append(g.all, guessed{pred, uncalledReason})
		}
	}
	g.found = true
}

// callGraph searches the calls that the text shows.
type callGraph struct {
	linker   *link.Linker
	seen     map[*link.Predicate]bool
	finished []*link.Predicate
}

func (g *callGraph) visit(pred *link.Predicate) {
	if g.seen[pred] {
		return
	}
	g.seen[pred] = true
	for _, callee := range g.linker.Callees(pred) {
		g.visit(callee)
	}
	g.finished = append(g.finished, pred)
}

// maxGuessedArity is the most arguments that get a mode. Each is one more step of the entry.
const maxGuessedArity = 255

func (f *Finder) addGuess(g guessed) {
	if f.addDeclared(g.Source, g.reason); g.reason == uncalledReason {
		for i := range f.roots {
			f.roots[i].Fallback = g.Predicate
		}
	}
}

// addDeclared adds an entry for each declared mode, or one with unknown arguments.
func (f *Finder) addDeclared(p *project.Predicate, reason string) {
	if p.Arity > maxGuessedArity {
		f.addUnknown(p, reason, true)
		return
	}
	var done []string
	for _, mode := range p.Modes {
		modes := make([]string, p.Arity)
		for i := range modes {
			if modes[i] = "?"; i < len(mode.Args) && !isClosure(p, i) {
				modes[i] = f.reading(mode.Args[i].Indicator)
			}
		}
		if text := strings.Join(modes, ""); !slices.Contains(done, text) {
			done = append(done, text)
			f.addModes(p, modes, reason)
		}
	}
	if done == nil {
		f.addModes(p, slices.Repeat([]string{f.reading("")}, p.Arity), reason)
	}
}

// unaliased is the mode of an argument that has none: any linear term that shares with no other argument.
const unaliased = "_"

func (f *Finder) reading(indicator string) string {
	switch {
	case f.modes == Ignored:
	case indicator == "" && f.modes == Usual:
		return unaliased
	case indicator == "++" || indicator == "+" && f.modes == Usual:
		return "+"
	case indicator == "--" || indicator == "-" && f.modes == Usual:
		return "-"
	}
	return "?"
}

// isClosure reports whether an argument is declared to be a goal, which then comes from the caller's module.
func isClosure(p *project.Predicate, arg int) bool {
	return lang.PassingOf(p.Meta, arg) != lang.AsData
}

func (f *Finder) addModes(p *project.Predicate, modes []string, reason string) {
	s, plain := newSpec(p), true
	for i, mode := range modes {
		if mode == unaliased && (reason == "hook" || isClosure(p, i)) {
			mode, modes[i] = "?", "?" // the system passes whatever it has
		}
		if isClosure(p, i) && p.Exported {
			// It can call the module's exports at most, and those are entries too.
			s.args[i].Name, plain = ir.Foreign, false
		}
		if s.setMode(s.args[i], mode); mode != "?" {
			plain = false
		}
	}
	if plain {
		f.addUnknown(p, reason, true)
		return
	}
	f.addQuery(s.clause(), s.open(), entryOf(p, modes, reason, true))
}

func (f *Finder) addUnknown(p *project.Predicate, reason string, guessed bool) {
	goal, vars := f.linker.MostGeneral(p.Key)
	root := solve.Root{Goal: goal, Call: f.linker.Domain.Anything(vars), Open: p.Arity > 0}
	f.add(root, entryOf(p, slices.Repeat([]string{"?"}, p.Arity), reason, guessed))
}

func entryOf(p *project.Predicate, modes []string, reason string, guessed bool) report.Entry {
	goal := (&prolog.Term{Kind: prolog.Atom, Name: p.Name}).String()
	if len(modes) > 0 {
		goal += "(" + strings.ReplaceAll(strings.Join(modes, ","), unaliased, "?") + ")"
	}
	return report.Entry{Goal: goal, Reason: reason, Guessed: guessed, Unaliased: slices.Contains(modes, unaliased), Place: placeOf(p.Clauses[0])}
}
