package lsp

import (
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

// keystroke is the latest edit of any document.
type keystroke struct{ path, before, after string }

// leavesClauseOpen reports whether the edit lies within one clause, and that has a syntax error.
// The clause may then come to mean anything, and whatever else seems wrong may be its doing.
func (k keystroke) leavesClauseOpen(p *project.Program) bool {
	if k.path == "" {
		return false
	}
	f := p.File(k.path)
	if f == nil || len(f.Diagnostics) == 0 || f.Text != k.after {
		return false
	}
	start, suffix := sharedEnds(k.before, k.after)
	var previous, edited xref.Unit
	for u := range xref.Units(f) {
		if u.Offset > len(k.after)-suffix || u.Offset == len(k.after)-suffix && edited.Clause != nil && edited.Err != nil {
			break
		}
		previous, edited = edited, u
	}
	return edited.Clause != nil && edited.Err != nil && (previous.Clause == nil || previous.End() <= start)
}

// sharedEnds returns the lengths of the prefix and of the suffix that two texts have in common. They do not overlap.
func sharedEnds(a, b string) (prefix, suffix int) {
	shorter := min(len(a), len(b))
	for prefix < shorter && a[prefix] == b[prefix] {
		prefix++
	}
	for suffix < shorter-prefix && a[len(a)-1-suffix] == b[len(b)-1-suffix] {
		suffix++
	}
	return prefix, suffix
}

// complaint is a diagnostic without its place.
type complaint struct{ code, message string }

// steady keeps warnings from flickering: while a clause is open, it lets through syntax
// errors and what the document showed before. s.publishing is held.
func (d *document) steady(all []source.Diagnostic, clauseOpen bool) []source.Diagnostic {
	if clauseOpen && d.shown != nil {
		return slices.DeleteFunc(slices.Clone(all), func(x source.Diagnostic) bool {
			return x.Code != project.CodeSyntax && !d.shown[complaint{x.Code, x.Message}]
		})
	}
	d.shown = make(map[complaint]bool, len(all))
	for _, x := range all {
		d.shown[complaint{x.Code, x.Message}] = true
	}
	return all
}
