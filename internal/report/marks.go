package report

import (
	"image"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/text"

	"lambdaroute/circuit"
)

var (
	overflowKey = keyEntry{"overflow on a layer", stroke, overflowColour}
	blockedKey  = keyEntry{"blocked", stroke, blockedColour}
	proofKey    = keyEntry{"proof of overflow", stroke, proofColour}
	closedKey   = keyEntry{"closed on some layer", hatching, obstacleColour}
	blockageKey = keyEntry{"blockage", hatching, obstacleColour}
	macroKey    = keyEntry{"macro", outline, obstacleColour}
	spotKey     = keyEntry{"hot spot, by rank", boldOutline, inkColour}
)

// view is the part of a sheet that shows a field.
type view struct {
	*sheet
	field *field
	area  image.Rectangle
}

// place returns the pixels of a box.
func (v view) place(b box) image.Rectangle {
	grid := &v.field.run.Circuit.Grid
	pixel := func(tiles float64, count, pixels int) int {
		return int(math.Round(min(max(tiles, 0), float64(count)) * float64(pixels) / float64(count)))
	}
	return image.Rect(
		v.area.Min.X+pixel(b.Left, grid.Columns, v.area.Dx()), v.area.Max.Y-pixel(b.Top, grid.Rows, v.area.Dy()),
		v.area.Min.X+pixel(b.Right, grid.Columns, v.area.Dx()), v.area.Max.Y-pixel(b.Bottom, grid.Rows, v.area.Dy()))
}

// cellBox returns the cells from (x0, y0) up to (x1, y1).
func (v view) cellBox(x0, y0, x1, y1 int) box {
	c := v.field.cells
	return box{float64(x0 * c.Width), float64(y0 * c.Height), float64(x1 * c.Width), float64(y1 * c.Height)}
}

// paint fills the view. Where cells share a pixel, the fullest shows.
func (v view) paint(levels []level) {
	f := v.field
	// spans lists the runs of cells that take at least a pixel.
	spans := func(count int, pixels func(from, to int) int) (starts []int) {
		starts = []int{0}
		for end := 1; end <= count; end++ {
			if pixels(starts[len(starts)-1], end) > 0 {
				starts = append(starts, end)
			}
		}
		starts[len(starts)-1] = count
		return starts
	}
	xs := spans(f.Across, func(from, to int) int { return v.place(v.cellBox(from, 0, to, 0)).Dx() })
	ys := spans(f.Down, func(from, to int) int { return v.place(v.cellBox(0, from, 0, to)).Dy() })
	for j := 1; j < len(ys); j++ {
		for i := 1; i < len(xs); i++ {
			peak := f.peak(levels, xs[i-1], ys[j-1], xs[i], ys[j])
			v.fill(v.place(v.cellBox(xs[i-1], ys[j-1], xs[i], ys[j])), v.scale.colour(peak.use()))
		}
	}
}

func (v view) drawObstacles() {
	f, c := v.field, v.field.run.Circuit
	for cell, m := range f.marks {
		if x, y := cell%f.Across, cell/f.Across; m&closedMark != 0 {
			v.mark(v.place(v.cellBox(x, y, x+1, y+1)), closedKey)
		}
	}
	for _, o := range c.Obstacles {
		r := v.place(boxOf(&c.Grid, o.Bounds))
		if o.Macro == "" {
			v.mark(r, blockageKey)
			v.frame(r, 1, obstacleColour)
		} else {
			v.mark(r, macroKey)
		}
	}
}

// eachSide visits the sides of the cells that have a mark.
func (v view) eachSide(m mark, visit func(side box)) {
	f := v.field
	for cell, marks := range f.marks {
		x, y := cell%f.Across, cell/f.Across
		if marks&(m<<circuit.East) != 0 {
			visit(v.cellBox(x+1, y, x+1, y+1))
		}
		if marks&(m<<circuit.North) != 0 {
			visit(v.cellBox(x, y+1, x+1, y+1))
		}
	}
}

func (v view) drawSides() {
	v.eachSide(blockedMark, func(side box) { v.mark(v.line(side, 1, 1), blockedKey) })
	// A white rim parts overflow from any colour around it.
	v.eachSide(overfullMark, func(side box) { v.fill(v.line(side, 3, 5).Inset(-1), paperColour) })
	v.eachSide(overfullMark, func(side box) { v.mark(v.line(side, 3, 5), overflowKey) })
}

func (v view) drawProofs() {
	if v.field.quantity != v.field.run.furthest() {
		return
	}
	for _, p := range v.field.run.proofs() {
		for _, line := range p.Lines {
			v.mark(v.line(line, 2, 2), proofKey)
		}
	}
}

// line returns the pixels of a stroke along a box without area, of at least the
// given thickness and length. It is thicker where cells are large.
func (v view) line(b box, thickness, length int) image.Rectangle {
	r, cell := v.place(b), min(v.area.Dx()/v.field.Across, v.area.Dy()/v.field.Down)
	thickness = max(thickness, min(thickness*cell/8, 3*thickness))
	grow := image.Pt(max(thickness, length-r.Dx()), thickness)
	if b.Left == b.Right {
		grow = image.Pt(thickness, max(thickness, length-r.Dy()))
	}
	return image.Rectangle{r.Min.Sub(grow.Div(2)), r.Max.Add(grow.Sub(grow.Div(2)))}
}

// frameSpots returns the frames that it draws around the first hot spots.
func (v view) frameSpots() (frames []image.Rectangle) {
	// A frame would cover a narrow spot, unless it keeps a gap.
	const narrow, gap = 40, 8
	spots := v.field.hotSpots()
	for _, s := range spots[:min(len(spots), drawnSpots)] {
		r := v.place(s.frame).Inset(-1)
		if min(r.Dx(), r.Dy()) < narrow {
			r = r.Inset(-gap)
		}
		v.frame(r.Inset(-2), 7, paperColour)
		v.mark(r, spotKey)
		frames = append(frames, r)
	}
	return frames
}

// numberSpots sets each number in its frame, or beside one in which it would hide much.
func (v view) numberSpots(frames []image.Rectangle) {
	const tag = 24
	style := lettering(9)
	style.Color, style.XAlign, style.YAlign = paperColour, text.XCenter, text.YCenter
	for rank, r := range slices.Backward(frames) {
		corner := image.Pt(r.Max.X, min(r.Min.Y, v.area.Max.Y-tag))
		if min(r.Dx(), r.Dy()) >= 2*tag {
			corner = r.Min
		} else if corner.X+tag > v.area.Max.X {
			corner.X = max(r.Min.X-tag, v.area.Min.X)
		}
		v.fill(image.Rectangle{corner, corner.Add(image.Pt(tag, tag))}, inkColour)
		middle := corner.Add(image.Pt(tag/2, tag/2)).Div(pixelsPerPoint)
		v.canvas.FillText(style, point(middle.X, int(v.canvas.Max.Y)-middle.Y+1), strconv.Itoa(rank+1))
	}
}
