package report

import (
	"bytes"
	"cmp"
	"image"
	"slices"
)

const (
	// A hot spot reaches at most one part in spotReach of the die from its worst
	// cell. The full sides of a tight circuit would otherwise be one spot that covers it.
	spotReach = 10
	// leastReach, in cells, keeps a small die's spots whole.
	leastReach = 5
	// Neighbours in a spot may be one part in spotGap of the die apart, which the
	// eye takes for touching, but from leastGap to mostGap cells.
	spotGap, leastGap, mostGap = 80, 2, 4
)

// The kinds of hot cell, which are grouped apart.
const (
	cold byte = iota
	tight
	overfull
)

// grouping divides a field's hot cells into spots whose rectangles do not overlap within a kind.
type grouping struct {
	*field
	gap int
	// free has the kind of each cell that is in no spot yet, and covered that of
	// the last spot whose rectangle holds the cell.
	free, covered []byte
}

// group grows a spot from each hot cell that is still free, the hottest first.
func (f *field) group(least level) (spots []spot) {
	g := grouping{f, min(max(min(f.Across, f.Down)/spotGap, leastGap), mostGap), make([]byte, f.count()), make([]byte, f.count())}
	var seeds []int
	// Among equals, a spot starts in the thick of hot cells.
	crowd := make([]uint8, f.count())
	for cell, l := range f.fullest {
		switch {
		case f.overflow[cell] > 0:
			g.free[cell] = overfull
		case l >= least:
			g.free[cell] = tight
		default:
			continue
		}
		seeds = append(seeds, cell)
		for near := range f.around(cell, g.gap) {
			crowd[near]++
		}
	}
	slices.SortFunc(seeds, func(a, b int) int {
		return cmp.Or(f.heatOf(a).compare(f.heatOf(b)), cmp.Compare(crowd[b], crowd[a]), cmp.Compare(a, b))
	})
	for _, seed := range seeds {
		if g.free[seed] != cold {
			spots = append(spots, g.grow(seed))
		}
	}
	return spots
}

func (g *grouping) rectangle(cell int) image.Rectangle {
	x, y := cell%g.Across, cell/g.Across
	return image.Rect(x, y, x+1, y+1)
}

func (g *grouping) grow(seed int) (s spot) {
	kind, bounds := g.free[seed], g.rectangle(seed)
	reach := image.Pt(max(g.Across/spotReach, leastReach), max(g.Down/spotReach, leastReach))
	limit := image.Rectangle{bounds.Min.Sub(reach), bounds.Max.Add(reach)}
	take := func(cell int) {
		g.free[cell], s.cells = cold, append(s.cells, cell)
		s.add(g.heatOf(cell))
	}
	take(seed)
	for i := 0; i < len(s.cells); i++ {
		for near := range g.around(s.cells[i], g.gap) {
			if g.free[near] != kind {
				continue
			}
			if wider := bounds.Union(g.rectangle(near)); wider == bounds || wider.In(limit) && !g.isCovered(wider, kind) {
				bounds = wider
				take(near)
			}
		}
	}
	// A spot's figures hold for all of its rectangle.
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for cell := y*g.Across + bounds.Min.X; cell < y*g.Across+bounds.Max.X; cell++ {
			g.covered[cell] = kind
			if g.free[cell] == kind {
				take(cell)
			}
		}
	}
	return s
}

func (g *grouping) isCovered(r image.Rectangle, kind byte) bool {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		if bytes.IndexByte(g.covered[y*g.Across+r.Min.X:y*g.Across+r.Max.X], kind) >= 0 {
			return true
		}
	}
	return false
}
