package steiner

import (
	"context"
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/hanan"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

const (
	// maxExactDelay terminals take half a second, and each one more three times as long.
	maxExactDelay = 14
	// Large nets get smaller patches, for the same reason.
	delayPatch, largeNetDelayPatch = 11, 8
)

// LeastDelay returns, among the shortest rectilinear trees, one with the least
// [Tree.PathLength] from the first point (the survey, section 4.3). It needs λ = 2.
//
// It is exact for up to 14 points. For more it takes the solver's tree and
// solves one part after another exactly, which never makes it longer. Optimal
// means that both objectives are proved least. The tree need not be fulsome.
// If ctx ends first, the error is that of ctx.
func (s *Solver) LeastDelay(ctx context.Context, points []geometry.Point, budget Budget) (Tree, error) {
	if s.compass.Lambda != rectilinear {
		return Tree{}, fmt.Errorf("lambda is %d: the least delay needs lambda 2", s.compass.Lambda)
	}
	terminals, budget, err := accept(points, budget)
	if err != nil || len(terminals) < 2 {
		return lone(terminals), err
	}
	if len(terminals) > maxExactDelay {
		return finish(ctx, shortenPaths(ctx, s.within(ctx, terminals, budget)))
	}
	t, err := new(hanan.Delay).Tree(ctx, terminals, slices.Repeat([]int{1}, len(terminals)))
	return finish(ctx, publicTree(t.Bypass(network.Anywhere), rectilinear.Distance, err == nil))
}

func shortenPaths(ctx context.Context, start Tree) Tree {
	size, distance := delayPatch, rectilinear.Distance
	if start.Terminals > smallNet {
		size = largeNetDelayPatch
	}
	var delay hanan.Delay
	t := start.network().Improved(ctx, size, func(p network.Patch) (network.Tree, bool) {
		if hasNoDetour(p.Tree) {
			return network.Tree{}, false
		}
		found, err := delay.Tree(ctx, p.Points[:p.Terminals], p.Sinks)
		return found, err == nil && found.PathLength(distance, p.Sinks) < p.PathLength(distance, p.Sinks)*(1-plane.RelativeTolerance)
	}).Contracted(0).Bypass(network.Anywhere)
	return publicTree(t, distance, start.Optimal && hasNoDetour(t))
}

// hasNoDetour reports whether each terminal has a shortest path to the first.
func hasNoDetour(t network.Tree) bool {
	direct := 0.0
	for _, p := range t.Points[:t.Terminals] {
		direct += rectilinear.Distance(t.Points[0], p)
	}
	return t.PathLength(rectilinear.Distance, nil) <= direct*(1+plane.RelativeTolerance)
}

// PathLength returns the sum of the lengths of the paths in t from its first
// terminal to each other one, for a valid λ.
func (t Tree) PathLength(l geometry.Lambda) float64 { return t.network().PathLength(l.Distance, nil) }
