package oracle

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"shlin/analysis/report"
	"shlin/prolog/project"
)

// observation is all that was seen at one point.
type observation struct {
	bound    map[string]bool
	groups   []group
	distinct map[string]bool
	values   map[string][]value
}

// add takes in one visit, in the form that probe.pl describes.
func (o *observation) add(names []string, values [][]int) {
	groups := map[int]group{}
	for i, name := range names {
		o.bound[name] = o.bound[name] || values[i][0] == 1
		for _, v := range values[i][1:] {
			if groups[v] == nil {
				groups[v] = group{}
			}
			groups[v][name]++
		}
	}
	for _, v := range slices.Sorted(maps.Keys(groups)) {
		if text := groups[v].String(); !o.distinct[text] {
			o.distinct[text], o.groups = true, append(o.groups, groups[v])
		}
	}
}

// group counts the occurrences of one run-time variable in the variables of the clause.
type group map[string]int

func (g group) String() string {
	names := slices.Sorted(maps.Keys(g))
	for i, name := range names {
		if g[name] > 1 {
			names[i] += "+"
		}
	}
	return "{" + strings.Join(names, " ") + "}"
}

// Contradictions returns, for each point where the run shows a claim to be false, one such claim.
func (r *Run) Contradictions(describe func(*project.Clause) *report.Clause) (found []string) {
	for _, p := range r.points {
		if p.seen == nil {
			continue
		}
		if claim := p.contradicted(describe(p.clause)); claim != "" {
			side := "before"
			if p.after {
				side = "after"
			}
			line, _ := r.File.Lines.Position(p.offset())
			found = append(found, fmt.Sprintf("%s:%d: %s %s: %s, in\n    %s",
				r.Name, line, side, p.clause.Text[p.span.Start:p.span.End], claim, p.clause.Text))
		}
	}
	return found
}

func (p point) contradicted(described *report.Clause) string {
	i := slices.IndexFunc(described.Literals, func(l report.Literal) bool { return l.Span == p.span })
	if i < 0 && p.nested {
		return "" // the literal around it has hints, and those are checked
	} else if i < 0 {
		return "the literal is missing"
	}
	state := described.Literals[i].Before
	if p.after {
		state = described.Literals[i].After
	}
	if state == nil {
		return "said to be unreachable"
	}
	return p.seen.contradicted(state)
}

func (o *observation) contradicted(state *report.State) string {
	for _, name := range state.Free {
		if o.bound[name] {
			return name + " is said to be free"
		}
	}
	for _, name := range state.Variables {
		if text := shapeText(state.Shapes[name]); text != "" && !text.hasAll(o.values[name]) {
			return name + " is said to be " + string(text)
		}
	}
	for _, whole := range o.groups {
		g := group{}
		for _, name := range state.Variables {
			switch count := whole[name]; {
			case count == 0:
			case slices.Contains(state.Ground, name):
				return name + " is said to be ground"
			case count > 1 && slices.Contains(state.Linear, name):
				return name + " is said to be linear"
			default:
				g[name] = count
			}
		}
		if len(g) > 0 && !slices.ContainsFunc(state.Groups, g.isAllowedBy) {
			return fmt.Sprintf("the group %v is not among %v", g, state.Groups)
		}
	}
	return ""
}

func (g group) isAllowedBy(claimed report.Group) bool {
	for name, count := range g {
		isMember := slices.Contains(claimed.Vars, name) || slices.Contains(claimed.Optional, name)
		if !isMember || count > 1 && !slices.Contains(claimed.Nonlinear, name) {
			return false
		}
	}
	return !slices.ContainsFunc(claimed.Vars, func(name string) bool { return g[name] == 0 })
}
