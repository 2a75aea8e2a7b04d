// Package pattern gives a Steiner tree its cheapest embedding among the shortest
// ones: L and Z shapes for the edges, with the Steiner points moved within their
// regions. It never adds length.
//
// It works on a planar layout, in tile coordinates: a wire of orientation k lies
// on layer k + 1.
package pattern

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// minLeg, in tiles, is the shortest part of an edge that is not rounding error.
const minLeg = 1e-7

// Shapes says which shapes an edge may take, and what a bend costs.
type Shapes struct {
	// Breaks bounds the Z shapes that are tried for each leg; 0 leaves only Ls.
	Breaks   int
	BendCost int64
}

// Router embeds edges and trees. It owns scratch space, so each goroutine
// needs its own.
type Router struct {
	Shapes
	view *resource.View

	spotCost  []int64
	linkShape []shape
	chosen    []int32
}

// NewRouter returns a router that reads its costs through a view of a planar layout.
func NewRouter(view *resource.View, shapes Shapes) *Router {
	return &Router{Shapes: shapes, view: view}
}

// leg is an edge's whole travel in one of its two directions.
type leg struct {
	travel geometry.Point
	layer  int
}

// shape is one shortest path for an edge. It goes the share of the lead leg,
// then all of the other, then the rest of the first: an L when the share is 1.
// Where no L fits the die, a staircase takes the legs in turn, each as far as it can.
type shape struct {
	lead        int
	share       float64
	isStaircase bool
}

// legsOf splits an edge. The second leg is zero when the edge is straight.
func legsOf(l *resource.Lattice, p, q geometry.Point) [2]leg {
	v := q.Sub(p)
	if l.Lambda == 2 {
		return rectilinearLegs(l, v)
	}
	k, first, second := l.Lambda.Split(l.Stretch(v))
	layer, nextLayer := k%int(l.Lambda)+1, (k+1)%int(l.Lambda)+1
	switch {
	case v.Dot(v) < minLeg*minLeg: // Unstretched, as the model measures the gap that this leaves.
		return [2]leg{}
	case second < minLeg:
		return [2]leg{{v, layer}}
	case first < minLeg:
		return [2]leg{{v, nextLayer}}
	}
	travel := l.Unstretch(l.Lambda.Direction(k).Scale(first))
	return [2]leg{{travel, layer}, {v.Sub(travel), nextLayer}}
}

func isStraight(legs *[2]leg) bool { return legs[1].travel == geometry.Point{} }

// appendWires appends the wires of shape s on the edge from p to q.
func (s shape) appendWires(route circuit.Route, l *resource.Lattice, p, q geometry.Point, legs *[2]leg) circuit.Route {
	if isStraight(legs) {
		if legs[0].travel == (geometry.Point{}) {
			return route
		}
		return append(route, circuit.Wire{From: p, To: q, Layer: legs[0].layer})
	}
	if s.isStaircase {
		return appendStaircase(route, l, p, q, *legs)
	}
	lead, other := legs[s.lead], legs[1-s.lead]
	add := func(l leg, share float64) {
		to := p.Add(l.travel.Scale(share))
		if share != 1 {
			to = snapToHalves(to)
		}
		route = append(route, circuit.Wire{From: p, To: to, Layer: l.layer})
		p = to
	}
	add(lead, s.share)
	add(other, 1)
	if s.share < 1 {
		add(lead, 1-s.share)
	}
	route[len(route)-1].To = q
	return route
}

// snapToHalves removes the rounding error from coordinates of tile centres.
func snapToHalves(p geometry.Point) geometry.Point {
	snap := func(x float64) float64 {
		if half := float64(math.Floor(x+x+0.5) / 2); math.Abs(x-half) < 1e-11 {
			return half
		}
		return x
	}
	return geometry.Point{X: snap(p.X), Y: snap(p.Y)}
}

// fits reports whether the shape's first and last corners, and so all of
// them, are inside the die.
func (s shape) fits(l *resource.Lattice, p, q geometry.Point, legs *[2]leg) bool {
	lead, last := legs[s.lead].travel, legs[1-s.lead].travel
	if s.share < 1 {
		last = lead.Scale(1 - s.share)
	}
	return l.Holds(p.Add(lead.Scale(s.share))) && l.Holds(q.Sub(last))
}

// simplest returns an L that fits the die, or else the staircase.
func simplest(l *resource.Lattice, p, q geometry.Point, legs *[2]leg) shape {
	for lead := range legs {
		if s := (shape{lead: lead, share: 1}); isStraight(legs) || s.fits(l, p, q, legs) {
			return s
		}
	}
	return shape{isStaircase: true}
}

// AppendShortest appends a shortest path from p to q that stays inside the
// die, with as few bends as an L or a staircase allows.
func AppendShortest(route circuit.Route, l *resource.Lattice, p, q geometry.Point) circuit.Route {
	legs := legsOf(l, p, q)
	return simplest(l, p, q, &legs).appendWires(route, l, p, q, &legs)
}

// Connect appends the cheapest shape from p to q. The cost that it returns is
// that of the slots and bends, without the length.
func (r *Router) Connect(route circuit.Route, p, q geometry.Point) (circuit.Route, int64) {
	legs := legsOf(&r.view.Store.Lattice, p, q)
	best, cost := r.cheapest(p, q, &legs)
	return best.appendWires(route, &r.view.Store.Lattice, p, q, &legs), cost
}

func (r *Router) cheapest(p, q geometry.Point, legs *[2]leg) (best shape, bestCost int64) {
	lattice := &r.view.Store.Lattice
	if lattice.OnGrid() {
		return r.cheapestRectilinear(p, q)
	}
	best = simplest(lattice, p, q, legs)
	bestCost = r.cost(best, p, q, legs)
	if isStraight(legs) {
		return best, bestCost
	}
	try := func(s shape) {
		// No shape with two bends can beat one that costs no more than those.
		if (s.share == 1 || bestCost > 2*r.BendCost) && s != best && s.fits(lattice, p, q, legs) {
			if cost := r.cost(s, p, q, legs); cost < bestCost {
				best, bestCost = s, cost
			}
		}
	}
	try(shape{lead: 1, share: 1})
	for lead := 0; lead < 2 && r.Breaks > 0; lead++ {
		// Breaks fall a whole number of tiles along, which keeps corners on
		// tile centres where the geometry allows it.
		tiles := max(math.Abs(legs[lead].travel.X), math.Abs(legs[lead].travel.Y))
		if tiles < 1.5 {
			try(shape{lead: lead, share: 0.5})
			continue
		}
		stride := math.Ceil(tiles/float64(r.Breaks+1) - minLeg)
		for along := stride; along < tiles-0.25; along += stride {
			try(shape{lead: lead, share: along / tiles})
		}
	}
	return best, bestCost
}

func (r *Router) cost(s shape, p, q geometry.Point, legs *[2]leg) int64 {
	var buffer [3]circuit.Wire
	wires := s.appendWires(buffer[:0], &r.view.Store.Lattice, p, q, legs)
	total := int64(max(len(wires)-1, 0)) * r.BendCost
	for i := range wires {
		total += r.view.Wire(wires[i].From, wires[i].To, wires[i].Layer)
	}
	return total
}
