package check

import (
	"cmp"
	"slices"
	"strconv"

	"shlin/prolog"
	"shlin/prolog/lang"
)

// This file knows the comparisons that the numbers written in a clause decide.

// orders tell whether a comparison holds, given the sign of its left side less its right.
var orders = map[string]func(sign int) bool{
	"<":  func(sign int) bool { return sign < 0 },
	">":  func(sign int) bool { return sign > 0 },
	"=<": func(sign int) bool { return sign <= 0 },
	">=": func(sign int) bool { return sign >= 0 },
}

// numberOf returns the value of a number, if it is small enough for a float to compare it exactly.
func numberOf(t *prolog.Term) (float64, bool) {
	const exact = 1 << 53
	if t.Kind != prolog.Integer && t.Kind != prolog.Float {
		return 0, false
	}
	n, err := strconv.ParseFloat(t.Name, 64)
	return n, err == nil && -exact < n && n < exact
}

// bound is a comparison of a variable with a number.
type bound struct {
	variable string
	limit    float64
	// allows takes the sign of the variable less the limit.
	allows func(sign int) bool
}

func boundOf(goal *prolog.Term) (b bound, ok bool) {
	holds := orders[goal.Name]
	if holds == nil || len(goal.Args) != 2 {
		return b, false
	}
	if limit, ok := numberOf(goal.Args[1]); ok && isNamed(goal.Args[0]) {
		return bound{goal.Args[0].Name, limit, holds}, true
	}
	limit, ok := numberOf(goal.Args[0])
	return bound{goal.Args[1].Name, limit, func(sign int) bool { return holds(-sign) }}, ok && isNamed(goal.Args[1])
}

// excludes reports whether no number is within both bounds.
func (a bound) excludes(b bound) bool {
	low, high := min(a.limit, b.limit), max(a.limit, b.limit)
	return a.variable == b.variable && !slices.ContainsFunc([]float64{low - 1, low, (low + high) / 2, high, high + 1}, func(n float64) bool {
		return a.allows(cmp.Compare(n, a.limit)) && b.allows(cmp.Compare(n, b.limit))
	})
}

func (c *textPass) verdictOnOrder(goal *prolog.Term) verdict {
	left, isLeft := numberOf(goal.Args[0])
	if right, isRight := numberOf(goal.Args[1]); isLeft && isRight {
		return verdict{holds: orders[goal.Name](cmp.Compare(left, right)), reason: "both sides are numbers"}
	}
	own, ok := boundOf(goal)
	if previous := c.builtins.before(goal); ok && previous != nil {
		if other, ok := boundOf(previous); ok && own.excludes(other) && isFollowedBy(c.unit.Rule.Body, previous, goal) {
			return verdict{reason: "it contradicts " + c.written(previous) + "; alternatives are joined by ;"}
		}
	}
	return verdict{}
}

// isFollowedBy reports whether a body has the conjunction of two of its goals.
func isFollowedBy(body, first, second *prolog.Term) (found bool) {
	body.Walk(func(t *prolog.Term) bool {
		found = found || lang.Goal(t) == lang.Conjunction && t.Args[0] == first && firstGoal(t.Args[1]) == second
		return !found && t.Span.Start <= first.Span.Start && first.Span.End <= t.Span.End
	})
	return found
}
