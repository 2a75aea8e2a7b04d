package report

import (
	"image"
	"image/png"
	"io"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// pixelsPerPoint makes pictures sharp on a dense screen and in print.
const pixelsPerPoint = 2

// Picture is a PNG file that is drawn when it is written.
type Picture struct {
	Name  string
	Write func(io.Writer) error
}

// Pictures returns the maps and charts that apply to the runs of one circuit.
func Pictures(runs []Run) (pictures []Picture) {
	if all(runs, Run.isEstimated) {
		pictures = append(pictures, Picture{"estimate.png", func(w io.Writer) error { return writePNG(w, heatMaps(runs, estimated)) }})
	}
	if all(runs, Run.isRouted) {
		pictures = append(pictures, Picture{"use.png", func(w io.Writer) error { return writePNG(w, heatMaps(runs, routed)) }})
	}
	for _, c := range charts(runs) {
		pictures = append(pictures, Picture{c.name + ".png", func(w io.Writer) error {
			p, err := c.draw(runs)
			if err != nil {
				return err
			}
			canvas := newCanvas(chartWidth, chartHeight)
			p.Draw(inset(draw.New(canvas)))
			return writePNG(w, canvas.Image())
		}})
	}
	return pictures
}

func (r Run) isRouted() bool { return r.Summary.Routed != nil }

func (r Run) isEstimated() bool { return r.Estimate != nil }

func all(runs []Run, holds func(Run) bool) bool {
	return !slices.ContainsFunc(runs, func(r Run) bool { return !holds(r) })
}

func writePNG(w io.Writer, picture image.Image) error {
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, picture)
}

func newCanvas(width, height vg.Length) *vgimg.Canvas {
	return vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pixelsPerPoint*int(vg.Inch)))
}

// inset leaves a margin round a picture.
func inset(c draw.Canvas) draw.Canvas {
	const margin = 12
	return draw.Crop(c, margin, -margin, margin, -margin)
}

// lettering returns the pictures' text style, set from its lower left corner.
func lettering(size vg.Length) text.Style {
	return text.Style{Color: inkColour, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// newPlot returns an empty plot in the style of all pictures.
func newPlot(title, x, y string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = Printable(title), x, y
	p.Title.Padding = 8
	restyle := func(style *text.Style, size vg.Length) { style.Font, style.Color = lettering(size).Font, inkColour }
	restyle(&p.Title.TextStyle, 12)
	restyle(&p.Legend.TextStyle, 10)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, 10)
		restyle(&axis.Tick.Label, 9)
		axis.Color, axis.Tick.Color, axis.Tick.Length = inkColour, inkColour, 4
		axis.Padding, axis.Label.Padding = 0, 4
		axis.Tick.Marker = roundTicks{most: 8}
	}
	return p
}

// roundTicks marks whole numbers, 1, 2 or 5 times a power of ten apart.
type roundTicks struct {
	most int
	unit string
}

func (r roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	step := 1.0
	for i := 0; (high-low)/step > float64(max(r.most, 1)); i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	for i := int(low / step); float64(i)*step <= high; i++ {
		if value := float64(i) * step; value >= low {
			ticks = append(ticks, plot.Tick{Value: value, Label: grouped(value, 0) + r.unit})
		}
	}
	return ticks
}
