package bottleneck

import (
	"image"
	"iter"
)

const none = -1

func (p *Problem) die() image.Rectangle { return image.Rect(0, 0, p.Columns, p.Rows) }

func (p *Problem) tile(at image.Point) int32 { return int32(at.Y*p.Columns + at.X) }

func (p *Problem) place(tile int32) image.Point {
	columns := uint32(p.Columns)
	return image.Pt(int(uint32(tile)%columns), int(uint32(tile)/columns))
}

// around yields the sides of a tile, each with the tile beyond it.
func (p *Problem) around(at image.Point) iter.Seq2[int32, image.Point] {
	return func(yield func(int32, image.Point) bool) {
		east := 2 * p.tile(at)
		_ = (at.X+1 == p.Columns || yield(east, image.Pt(at.X+1, at.Y))) &&
			(at.Y+1 == p.Rows || yield(east+1, image.Pt(at.X, at.Y+1))) &&
			(at.X == 0 || yield(east-2, image.Pt(at.X-1, at.Y))) &&
			(at.Y == 0 || yield(east+1-2*int32(p.Columns), image.Pt(at.X, at.Y-1)))
	}
}

func (p *Problem) tilesOf(pin int32) []int32 {
	if p.FirstTile == nil {
		return p.Tiles[pin : pin+1]
	}
	return p.Tiles[p.FirstTile[pin]:p.FirstTile[pin+1]]
}

func (p *Problem) tilesOfNet(net int32) []int32 {
	from, to := p.FirstPin[net], p.FirstPin[net+1]
	if p.FirstTile != nil {
		from, to = p.FirstTile[from], p.FirstTile[to]
	}
	return p.Tiles[from:to]
}

func (p *Problem) nets() int32 { return int32(len(p.FirstPin) - 1) }

// points yields the tiles of a rectangle, row by row.
func points(r image.Rectangle) iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			for x := r.Min.X; x < r.Max.X; x++ {
				if !yield(image.Pt(x, y)) {
					return
				}
			}
		}
	}
}

// offset returns the position of a tile among the points of r.
func offset(r image.Rectangle, at image.Point) int { return (at.Y-r.Min.Y)*r.Dx() + at.X - r.Min.X }

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

func square(at image.Point) image.Rectangle { return image.Rect(at.X, at.Y, at.X+1, at.Y+1) }

// pinIndex finds nets by their pins. A bucket covers 2^shift tiles in a row, so
// that a large, empty grid costs nothing.
type pinIndex struct {
	shift       int
	first, nets []int32
	listed      bitset // by net
}

func newPinIndex(p *Problem) pinIndex {
	var x pinIndex
	for p.Columns*p.Rows>>x.shift > len(p.Tiles)+1 {
		x.shift++
	}
	x.first = make([]int32, p.Columns*p.Rows>>x.shift+2)
	x.nets, x.listed = make([]int32, len(p.Tiles)), newBitset(int(p.nets()))
	for net := range p.nets() {
		for _, tile := range p.tilesOfNet(net) {
			x.first[tile>>x.shift]++
		}
	}
	for i := range len(x.first) - 1 {
		x.first[i+1] += x.first[i]
	}
	for net := range p.nets() {
		for _, tile := range p.tilesOfNet(net) {
			x.first[tile>>x.shift]--
			x.nets[x.first[tile>>x.shift]] = net
		}
	}
	return x
}

// netsIn lists, once each, the nets with a pin in r, and perhaps a few more.
func (s *search) netsIn(r image.Rectangle) (nets []int32) {
	x := &s.pins
	for y := r.Min.Y; y < r.Max.Y; y++ {
		from, to := s.tile(image.Pt(r.Min.X, y))>>x.shift, s.tile(image.Pt(r.Max.X-1, y))>>x.shift
		for _, net := range x.nets[x.first[from]:x.first[to+1]] {
			if !x.listed.has(net) {
				x.listed.set(net)
				nets = append(nets, net)
				s.work += 2 * len(s.tilesOfNet(net))
			}
		}
	}
	x.listed.setAll(nets, false)
	return nets
}
