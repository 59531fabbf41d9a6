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
				found[symptom.Code] = append(found[symptom.Code], placesOfSymptoms(k, d)...)
			}
		}
	}
	for _, places := range found {
		slices.SortFunc(places, byStart)
	}
	return found
}

// placesOfSymptoms takes in what a slip of punctuation has made of the text near it.
func placesOfSymptoms(k *check, d source.Diagnostic) []source.Place {
	places := []source.Place{d.Place}
	if k == misread {
		for _, step := range d.Related {
			places = append(places, step.Place)
		}
	}
	return places
}

func byStart(a, b source.Place) int { return cmp.Or(cmp.Compare(a.Path, b.Path), a.Start-b.Start) }

func (c causes) explain(d source.Diagnostic) bool {
	places := c[d.Code]
	after, _ := slices.BinarySearchFunc(places, source.Place{Path: d.Place.Path, Start: d.Place.End}, byStart)
	// A place may hold the next one.
	return slices.ContainsFunc(places[max(0, after-2):after], func(p source.Place) bool { return p.Path == d.Place.Path && p.End > d.Place.Start })
}
