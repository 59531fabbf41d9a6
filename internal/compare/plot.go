package compare

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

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

// Plot draws box plots as SVG: for each configuration, the spread over the
// programs of its figures divided by those of the first configuration.
func (t *Table) Plot(w io.Writer) error {
	rows := t.complete()
	if len(rows) == 0 {
		return errors.New("nothing to plot: no program finished in every configuration")
	}
	var panels []*plot.Plot
	for _, m := range measures {
		panel, err := t.panel(rows, m)
		if err != nil {
			return err
		}
		panels = append(panels, panel)
	}
	canvas := vgsvg.New(1000, vg.Length(90+22*len(t.Configurations)))
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	tiles := draw.Tiles{Rows: 1, Cols: len(panels), PadX: 16, PadTop: 8, PadBottom: 8, PadLeft: 8, PadRight: 16}
	for i, area := range plot.Align([][]*plot.Plot{panels}, tiles, page)[0] {
		panels[i].Draw(area)
	}
	_, err := canvas.WriteTo(w)
	return err
}

func (t *Table) panel(rows []Row, m measure) (*plot.Plot, error) {
	// A ratio with zero has no place on a logarithmic axis.
	rows = slices.DeleteFunc(slices.Clone(rows), func(r Row) bool {
		return slices.ContainsFunc(r.Cells, func(c Cell) bool { return m.of(c) <= 0 })
	})
	p := plot.New()
	p.Title.Text = m.title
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
			ratios = append(ratios, m.of(row.Cells[i])/m.of(row.Cells[0]))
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
	p.Y.Min, p.Y.Max = -0.5, float64(last)+0.5
	return p, nil
}

// powersOfTwo marks a logarithmic axis with at most about six ratios, 1 among them.
func powersOfTwo(lowest, highest float64) []plot.Tick {
	from, to := int(math.Ceil(math.Log2(lowest))), int(math.Floor(math.Log2(highest)))
	step := (to-from)/6 + 1
	var ticks []plot.Tick
	for exponent := from; exponent <= to; exponent++ {
		if exponent%step != 0 {
			continue
		}
		label := strconv.FormatFloat(math.Exp2(math.Abs(float64(exponent))), 'f', 0, 64)
		if exponent < 0 {
			label = "1/" + label
		}
		ticks = append(ticks, plot.Tick{Value: math.Exp2(float64(exponent)), Label: label})
	}
	return ticks
}
