package compare

import (
	"slices"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"
)

// box is Tukey's summary of a sample. The whiskers end at the
// farthest values that are within one and a half boxes of the box.
type box struct {
	lowest, lowerHinge, median, upperHinge, highest float64
	outliers                                        []float64
}

// newBox summarises at least one value.
func newBox(values []float64) box {
	values = slices.Sorted(slices.Values(values))
	middle := func(sorted []float64) float64 { return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2 }
	n := len(values)
	b := box{lowerHinge: middle(values[:(n+1)/2]), median: middle(values), upperHinge: middle(values[n/2:])}
	b.lowest, b.highest = b.lowerHinge, b.upperHinge
	reach := 1.5 * (b.upperHinge - b.lowerHinge)
	for _, v := range values {
		if v < b.lowerHinge-reach || v > b.upperHinge+reach {
			b.outliers = append(b.outliers, v)
		} else {
			b.lowest, b.highest = min(b.lowest, v), max(b.highest, v)
		}
	}
	return b
}

// Lengths in pixels.
const boxRadius, capRadius, outlierRadius = 8, 5, 3

// draw lays the box along the line y. The function x places a value.
func (b box) draw(r chartdraw.Renderer, x func(float64) int, y int, fill drawing.Color) {
	outline := chartdraw.Style{StrokeColor: drawing.ColorBlack, StrokeWidth: 1}
	line := func(from, to float64, radius int) {
		outline.WriteToRenderer(r)
		r.MoveTo(x(from), y-radius)
		r.LineTo(x(to), y+radius)
		r.Stroke()
	}
	line(b.lowest, b.highest, 0)
	line(b.lowest, b.lowest, capRadius)
	line(b.highest, b.highest, capRadius)
	body := chartdraw.Box{Left: x(b.lowerHinge), Right: x(b.upperHinge), Top: y - boxRadius, Bottom: y + boxRadius}
	chartdraw.Draw.Box(r, body, chartdraw.Style{FillColor: fill}.InheritFrom(outline))
	line(b.median, b.median, boxRadius)
	for _, v := range b.outliers {
		r.Circle(outlierRadius, x(v), y)
	}
	r.Stroke()
}
