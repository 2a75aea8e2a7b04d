// Package regions shares nets out among threads by where they lie. The die is cut
// into square regions, and a thread owns a region while it works there: it takes the
// region's nets one after another, and changes the demand as it goes.
//
// The regions follow from the die alone, so the result does not depend on the threads.
package regions

import (
	"cmp"
	"math"
	"slices"

	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// passes is the number of times that the die is cut, each a third of a region further
// along the diagonal. Any box under a third of a region lies inside one of them.
const passes = 3

// Region is some nets, and the tiles in which their owner may read and change anything.
type Region struct {
	Tiles tree.Box
	Nets  []int32
}

// Splitter sorts nets into regions. It owns scratch space.
type Splitter struct {
	die *resource.Lattice
	// side is that of a region in tiles, or 0 where there are no regions.
	side int
	// across and up count the regions of one pass.
	across, up int
	// lanes is by pass, and by column or row of tiles: the column or row of regions.
	lanes [passes][]int32

	keys, sorted, starts []int32
	regions              []Region
}

// NewSplitter returns a splitter for a die. Off the rectilinear grid it makes no regions,
// since the graph's stored steps are shared, and searches far outweigh the rest there.
func NewSplitter(die *resource.Lattice, t *tuning.Regions) *Splitter {
	tiles := die.Columns * die.Rows
	s, side := &Splitter{die: die}, max(int(math.Sqrt(float64(tiles/t.Wanted))), t.LeastSide)
	if !die.OnGrid() || tiles < t.Fewest*side*side {
		return s
	}
	s.side, s.across, s.up = side, die.Columns/side+2, die.Rows/side+2
	for pass := range s.lanes {
		for i := range max(die.Columns, die.Rows) + 1 {
			s.lanes[pass] = append(s.lanes[pass], int32((i+s.shift(pass))/side))
		}
	}
	return s
}

func (s *Splitter) shift(pass int) int { return pass * s.side / passes }

// Split gives each net to the first region that holds its reach, and returns the nets that
// none holds. All keep their order.
func (s *Splitter) Split(team *parallel.Team, nets []int32, reach func(net int32) tree.Box) (rest []int32) {
	if s.side == 0 {
		return nets
	}
	s.sort(team, nets, reach)
	return s.sorted[s.starts[passes*s.across*s.up]:]
}

// Work calls own for every region that the latest Split gave nets to, and settle after each pass.
func (s *Splitter) Work(team *parallel.Team, own func(worker int, r Region), settle func()) {
	perPass := s.across * s.up
	for pass := 0; pass < passes && s.side > 0; pass++ {
		s.regions = s.regions[:0]
		for i := range perPass {
			if ends := s.starts[pass*perPass+i:]; ends[0] < ends[1] {
				s.regions = append(s.regions, Region{s.tilesOf(pass, i), s.sorted[ends[0]:ends[1]]})
			}
		}
		// The fullest go first, so that no thread is left with one at the end.
		slices.SortFunc(s.regions, func(a, b Region) int { return cmp.Compare(len(b.Nets), len(a.Nets)) })
		team.For(len(s.regions), func(worker, i int) { own(worker, s.regions[i]) })
		settle()
	}
}

// sort orders the nets by their regions' keys.
func (s *Splitter) sort(team *parallel.Team, nets []int32, reach func(net int32) tree.Box) {
	const netsPerPart = 4096
	keys, parts := passes*s.across*s.up+1, len(nets)/netsPerPart+1
	s.keys, s.sorted = slices.Grow(s.keys[:0], len(nets))[:len(nets)], slices.Grow(s.sorted[:0], len(nets))[:len(nets)]
	// Row 0 says where each key's nets start. Each further row counts the keys of one part, and then says where they go.
	s.starts = slices.Grow(s.starts[:0], (parts+1)*keys)[:(parts+1)*keys]
	clear(s.starts)
	forEachNet := func(do func(i int, row []int32)) {
		team.For(parts, func(_, part int) {
			for i := part * netsPerPart; i < min((part+1)*netsPerPart, len(nets)); i++ {
				do(i, s.starts[(part+1)*keys:])
			}
		})
	}
	forEachNet(func(i int, counts []int32) {
		s.keys[i] = s.keyOf(reach(nets[i]))
		counts[s.keys[i]]++
	})
	next := int32(0)
	for key := range keys {
		for at := key; at < len(s.starts); at += keys {
			s.starts[at], next = next, next+s.starts[at]
		}
	}
	forEachNet(func(i int, places []int32) {
		s.sorted[places[s.keys[i]]] = nets[i]
		places[s.keys[i]]++
	})
}

// keyOf numbers the first region that holds a box. The last key stands for none.
func (s *Splitter) keyOf(b tree.Box) int32 {
	// A via takes from the sides to the west and south of its tile, which the neighbours own.
	left, bottom := max(b.Left-1, 0), max(b.Bottom-1, 0)
	for pass, lanes := range s.lanes {
		if x, y := lanes[left], lanes[bottom]; x == lanes[b.Right] && y == lanes[b.Top] {
			return (int32(pass*s.up)+y)*int32(s.across) + x
		}
	}
	return int32(passes * s.across * s.up)
}

// tilesOf returns a region without its first column and row, unless those are the die's.
func (s *Splitter) tilesOf(pass, region int) tree.Box {
	span := func(lane, size int) (first, last int16) {
		start := lane*s.side - s.shift(pass)
		if start > 0 {
			first = int16(start + 1)
		}
		return first, int16(min(start+s.side, size) - 1)
	}
	var b tree.Box
	b.Left, b.Right = span(region%s.across, s.die.Columns)
	b.Bottom, b.Top = span(region/s.across, s.die.Rows)
	return b
}
