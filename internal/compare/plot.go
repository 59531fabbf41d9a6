package compare

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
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

var domainColors = map[string]color.Color{
	"shlin2":  color.RGBA{0x8e, 0xc4, 0xe8, 0xff},
	"shlin":   color.RGBA{0xf2, 0xc5, 0x7c, 0xff},
	"sharing": color.RGBA{0x9f, 0xd6, 0xb4, 0xff},
}

// Lengths in points.
const namesWidth, panelWidth, margin vg.Length = 150, 290, 10

// farthest is the ratio at which the axis ends, so that one outlier cannot squeeze all the boxes.
const farthest = 32

// Plot draws box plots as SVG: for each configuration, the spread over the
// programs of its figures divided by those of the first configuration.
func (t *Table) Plot(w io.Writer) error {
	rows := t.complete()
	if len(rows) == 0 {
		return errors.New("nothing to plot: no program finished in every configuration")
	}
	canvas := vgsvg.New(namesWidth+vg.Length(len(measures))*panelWidth+margin, vg.Length(80+20*len(t.Configurations)))
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	area := draw.Crop(page, margin, 0, margin, -margin)
	area.Max.X = namesWidth
	for i, m := range measures {
		panel, err := t.panel(rows, m)
		if err != nil {
			return err
		}
		if i > 0 {
			panel.HideY()
			area.Min.X = area.Max.X + 2*margin
		}
		area.Max.X += panelWidth
		panel.Draw(area)
	}
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// The layout was made for a font that few have. These have the same widths.
	_, err := io.WriteString(w, strings.ReplaceAll(svg.String(), "Liberation Sans", "Liberation Sans,Arial,Helvetica,sans-serif"))
	return err
}

func (t *Table) panel(rows []Row, m measure) (*plot.Plot, error) {
	// A ratio with zero has no place on a logarithmic axis.
	rows = slices.DeleteFunc(slices.Clone(rows), func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return m.of(c) <= 0 })
	})
	p := plot.New()
	for _, style := range []*draw.TextStyle{&p.Title.TextStyle, &p.X.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label} {
		style.Font.Variant = "Sans"
	}
	p.Title.Text, p.X.Label.TextStyle.Font.Size = m.title, 10
	p.X.Label.Text = fmt.Sprintf("ratio to %s, over %d of %d programs", t.Configurations[0].Name, len(rows), len(t.Rows))
	p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(powersOfTwo)
	p.X.Min, p.X.Max = 0.5, 2
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = nil, color.Gray{Y: 0xdd}
	p.Add(grid)
	last := len(t.Configurations) - 1
	for i, c := range t.Configurations {
		var ratios plotter.Values
		for _, row := range rows {
			ratio := m.of(row.Cells[i]) / m.of(row.Cells[0])
			ratios = append(ratios, min(max(ratio, 1.0/farthest), farthest))
		}
		if len(ratios) == 0 {
			break
		}
		box, err := plotter.NewBoxPlot(13, float64(last-i), ratios)
		if err != nil {
			return nil, err
		}
		box.Horizontal, box.FillColor, box.GlyphStyle.Radius = true, domainColors[c.Domain], 1.8
		p.Add(box)
	}
	names := Names(t.Configurations)
	slices.Reverse(names)
	p.NominalY(names...)
	p.Y.Padding = 2 * margin
	p.Y.Min, p.Y.Max = -0.5, float64(last)+0.5
	return p, nil
}

// powersOfTwo marks a logarithmic axis of ratios.
func powersOfTwo(lowest, highest float64) []plot.Tick {
	ticks := []plot.Tick{{Value: 1, Label: "1"}}
	for n := 2.0; n <= farthest; n *= 2 {
		above, below := fmt.Sprint(n), fmt.Sprint("1/", n)
		if n == farthest {
			above, below = "≥"+above, "≤"+below
		}
		ticks = append(ticks, plot.Tick{Value: n, Label: above}, plot.Tick{Value: 1 / n, Label: below})
	}
	return slices.DeleteFunc(ticks, func(t plot.Tick) bool { return t.Value < lowest || t.Value > highest })
}
