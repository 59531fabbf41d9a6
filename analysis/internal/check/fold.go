package check

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"shlin/prolog/project"
	"shlin/prolog/source"
	"shlin/prolog/xref"
)

const (
	// many is the number of reports of one cause from which they are shown as one.
	many = 4
	// maxFolded bounds the places that such a report lists.
	maxFolded = 100
)

// fold makes many reports of one cause into the first of them, which lists the others. They must be in the order of the text.
func fold(f *project.File, diagnostics []source.Diagnostic) (kept []source.Diagnostic, standsForMany map[int]bool) {
	if len(diagnostics) < many {
		return diagnostics, nil
	}
	byCode, same := map[string][]int{}, map[int][]int{}
	for i, d := range diagnostics {
		if d.Place.Path == f.Path {
			byCode[d.Code] = append(byCode[d.Code], i)
		}
	}
	folded := make([]bool, len(diagnostics))
	for code, indexes := range byCode {
		for _, group := range groupsOf(f, checkOf(code), diagnostics, indexes) {
			if len(group) < many {
				continue
			}
			same[group[0]] = group
			for _, i := range group {
				folded[i] = true
			}
		}
	}
	standsForMany = map[int]bool{}
	for i, d := range diagnostics {
		if group := same[i]; group != nil {
			standsForMany[len(kept)] = true
			kept = append(kept, asOne(diagnostics, group))
		} else if !folded[i] {
			kept = append(kept, d)
		}
	}
	return kept, standsForMany
}

func groupsOf(f *project.File, k *check, diagnostics []source.Diagnostic, indexes []int) map[string][]int {
	if k.cause == nil {
		return nil
	}
	own := make([]source.Diagnostic, len(indexes))
	for i, index := range indexes {
		own[i] = diagnostics[index]
	}
	groups := map[string][]int{}
	for i, cause := range k.cause(f, own) {
		if cause != "" {
			groups[cause] = append(groups[cause], indexes[i])
		}
	}
	return groups
}

// asOne keeps those fixes of the first report that every report has a like of, and makes them mend all.
func asOne(diagnostics []source.Diagnostic, group []int) source.Diagnostic {
	first := diagnostics[group[0]]
	first.Message += fmt.Sprintf(" (and %d more like this)", len(group)-1)
	first.Related = slices.Clone(first.Related)
	for _, i := range group[1:min(len(group), maxFolded)] {
		first.Related = append(first.Related, source.Step{Place: diagnostics[i].Place, Text: diagnostics[i].Message})
	}
	fixes := first.Fixes
	first.Fixes = nil
	for n, fix := range fixes {
		if slices.ContainsFunc(group, func(i int) bool { return len(diagnostics[i].Fixes) != len(fixes) }) {
			break
		}
		seen, titles := map[source.Edit]bool{}, map[string]bool{}
		fix.Edits = nil
		for _, i := range group {
			titles[diagnostics[i].Fixes[n].Title] = true
			for _, edit := range diagnostics[i].Fixes[n].Edits {
				if !seen[edit] {
					seen[edit], fix.Edits = true, append(fix.Edits, edit)
				}
			}
		}
		if len(titles) > 1 {
			fix.Title += fmt.Sprintf(", and %d more", len(titles)-1)
		}
		first.Fixes = append(first.Fixes, fix)
	}
	return first
}

// eachBy makes a check's function cause from one that looks at a single report and its unit.
func eachBy(cause func(source.Diagnostic, xref.Unit) string) func(*project.File, []source.Diagnostic) []string {
	return func(f *project.File, diagnostics []source.Diagnostic) []string {
		causes := make([]string, len(diagnostics))
		for i, d := range diagnostics {
			if unit, ok := xref.UnitAt(f, d.Place.Start); ok {
				causes[i] = cause(d, unit)
			}
		}
		return causes
	}
}

func sameMessage(d source.Diagnostic, _ xref.Unit) string { return d.Message }

// sameLack takes the calls of one predicate for one cause, as it does those that one import would mend, and all that a fragment lacks.
func sameLack(f *project.File, diagnostics []source.Diagnostic) []string {
	causes := eachBy(sameMessage)(f, diagnostics)
	for i, d := range diagnostics {
		if _, excuse, _ := strings.Cut(d.Message, "; "); strings.HasSuffix(d.Message, partOfMore) {
			causes[i] = partOfMore
		} else if strings.HasPrefix(excuse, importIt) {
			causes[i] = excuse
		}
	}
	return causes
}

func sameDirective(d source.Diagnostic, u xref.Unit) string {
	return strconv.Itoa(u.Offset) + string(d.Severity)
}

// sameCallee takes the goals that match no clause of one predicate for a fault of that predicate.
func sameCallee(d source.Diagnostic, _ xref.Unit) string {
	if len(d.Related) == 0 {
		return ""
	}
	return d.Message
}

// sameColumn takes a variable that is alone in each clause of a predicate for one habit.
func sameColumn(d source.Diagnostic, u xref.Unit) string {
	if u.Rule == nil {
		return ""
	}
	return u.Rule.Key.String() + " " + d.Message
}

// careless is the number of singletons from which a file is taken not to mark them at all.
const careless = 25

// sameHabit also takes the variables that are left over in one clause, or all over a careless file, for one habit.
func sameHabit(f *project.File, diagnostics []source.Diagnostic) []string {
	causes, count := eachBy(sameColumn)(f, diagnostics), map[string]int{}
	for _, cause := range causes {
		count[cause]++
	}
	for i, cause := range causes {
		d := diagnostics[i]
		looksMisspelt := len(d.Fixes) > 0 && !d.Fixes[0].Safe
		if len(diagnostics) >= careless && !looksMisspelt {
			causes[i] = "the file"
		} else if u, ok := xref.UnitAt(f, d.Place.Start); ok && (cause == "" || count[cause] < many) && !looksMisspelt {
			causes[i] = strconv.Itoa(u.Offset)
		}
	}
	return causes
}

// unreadable is the number of syntax errors from which a file may be taken for something else than Prolog.
const unreadable = 12

// sameSyntax takes the errors of a file in which every third term has one for one cause: it is prose, or has a syntax of its own.
func sameSyntax(f *project.File, diagnostics []source.Diagnostic) []string {
	if len(diagnostics) >= unreadable && 3*len(diagnostics) >= len(f.Clauses)+len(f.Directives) {
		return slices.Repeat([]string{"the file"}, len(diagnostics))
	}
	return eachBy(sameOperator)(f, diagnostics)
}

// sameSource takes the files that cannot be found under one alias of the project's for one cause, as it does notes that say the same.
func sameSource(d source.Diagnostic, u xref.Unit) string {
	if d.Related != nil { // its own list would be lost
		return ""
	}
	alias, _, hasAlias := strings.Cut(u.File.Text[d.Place.Start:d.Place.End], "(")
	if hasAlias && alias != "library" && d.Severity == source.Info {
		return alias
	}
	return d.Message
}

// sameOperator takes the errors at one name for one missing declaration.
func sameOperator(d source.Diagnostic, u xref.Unit) string {
	if strings.Contains(d.Message, "escape") { // the habit of a system that has none
		return d.Message
	}
	if u.Err == nil || !u.File.SyntaxAt(u.Offset).WithUnknownOperators().MayLackOperators(u.Text) {
		return ""
	}
	return "at " + u.File.Text[d.Place.Start:d.Place.End]
}

// sameTable takes predicates whose clauses are mixed with one another's for one table.
func sameTable(_ *project.File, diagnostics []source.Diagnostic) []string {
	causes := make([]string, len(diagnostics))
	table, start := 0, 0
	for i, d := range slices.Backward(diagnostics) {
		if first := d.Related[0].Place.Start; table == 0 || d.Place.Start < start {
			table, start = table+1, first
		} else {
			start = min(start, first)
		}
		causes[i] = strconv.Itoa(table)
	}
	return causes
}
