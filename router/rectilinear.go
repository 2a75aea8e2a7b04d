package router

import (
	"context"

	"lambdaroute/flexibility"
	"lambdaroute/internal/pattern"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tuning"
)

// At an even λ, a net may also take its rectilinear Steiner tree. The shortest tree
// is blind to vias and to capacity, and local moves seldom undo its topology. So
// each net's first route is the cheaper embedding of the two.

// wantsRectilinearTrees reports whether the shortest trees may not be the cheapest.
// A run that ends with the patterns is there to show the shortest.
func (r *run) wantsRectilinearTrees() bool {
	lambda := r.store.Lambda
	return lambda > 2 && lambda%2 == 0 && r.lastStage() >= StageNegotiation && (r.ViaCost > 0 || r.hasScarceSlant())
}

// hasScarceSlant reports whether a slanted orientation has far fewer tracks than the others.
func (r *run) hasScarceSlant() bool {
	if r.store.Lambda%2 == 1 || r.store.Lambda == 2 {
		return false
	}
	usages := r.planar.LayerUsages()
	lambda := len(usages) - 1
	for k, usage := range usages[1:] {
		if 2*k%lambda != 0 && usage.Capacity < tuning.ScarceShare*usages[0].Capacity/float64(lambda) {
			return true
		}
	}
	return false
}

// planRectilinearTrees gives every shape the embeddings of its rectilinear tree.
func (r *run) planRectilinearTrees(ctx context.Context) {
	lattice := resource.Lattice{Lambda: 2, Columns: r.store.Columns, Rows: r.store.Rows, Shape: r.store.Shape, Exact: r.store.Exact}
	planners := perWorker(r, func() *pattern.Planner { return pattern.NewPlanner(&lattice) })
	builders := perWorker(r, func() *treeBuilder { return newTreeBuilder(lattice.Lambda) })
	r.each(len(r.shapes), func(worker, i int) {
		s := r.shapes[i]
		if s.rectilinear != nil {
			return // The trial of a stack has made it.
		}
		t := builders[worker].treeOf(ctx, s, &lattice)
		s.rectilinear = new(planners[worker].Plan(t, flexibility.Components(lattice.Lambda, t)))
	})
}
