package steiner

import (
	"context"
	"math"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/angle"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/weighted"
)

// Rotated returns the shortest tree over all angles by which the solver's
// orientations can be turned together, and that angle: counter-clockwise, in
// degrees from 0 up to 180/λ (the survey, section 4.3). Optimal means that no
// angle gives a shorter tree. The search gets at least DefaultBudget.
//
// Every edge is straight, so the bends are among the Steiner points. If ctx
// ends first, the error is that of ctx.
func (s *Solver) Rotated(ctx context.Context, points []geometry.Point, budget Budget) (tree Tree, degrees float64, err error) {
	terminals, budget, err := accept(points, budget)
	if err != nil || len(terminals) < 2 {
		return lone(terminals), 0, err
	}
	l, allProved, start := s.compass.Lambda, true, s.search.Spent
	measure := func(degrees float64, budget Budget) (Tree, weighted.Metric) {
		turn := plane.Rotation(degrees)
		t, proved := s.movedTree(ctx, terminals, turn, budget)
		metric := weighted.Uniform(l, turn)
		return publicTree(t, metric.Distance, proved), metric
	}
	degrees, closed := angle.Best(l, func(degrees float64) float64 {
		t, _ := measure(degrees, BriefBudget)
		allProved = allProved && t.Optimal
		return t.Length
	}, func() float64 {
		if ctx.Err() != nil {
			return math.Inf(1)
		}
		return float64(s.search.Spent-start) / float64(max(budget, DefaultBudget))
	})
	tree, metric := measure(degrees, budget)
	tree, err = finish(ctx, publicTree(metric.Wired(tree.network()), metric.Distance, closed && allProved))
	return tree, degrees, err
}
