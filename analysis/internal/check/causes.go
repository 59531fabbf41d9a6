package check

import (
	"cmp"
	"slices"

	"shlin/prolog/source"
)

// causes holds, by the code of a symptom, the places at which another report names its cause.
type causes map[string][]source.Place

func findCauses(diagnostics []source.Diagnostic) causes {
	found := causes{}
	for _, k := range checks {
		if k.explains == nil {
			continue
		}
		for _, d := range k.appendOwn(nil, diagnostics) {
			for _, symptom := range k.explains {
				found[symptom.Code] = append(found[symptom.Code], d.Place)
			}
		}
	}
	for _, places := range found {
		slices.SortFunc(places, byStart)
	}
	return found
}

func byStart(a, b source.Place) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Start-b.Start) }

func (c causes) explain(d source.Diagnostic) bool {
	places := c[d.Code]
	after, _ := slices.BinarySearchFunc(places, source.Place{Path: d.Place.Path, Start: d.Place.End}, byStart)
	return after > 0 && places[after-1].Path == d.Place.Path && places[after-1].End > d.Place.Start
}
