package report

import (
	"fmt"
	"image"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The layout of a sheet of heat maps, in points.
const (
	// The longer side of a map that stands alone, of one among several, and of one layer's.
	singleMap, comparedMap, layerMap = 480, 340, 120
	// leastMap leaves a die of one row or column visible.
	leastMap = 40
	// leastPanel leaves room for a panel's title and the colour bar.
	leastPanelWidth, leastPanelHeight = 330, 200
	// leastBar leaves room for the words beside a colour bar.
	leastBar = 130
	// leastSheet leaves room for the heading and the key.
	leastSheetWidth = 600
	// axesWidth and axesHeight hold a map's axes and title.
	axesWidth, axesHeight  = 58, 68
	headHeight, footHeight = 50, 28
	barRoom, sheetMargin   = 84, 14
	// A layer's map has a gap beside it, and its title above.
	layerGap, layerTitle = 14, 24
)

// size is in whole points, so that no processor rounds the layout differently.
type size struct{ x, y int }

func point(x, y int) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

// panel is one small map under that of the fullest orientation.
type panel struct {
	title  string
	levels []level
}

// heatMaps draws the fullest orientation of each run, on one scale. A single
// run also gets small maps of its layers, pooled and one by one.
func heatMaps(runs []Run, q quantity) image.Image {
	var fields []*field
	peak := noTracks
	for _, run := range runs {
		f := newField(run, q, cellsFor(runs, maxMapCells))
		fields, peak = append(fields, f), max(peak, slices.Max(f.fullest))
	}
	main, across := mapSize(runs, comparedMap), len(runs)
	var panels []panel
	if len(runs) == 1 {
		main, panels = mapSize(runs, singleMap), fields[0].panels()
	} else if across > 3 {
		across = int(math.Ceil(math.Sqrt(float64(across))))
	}
	room := size{max(main.x+axesWidth, leastPanelWidth), max(main.y+axesHeight, leastPanelHeight)}
	width := max(across*room.x+barRoom+sheetMargin, leastSheetWidth)
	room.x = (width - barRoom - sheetMargin) / across
	down, small := (len(runs)+across-1)/across, mapSize(runs, layerMap)
	inRow := (width - barRoom - sheetMargin) / (layerMap + layerGap)
	bottom := footHeight + (len(panels)+inRow-1)/inRow*(small.y+layerTitle)
	if len(panels) > 0 {
		bottom = max(bottom, footHeight+leastBar)
	}
	height := bottom + down*room.y + headHeight

	canvas := newCanvas(vg.Length(width), vg.Length(height))
	s := &sheet{canvas: draw.New(canvas), pixels: canvas.Image().(*image.RGBA), scale: fitScale(peak)}
	for i, f := range fields {
		s.drawMap(f, point(sheetMargin/2+i%across*room.x+room.x/2, bottom+(down-i/across)*room.y-room.y/2), main)
	}
	s.canvas.FillText(lettering(15), point(sheetMargin, height-26), fmt.Sprintf("%s: %v use of the fullest orientation", Printable(runs[0].Summary.Circuit), q))
	s.canvas.FillText(lettering(9), point(sheetMargin, height-41), s.describe(fields[0].cells))
	s.drawColourBar(width-barRoom, bottom+axesHeight/2, down*room.y-axesHeight)
	if len(panels) > 0 {
		// One layer may be full where its orientation is far from it.
		s.scale = fitScale(highest(panels))
		s.drawColourBar(width-barRoom, footHeight, bottom-footHeight-layerTitle)
	}
	for i, p := range panels {
		x, y := sheetMargin+i%inRow*(layerMap+layerGap), bottom-(i/inRow+1)*(small.y+layerTitle)
		s.drawPanel(fields[0], p, vg.Rectangle{Min: point(x, y), Max: point(x+small.x, y+small.y)})
	}
	s.drawKey()
	return s.pixels
}

func (s *sheet) describe(c cells) string {
	text := "A tile shows the fuller of its east and north sides. The layers of one orientation count together."
	if c.Width*c.Height > 1 {
		text = fmt.Sprintf("A block of %d × %d tiles shows its fullest side. The layers of one orientation count together.", c.Width, c.Height)
	}
	if s.scale < 1 {
		text += " The scale is fitted to the peak."
	}
	return text
}

// mapSize keeps the die's true shape, as far as it can be seen.
func mapSize(runs []Run, longer int) size {
	die := runs[0].Circuit.Grid.Bounds()
	side := func(length float64) int {
		return max(int(float64(longer)*length/max(die.Width(), die.Height())), leastMap)
	}
	return size{side(die.Width()), side(die.Height())}
}

func highest(panels []panel) (peak level) {
	for _, p := range panels {
		peak = max(peak, slices.Max(p.levels))
	}
	return peak
}

// panels leaves out the layers that carry nothing.
func (f *field) panels() []panel {
	panels := []panel{{"all layers pooled", f.pooled}}
	for i, levels := range f.layers {
		if slices.Max(levels) > unused {
			panels = append(panels, panel{fmt.Sprintf("%s (%s)", f.run.layerName(i+1), f.run.Summary.Layers[i].orientation()), levels})
		}
	}
	return panels
}

func (s *sheet) drawPanel(f *field, p panel, frame vg.Rectangle) {
	v := view{s, f, s.pixelsOf(frame)}
	s.fill(v.area.Inset(-1), inkColour)
	v.paint(p.levels)
	style := lettering(9)
	style.YAlign = text.YBottom
	s.canvas.FillText(style, vg.Point{X: frame.Min.X, Y: frame.Max.Y + 3}, Printable(p.title))
}

func (f *field) title() string {
	s := f.run.Summary
	if f.quantity == estimated {
		return fmt.Sprintf("λ = %d: expected overflow %v", s.Lambda, Float(s.Expected.TotalOverflow, 0))
	}
	return fmt.Sprintf("λ = %d: wirelength %v %s, overflow %v", s.Lambda, Float(s.Wirelength, 0), s.LengthUnit, Int(s.TotalOverflow))
}

func (s *sheet) drawMap(f *field, centre vg.Point, wanted size) {
	c := f.run.Circuit
	x, y := axesOf(c)
	p := newPlot(f.title(), x.Label, y.Label)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = x.at(0), x.at(float64(c.Grid.Columns)), y.at(0), y.at(float64(c.Grid.Rows))
	const tickRoom = 40
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks{most: wanted.x / tickRoom}, roundTicks{most: wanted.y / tickRoom}

	// Grow the frame by what the axes take, so that the map has the size asked for.
	frame := s.canvas
	half := point((wanted.x+axesWidth)/2, (wanted.y+axesHeight)/2)
	frame.Rectangle = vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
	spare := point(wanted.x, wanted.y).Sub(p.DataCanvas(frame).Size())
	grow := point(int(spare.X)/2, int(spare.Y)/2)
	frame.Min, frame.Max = frame.Min.Sub(grow), frame.Max.Add(grow)

	v := view{s, f, s.pixelsOf(p.DataCanvas(frame).Rectangle)}
	v.paint(f.fullest)
	v.drawObstacles()
	p.Draw(frame)
	spots := v.frameSpots()
	v.drawSides()
	v.drawProofs()
	v.numberSpots(spots)
}
