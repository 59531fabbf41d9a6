package describe

import (
	"reflect"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/domains/shape"
	"shlin/prolog"
	"shlin/prolog/project"
)

const (
	// maxMembers is how many names a state's groups may list, beyond three a variable, before it gives a coarser cover.
	maxMembers = 1000
	// maxListed bounds literals × variables. A larger clause leaves out the variables that it has not met yet.
	maxListed = 1 << 18
)

// groundFact describes every fact without variables, by whether it is reached. Tables have many.
var groundFact = map[bool]*report.Clause{
	false: {Literals: []report.Literal{}},
	true: {Literals: []report.Literal{}, Entry: &report.State{
		Variables: []string{}, Ground: []string{}, Free: []string{}, Linear: []string{}, Groups: []report.Group{},
	}},
}

// Clause returns the join over all call patterns, or nil for a broken clause.
func (v View) Clause(c *project.Clause) *report.Clause {
	code := v.codes.Of(c)
	if code == nil || c.Err != nil {
		return nil
	}
	if code.Source.Vars == 0 && len(code.Points) == 0 {
		return groundFact[len(v.Visits(code)) > 0]
	}
	l, sources := v.layout(c), sourcesOf(v.Visits(code))
	if l.code != code || !slices.Equal(l.sources, sources) {
		described := v.describe(l, code, sources)
		if !reflect.DeepEqual(described, l.described) {
			l.described = described
		}
		l.code, l.sources = code, sources
	}
	return l.described
}

// ClauseFor returns the states of one call pattern, or nil if the predicate has no such pattern.
func (v View) ClauseFor(c *project.Clause, patternID string) *report.Clause {
	code := v.codes.Of(c)
	matches := func(n *solve.Node) bool { return idOf(v.arguments(n.Goal, n.Call)) == patternID }
	if code == nil || c.Err != nil || !slices.ContainsFunc(v.nodesOf(c.Key), matches) {
		return nil
	}
	visits := slices.DeleteFunc(slices.Clone(v.Visits(code)), func(visit Visit) bool { return !matches(visit.Node) })
	return v.describe(v.layout(c), code, sourcesOf(visits))
}

func sourcesOf(visits []Visit) []contribution {
	sources := make([]contribution, 0, len(visits))
	for _, visit := range visits {
		// Patterns that enter a clause alike share an outcome. Dropping the near repeats is enough.
		if s := (contribution{visit.Outcome, visit.CoarseFrom}); !slices.Contains(sources[max(0, len(sources)-16):], s) {
			sources = append(sources, s)
		}
	}
	return sources
}

// clauseWriter describes one clause.
type clauseWriter struct {
	View
	*layout
	sources []contribution
	// named are the variables with a name, and inHead those that stay in every state.
	named   []ir.Var
	inHead  domains.Set
	compact bool
	written map[stateKey]*report.State
}

type stateKey struct {
	state  domains.State
	vars   domains.Set
	shapes shape.Row
	coarse bool
}

func (v View) describe(l *layout, code *ir.Code, sources []contribution) *report.Clause {
	w := clauseWriter{View: v, layout: l, sources: sources, written: map[stateKey]*report.State{}}
	for variable, name := range l.names {
		if name != prolog.Anonymous {
			w.named = append(w.named, ir.Var(variable))
		}
	}
	w.inHead = v.D.Set(w.withNames(code.Source.Head.Occurrences(nil))...)
	w.compact = len(w.named)*len(code.Points) > maxListed

	described := &report.Clause{Literals: make([]report.Literal, len(code.Points))}
	described.Entry = w.state(w.listed(0, nil), 1, func(o *solve.Outcome) solve.Record { return o.Entry })
	next := neighbours(code)
	for i, index := range code.SourceOrder() {
		point := code.Points[index]
		own := w.withNames(point.Term.Occurrences(nil))
		vars := w.listed(point.Term.Node, own)
		if w.compact {
			vars = w.met(vars, index)
		}
		described.Literals[i] = report.Literal{
			Span:   l.spans[point.Term.Node],
			Nested: point.Nested,
			Vars:   w.namesOf(v.D.Set(own...)),
			Before: w.state(vars, point.Term.Node, func(o *solve.Outcome) solve.Record { return o.Points[index].Before }),
			After:  w.state(vars, point.Term.Node+1, func(o *solve.Outcome) solve.Record { return o.Points[index].After }),
			Notes:  w.notes(point, index, next[point.Term]),
		}
	}
	return described
}

func (w *clauseWriter) withNames(vars []ir.Var) []ir.Var {
	return slices.DeleteFunc(vars, func(v ir.Var) bool { return w.names[v] == prolog.Anonymous })
}

// listed returns the variables to describe at a node: the head's, its own, and those that occur later.
func (w *clauseWriter) listed(node int32, own []ir.Var) domains.Set {
	vars := slices.Clone(own)
	if !w.compact {
		for _, v := range w.named {
			if w.KeepAll || w.lastNode[v] >= node {
				vars = append(vars, v)
			}
		}
	}
	return w.D.Either(w.inHead, w.D.Set(vars...))
}

// met adds the named variables that are in the state before a point.
func (w *clauseWriter) met(vars domains.Set, point int) domains.Set {
	if len(w.sources) == 0 || w.sources[0].outcome.Points[point].Before.State.IsBottom() {
		return vars
	}
	outcome := w.sources[0].outcome
	var met []ir.Var
	for _, v := range w.D.Vars(w.mirror.ImportSet(w.states, outcome.Points[point].Before.Known)) {
		if int(v) < len(w.names) && w.lastNode[v] >= outcome.Code.Points[point].Term.Node {
			met = append(met, v)
		}
	}
	return w.D.Either(vars, w.D.Set(w.withNames(met)...))
}

// state joins one record of every source. It is coarse if the budget cost precision before the given node.
func (w *clauseWriter) state(vars domains.Set, node int32, record func(*solve.Outcome) solve.Record) *report.State {
	key, listed := stateKey{vars: vars}, w.D.Vars(vars)
	shapes := slices.Repeat([]shape.Shape{shape.None}, len(listed))
	for _, s := range w.sources {
		if state := w.At(record(s.outcome), vars); !state.IsBottom() {
			for i, v := range listed {
				shapes[i] = w.S.Join(shapes[i], w.shapeOfVariable(record(s.outcome), v))
			}
			state = w.D.Forget(state, w.D.Without(w.D.NonGround(state), vars))
			key.state = w.D.Join(key.state, state)
			key.coarse = key.coarse || s.coarseFrom < node && !w.D.IsSharp(state)
		}
	}
	if key.state.IsBottom() {
		return nil
	}
	if key.shapes = w.S.Row(shapes); w.written[key] == nil {
		w.written[key] = w.write(key)
	}
	return w.written[key]
}

func (w *clauseWriter) write(key stateKey) *report.State {
	d, open := w.D, w.D.NonGround(key.state)
	state := &report.State{
		Variables: w.namesOf(key.vars),
		Ground:    w.namesOf(d.Without(key.vars, open)),
		Free:      w.namesOf(key.state.Free()),
		Linear:    w.namesOf(d.Without(open, d.NonLinear(key.state))),
	}
	for i, s := range w.S.Shapes(key.shapes) {
		if text := w.ShapeText(s); text != "any" && text != "ground" {
			if state.Shapes == nil {
				state.Shapes = map[string]string{}
			}
			state.Shapes[state.Variables[i]] = text
		}
	}
	cubes, exact := d.Cover(key.state, maxMembers+3*len(state.Variables))
	state.Approximate = key.coarse || !exact
	state.Groups = make([]report.Group, len(cubes))
	for i, cube := range cubes {
		group := report.Group{Vars: []string{}, Optional: []string{}, Nonlinear: []string{}}
		for _, m := range cube {
			if m.Optional {
				group.Optional = append(group.Optional, w.names[m.Var])
			} else {
				group.Vars = append(group.Vars, w.names[m.Var])
			}
			if m.Repeats {
				group.Nonlinear = append(group.Nonlinear, w.names[m.Var])
			}
		}
		state.Groups[i] = group
	}
	return state
}

func (w *clauseWriter) namesOf(vars domains.Set) []string {
	names := []string{}
	for _, v := range w.D.Vars(vars) {
		names = append(names, w.names[v])
	}
	return names
}
