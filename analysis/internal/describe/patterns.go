package describe

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/link"
	"shlin/analysis/internal/lower"
	"shlin/analysis/internal/product"
	"shlin/analysis/internal/solve"
	"shlin/analysis/report"
	"shlin/domains"
	"shlin/prolog/project"
)

// nodesOf returns the call patterns with which a predicate's clauses are entered.
func (v View) nodesOf(key project.Key) (nodes []*solve.Node) {
	if p := v.Program.Predicate(key); p != nil && p.TableModes != nil {
		key = lower.Untabled(key)
	}
	declared, _ := link.Declared(key)
	for _, n := range v.Solution.Named(declared.Name) {
		if n.Goal.Callee == key && (nodes == nil || nodes[0].Origin.Speculative == n.Origin.Speculative) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// Patterns returns the ways in which a predicate is called. Goals that look the same argument by argument are one.
func (v View) Patterns(key project.Key) []report.Pattern {
	var patterns []report.Pattern
	index := map[string]int{}
	for _, n := range v.nodesOf(key) {
		call := v.arguments(n.Goal, n.Call)
		id := idOf(call)
		i, ok := index[id]
		if !ok {
			i, index[id] = len(patterns), len(patterns)
			patterns = append(patterns, report.Pattern{ID: id, Call: *call, Caller: v.Caller(n), Entry: v.entryOf(n)})
		}
		patterns[i].Success = joinArguments(patterns[i].Success, v.arguments(n.Goal, n.Answer.State))
	}
	calls := v.types(v.nodesOf(key), func(n *solve.Node) product.State { return n.Call })
	answers := v.types(v.nodesOf(key), func(n *solve.Node) product.State { return n.Answer.State })
	for i, p := range patterns {
		if patterns[i].Call.Types = calls; p.Success != nil {
			p.Success.Types = answers
		}
	}
	return patterns
}

func (v View) entryOf(n *solve.Node) report.Entry {
	if n.Origin.RunTime {
		return report.Entry{Goal: n.Goal.Callee.String(), Reason: "a goal that is not known before run time may call it", Guessed: true, Place: v.Caller(n)}
	}
	return v.Entries.Entries[n.Origin.Root]
}

// arguments describes a goal's arguments in one of the solver's states, or returns nil for bottom.
func (v View) arguments(goal *ir.Goal, state product.State) *report.Arguments {
	if state.IsBottom() {
		return nil
	}
	d, s := v.D, v.State(state.State)
	described := &report.Arguments{Modes: make([]report.Mode, len(goal.Args))}
	terms := make([]domains.Term, len(goal.Args))
	vars := make([][]ir.Var, len(goal.Args))
	for i, arg := range goal.Args {
		vars[i] = arg.Occurrences(nil)
		switch terms[i] = arg.Abstract(d); {
		case d.IsGround(s, terms[i].Vars()):
			described.Modes[i] = report.Ground
			continue
		case d.IsFree(s, terms[i]):
			described.Modes[i] = report.Free
		case d.IsLinear(s, terms[i]):
			described.Modes[i] = report.Linear
		}
		sharing := d.SharingWith(s, terms[i].Vars())
		for j := range i {
			if slices.ContainsFunc(vars[j], func(v ir.Var) bool { return d.Has(sharing, v) }) {
				described.Shared = append(described.Shared, [2]int{j, i})
			}
		}
	}
	slices.SortFunc(described.Shared, comparePairs)
	return described
}

func comparePairs(a, b [2]int) int { return slices.Compare(a[:], b[:]) }

func idOf(call *report.Arguments) string {
	var id strings.Builder
	id.WriteByte('(')
	for _, mode := range call.Modes {
		id.WriteByte("?l-+"[mode])
	}
	for _, pair := range call.Shared {
		fmt.Fprintf(&id, " %d~%d", pair[0]+1, pair[1]+1)
	}
	return id.String() + ")"
}

func joinArguments(a, b *report.Arguments) *report.Arguments {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	for i, mode := range b.Modes {
		if mode != a.Modes[i] {
			a.Modes[i] = min(a.Modes[i], mode, report.Linear)
		}
	}
	a.Shared = append(a.Shared, b.Shared...)
	slices.SortFunc(a.Shared, comparePairs)
	a.Shared = slices.Compact(a.Shared)
	return a
}
