package describe

import (
	"math"
	"slices"

	"shlin/analysis/internal/ir"
	"shlin/analysis/internal/solve"
)

// Measures returns the paper's two measures of precision. The points are those
// before a rule's first literal and after each literal, except one directly
// before a cut. Each adds its least number of groups over its call patterns,
// and its greatest number of linear variables.
func (v View) Measures() (groups float64, linear int) {
	for _, f := range v.Program.Files {
		for _, c := range f.Clauses {
			code := v.codes.Of(c)
			if code == nil || c.Err != nil || len(code.Points) == 0 {
				continue
			}
			order := slices.DeleteFunc(code.SourceOrder(), func(i int) bool { return code.Points[i].Nested })
			for i := 0; i <= len(order); i++ {
				if i < len(order) && code.Points[order[i]].Term.Is("!", 0) {
					continue
				}
				g, l := v.measure(code, func(o *solve.Outcome) solve.Record {
					if i == 0 {
						return o.Entry
					}
					return o.Points[order[i-1]].After
				})
				groups, linear = groups+g, linear+l
			}
		}
	}
	return groups, linear
}

func (v View) measure(code *ir.Code, record func(*solve.Outcome) solve.Record) (groups float64, linear int) {
	groups = math.Inf(1)
	for _, visit := range v.Visits(code) {
		state := v.State(record(visit.Outcome).State)
		if state.IsBottom() {
			continue
		}
		var hidden []ir.Var
		for _, variable := range v.D.Vars(v.D.NonGround(state)) {
			if int(variable) >= code.Source.Vars {
				hidden = append(hidden, variable)
			}
		}
		state = v.D.Forget(state, v.D.Set(hidden...))
		count := code.Source.Vars
		for range v.D.Vars(v.D.NonLinear(state)) {
			count--
		}
		groups, linear = min(groups, v.D.CountGroups(state)), max(linear, count)
	}
	if math.IsInf(groups, 1) {
		return 0, 0
	}
	return groups, linear
}
