package compare

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"
)

// measure is one panel of the plot.
type measure struct {
	title string
	of    func(Cell) float64
}

var measures = []measure{
	{"Time (less is faster)", func(c Cell) float64 { return c.Milliseconds }},
	{"Sharing groups (fewer is more precise)", func(c Cell) float64 { return c.Groups }},
	{"Linear variables (more is more precise)", func(c Cell) float64 { return float64(c.Linear) }},
}

var domainColors = map[string]drawing.Color{
	"shlin2":  {R: 0x8e, G: 0xc4, B: 0xe8, A: 0xff},
	"shlin":   {R: 0xf2, G: 0xc5, B: 0x7c, A: 0xff},
	"sharing": {R: 0x9f, G: 0xd6, B: 0xb4, A: 0xff},
}

// Lengths in pixels.
const (
	namesWidth, panelWidth, panelGap     = 210, 350, 44
	titleHeight, rowHeight, bottomHeight = 40, 26, 60
)

// farthest is the ratio at which the axis ends, so that one outlier cannot squeeze all the boxes.
const farthest = 32

// Plot draws box plots as SVG: for each configuration, the spread over the
// programs of its figures divided by those of the first configuration.
func (t *Table) Plot(w io.Writer) error {
	rows := t.complete()
	if len(rows) == 0 {
		return errors.New("nothing to plot: no program finished in every configuration")
	}
	area := chartdraw.Box{Left: namesWidth, Right: namesWidth + panelWidth, Top: titleHeight, Bottom: titleHeight + rowHeight*len(t.Configurations)}
	page := chartdraw.Box{Right: namesWidth + len(measures)*(panelWidth+panelGap), Bottom: area.Bottom + bottomHeight}
	r := chartdraw.SVG(page.Right, page.Bottom)
	chartdraw.Draw.Box(r, page, chartdraw.Style{FillColor: drawing.ColorWhite})

	places := &chartdraw.ContinuousRange{Min: -0.5, Max: float64(len(t.Configurations)) - 0.5, Domain: area.Height(), Descending: true}
	var names []chartdraw.Tick
	for i, c := range t.Configurations {
		names = append(names, chartdraw.Tick{Value: float64(i), Label: c.Name})
	}
	axis := chartdraw.YAxis{AxisType: chartdraw.YAxisSecondary, GridMajorStyle: chartdraw.Hidden(), GridMinorStyle: chartdraw.Hidden()}
	axis.Zero.Style = chartdraw.Hidden()
	axis.Render(r, area.Shift(-panelGap/2, 0), places, chartdraw.Style{FontStyle: ink(10).FontStyle}, names)
	for _, m := range measures {
		t.panel(r, area, places, rows, m)
		area = area.Shift(panelWidth+panelGap, 0)
	}
	var svg strings.Builder
	if err := r.Save(&svg); err != nil {
		return err
	}
	// The layout was made for a font that few have. These have much the same widths.
	_, err := io.WriteString(w, strings.ReplaceAll(svg.String(), ",sans-serif", ",Arial,Helvetica,sans-serif"))
	return err
}

// ink is the style of lines, and of text of a size in points.
func ink(size float64) chartdraw.Style {
	return chartdraw.Style{
		StrokeColor: drawing.ColorBlack, StrokeWidth: 1,
		FontStyle: chartdraw.FontStyle{Font: chartdraw.GetDefaultFont(), FontSize: size, FontColor: drawing.ColorBlack},
	}
}

// panel draws one measure. Its axis is logarithmic, so it works with the exponents of the ratios.
func (t *Table) panel(r chartdraw.Renderer, area chartdraw.Box, places chartdraw.Range, rows []Row, m measure) {
	// A ratio with zero has no place on that axis.
	rows = slices.DeleteFunc(slices.Clone(rows), func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return m.of(c) <= 0 })
	})
	scale := &chartdraw.ContinuousRange{Min: -1, Max: 1, Domain: area.Width()}
	exponents := make([][]float64, len(t.Configurations))
	for i := range exponents {
		for _, row := range rows {
			e := math.Log2(min(max(m.of(row.Cells[i])/m.of(row.Cells[0]), 1.0/farthest), farthest))
			exponents[i] = append(exponents[i], e)
			scale.Min, scale.Max = min(scale.Min, e), max(scale.Max, e)
		}
	}

	title := ink(12)
	chartdraw.Draw.Text(r, m.title, area.Left+(area.Width()-chartdraw.Draw.MeasureText(r, m.title, title).Width())/2, area.Top-titleHeight/3, title)
	axis := chartdraw.XAxis{
		Name:           fmt.Sprintf("ratio to %s, over %d of %d programs", t.Configurations[0].Name, len(rows), len(t.Rows)),
		GridMajorStyle: chartdraw.Style{StrokeColor: drawing.Color{R: 0xdd, G: 0xdd, B: 0xdd, A: 0xff}, StrokeWidth: 1},
	}
	ticks := powersOfTwo(scale)
	for _, tick := range ticks {
		axis.GridLines = append(axis.GridLines, chartdraw.GridLine{Value: tick.Value})
	}
	axis.Render(r, area, scale, ink(10), ticks)

	x := func(exponent float64) int { return area.Left + scale.Translate(exponent) }
	for i, c := range t.Configurations {
		if len(rows) > 0 {
			newBox(exponents[i]).draw(r, x, area.Bottom-places.Translate(float64(i)), domainColors[c.Domain])
		}
	}
}

// powersOfTwo marks an axis of exponents with their ratios.
func powersOfTwo(scale *chartdraw.ContinuousRange) []chartdraw.Tick {
	ticks := []chartdraw.Tick{{Value: 0, Label: "1"}}
	for n := 2.0; n <= farthest; n *= 2 {
		above, below := fmt.Sprint(n), fmt.Sprint("1/", n)
		if n == farthest {
			above, below = "≥"+above, "≤"+below
		}
		ticks = append(ticks, chartdraw.Tick{Value: math.Log2(n), Label: above}, chartdraw.Tick{Value: -math.Log2(n), Label: below})
	}
	return slices.DeleteFunc(ticks, func(t chartdraw.Tick) bool { return t.Value < scale.Min || t.Value > scale.Max })
}
