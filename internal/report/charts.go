package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"lambdaroute/internal/portable"
	"lambdaroute/router"
)

const chartWidth, chartHeight vg.Length = 460, 290

// legendGap keeps a label clear of its symbol, also in a browser that has only a wider font.
const legendGap = "\u00a0\u00a0"

// chart is a plot of the runs of one circuit.
type chart struct {
	name string
	draw func([]Run) (*plot.Plot, error)
}

// charts returns the charts that apply to runs, and would show more than zeros.
func charts(runs []Run) (list []chart) {
	areRouted := all(runs, Run.isRouted)
	if areRouted && len(runs) > 1 && slices.ContainsFunc(runs, func(r Run) bool { return r.Wirelength > 0 }) {
		list = append(list, chart{"length-by-lambda", lengthChart})
	}
	if areRouted && slices.ContainsFunc(runs, func(r Run) bool { return slices.Max(r.overflowByRound()) > 0 }) {
		list = append(list, chart{"overflow-by-round", overflowChart})
	}
	hasDemand := func(r Run) bool { return r.SteinerLength != 0 }
	if (areRouted || all(runs, Run.isEstimated)) && slices.ContainsFunc(runs, hasDemand) {
		list = append(list, chart{"use-histogram", useChart})
	}
	return list
}

func newChart(runs []Run, title, x, y string) *plot.Plot {
	p := newPlot(runs[0].Summary.Circuit+": "+title, x, y)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, ruleColour
	p.Add(grid)
	p.Legend.Top, p.Legend.Padding, p.Legend.ThumbnailWidth = true, 3, 16
	return p
}

func (r Run) label() string { return fmt.Sprint("λ = ", r.Summary.Lambda) }

// addSeries draws a line through points; its glyph tells it apart in grey too.
func addSeries(p *plot.Plot, i int, label string, points plotter.XYs, radius vg.Length) error {
	line, glyphs, err := plotter.NewLinePoints(points)
	if err != nil {
		return err
	}
	shapes := [...]draw.GlyphDrawer{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.CrossGlyph{}}
	line.Color, line.Width = seriesColour(i), 1.4
	glyphs.Color, glyphs.Radius, glyphs.Shape = seriesColour(i), radius, shapes[i%len(shapes)]
	p.Add(line, glyphs)
	p.Legend.Add(label+legendGap, line, glyphs)
	return nil
}

// overflowChart plots log(1 + overflow), which shows the last wires as well
// as the first thousands, and has room for 0.
func overflowChart(runs []Run) (*plot.Plot, error) {
	p := newChart(runs, "overflow by round", "round of negotiation (0: after patterns)", "total overflow")
	most := 0
	for i, run := range runs {
		overflows := run.overflowByRound()
		points := make(plotter.XYs, len(overflows))
		for round, overflow := range overflows {
			points[round] = plotter.XY{X: float64(round), Y: portable.Log(float64(1 + overflow))}
		}
		most = max(most, slices.Max(overflows))
		if err := addSeries(p, i, run.label(), points, 2); err != nil {
			return nil, err
		}
	}
	ticks := plot.ConstantTicks{{Value: 0, Label: "0"}}
	for power := 1; power == 1 || power/10 < most; power *= 10 {
		ticks = append(ticks, plot.Tick{Value: portable.Log(float64(1 + power)), Label: Int(power).String()})
	}
	p.Y.Tick.Marker, p.Y.Min, p.Y.Max = ticks, 0, ticks[len(ticks)-1].Value
	p.X.Max = 1.15 * max(p.X.Max, 1) // The legend stays clear of a line that stalls.
	p.X.Padding, p.Y.Padding = 4, 4
	return p, nil
}

func (r Run) overflowByRound() []int {
	overflows := []int{r.Summary.TotalOverflow}
	if stage := r.Summary.stage(router.StagePattern); stage != nil && stage.TotalOverflow != nil {
		overflows[0] = *stage.TotalOverflow
	}
	for _, round := range r.Rounds {
		overflows = append(overflows, round.TotalOverflow)
	}
	return overflows
}

func lengthChart(runs []Run) (*plot.Plot, error) {
	first := runs[0].Summary
	p := newChart(runs, "length by λ, and its change against "+runs[0].label(), "", "length in "+first.LengthUnit)
	var wires, trees plotter.XYLabels
	var names []string
	for i, run := range runs {
		s := run.Summary
		wires.XYs = append(wires.XYs, plotter.XY{X: float64(i), Y: s.Wirelength})
		trees.XYs = append(trees.XYs, plotter.XY{X: float64(i), Y: float64(s.SteinerLength)})
		wire, tree := Change(s.Wirelength, first.Wirelength), Change(float64(s.SteinerLength), float64(first.SteinerLength))
		if i == 0 {
			wire, tree = Float(s.Wirelength, 0), Float(float64(s.SteinerLength), 0)
		}
		wires.Labels, trees.Labels = append(wires.Labels, wire.String()), append(trees.Labels, tree.String())
		names = append(names, run.label())
		if s.TotalOverflow > 0 {
			names[i] += fmt.Sprintf("\noverflow %v", Int(s.TotalOverflow))
		}
	}
	for i, series := range []plotter.XYLabels{wires, trees} {
		labels, err := plotter.NewLabels(series)
		if err != nil {
			return nil, err
		}
		// The lines fall as a rule, which leaves these two corners free.
		labels.Offset = [...]vg.Point{{X: 14, Y: 5}, {X: -14, Y: -17}}[i]
		for j := range labels.TextStyle {
			labels.TextStyle[j] = lettering(9)
			labels.TextStyle[j].XAlign = text.XCenter
		}
		if err := addSeries(p, i, [...]string{"routed", "Steiner trees"}[i], series.XYs, 3.5); err != nil {
			return nil, err
		}
		p.Add(labels)
	}
	p.NominalX(names...)
	spare := max(p.Y.Max-p.Y.Min, 1)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = -0.4, float64(len(runs))-0.6, max(p.Y.Min-float64(0.15*spare), 0), p.Y.Max+float64(0.25*spare)
	return p, nil
}
