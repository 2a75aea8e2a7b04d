// Package octsearch is the fast path of the maze at λ = 4 on square tiles with free
// vias. It joins the subtrees of a rip-up on the grid of tile centres and corners,
// from each of which a step leads in all eight directions.
//
// It copies a window of [graph.Halves], and sweeps it from left to right, a slice at a
// time. A slice is the centres of one column, or the corners between two columns. One
// sweep finds the cheapest of all paths that never go left, and each further one, the
// other way, lets a path turn back once more.
//
// A vertex's label is what is left of the budget on the cheapest path to it, or 0.
// Labels and costs have 16 bits, so that a processor works on eight rows at once.
package octsearch

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

const (
	// Dearest is the cost above which the search finds no star.
	Dearest = graph.Wall * graph.HalfUnit

	// The work of setting a search up, and of loading or sweeping a block of vertices,
	// as their times are to that of a sweep on a vertex of the rectilinear grid.
	searchWork, blockWork = 300, 4
)

// Search owns scratch space, so each goroutine needs its own.
type Search struct {
	graph *graph.Graph
	gauge *tree.Gauge
	// ripUp and query are those of the call at hand, and budget is its bound in [graph.HalfUnit].
	ripUp  *ripup.RipUp
	query  *ripup.Query
	budget uint16

	window
	// stencils are by the blocks in a slice.
	stencils []*stencil
	// subtrees are in order from the left.
	subtrees []subtree
	pending  []tree.End
	labels   [3][]uint16
	work     int64
}

// New returns a search of a graph that has halves.
func New(g *graph.Graph, gauge *tree.Gauge) *Search {
	return &Search{graph: g, gauge: gauge, subtrees: make([]subtree, 3)}
}

// Work returns what the search has done, in the unit of [ripup.VertexWork].
func (s *Search) Work() int64 { return s.work }

// IsReady reports whether the costs are stored, and are those of the net at hand.
func (s *Search) IsReady() bool {
	return s.graph.Halves(circuit.East) != nil && !s.gauge.View.IsForWideNet()
}

// Serves reports whether a rip-up's subtrees can be reached on the grid where they were joined.
func Serves(r *ripup.RipUp) bool {
	for i := range r.Roots {
		if _, isOnGrid := spotAt(r.Root(i)); !isOnGrid {
			return false
		}
	}
	return r.Pins == nil
}

// Join looks for the cheapest star that joins the subtrees of a rip-up, and reports
// whether it has found one that is below the query's bound, but for rounding.
func (s *Search) Join(into *ripup.Star, r *ripup.RipUp, q *ripup.Query) bool {
	if q.Bound < graph.HalfUnit {
		return false
	}
	s.ripUp, s.query, s.budget = r, q, uint16(min(q.Bound, Dearest)/graph.HalfUnit)
	s.placeWindow()
	s.gatherSubtrees()
	s.loadCosts()
	s.work += searchWork
	if len(s.subtrees) == 2 {
		return s.joinTwo(into)
	}
	return s.joinThree(into)
}

func (s *Search) joinTwo(into *ripup.Star) bool {
	from, to, labels := &s.subtrees[0], &s.subtrees[1], s.startFrom(0)
	s.spread(labels, from.left, to.right)
	goal := to.bestContact(labels)
	if goal == nil {
		return false
	}
	end := s.describe(goal)
	into.Reset(end.At)
	into.AddLeg(end)
	s.traceLeg(into, 0, goal.spot)
	return true
}

// joinThree spreads from the left and the middle subtree, and then onwards to the right
// one from every vertex at once, at the cost of joining those two there (Dreyfus and Wagner).
func (s *Search) joinThree(into *ripup.Star) bool {
	left, middle, right := &s.subtrees[0], &s.subtrees[1], &s.subtrees[2]
	first, last := min(left.left, middle.left), max(middle.right, right.right)
	a, b := s.startFrom(0), s.startFrom(1)
	s.spread(a, left.left, last)
	if s.query.Care == ripup.Onward {
		s.sweep(b, middle.right, first)
	}
	s.spread(b, first, last)
	joined := slices.Grow(s.labels[2][:0], len(a))[:len(a)]
	s.labels[2] = joined
	join(joined, a, b, s.budget)
	s.spread(joined, first, last)
	goal := right.bestContact(joined)
	if goal == nil {
		return false
	}

	into.Reset(s.pointOf(goal.spot))
	leg := into.AddLeg(s.describe(goal))
	hub := s.trace(leg, joined, goal.spot, true)
	into.Hub = s.pointOf(hub)
	leg.Reverse()
	s.traceLeg(into, 0, hub)
	s.traceLeg(into, 1, hub)
	return true
}

// startFrom returns labels that have the whole budget on a subtree.
func (s *Search) startFrom(subtree int) []uint16 {
	size := s.labelCount()
	labels := slices.Grow(s.labels[subtree][:0], size)[:size]
	clear(labels)
	for _, c := range s.subtrees[subtree].contacts {
		labels[c.vertex] = s.budget
	}
	s.labels[subtree] = labels
	return labels
}

// spread takes labels from one slice to another further right, by as many sweeps as the query asks for.
func (s *Search) spread(labels []uint16, first, last int) {
	if s.query.Care == ripup.Onward {
		if first <= last {
			s.sweep(labels, first, last)
		}
		return
	}
	// Back, forth and back again goes round either end.
	s.sweep(labels, s.slices-1, 0)
	s.sweep(labels, 0, s.slices-1)
	s.sweep(labels, s.slices-1, 0)
}
