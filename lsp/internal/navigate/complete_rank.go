package navigate

import (
	"shlin/prolog/project"
	"shlin/prolog/stdlib/manual"
	"shlin/prolog/xref"
)

const (
	// nearby is how many bytes on each side of the cursor show the author's habits.
	nearby = 8 << 10
	// customWeight is the number of nearby calls that the habits of all other programs count for.
	customWeight = 100
)

// weigh gives each candidate its calls near the cursor, and its share of the calls in other programs.
func (p *predicateCompleter) weigh(candidates []candidate) {
	here, _ := p.unit()
	inDirective := here.Directive != nil
	calls, walker := map[project.Target]float64{}, xref.NewWalker(p.Program)
	for u := range xref.UnitsFrom(p.File, p.Offset-nearby) {
		if u.Offset > p.Offset+nearby {
			break
		}
		if (u.Directive != nil) != inDirective || len(u.Text) > 2*nearby {
			continue
		}
		walker.Walk(u, func(r xref.Ref) {
			if r.Role == xref.Call && !p.touches(u.Absolute(r.Term.NameSpan)) {
				calls[r.Target]++
			}
		})
	}
	for i, c := range candidates {
		if candidates[i].likelihood = calls[c.target]; c.target.Library != nil {
			candidates[i].likelihood += customWeight * manual.Frequency(c.target.Library, inDirective)
		}
	}
}
