package obstacle

import (
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

const (
	// maxBends bounds the zigzag along one edge. A passage in which no
	// orientation runs needs about its length over its width.
	maxBends = 1 << 14
	// leastPiece is the shortest piece of a zigzag, in tolerances. A shorter one
	// would fit into the tolerance between two obstacles that touch.
	leastPiece = 1000
)

// wirer lays single edges at their full λ distance.
type wirer struct {
	*Set
	lambda    geometry.Lambda
	tolerance float64
	// margin is how far rounding may take a wire into an obstacle.
	margin float64
	// gaveUp is set once an edge was refused only for its many bends.
	gaveUp bool
	path   []geometry.Point
}

func newWirer(s *Set, l geometry.Lambda, points []geometry.Point) wirer {
	w := wirer{Set: s, lambda: l, tolerance: plane.Tolerance(points)}
	if l != 2 {
		w.margin = 2 * w.tolerance
	}
	return w
}

// joins reports whether it finds a shortest path from p to q that is free. It
// does whenever the straight line is free, and a zigzag along it has room.
func (w *wirer) joins(p, q geometry.Point) bool {
	w.path = append(w.path[:0], p)
	return w.lay(p, q)
}

// joinsSimply is joins with one bend at most.
func (w *wirer) joinsSimply(p, q geometry.Point) bool {
	w.path = append(w.path[:0], p)
	return w.laySimply(p, q)
}

// bends returns those of the path that joins has found for the same points.
func (w *wirer) bends(p, q geometry.Point) []geometry.Point {
	w.joins(p, q)
	return w.path[1 : len(w.path)-1]
}

func (w *wirer) lay(p, q geometry.Point) bool {
	if w.laySimply(p, q) {
		return true
	}
	if w.blocks(p, q, w.margin) || w.lambda.Distance(p, q) < leastPiece*w.tolerance {
		return false
	}
	if len(w.path) > maxBends {
		w.gaveUp = true
		return false
	}
	middle := p.Add(q).Scale(0.5)
	return w.lay(p, middle) && w.lay(middle, q)
}

func (w *wirer) laySimply(p, q geometry.Point) bool {
	corners := [2]geometry.Point{{X: q.X, Y: p.Y}, {X: p.X, Y: q.Y}}
	if w.lambda != 2 {
		k, first, second := w.lambda.Split(q.Sub(p))
		leg := w.lambda.Direction(k).Scale(first)
		corners = [2]geometry.Point{p.Add(leg), q.Sub(leg)}
		if min(first, second) <= w.tolerance {
			corners = [2]geometry.Point{p, p}
		}
	}
	if w.continuesTo(corners[1]) {
		corners[0], corners[1] = corners[1], corners[0]
	}
	for _, corner := range corners {
		if !w.blocks(p, corner, w.margin) && !w.blocks(corner, q, w.margin) {
			w.extend(corner)
			w.extend(q)
			return true
		}
	}
	return false
}

// continuesTo reports whether the path's last wire points at p. A shortest path
// has only two directions, and never turns back.
func (w *wirer) continuesTo(p geometry.Point) bool {
	n := len(w.path)
	return n > 1 && w.lambda.Orientation(w.path[n-1].Sub(w.path[n-2])) == w.lambda.Orientation(p.Sub(w.path[n-1]))
}

func (w *wirer) extend(p geometry.Point) {
	switch last := len(w.path) - 1; {
	case p == w.path[last]:
	case w.continuesTo(p):
		w.path[last] = p
	default:
		w.path = append(w.path, p)
	}
}

// joinsAll reports whether every edge of a tree can be laid.
func (w *wirer) joinsAll(t network.Tree) bool {
	return !slices.ContainsFunc(t.Edges, func(e plane.Edge) bool { return !w.joins(t.Points[e.A], t.Points[e.B]) })
}
