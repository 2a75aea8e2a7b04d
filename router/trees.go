package router

import (
	"context"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/flexibility"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
	"lambdaroute/steiner"
)

// perWorker returns one piece of scratch space for each worker.
func perWorker[T any](r *run, create func() T) []T {
	scratch := make([]T, r.team.Size())
	for i := range scratch {
		scratch[i] = create()
	}
	return scratch
}

// forester builds trees on one thread.
type forester struct {
	solver *steiner.Solver
	points []geometry.Point
}

func (r *run) newForester() *forester {
	solver, _ := steiner.NewSolver(r.Map.Lambda) // newRun has validated λ.
	return &forester{solver: solver}
}

func (f *forester) tree(ctx context.Context) steiner.Tree {
	tree, _ := f.solver.Tree(ctx, f.points) // newRun has validated the pins.
	return tree
}

func (r *run) buildTrees(ctx context.Context) {
	r.shapes = r.collectNets()
	foresters := perWorker(r, r.newForester)
	r.each(len(r.shapes), func(worker, i int) {
		f, s := foresters[worker], r.shapes[i]
		f.points = f.points[:0]
		for _, t := range s.example {
			f.points = append(f.points, r.Map.Stretch(t.centre().Sub(s.example[0].centre())))
		}
		s.tree = f.tree(ctx)
	})
	var total, proved lengthSum
	for _, n := range r.nets {
		if n.shape == nil {
			continue
		}
		total.add(n.shape.tree.Length)
		if n.shape.tree.Optimal {
			proved.add(n.shape.tree.Length)
		} else {
			r.UnprovedNets++
		}
	}
	r.SteinerLength, r.ProvedLength = r.frame.length(total.tiles), r.frame.length(proved.tiles)
}

func (r *run) findPolygons(context.Context) {
	lattice := &r.Map.Lattice
	wholeSteps := lattice.Lambda == 2 && areaInTiles(lattice) == 1
	planners := perWorker(r, func() *patternroute.Planner { return patternroute.NewPlanner(lattice) })
	r.each(len(r.shapes), func(worker, i int) {
		s := r.shapes[i]
		components := flexibility.Components(lattice.Lambda, s.tree)
		// A fulsome tree has no movable set left; one that is not may gain bends.
		if wholeSteps && slices.ContainsFunc(components, func(c flexibility.Component) bool { return c.Pinned }) {
			s.tree = flexibility.MostFlexible(s.tree, flexibility.HalfPerimeter)
			components = flexibility.Components(lattice.Lambda, s.tree)
		}
		for _, c := range components {
			s.area += c.Area
		}
		s.area *= areaInTiles(lattice)
		s.plan = planners[worker].Plan(s.tree, components)
		switch r.options.Estimator {
		case EstimatePolygon:
			s.footprint = lattice.PolygonFootprint(s.tree, components)
		case EstimateBox:
			s.footprint = lattice.BoxFootprint(s.tree)
		}
	})
	for _, n := range r.nets {
		if n.shape != nil {
			r.MeanFlexibility += n.shape.area / float64(r.Nets-r.LocalNets)
		}
	}
}

// areaInTiles returns the number of tiles in a unit area of the stretched plane.
func areaInTiles(l *congestion.Lattice) float64 {
	corner := l.Unstretch(geometry.Point{X: 1, Y: 1})
	return corner.X * corner.Y
}

func (r *run) estimateCongestion(ctx context.Context) {
	r.findCuts()
	// Threads that write to one small map fight over its cache lines, so each
	// gets its own while that takes little memory.
	const privateSlots = 1 << 20
	var parts []*congestion.Estimate
	overlays := perWorker(r, func() *congestion.Overlay {
		if len(parts)*len(r.planar.Capacity) < privateSlots {
			parts = append(parts, congestion.NewEstimate(r.planar))
		}
		return congestion.NewOverlay(parts[len(parts)-1])
	})
	r.each(len(r.nets), func(worker, i int) {
		if n := &r.nets[i]; n.shape != nil && ctx.Err() == nil {
			overlays[worker].Add(&n.shape.footprint, n.origin(), 1)
		}
	})
	if ctx.Err() == nil {
		for _, part := range parts[1:] {
			parts[0].Merge(part)
		}
		r.Estimate, r.EstimatedLength = parts[0], r.frame.length(parts[0].TotalLength())
	}
}

// Polygons returns the flexibility polygons of a net's initial tree, one for
// each full component, in the input's coordinates.
func (r *Result) Polygons(net int) (polygons []geometry.Polygon) {
	n := &r.nets[net]
	if n.shape == nil {
		return nil
	}
	for _, c := range flexibility.Components(r.Map.Lambda, n.shape.tree) {
		polygon := make(geometry.Polygon, len(c.Polygon))
		for i, p := range c.Polygon {
			polygon[i] = r.frame.toInput(r.Map.Unstretch(p).Add(n.origin()))
		}
		polygons = append(polygons, polygon)
	}
	return polygons
}

// PinSteinerLength returns the sum of the nets' Steiner trees on the pins' true
// positions, in the circuit's unit of length. When offCentre is false, every pin
// lies at its tile's centre and the figure is no news.
func PinSteinerLength(ctx context.Context, c *circuit.Circuit, o Options) (length float64, offCentre bool, err error) {
	o.Progress = nil
	r, err := newRun(c, o)
	if err != nil {
		return 0, false, err
	}
	defer r.team.Close()
	offCentre = slices.ContainsFunc(c.Nets, func(n circuit.Net) bool {
		return slices.ContainsFunc(n.Pins, func(p circuit.Pin) bool { return p.At != c.Grid.Centre(c.Grid.TileAt(p.At)) })
	})
	foresters, lengths := perWorker(r, r.newForester), make([]float64, len(c.Nets))
	r.each(len(c.Nets), func(worker, i int) {
		f := foresters[worker]
		f.points = f.points[:0]
		for _, pin := range c.Nets[i].Pins {
			f.points = append(f.points, r.Map.Stretch(r.frame.toTiles(pin.At)))
		}
		lengths[i] = f.tree(ctx).Length
	})
	var total lengthSum
	for _, l := range lengths {
		total.add(l)
	}
	return r.frame.length(total.tiles), offCentre, ctx.Err()
}
