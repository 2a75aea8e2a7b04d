// Package patternroute gives a Steiner tree its cheapest embedding among the
// shortest ones: L and Z shapes for the edges, with the Steiner points moved
// within their regions. It never adds length.
//
// It works on a map made by [congestion.Map.Planar], in tile coordinates. Costs
// are by slot of that map, and a wire pays for those of [congestion.Map.AppendSlots].
// A wire of orientation k lies on layer k + 1.
package patternroute

import (
	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/steiner"
)

// slantedBreaks bounds the Z shapes tried per leg at λ > 2, where each one is
// walked in full. Trying all leaves under 1% less overflow on ISPD98 circuits.
const slantedBreaks = 6

func latticeOf(l *congestion.Lattice) *resource.Lattice {
	return &resource.Lattice{Lambda: l.Lambda, Columns: l.Columns, Rows: l.Rows, Shape: l.Stretch(geometry.Point{X: 1, Y: 1})}
}

// Plan lists the shortest embeddings of one tree. It does not depend on costs
// or on where the tree lies, so nets of the same shape can share it.
type Plan struct{ inner pattern.Plan }

// Planner makes plans. It owns scratch space, so each goroutine needs its own.
type Planner struct{ inner pattern.Planner }

// NewPlanner returns a planner for trees on the lattice.
func NewPlanner(lattice *congestion.Lattice) *Planner {
	return &Planner{*pattern.NewPlanner(latticeOf(lattice))}
}

// Plan lists the embeddings of a tree that lies in the plane of
// [congestion.Lattice.Stretch], with its terminals a whole number of tiles from
// the origin. A Steiner point stays put unless a component gives it a region.
func (p *Planner) Plan(tree steiner.Tree, components []flexibility.Component) Plan {
	return Plan{p.inner.Plan(tree, components)}
}

// Shapes says which shapes an edge may take, and what a bend costs.
type Shapes struct {
	// OnlyL rules Z shapes out.
	OnlyL    bool
	BendCost int64
}

// Router embeds edges and trees. It owns scratch space, so each goroutine
// needs its own.
type Router struct {
	view  *resource.View
	inner *pattern.Router
}

// NewRouter returns a router for a planar map.
func NewRouter(planar *congestion.Map, shapes Shapes) *Router {
	breaks := slantedBreaks
	switch {
	case shapes.OnlyL:
		breaks = 0
	case planar.Lambda == 2:
		breaks = circuit.MaxGridSide
	}
	view := resource.NewFixedView(latticeOf(&planar.Lattice))
	return &Router{view, pattern.NewRouter(view, pattern.Shapes{Breaks: breaks, BendCost: shapes.BendCost})}
}

// Connect appends the cheapest shape from p to q. The cost that it returns is
// that of the slots and bends, without the length.
func (r *Router) Connect(route circuit.Route, p, q geometry.Point, costs []int32) (circuit.Route, int64) {
	r.view.SetFixed(costs)
	return r.inner.Connect(route, p, q)
}

// Embed appends the cheapest embedding in a plan, with the plan's origin at the
// given point. The wires come depth first: each starts at the first one's start
// or at the end of an earlier one.
func (r *Router) Embed(route circuit.Route, plan *Plan, origin geometry.Point, costs []int32) circuit.Route {
	r.view.SetFixed(costs)
	return r.inner.Embed(route, &plan.inner, origin)
}

// AppendShortest appends a shortest path from p to q that stays inside the
// die, with as few bends as an L or a staircase allows.
func AppendShortest(route circuit.Route, l *congestion.Lattice, p, q geometry.Point) circuit.Route {
	return pattern.AppendShortest(route, latticeOf(l), p, q)
}
