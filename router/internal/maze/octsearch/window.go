package octsearch

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
)

// Steps from the outermost slices read labels and costs beyond them. Those labels
// are 0, so it does not matter what the costs are.
const guardSlices, guardColumns = 2, 1

// spot is a place in half tiles. Both numbers are even at a centre, and odd at a corner.
type spot struct{ x, y int }

func (p spot) plus(q spot) spot { return spot{p.x + q.x, p.y + q.y} }

// spotAt returns the spot of a point, counted from the die's first centre.
func spotAt(p geometry.Point) (_ spot, isOnGrid bool) {
	const rounding = 1e-9
	x, y := p.X+p.X, p.Y+p.Y
	at := spot{int(x + 0.5), int(y + 0.5)}
	return spot{at.x - 1, at.y - 1}, (at.x^at.y)&1 == 0 && math.Abs(x-float64(at.x))+math.Abs(y-float64(at.y)) < rounding
}

// window is the part of the grid that is searched, in the frame in which the subtrees
// lie furthest apart from left to right.
type window struct {
	frame circuit.Facing
	// It starts at this column and row of the frame.
	column, row int
	// It has so many slices, and each has so many rows. The last row is a wall, so
	// that no step leads from the top of one slice to the bottom of the next.
	slices, height int
	// top is the highest spot that is both on the die and below the wall.
	top     int
	stencil *stencil
	// costs is laid out as [graph.Halves] is.
	costs []uint16
}

func (s *Search) placeWindow() {
	r, w := s.ripUp, &s.window
	low, high := r.Root(0), r.Root(0)
	for i := 1; i < len(r.Roots); i++ {
		p := r.Root(i)
		low, high = geometry.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, geometry.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	left, right, bottom, top := int(r.Box.Left), int(r.Box.Right), int(r.Box.Bottom), int(r.Box.Top)
	columns, rows := s.graph.Store.Columns, s.graph.Store.Rows
	w.frame = circuit.East
	if high.Y-low.Y > high.X-low.X {
		w.frame, left, right, bottom, top, columns, rows = circuit.North, bottom, top, left, right, rows, columns
	}
	// A corner counts to the tile on its upper right, and needs the one on its lower left too.
	along, across := s.margins()
	w.column, right = max(left-along, 0), min(right+along, columns-1)
	bottom, top = max(bottom-across, 0), min(top+across, rows-1)
	w.slices, w.height = 2*(right-w.column)+1, (top-bottom+1)/graph.Block*graph.Block+graph.Block
	// The rows that fill up the last block cost nothing more.
	spare := w.height - 1 - (top - bottom + 1)
	w.row = max(min(bottom-(spare+int(s.query.Draw&1))/2, rows-(w.height-1)), 0)
	w.top = 2 * (min(w.height-1, rows-w.row) - 1)
	w.stencil = s.stencilFor(w.height)
}

// margins returns by how many tiles the window exceeds the old wires. It is at least 1.
func (s *Search) margins() (along, across int) {
	// A detour of one tile to the side and back adds this much length at the least.
	const leastDetour = 2 * (math.Sqrt2 - 1)
	spare := float64(s.query.Lines.Hope*float64(s.ripUp.SlotCost)) / resource.Unit
	across = min(1+int(spare/leastDetour), max(s.query.Margin, 1))
	if s.query.Care == ripup.Onward {
		return 1, across
	}
	return (across + 1) / 2, across
}

// locate returns the spot of a point within the window, and whether it is on the grid.
func (w *window) locate(p geometry.Point) (_ spot, isOnGrid bool) {
	at, isOnGrid := spotAt(p)
	if w.frame == circuit.North {
		at = spot{at.y, at.x}
	}
	return spot{at.x - 2*w.column, at.y - 2*w.row}, isOnGrid
}

// pointOf is the inverse of locate.
func (w *window) pointOf(at spot) geometry.Point {
	p := geometry.Point{X: float64(at.x+2*w.column+1) / 2, Y: float64(at.y+2*w.row+1) / 2}
	if w.frame == circuit.North {
		p.X, p.Y = p.Y, p.X
	}
	return p
}

func (w *window) holds(at spot) bool { return uint(at.x) < uint(w.slices) && uint(at.y) <= uint(w.top) }

func (w *window) labelCount() int { return (w.slices + 2*guardSlices) * w.height }

func (w *window) costCount() int { return (w.slices/2 + 1 + 2*guardColumns) * graph.Kinds * w.height }

// vertexAt returns the place of a spot's label.
func (w *window) vertexAt(at spot) int { return (at.x+guardSlices)*w.height + at.y>>1 }

// costsAt returns the place of the first cost of a spot's tile, or of the tile on its lower left.
func (w *window) costsAt(at spot) int { return (at.x>>1+guardColumns)*graph.Kinds*w.height + at.y>>1 }

// loadCosts copies the window's costs, and takes the demand of the old wires out of them.
func (s *Search) loadCosts() {
	w, stored := &s.window, s.graph.Halves(s.frame)
	columns, height := w.slices/2+1, w.height
	w.costs = slices.Grow(w.costs[:0], w.costCount())[:w.costCount()]
	load(w.costs[w.costsAt(spot{}):], stored.Costs[w.column*graph.Kinds*stored.Height+w.row:], columns*graph.Kinds, height, stored.Height)
	s.work += blockWork * int64(columns*height/graph.Block)

	for _, e := range s.ripUp.Wires {
		for _, ch := range s.ripUp.Bill.WireCharges(s.ripUp.Mesh, e) {
			if !s.gauge.View.IsPlain(ch.Slot) {
				s.priceAnew(ch.Slot)
			}
		}
	}
}

func (s *Search) priceAnew(slot int32) {
	column, kind, row := s.graph.LocateHalf(slot, s.frame)
	if at := (spot{2 * (column - s.column), 2 * (row - s.row)}); s.holds(at) {
		s.costs[s.costsAt(at)+int(kind)*s.height] = graph.PriceHalf(slot, kind, s.gauge.View)
	}
}
