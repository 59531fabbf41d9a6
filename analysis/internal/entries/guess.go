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

// guess adds the exported predicates, the hooks, and whatever nothing else calls.
func (f *finder) guess() {
	graph := callGraph{linker: f.linker, seen: map[*link.Predicate]bool{}}
	for _, root := range f.Roots {
		graph.visit(f.linker.Predicate(root.Goal))
	}
	for _, pred := range f.linker.Predicates {
		p := pred.Source
		if p.Exported && p.Dynamic {
			f.Filled = append(f.Filled, p.Key)
		}
		if pred.Key != p.Key || f.declared[p] || !p.IsRequested() {
			continue
		}
		switch {
		case p.Exported:
			f.addGuess(p, "exported")
		case link.IsHook(p) || p.Multifile:
			f.addGuess(p, "hook")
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
			f.addGuess(pred.Source, "nothing calls it")
		}
	}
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
	g.linker.EachCallee(pred, g.visit)
	g.finished = append(g.finished, pred)
}

// addGuess adds an entry for each declared mode, or one with unknown arguments.
func (f *finder) addGuess(p *project.Predicate, reason string) {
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

func (f *finder) reading(indicator string) string {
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

func (f *finder) addModes(p *project.Predicate, modes []string, reason string) {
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

func (f *finder) addUnknown(p *project.Predicate, reason string, guessed bool) {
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
