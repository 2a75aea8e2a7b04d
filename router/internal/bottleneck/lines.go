package bottleneck

import (
	"image"
	"math"
	"slices"
)

// overfullLines returns the straight lines through the die that more nets must
// cross than they have tracks, each as the smaller part of the die. They are counted
// all at once, and share no side.
func (s *search) overfullLines() []Region {
	spans := make([]image.Rectangle, s.nets())
	for net := range s.nets() {
		spans[net] = s.mustSpan(net)
	}
	return append(s.linesFacing(0, spans), s.linesFacing(1, spans)...)
}

// linesFacing looks at the lines of east sides for 0, and of north sides for 1.
func (s *search) linesFacing(facing int32, spans []image.Rectangle) []Region {
	across := func(at image.Point) int { return [2]int{at.X, at.Y}[facing] }
	lines := make([]Region, across(s.die().Max))
	// A line without an overfull side has room for all that cross it.
	for _, side := range s.Overfull {
		if i := across(s.place(side / 2)); side&1 == facing && lines[i].Border == nil {
			lines[i] = s.line(facing, i)
		}
	}
	change := make([]int, len(lines))
	for _, span := range spans {
		if from, to := across(span.Min), across(span.Max); from < to {
			change[from]++
			change[to]--
		}
	}
	nets, short := 0, []int(nil)
	for i := range lines {
		nets += change[i]
		if lines[i].Border != nil && float64(nets)-lines[i].Tracks > leastShortfall {
			lines[i].Nets = make([]int32, 0, nets)
			short = append(short, i)
		}
	}
	for net, span := range spans {
		k, _ := slices.BinarySearch(short, across(span.Min))
		for ; k < len(short) && short[k] < across(span.Max); k++ {
			lines[short[k]].Nets = append(lines[short[k]].Nets, int32(net))
		}
	}
	return slices.DeleteFunc(lines, func(r Region) bool { return r.Nets == nil })
}

// line returns the region before or after column or row i, without its nets.
func (p *Problem) line(facing int32, i int) Region {
	before, after, along := p.die(), p.die(), p.die()
	if facing == 0 {
		before.Max.X, after.Min.X, along.Min.X, along.Max.X = i+1, i+1, i, i+1
	} else {
		before.Max.Y, after.Min.Y, along.Min.Y, along.Max.Y = i+1, i+1, i, i+1
	}
	r := Region{Bounds: before}
	if area(after) < area(before) {
		r.Bounds = after
	}
	for at := range points(along) {
		r.Border = append(r.Border, 2*p.tile(at)+facing)
	}
	r.Tracks = p.tracksOf(r.Border, nil)
	return r
}

// mustSpan returns the columns and rows from which and to which a net needs wire,
// wherever its pins are reached. Min may lie beyond Max.
func (p *Problem) mustSpan(net int32) image.Rectangle {
	span := image.Rectangle{Min: image.Pt(math.MaxInt32, math.MaxInt32)}
	for pin := p.FirstPin[net]; pin < p.FirstPin[net+1]; pin++ {
		low, high := image.Pt(math.MaxInt32, math.MaxInt32), image.Point{}
		for _, tile := range p.tilesOf(pin) {
			at := p.place(tile)
			low, high = image.Pt(min(low.X, at.X), min(low.Y, at.Y)), image.Pt(max(high.X, at.X), max(high.Y, at.Y))
		}
		span.Min = image.Pt(min(span.Min.X, high.X), min(span.Min.Y, high.Y))
		span.Max = image.Pt(max(span.Max.X, low.X), max(span.Max.Y, low.Y))
	}
	return span
}
