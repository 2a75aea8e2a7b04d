// Package gridsearch is the fast path of the maze at λ = 2. There the lines of the
// routing graph meet only at tile centres, and so make a grid, which plain arrays
// can hold. It finds what package linesearch finds, several times sooner.
package gridsearch

import (
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/graph"
	"lambdaroute/router/internal/maze/ripup"
	"lambdaroute/router/internal/tree"
)

// Search joins subtrees on the grid. It owns scratch space, so each goroutine needs its own.
type Search struct {
	grid *grid
	view *resource.View
	// ripUp and star are those of the call at hand.
	ripUp *ripup.RipUp
	star  *ripup.Star

	subtrees   [3]subtree
	pending    []tree.End
	aStar      aStar
	wavefronts [3]wavefront
	sweep      sweep
	distances  [3]distances
	exact      exactSearch
}

// New returns a search of a graph at λ = 2 that reads costs through a view. Once
// stop returns true it gives up within milliseconds.
func New(routing *graph.Graph, view *resource.View, stop func() bool) *Search {
	g := newGrid(routing)
	return &Search{grid: g, view: view, aStar: aStar{grid: g, view: view, stop: stop}, sweep: sweep{grid: g, view: view}}
}

// Work returns what the search has done, in the unit of [ripup.VertexWork].
func (s *Search) Work() int64 { return ripup.VertexWork*s.aStar.work + s.sweep.work }

// Join looks for the cheapest star that joins the subtrees of a rip-up, and
// reports whether it has found one below the query's bound.
func (s *Search) Join(into *ripup.Star, r *ripup.RipUp, q *ripup.Query) bool {
	s.ripUp, s.star = r, into
	s.aStar.setWindow(q.Window)
	for i, root := range r.Roots {
		s.gather(&s.subtrees[i], root)
		// The most compact subtree makes the sharpest aim.
		if len(s.subtrees[i].terminals) < len(s.subtrees[0].terminals) {
			s.subtrees[0], s.subtrees[i] = s.subtrees[i], s.subtrees[0]
		}
	}
	switch {
	case len(s.subtrees[0].terminals) == 0:
		return false
	case q.Care >= ripup.Thorough || q.Bound >= sweepBound || s.view.IsForWideNet():
		return s.joinByAStar(min(q.Bound, maxCost))
	case len(r.Roots) == 2:
		return s.sweepTwo(q.Bound, q.Care == ripup.TurnsBack)
	}
	return s.sweepThree(q.Bound)
}

// joinByAStar finds the cheapest star of all in the window.
//
// Three subtrees meet at a hub. Two wavefronts price the way from two of them to
// every vertex, and their sums are the sources of a search for the third
// (Dreyfus and Wagner's recurrence, pruned by lower bounds).
func (s *Search) joinByAStar(bound int64) bool {
	a, target, last := &s.aStar, &s.subtrees[0], &s.wavefronts[0]
	aim := s.grid.aimAt(target.box)
	if len(s.ripUp.Roots) == 2 {
		s.start(last, &s.subtrees[1], &aim, bound)
	} else {
		for i := 1; i <= 2; i++ {
			both := s.grid.aimAt(target.box, s.subtrees[3-i].box)
			s.start(&s.wavefronts[i], &s.subtrees[i], &both, bound)
			a.spread(&s.wavefronts[i], &both, bound)
			if len(a.reached) == 0 {
				return false
			}
		}
		a.begin(last)
		for _, v := range a.reached {
			if other := s.wavefronts[1].labels[a.index(v)]; s.wavefronts[1].knows(other) {
				a.addSource(last, &aim, v, other.cost()+s.wavefronts[2].labels[a.index(v)].cost(), bound, onWire)
			}
		}
	}
	if len(a.queue.waiting) == 0 {
		return false
	}
	a.clear(&a.goals)
	for i := range target.terminals {
		t := &target.terminals[i]
		a.lower(&a.goals, t.vertex, t.cost, t.start())
	}
	goal, found := a.spread(last, &aim, bound)
	if found {
		s.traceStar(goal)
	}
	return found
}

func (s *Search) start(into *wavefront, from *subtree, a *aim, bound int64) {
	s.aStar.begin(into)
	for i := range from.terminals {
		t := &from.terminals[i]
		s.aStar.addSource(into, a, t.vertex, t.cost, bound, t.start())
	}
}

func (s *Search) traceStar(goal vertex) {
	s.star.Reset(goal.centre())
	first := s.star.AddLeg(s.subtrees[0].contactAt(goal))
	if len(s.ripUp.Roots) == 2 {
		s.traceLeg(&s.wavefronts[0], &s.subtrees[1], goal)
		return
	}
	hub := s.aStar.traceBack(first, &s.wavefronts[0], goal)
	first.Reverse()
	s.star.Hub = hub.centre()
	for i := 1; i <= 2; i++ {
		s.traceLeg(&s.wavefronts[i], &s.subtrees[i], hub)
	}
}

// traceLeg adds the leg from v back to the subtree that a wavefront came from.
func (s *Search) traceLeg(w *wavefront, to *subtree, v vertex) {
	leg := s.star.AddLeg(ripup.Contact{})
	leg.End = to.contactAt(s.aStar.traceBack(leg, w, v))
}
