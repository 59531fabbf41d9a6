package oracle

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shlin/prolog"
	"shlin/prolog/lang"
	"shlin/prolog/project"
)

// point is the moment before or after a literal.
type point struct {
	clause *project.Clause
	span   prolog.Span
	after  bool
	// nested is set inside the argument of another literal.
	nested bool
	// names are the clause's variables.
	names []string
	// seen is nil if no run came here.
	seen *observation
}

func (p point) offset() int { return p.clause.Offset + int(p.span.Start) }

// goalArguments lists the goals inside a literal that get probes. It leaves out
// those, such as bagof/3, whose meaning depends on the variables that a probe adds.
var goalArguments = map[string][]int{
	"call/1": {0}, "once/1": {0}, "ignore/1": {0}, "not/1": {0}, "forall/2": {0, 1}, "catch/3": {0, 2},
	"findall/3": {1}, "findall/4": {1}, "aggregate_all/3": {1}, "limit/2": {1}, "with_output_to/2": {1},
	"setup_call_cleanup/3": {0, 1, 2}, "call_cleanup/2": {0, 1}, "freeze/2": {1}, "when/2": {1},
}

func indicator(t *prolog.Term) string {
	if !t.IsCallable() {
		return ""
	}
	return fmt.Sprintf("%s/%d", t.Name, len(t.Args))
}

type insertion struct {
	offset int
	text   string
}

// instrument makes the run's points, and returns its text with a probe at each.
func (r *Run) instrument() string {
	var insertions []insertion
	var visit func(t *prolog.Term, at point, grammar bool)
	visit = func(t *prolog.Term, at point, grammar bool) {
		name := indicator(t)
		if braces := lang.InBody(t, grammar) == lang.Embedded && len(t.Args) == 1; braces || lang.Goal(t).IsControl() {
			for _, part := range t.Args {
				visit(part, at, grammar && !braces)
			}
			return
		}
		at.span = t.Span
		before := r.probe(at)
		at.after = true
		after := r.probe(at)
		opening, closing := " ("+before+", (", "), "+after+")"
		switch {
		case grammar && t.Is("!", 0):
			opening, closing = " ({"+before+"}, ", ", {"+after+"})"
		case grammar:
			opening, closing = " probed("+before+", (", "), "+after+")"
		}
		insertions = append(insertions, insertion{at.offset(), opening})
		if !grammar {
			for _, i := range goalArguments[name] {
				visit(t.Args[i], point{clause: at.clause, names: at.names, nested: true}, false)
			}
		}
		insertions = append(insertions, insertion{at.clause.Offset + int(t.Span.End), closing})
	}
	for _, c := range r.File.Clauses {
		if c.Body != nil {
			visit(c.Body, point{clause: c, names: variables(c.Term)}, c.Form == lang.GrammarRule)
		}
	}
	slices.SortStableFunc(insertions, func(a, b insertion) int { return cmp.Compare(a.offset, b.offset) })

	var text strings.Builder
	done := 0
	for _, in := range insertions {
		text.WriteString(r.Text[done:in.offset] + in.text)
		done = in.offset
	}
	return text.String() + r.Text[done:]
}

func (r *Run) probe(at point) string {
	r.points = append(r.points, at)
	return fmt.Sprintf("probe:at(%s/%d, [%s])", r.module(), len(r.points)-1, strings.Join(at.names, ","))
}

// variables returns the names of a term's variables, in order of appearance.
func variables(t *prolog.Term) (names []string) {
	t.Walk(func(t *prolog.Term) bool {
		if t.Kind == prolog.Variable && t.Name != prolog.Anonymous && !slices.Contains(names, t.Name) {
			names = append(names, t.Name)
		}
		return true
	})
	return names
}
