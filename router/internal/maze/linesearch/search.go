// Package linesearch joins the subtrees of a rip-up by straight wires, at any λ.
//
// It picks a few lines of each family of the routing graph: those through the
// subtrees' roots, those of the old wires, and parallel ones in between. A path
// may bend or change layer wherever two of them meet, so it has its true length
// and its true vias, and its ends need not lie at tile centres.
//
// There is no priority queue. The meeting points are sorted in the direction of
// the goal, and one pass over them finds the cheapest path that keeps heading that
// way. Each further pass, in the opposite order, lets a path turn back once more.
//
// A lane is a line on one layer. A stop is a point where a line meets another, or
// meets a subtree; the latter is also a contact. A vertex is a stop on one lane.
package linesearch

import (
	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

const (
	// BendCost is added for every bend and change of layer. It is above the rounding
	// error of a path's cost, so that of two equally cheap paths the simpler wins.
	BendCost = resource.Unit / 256

	// Two points or lines less than samePlace tiles apart differ by rounding error.
	samePlace = 1e-9
	// shortestWire, in tiles, keeps a wire's ends apart for everything that compares points.
	shortestWire = 1e-3

	// The work of setting a search up, of pricing a step, of making a vertex and of
	// passing over it, as their times are to that of a sweep on a vertex of the grid.
	searchWork, stepWork, vertexWork, passWork = 1000, 4, 4, 2
)

// Search owns scratch space, so each goroutine needs its own.
type Search struct {
	graph  *graph.Graph
	gauge  *tree.Gauge
	metric metric
	stop   func() bool
	// ripUp and query are those of the call at hand.
	ripUp *ripup.RipUp
	query *ripup.Query

	subtrees []subtree
	pending  []tree.End
	// oldWires are the ripped ones.
	oldWires circuit.Route
	// spare is what a star may cost beyond the least length of any.
	spare int64
	// leastWire is the length below which a wire is not worth a bend.
	leastWire float64
	// heading is that of the metric's headings by which the stops are ordered.
	heading int
	// sector is that of the way from the first subtree to the second.
	sector int

	families []family
	lines    []line
	// sums has, lane after lane, the cost from a lane's start to each of its steps.
	sums    []int64
	steps   []int32
	offsets []float64
	borders []border
	// ownSteps are those of the old wires in the family at hand.
	ownSteps []graph.Stretch

	// laneLayers is by lane.
	laneLayers []int
	// isFlat says that each line has one lane, and that vias take no slots. Every stop
	// then has two vertices, which is the common case and has quicker loops.
	isFlat bool

	stops    []stop
	vertices []vertex
	// passing is, by vertex, the cost of a via stack that goes through without a wire.
	passing []int32
	stack   []rung
	// pairs are lines of two families that meet.
	pairs [][2]int32
	// order has the range of each stop's vertices, in the direction of the heading.
	order      [][2]int32
	isReversed bool
	// starts is by bucket, while the stops are sorted.
	starts []int32

	// crossings has, as sums does, the blocked sides that a line crosses before each step.
	crossings []int32
	// lineOf is by lane.
	lineOf []int32

	labels [3][]label
	fronts []front
	work   int64
}

// New returns a search of a graph that reads costs through a gauge. Once stop
// returns true it gives up within milliseconds.
func New(g *graph.Graph, gauge *tree.Gauge, stop func() bool) *Search {
	return &Search{
		graph: g, gauge: gauge, metric: newMetric(g), stop: stop,
		subtrees: make([]subtree, 3), families: make([]family, len(g.Families)),
	}
}

// Work returns what the search has done, in the unit of [ripup.VertexWork].
func (s *Search) Work() int64 { return s.work }

// Join looks for the cheapest star that joins the subtrees of a rip-up, and
// reports whether it has found one that may be below the query's bound.
func (s *Search) Join(into *ripup.Star, r *ripup.RipUp, q *ripup.Query) bool {
	s.ripUp, s.query = r, q
	if !s.layOut() {
		return false
	}
	if len(s.subtrees) == 2 {
		return s.joinTwo(into)
	}
	return s.joinThree(into)
}

// layOut builds the part of the graph to search, and reports whether a star may lie in it.
func (s *Search) layOut() bool {
	s.gatherSubtrees()
	if !s.confine() {
		return false
	}
	s.chooseLines()
	if len(s.lines) == 0 {
		return false
	}
	s.layOutBuckets()
	s.stops, s.vertices, s.passing = s.stops[:0], s.vertices[:0], s.passing[:0]
	// Stops at one point keep this order, which is that of a path from the first subtree to the second.
	if !s.addContacts(&s.subtrees[0]) || len(s.subtrees) == 3 && !s.addContacts(&s.subtrees[2]) {
		return false
	}
	if s.addIntersections(); !s.addContacts(&s.subtrees[1]) {
		return false
	}
	if s.query.Care >= ripup.Unblocking || s.hasSparedSlots() {
		s.chargeCrossings()
	}
	if !s.isFlat && !s.graph.Store.ChargesVias() {
		s.passing = sized(s.passing, len(s.vertices))
		clear(s.passing)
	}
	s.sortStops()
	s.work += searchWork + vertexWork*int64(len(s.vertices))
	return true
}

// limit returns the cost below which a star is worth pricing exactly.
func (s *Search) limit() int64 { return s.query.Bound + resource.CostOf(s.query.Lines.Leeway) }

func (s *Search) joinTwo(into *ripup.Star) bool {
	from, to := &s.subtrees[0], &s.subtrees[1]
	labels := s.spreadFrom(0)
	var goal *contact
	last, least := int32(-1), s.limit()
	for i := range to.contacts {
		c := &to.contacts[i]
		for v := s.stops[c.stop].first; v < s.stops[c.stop].end; v++ {
			if cost := labels[v].cost(); cost < least {
				if cost += s.entryCost(c, v); cost < least {
					goal, last, least = c, v, cost
				}
			}
		}
	}
	if goal == nil {
		return false
	}
	into.Reset(goal.At)
	into.AddLeg(goal.Contact)
	return s.traceLeg(into, labels, last, from)
}

// joinThree spreads from each subtree, and puts the hub where their costs add up to the least.
func (s *Search) joinThree(into *ripup.Star) bool {
	a, b, c := s.spreadFrom(0), s.spreadFrom(1), s.spreadFrom(2)
	hub, least := int32(-1), s.limit()
	for v := range a {
		if cost := a[v].cost() + b[v].cost() + c[v].cost(); cost < least {
			hub, least = int32(v), cost
		}
	}
	if hub < 0 {
		return false
	}
	into.Reset(s.pointOf(&s.stops[s.stopOf(hub)]))
	for i := range s.subtrees {
		if !s.traceLeg(into, s.labels[i], hub, &s.subtrees[i]) {
			return false
		}
	}
	return true
}
