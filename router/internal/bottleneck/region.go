package bottleneck

import (
	"image"
	"iter"
	"slices"
)

// Region is a set of tiles that more nets must leave than it has tracks.
type Region struct {
	// Bounds is the least rectangle that holds the tiles. Max lies beyond them.
	Bounds image.Rectangle
	// Border lists the sides between a tile inside and one outside, in order.
	Border []int32
	// Fringe is empty unless wires are charged by length. It then lists the other
	// sides that continue the border's straight stretches by one tile, in order.
	//
	// Take the function that is 1 at the centres inside, 0 at the others, and
	// bilinear between them. A wire that leaves the region takes it from 1 to 0. Across
	// a side, its slope within that side's cell is at most 1 on the border, ½ on the
	// fringe and 0 elsewhere. So each of Nets takes a whole wire from the border and
	// half the fringe together. The slopes of regions whose borders share no side
	// add up to no more than those limits, so their fringes may overlap freely.
	Fringe []int32
	// Nets lists those with a pin wholly inside and another wholly outside, in order.
	Nets []int32
	// Tracks are those of the border and half those of the fringe.
	Tracks float64

	// inside is by tile of Bounds, or nil if they all are.
	inside []bool
}

// Shortfall returns the least overflow of the border and the fringe, in wires.
func (r *Region) Shortfall() float64 { return float64(len(r.Nets)) - r.Tracks }

// Holds reports whether the tile in a column and row belongs to r.
func (r *Region) Holds(at image.Point) bool {
	return at.In(r.Bounds) && (r.inside == nil || r.inside[offset(r.Bounds, at)])
}

// Tiles yields the column and row of each tile, row by row.
func (r *Region) Tiles() iter.Seq[image.Point] {
	return func(yield func(image.Point) bool) {
		for at := range points(r.Bounds) {
			if r.Holds(at) && !yield(at) {
				return
			}
		}
	}
}

// leastShortfall keeps the rounding of fractional tracks from making a region.
const leastShortfall = 1e-6

// measure counts the region of the tiles in bounds that are set in inside, or of
// all of them if that is nil.
func (s *search) measure(bounds image.Rectangle, inside []bool) Region {
	r := Region{Bounds: bounds, inside: inside}
	for at := range r.Tiles() {
		for side, beyond := range s.around(at) {
			if !r.Holds(beyond) {
				r.Border = append(r.Border, side)
			}
		}
	}
	s.work += 4 * area(bounds)
	slices.Sort(r.Border)
	r.Fringe = s.fringeOf(r.Border)
	r.Tracks = s.tracksOf(r.Border, r.Fringe)
	r.Nets = slices.Clone(slices.DeleteFunc(s.netsIn(bounds), func(net int32) bool { return !s.mustLeave(net, &r) }))
	slices.Sort(r.Nets)
	return r
}

func (p *Problem) mustLeave(net int32, r *Region) bool {
	var inside, outside bool
	for pin := p.FirstPin[net]; pin < p.FirstPin[net+1]; pin++ {
		tiles, held := p.tilesOf(pin), 0
		for _, tile := range tiles {
			if r.Holds(p.place(tile)) {
				held++
			}
		}
		inside, outside = inside || held == len(tiles), outside || held == 0
		if inside && outside {
			return true
		}
	}
	return false
}

// fringeOf returns the fringe of a border, whose sides are in order.
func (p *Problem) fringeOf(border []int32) (fringe []int32) {
	if !p.ByLength {
		return nil
	}
	for _, side := range border {
		at, along := p.place(side/2), [2]image.Point{{Y: 1}, {X: 1}}[side&1]
		for _, next := range [2]image.Point{at.Sub(along), at.Add(along)} {
			beside := 2*p.tile(next) + side&1
			if _, onBorder := slices.BinarySearch(border, beside); next.In(p.die()) && !onBorder {
				fringe = append(fringe, beside)
			}
		}
	}
	slices.Sort(fringe)
	return slices.Compact(fringe)
}

func (p *Problem) tracksOf(border, fringe []int32) (tracks float64) {
	for _, side := range border {
		tracks += p.Tracks[side]
	}
	for _, side := range fringe {
		tracks += float64(p.Tracks[side] / 2)
	}
	return tracks
}
