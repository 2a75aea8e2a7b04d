package report

import (
	"fmt"
	"image"
	"image/color"
	imagedraw "image/draw"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"lambdaroute/circuit"
)

// The layout of a sheet of heat maps, in points.
const (
	// The longer side of a map that stands alone, and of one among several.
	singleMap, comparedMap vg.Length = 480, 340
	// leastMap leaves a die of one row or column visible.
	leastMap vg.Length = 40
	// leastPanel leaves room for a panel's title and the colour bar.
	leastPanelWidth, leastPanelHeight vg.Length = 330, 200
	// axesWidth and axesHeight hold a map's axes and title.
	axesWidth, axesHeight  vg.Length = 58, 68
	headHeight, footHeight vg.Length = 36, 28
	barRoom                vg.Length = 84
)

// sheet is a picture that is drawn on both through gonum and pixel by pixel.
// Gonum's own heat map blurs tiles, and loses single hot ones on a large die.
type sheet struct {
	draw.Canvas
	pixels imagedraw.Image
}

// heatMaps draws one map for each run, beside one colour bar.
func heatMaps(runs []Run, q quantity) image.Image {
	size := mapSize(runs)
	panel := vg.Point{X: max(size.X+axesWidth, leastPanelWidth), Y: max(size.Y+axesHeight, leastPanelHeight)}
	across := len(runs)
	if across > 3 {
		across = int(math.Ceil(math.Sqrt(float64(across))))
	}
	down := (len(runs) + across - 1) / across
	canvas := newCanvas(vg.Length(across)*panel.X+barRoom+12, vg.Length(down)*panel.Y+headHeight+footHeight)
	s := sheet{draw.New(canvas), canvas.Image()}

	hasOverflow, hasBlocked := false, false
	for i, run := range runs {
		f := newField(run, q)
		hasOverflow, hasBlocked = hasOverflow || len(f.overfull) > 0, hasBlocked || len(f.blocked) > 0
		centre := vg.Point{X: 6 + (vg.Length(i%across)+0.5)*panel.X, Y: footHeight + (vg.Length(down-i/across)-0.5)*panel.Y}
		s.drawMap(f, panelTitle(run.Summary, q), centre, size)
	}
	heading := map[quantity]string{estimated: "estimated use", routed: "routed use"}[q]
	s.FillText(lettering(15), vg.Point{X: 14, Y: s.Max.Y - 28}, Printable(runs[0].Summary.Circuit)+": "+heading)
	s.drawColourBar()
	s.drawKey(hasOverflow, hasBlocked)
	return s.pixels
}

// mapSize keeps the die's true shape, as far as it can be seen.
func mapSize(runs []Run) vg.Point {
	die, longer := runs[0].Circuit.Grid.Bounds(), singleMap
	if len(runs) > 1 {
		longer = comparedMap
	}
	scale := longer / vg.Length(max(die.Width(), die.Height()))
	return vg.Point{X: max(vg.Length(die.Width())*scale, leastMap), Y: max(vg.Length(die.Height())*scale, leastMap)}
}

func panelTitle(s *Summary, q quantity) string {
	if q == estimated {
		return fmt.Sprintf("λ = %d: expected overflow %v", s.Lambda, Float(s.Expected.TotalOverflow, 0))
	}
	return fmt.Sprintf("λ = %d: wirelength %v, overflow %v", s.Lambda, Float(s.Wirelength, 0), Int(s.TotalOverflow))
}

func (s sheet) drawMap(f *field, title string, centre, size vg.Point) {
	p := newPlot(title, "column", "row")
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = -0.5, float64(f.columns)-0.5, -0.5, float64(f.rows)-0.5
	const tickRoom = 40
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks{most: int(size.X / tickRoom)}, roundTicks{most: int(size.Y / tickRoom)}

	// Grow the frame by what the axes take, so that the map has the size asked for.
	frame := s.Canvas
	half := size.Add(vg.Point{X: axesWidth, Y: axesHeight}).Scale(0.5)
	frame.Rectangle = vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
	spare := size.Sub(p.DataCanvas(frame).Size())
	frame.Min = frame.Min.Sub(spare.Scale(0.5))
	frame.Max = frame.Max.Add(spare.Scale(0.5))

	area := s.pixelsOf(p.DataCanvas(frame).Rectangle)
	s.paintTiles(f, area)
	for _, side := range f.blocked {
		s.fill(sideMark(f, side, area, 1, 0), blockedColour)
	}
	// A white rim parts overflow from any colour around it.
	for _, side := range f.overfull {
		s.fill(sideMark(f, side, area, 3, 5).Inset(-1), color.White)
	}
	for _, side := range f.overfull {
		s.fill(sideMark(f, side, area, 3, 5), overflowColour)
	}
	p.Draw(frame)
}

func (s sheet) pixelsOf(r vg.Rectangle) image.Rectangle {
	pixel := func(l vg.Length) int { return int(math.Round(float64(l) * pixelsPerPoint)) }
	return image.Rect(pixel(r.Min.X), pixel(s.Max.Y-r.Max.Y), pixel(r.Max.X), pixel(s.Max.Y-r.Min.Y))
}

func (s sheet) fill(r image.Rectangle, c color.Color) {
	imagedraw.Draw(s.pixels, r, image.NewUniform(c), image.Point{}, imagedraw.Src)
}

// paintTiles fills area with f. Where tiles share a pixel, the fullest shows.
func (s sheet) paintTiles(f *field, area image.Rectangle) {
	across, down := min(f.columns, area.Dx()), min(f.rows, area.Dy())
	for j := range down {
		for i := range across {
			use := f.peak(i*f.columns/across, j*f.rows/down, (i+1)*f.columns/across, (j+1)*f.rows/down)
			s.fill(image.Rect(
				area.Min.X+i*area.Dx()/across, area.Max.Y-(j+1)*area.Dy()/down,
				area.Min.X+(i+1)*area.Dx()/across, area.Max.Y-j*area.Dy()/down), useColour(use))
		}
	}
}

// sideMark returns the pixels of a stroke along a side, of at least the given
// thickness and length.
func sideMark(f *field, side circuit.Side, area image.Rectangle, thickness, length int) image.Rectangle {
	corner := func(x, y int) image.Point {
		return image.Pt(area.Min.X+x*area.Dx()/f.columns, area.Max.Y-y*area.Dy()/f.rows)
	}
	beyond := side.Beyond()
	r := image.Rectangle{corner(beyond.X, beyond.Y), corner(side.X+1, side.Y+1)}.Canon()
	thickness = max(thickness, min(thickness*min(area.Dx()/f.columns, area.Dy()/f.rows)/8, 3*thickness))
	grow := image.Pt(max(thickness, length-r.Dx()), thickness)
	if side.Facing == circuit.East {
		grow = image.Pt(thickness, max(thickness, length-r.Dy()))
	}
	return image.Rectangle{r.Min.Sub(grow.Div(2)), r.Max.Add(grow.Sub(grow.Div(2)))}
}

func (s sheet) drawColourBar() {
	const width, mostHeight = 14, 320
	height := min(s.Max.Y-headHeight-footHeight-axesHeight, mostHeight)
	corner := vg.Point{X: s.Max.X - barRoom + 8, Y: (s.Max.Y-height)/2 + 4}
	bar := s.pixelsOf(vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: width, Y: height})})
	s.fill(bar.Inset(-1), inkColour)
	for y := range bar.Dy() {
		s.fill(image.Rect(bar.Min.X, bar.Max.Y-y-1, bar.Max.X, bar.Max.Y-y), useColour(maxShownUse*(float64(y)+0.5)/float64(bar.Dy())))
	}
	style := lettering(9)
	style.YAlign = text.YCenter
	for use := 0.0; use <= maxShownUse; use += 0.25 {
		label := Percent(100*use, 0).String()
		if use == maxShownUse {
			label += "+"
		}
		s.FillText(style, corner.Add(vg.Point{X: width + 4, Y: height*vg.Length(use/maxShownUse) + 1}), label)
	}
	style = lettering(10)
	style.Rotation, style.XAlign = math.Pi/2, text.XCenter
	s.FillText(style, corner.Add(vg.Point{X: width + 52, Y: height / 2}), "demand over capacity")
}

func (s sheet) drawKey(hasOverflow, hasBlocked bool) {
	style, at := lettering(9), vg.Point{X: 14, Y: 10}
	entry := func(label string, mark color.Color) {
		if mark != nil {
			s.fill(s.pixelsOf(vg.Rectangle{Min: at.Add(vg.Point{Y: 3}), Max: at.Add(vg.Point{X: 12, Y: 6})}), mark)
			at.X += 16
		}
		s.FillText(style, at, label)
		at.X += style.Width(label) + 14
	}
	entry("A tile shows the fuller of its east and north sides.", nil)
	if hasOverflow {
		entry("overflow", overflowColour)
	}
	if hasBlocked {
		entry("blocked", blockedColour)
	}
}
