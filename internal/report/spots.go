package report

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
)

const (
	// listedSpots is the length of the ranked list, and drawnSpots how many of
	// them a map can number without hiding itself.
	listedSpots, drawnSpots = 20, 5
	// nearlyFull is where hot sides begin: 95%, as slanted layers rarely fill to the last fraction.
	nearlyFull = full - (full-unused)/20
	// Where fewer cells than one in hotShare are nearly full, the fullest of them
	// are hot, but no more than mostBusy, which would blur the peaks of a large die.
	hotShare, mostBusy = 50, 1000
)

// heat ranks hot spots and their cells.
type heat struct {
	// blocked counts the blocked sides that wires cross.
	blocked, size   int
	overflow, price float64
}

func (h heat) compare(other heat) int {
	return cmp.Or(cmp.Compare(other.blocked, h.blocked), cmp.Compare(other.overflow, h.overflow), cmp.Compare(other.price, h.price), cmp.Compare(other.size, h.size))
}

func (h *heat) add(other heat) {
	*h = heat{h.blocked + other.blocked, h.size + other.size, h.overflow + other.overflow, h.price + other.price}
}

// spot is a group of neighbouring sides that are all overfull, or all among the fullest.
type spot struct {
	heat
	cells []int
	// The rest is set by measure. The bounds hold both tiles of each side, and
	// the frame only the one that shows it on a map.
	bounds, frame box
	sides         []circuit.Side
	// worst is the hottest of the sides.
	worst circuit.Side
}

// hotSpots returns the field's spots, the hottest first.
func (f *field) hotSpots() []spot {
	least := f.hotLevel()
	spots := f.group(least)
	byHeat := func(a, b spot) int { return a.compare(b.heat) }
	slices.SortStableFunc(spots, byHeat)
	reader := newSideReader(f.run, f.quantity)
	var listed []spot
	for i := 0; i < len(spots) && len(listed) < listedSpots; i++ {
		s := &spots[i]
		f.measure(s, reader, least)
		// A cell of the last row or column may only repeat its neighbour's side.
		if s.size > 0 {
			listed = append(listed, *s)
		}
	}
	slices.SortStableFunc(listed, byHeat)
	return listed
}

// hotLevel returns the level from which a side without overflow is hot.
func (f *field) hotLevel() level {
	var counts [int(topLevel) + 1]int
	for _, l := range f.fullest {
		counts[l]++
	}
	wanted := min((f.count()-counts[noTracks])/hotShare, mostBusy)
	l := topLevel
	for above := counts[l]; l > unused+1 && above <= wanted; above += counts[l] {
		l--
	}
	return min(l, nearlyFull)
}

func (f *field) heatOf(cell int) heat {
	h := heat{size: 1, overflow: float64(f.overflow[cell]), price: float64(f.price[cell])}
	if m := f.marks[cell]; m&anyOverfull&(m/blockedMark) != 0 {
		h.blocked = 1
	}
	return h
}

// measure finds the hot sides in a spot's cells, and takes its heat from them.
func (f *field) measure(s *spot, reader *sideReader, least level) {
	isOverfull := s.overflow > 0
	s.heat = heat{}
	var worst heat
	for _, cell := range s.cells {
		for side := range f.sides(&f.run.Circuit.Grid, cell) {
			reader.read(side)
			_, l := reader.fullest()
			if isOverfull && reader.overflow == 0 || !isOverfull && l < least {
				continue
			}
			h := heat{size: 1, overflow: reader.overflow, price: reader.price}
			if reader.isBlocked {
				h.blocked = 1
			}
			if s.size == 0 {
				s.bounds, s.frame = tileBox(side.Tile, side.Tile), tileBox(side.Tile, side.Tile)
			}
			s.add(h)
			s.bounds, s.sides = s.bounds.union(tileBox(side.Tile, side.Beyond())), append(s.sides, side)
			s.frame = s.frame.union(tileBox(side.Tile, side.Tile))
			h.size = int(l) // Between two sides, use settles a tie.
			if h.compare(worst) < 0 {
				s.worst, worst = side, h
			}
		}
	}
}
