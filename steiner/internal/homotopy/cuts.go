package homotopy

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/scratch"
)

// Cut is a line that more wires must cross than it has room for.
type Cut struct {
	geometry.Segment
	Capacity, Wires int
}

// shutIn returns the cut of no length at a terminal that has no way out.
func shutIn(terminal geometry.Point) *Cut {
	return &Cut{geometry.Segment{From: terminal, To: terminal}, 0, 1}
}

// cutEnd is a wall or a mark, in the cell and on the side that a cut starts or ends.
type cutEnd struct {
	span
	x      int
	isNet  bool
	isExit bool
}

// cutFinder looks for the narrowest of the cuts that are too narrow. Without
// one, there is a routing (Leiserson and Maley's theorem, for two terminals).
type cutFinder struct {
	*space
	narrowest *Cut
}

// narrowCut returns a cut that is too narrow, or nil. It tries those from each
// corner of a module and from around each terminal. The others that matter are vertical.
func (s *space) narrowCut(ctx context.Context, modules []geometry.Rect, nets []*net) (*Cut, error) {
	corners := map[gridPoint]bool{}
	for _, m := range modules {
		for _, p := range [4]geometry.Point{m.Min, m.Max, {X: m.Min.X, Y: m.Max.Y}, {X: m.Max.X, Y: m.Min.Y}} {
			corners[onGrid(p)] = true
		}
	}
	for _, n := range nets {
		for _, t := range n.terminals {
			for _, d := range [4]gridPoint{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
				corners[gridPoint{t.anchor.x + d.x, t.anchor.y + d.y}] = true
			}
		}
	}
	f := cutFinder{space: s}
	for _, c := range slices.Concat(s.strips...) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for side := range 2 {
			for _, w := range c.walls[side] {
				steps := 0
				if w.low < w.high || corners[gridPoint{c.x + side, w.low}] {
					steps = math.MaxInt
				}
				f.tryFrom(place{&lift{cell: c, node: w.face}, side, w.span}, cutEnd{span: w.span, x: c.x + side}, steps)
			}
			for _, m := range c.marks[side] {
				f.tryFrom(place{m.owner, side, m.span}, cutEnd{m.span, c.x + side, true, m.kind == exitMark}, math.MaxInt)
			}
		}
	}
	return f.narrowest, nil
}

func (f *cutFinder) tryFrom(start place, from cutEnd, steps int) {
	if f.narrowest != nil {
		steps = min(steps, f.narrowest.Capacity+1)
	}
	start.scan(steps, func(l *lift, side int, b *beam) {
		for _, w := range l.walls[side] {
			f.try(from, cutEnd{span: w.span, x: l.x + side}, b.length(w.span), l.distance(w.face))
		}
		for _, m := range l.marks[side] {
			f.try(from, cutEnd{m.span, l.x + side, true, m.kind == exitMark}, b.length(m.span), l.distanceToOwner(m))
		}
	})
}

// try takes a cut's length in king's moves, and the steps between its ends in the dual tree.
func (f *cutFinder) try(from, to cutEnd, length, apart int) {
	count := func(a, b bool) int { return int(scratch.Bit(a) + scratch.Bit(b)) }
	between := (apart - count(from.isNet, to.isNet)) / 2
	if apart == 0 || between < length {
		return
	}
	// An exit is a free point, so it counts as part of the cut.
	exits := count(from.isExit, to.isExit)
	y := to.nearest(from.low)
	cut := Cut{geometry.Segment{From: f.clamped(from.x, from.nearest(y)), To: f.clamped(to.x, y)}, length - 1 + exits, between + exits}
	if f.narrowest == nil || cmp.Or(cut.Capacity-f.narrowest.Capacity, cmp.Compare(cut.length(), f.narrowest.length())) < 0 {
		f.narrowest = &cut
	}
}

func (c *Cut) length() float64 { return c.To.Sub(c.From).Norm() }

// clamped brings a point of the wall round the grid onto the border.
func (s *space) clamped(x, y int) geometry.Point {
	return gridPoint{span{0, s.width}.nearest(x), span{0, s.height}.nearest(y)}.point()
}
