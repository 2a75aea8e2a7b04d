package report

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// sheet is a picture that is drawn on both through gonum and pixel by pixel.
// Gonum's own heat map blurs tiles, and loses single hot ones on a large die.
type sheet struct {
	canvas draw.Canvas
	pixels *image.RGBA
	scale  scale
	// key has an entry for each kind of mark that was drawn.
	key []keyEntry
}

type keyEntry struct {
	label  string
	symbol symbol
	colour color.RGBA
}

// symbol is the way in which a mark is drawn.
type symbol uint8

const (
	stroke symbol = iota
	outline
	boldOutline
	hatching
)

// hatchStep is the distance of hatching's lines, in pixels.
const hatchStep = 7

func (s *sheet) pixelsOf(r vg.Rectangle) image.Rectangle {
	pixel := func(l vg.Length) int { return int(math.Round(float64(l) * pixelsPerPoint)) }
	return image.Rect(pixel(r.Min.X), pixel(s.canvas.Max.Y-r.Max.Y), pixel(r.Max.X), pixel(s.canvas.Max.Y-r.Min.Y))
}

func (s *sheet) fill(r image.Rectangle, c color.RGBA) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			s.pixels.SetRGBA(x, y, c)
		}
	}
}

// frame draws the inner border of a rectangle.
func (s *sheet) frame(r image.Rectangle, thickness int, c color.RGBA) {
	in := r.Inset(thickness)
	s.fill(image.Rect(r.Min.X, r.Min.Y, r.Max.X, in.Min.Y), c)
	s.fill(image.Rect(r.Min.X, in.Max.Y, r.Max.X, r.Max.Y), c)
	s.fill(image.Rect(r.Min.X, r.Min.Y, in.Min.X, r.Max.Y), c)
	s.fill(image.Rect(in.Max.X, r.Min.Y, r.Max.X, r.Max.Y), c)
}

// mark draws a symbol, and puts it in the key.
func (s *sheet) mark(r image.Rectangle, e keyEntry) {
	if !slices.Contains(s.key, e) {
		s.key = append(s.key, e)
	}
	switch e.symbol {
	case stroke:
		s.fill(r, e.colour)
	case outline:
		s.frame(r, 1, e.colour)
	case boldOutline:
		s.frame(r, 3, e.colour)
	case hatching:
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X + (hatchStep-(r.Min.X+y)%hatchStep)%hatchStep; x < r.Max.X; x += hatchStep {
				s.fill(image.Rect(x, y, x+1, y+1), e.colour)
			}
		}
	}
}

// drawColourBar draws the scale in a strip of the given place and height.
func (s *sheet) drawColourBar(left, bottom, room int) {
	const width, mostHeight = 14, 320
	height := min(room, mostHeight)
	x, y := left+8, bottom+(room-height)/2
	bar := s.pixelsOf(vg.Rectangle{Min: point(x, y), Max: point(x+width, y+height)})
	s.fill(bar.Inset(-1), inkColour)
	for row := range bar.Dy() {
		use := float64(s.scale) * float64(2*row+1) / float64(2*bar.Dy())
		s.fill(image.Rect(bar.Min.X, bar.Max.Y-row-1, bar.Max.X, bar.Max.Y-row), s.scale.colour(use))
	}
	style := lettering(9)
	style.YAlign = text.YCenter
	top := math.Round(100 * float64(s.scale))
	for _, tick := range (roundTicks{most: 6, unit: "%"}).Ticks(0, top) {
		if tick.Value == 100*maxShownUse {
			tick.Label += "+"
		}
		s.canvas.FillText(style, point(x+width+4, y+1+height*int(tick.Value)/int(top)), tick.Label)
	}
	style = lettering(10)
	style.Rotation, style.XAlign = math.Pi/2, text.XCenter
	s.canvas.FillText(style, point(x+width+52, y+height/2), "demand over capacity")
}

func (s *sheet) drawKey() {
	const baseline, symbolWidth = 9, 12
	style, x := lettering(9), sheetMargin
	for _, e := range s.key {
		low, high := baseline, baseline+9
		if e.symbol == stroke {
			low, high = baseline+3, baseline+6
		}
		s.mark(s.pixelsOf(vg.Rectangle{Min: point(x, low), Max: point(x+symbolWidth, high)}), e)
		s.canvas.FillText(style, point(x+symbolWidth+4, baseline), e.label)
		x += symbolWidth + 16 + int(style.Width(e.label))
	}
}
