package check

// The checks read a clause as it is written. Where the project doubts that it will run so, the drivers hold
// their reports back, but for those that a check's own function certain vouches for.

import (
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// finding is a report, with the clause or directive that it is in. The unit has no Clause if it is in none.
type finding struct {
	source.Diagnostic
	program *project.Program
	unit    xref.Unit
	doubt   project.Doubt
}

func (f finding) text() string { return f.unit.File.Text[f.Place.Start:f.Place.End] }

func always(finding) bool { return true }

func checkOf(code string) *check {
	if i := slices.IndexFunc(checks, func(k *check) bool { return k.Code == code }); i >= 0 {
		return checks[i]
	}
	return &check{}
}

// Reading returns what went wrong in reading a file, less what an expansion may put right.
func Reading(p *project.Program, f *project.File) []source.Diagnostic {
	return onlyCertain(p, f, f.Diagnostics)
}

// onlyCertain does not change its argument.
func onlyCertain(p *project.Program, f *project.File, found []source.Diagnostic) (kept []source.Diagnostic) {
	for _, d := range found {
		x := finding{Diagnostic: d, program: p, unit: xref.Unit{File: f}}
		if unit, ok := xref.UnitAt(f, d.Place.Start); ok && d.Place.Path == f.Path {
			x.unit, x.doubt = unit, p.Doubts(f).About(unit.Placed)
			if x.doubt == project.Captured && d.Code != constantTest.Code && d.Code != template.Code {
				x.doubt = 0 // the others do not ask what is bound
			}
		}
		if k := checkOf(d.Code); k.certain == nil && x.doubt == 0 || k.certain != nil && k.certain(x) {
			kept = append(kept, d)
		}
	}
	return kept
}

// isUnreadable tells text that no expansion gets to see from a term that is merely no clause.
func isUnreadable(f finding) bool { return f.doubt == 0 || f.unit.Err != nil }

// occursOnce tells the singletons that the reader finds, before any expansion.
func occursOnce(f finding) bool {
	count := 0
	if f.doubt != 0 {
		f.unit.Term.Walk(func(t *prolog.Term) bool {
			if t.Kind == prolog.Variable && t.Name == f.text() {
				count++
			}
			return true
		})
	}
	return count <= 1
}

// isLeftAlone reports whether no expansion can have declared or called a predicate of the file.
func isLeftAlone(f finding) bool { return f.doubt == 0 && !f.program.Doubts(f.unit.File).HandedOver }

// isSurelyUndefined lets a name in a rewritten clause be reported only if it looks like a slip: it is there once, and is nearly another.
func isSurelyUndefined(f finding) bool {
	if f.program.MayGenerate(strings.Trim(f.text(), "'")) || isMissingExport(f) {
		return false
	}
	return f.doubt == 0 || strings.Count(f.unit.File.Text, f.text()+"(") <= 1 && hasRespelling(f.Diagnostic)
}

// isMissingExport reports whether another module exports the name without defining it. That is reported there, once.
func isMissingExport(f finding) bool {
	return slices.ContainsFunc(f.program.Files, func(other *project.File) bool {
		return other != f.unit.File && slices.ContainsFunc(other.Mentions, func(m project.Mention) bool {
			return m.Kind == "export" && m.Name == f.text() && f.unit.Rule != nil && !xref.Exists(f.program.Resolve(m.Module, m.Name, m.Arity))
		})
	})
}
