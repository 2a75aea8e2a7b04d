package router

import (
	"context"
	"math"
	"slices"

	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/steiner"
)

// treeBuilder builds Steiner trees on one thread.
type treeBuilder struct {
	solver *steiner.Solver
	points []geometry.Point
}

func newTreeBuilder(lambda geometry.Lambda) *treeBuilder {
	solver, _ := steiner.NewSolver(lambda) // λ has been validated.
	return &treeBuilder{solver: solver}
}

// treeOf returns the tree of a shape, in the lattice's stretched plane.
func (b *treeBuilder) treeOf(ctx context.Context, s *shape, lattice *resource.Lattice) steiner.Tree {
	b.points = b.points[:0]
	for _, t := range s.example {
		b.points = append(b.points, lattice.Stretch(t.centre().Sub(s.example[0].centre())))
	}
	for _, p := range s.points {
		b.points = append(b.points, lattice.Stretch(p.Sub(s.points[0])))
	}
	return b.tree(ctx)
}

func (b *treeBuilder) tree(ctx context.Context) steiner.Tree {
	tree, _ := b.solver.Tree(ctx, b.points) // The pins have been validated.
	return tree
}

func (r *run) buildTrees(ctx context.Context) {
	r.collectNets()
	if r.options.From != nil {
		if r.takeOver(); r.fault != nil {
			return
		}
	}
	r.shapes = r.findShapes()
	builders := perWorker(r, func() *treeBuilder { return newTreeBuilder(r.store.Lambda) })
	r.each(len(r.shapes), func(worker, i int) {
		r.shapes[i].tree = builders[worker].treeOf(ctx, r.shapes[i], &r.store.Lattice)
	})
	if r.sparesTrees() {
		r.SteinerLength, r.UnprovedNets = math.NaN(), len(r.nets)
		return
	}
	type sums struct {
		total, proved lengthSum
		unproved      int
	}
	var total, proved lengthSum
	for _, part := range inChunks(r, len(r.nets), func(_, first, end int) (s sums) {
		for i := first; i < end; i++ {
			t := &r.nets[i].shape.tree
			if s.total.add(t.Length); t.Optimal {
				// Exact pins may lie so close that a route takes them for one point.
				s.proved.add(max(t.Length-float64(float64(len(r.nets[i].shape.points))*resource.Tolerance), 0))
			} else {
				s.unproved++
			}
		}
		return s
	}) {
		total.add(part.total.tiles)
		proved.add(part.proved.tiles)
		r.UnprovedNets += part.unproved
	}
	r.steinerTiles, r.SteinerLength, r.ProvedLength = total.tiles, r.frame.length(total.tiles), r.frame.length(proved.tiles)
}

func (r *run) findPolygons(context.Context) {
	lattice, footprints := &r.store.Lattice, &r.Map.Lattice
	wholeSteps := lattice.OnGrid() && areaInTiles(lattice) == 1
	planners := perWorker(r, func() *pattern.Planner { return pattern.NewPlanner(lattice) })
	finders := perWorker(r, func() *flexibility.Finder { return new(flexibility.Finder) })
	r.each(len(r.shapes), func(worker, i int) {
		s := r.shapes[i]
		components := finders[worker].Components(lattice.Lambda, s.tree)
		// A fulsome tree has no movable set left; one that is not may gain bends.
		if wholeSteps && slices.ContainsFunc(components, func(c flexibility.Component) bool { return c.Pinned }) {
			s.tree = flexibility.MostFlexible(s.tree, flexibility.HalfPerimeter)
			components = finders[worker].Components(lattice.Lambda, s.tree)
		}
		for _, c := range components {
			s.area += c.Area
		}
		s.area *= areaInTiles(lattice)
		s.plan = planners[worker].Plan(s.tree, components)
		switch r.options.Estimator {
		case EstimatePolygon:
			s.footprint = footprints.PolygonFootprint(s.tree, components)
		case EstimateBox:
			s.footprint = footprints.BoxFootprint(s.tree)
		}
	})
	if r.sparesTrees() {
		r.MeanFlexibility = math.NaN()
		return
	}
	for _, area := range inChunks(r, len(r.nets), func(_, first, end int) (area float64) {
		for i := first; i < end; i++ {
			area += r.nets[i].shape.area
		}
		return area
	}) {
		r.MeanFlexibility += area / float64(len(r.nets))
	}
}

// areaInTiles returns the number of tiles in a unit area of the stretched plane.
func areaInTiles(l *resource.Lattice) float64 {
	corner := l.Unstretch(geometry.Point{X: 1, Y: 1})
	return corner.X * corner.Y
}

// Polygons returns the flexibility polygons of a net's initial tree, one for
// each full component, in the input's coordinates.
func (r *Result) Polygons(net int) (polygons []geometry.Polygon) {
	if r.places[net] == 0 || r.nets[r.places[net]-1].shape == nil {
		return nil
	}
	n := &r.nets[r.places[net]-1]
	for _, c := range flexibility.Components(r.Map.Lambda, n.shape.tree) {
		polygon := make(geometry.Polygon, len(c.Polygon))
		for i, p := range c.Polygon {
			polygon[i] = r.frame.toInput(r.Map.Unstretch(p).Add(n.origin()))
		}
		polygons = append(polygons, polygon)
	}
	return polygons
}
