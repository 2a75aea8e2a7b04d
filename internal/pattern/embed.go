package pattern

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// outsideCost rules out a spot beyond the die, and leaves room to add up.
const outsideCost = 1 << 42

// Embed appends the cheapest embedding in a plan, with the plan's origin at the
// given point. It picks Steiner points and edge shapes together, by dynamic
// programming from the leaves up. The wires come depth first: each starts at
// the first one's start or at the end of an earlier one.
func (r *Router) Embed(route circuit.Route, plan *Plan, origin geometry.Point) circuit.Route {
	if len(plan.links) == 0 {
		return route
	}
	lattice := &r.view.Store.Lattice
	r.spotCost = resized(r.spotCost, len(plan.spots))
	r.linkShape = resized(r.linkShape, len(plan.links))

	// chosen has, for each link that opens a group, the group's cheapest link.
	r.chosen = resized(r.chosen, len(plan.links))
	best, bestCost := 0, int64(math.MaxInt64)
	for i := len(plan.links) - 1; i >= 0; i-- {
		l := plan.links[i]
		p, q := plan.spots[l.parent].Add(origin), plan.spots[l.child].Add(origin)
		cost := int64(outsideCost)
		if lattice.Holds(p) && lattice.Holds(q) {
			r.linkShape[i], cost = r.cheapestIn(plan, p, q)
		}
		cost += r.spotCost[l.child]
		if cost <= bestCost {
			best, bestCost = i, cost
		}
		if l.opens {
			r.chosen[i] = int32(best)
			r.spotCost[l.parent] += bestCost
			bestCost = math.MaxInt64
		}
	}

	const taken = -1
	r.spotCost[0] = taken
	for i, opener := range plan.links {
		if opener.opens && r.spotCost[opener.parent] == taken {
			l := plan.links[r.chosen[i]]
			r.spotCost[l.child] = taken
			p, q := plan.spots[l.parent].Add(origin), plan.spots[l.child].Add(origin)
			legs := plan.legsOf(lattice, p, q)
			route = r.linkShape[r.chosen[i]].appendWires(route, lattice, p, q, &legs)
		}
	}
	return route
}

func (r *Router) cheapestIn(plan *Plan, p, q geometry.Point) (shape, int64) {
	if plan.rectilinear && !r.view.Store.Exact {
		return r.cheapestRectilinear(p, q)
	}
	legs := plan.legsOf(&r.view.Store.Lattice, p, q)
	return r.cheapest(p, q, &legs)
}

func (plan *Plan) legsOf(l *resource.Lattice, p, q geometry.Point) [2]leg {
	if plan.rectilinear {
		return rectilinearLegs(l, q.Sub(p))
	}
	return legsOf(l, p, q)
}
