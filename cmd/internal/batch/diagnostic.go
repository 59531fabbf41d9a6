package batch

import (
	"cmp"
	"slices"

	"shlin/prolog/project"
	"shlin/prolog/source"
)

// Location is a range in a file, in lines and code points from 1. Its end is exclusive.
type Location struct {
	Path    string `json:"path"`
	Line    int    `json:"line"`
	Col     int    `json:"col"`
	EndLine int    `json:"end_line"`
	EndCol  int    `json:"end_col"`
}

// Diagnostic is a source.Diagnostic with places that users can find. It does
// not keep its program alive.
type Diagnostic struct {
	Location
	Severity source.Severity `json:"severity"`
	Code     string          `json:"code"`
	Message  string          `json:"message"`
	Related  []Related       `json:"related"`
	Fixes    []Fix           `json:"fixes"`
}

// Related is another place that helps to understand a diagnostic.
type Related struct {
	Location
	Message string `json:"message"`
}

// Fix is a change that mends a diagnostic.
type Fix struct {
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// Edit replaces the text at a location.
type Edit struct {
	Location
	Text string `json:"text"`
}

// home returns the file of a place. What has no place belongs to the main file.
func (p *Program) home(place source.Place) *project.File {
	if f := p.File(place.Path); f != nil {
		return f
	}
	return p.Given[0]
}

func (p *Program) byFile(found []source.Diagnostic) map[*project.File][]source.Diagnostic {
	byFile := map[*project.File][]source.Diagnostic{}
	for _, d := range found {
		f := p.home(d.Place)
		byFile[f] = append(byFile[f], d)
	}
	return byFile
}

func (p *Program) locate(place source.Place) Location {
	f := p.home(place)
	if f.Path != place.Path {
		place = source.Place{}
	}
	at := Location{Path: p.Name(f.Path)}
	at.Line, at.Col = f.Lines.Position(place.Start)
	at.EndLine, at.EndCol = f.Lines.Position(max(place.Start, place.End))
	return at
}

func (p *Program) locateAll(found []source.Diagnostic) []Diagnostic {
	located := make([]Diagnostic, len(found))
	for i, d := range found {
		to := Diagnostic{p.locate(d.Place), d.Severity, d.Code, d.Message, []Related{}, []Fix{}}
		for _, step := range d.Related {
			to.Related = append(to.Related, Related{p.locate(step.Place), step.Text})
		}
		for _, fix := range d.Fixes {
			edits := make([]Edit, len(fix.Edits))
			for j, edit := range fix.Edits {
				edits[j] = Edit{p.locate(edit.Place), edit.Text}
			}
			to.Fixes = append(to.Fixes, Fix{fix.Title, edits})
		}
		located[i] = to
	}
	return located
}

// sorted puts one file's diagnostics in source order, and drops repeats.
func sorted(list []Diagnostic) []Diagnostic {
	compare := func(a, b Diagnostic) int {
		return cmp.Or(a.Line-b.Line, a.Col-b.Col, cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	}
	slices.SortStableFunc(list, compare)
	return slices.CompactFunc(list, func(a, b Diagnostic) bool { return compare(a, b) == 0 })
}

// merged adds to one program's findings in a file those of another, but for those that differ only in their wording.
func merged(first, second []Diagnostic) []Diagnostic {
	type finding struct {
		Location
		code     string
		severity source.Severity
	}
	known := make(map[finding]bool, len(first))
	for _, d := range first {
		known[finding{d.Location, d.Code, d.Severity}] = true
	}
	for _, d := range second {
		if !known[finding{d.Location, d.Code, d.Severity}] || d.Code == "internal" {
			first = append(first, d)
		}
	}
	return sorted(first)
}
