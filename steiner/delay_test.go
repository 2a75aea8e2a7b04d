package steiner

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// leastDelayByTrial tries every full topology with its Steiner points on every
// crossing of the Hanan grid.
func leastDelayByTrial(points []geometry.Point) (length, paths float64) {
	n, length := len(points), math.Inf(1)
	var crossings []geometry.Point
	for i := range n * n {
		crossings = append(crossings, geometry.Point{X: points[i/n].X, Y: points[i%n].Y})
	}
	crossings = plane.AppendDistinct(nil, crossings)
	for _, edges := range allTopologies(n) {
		tree := Tree{Points: slices.Concat(points, points[2:]), Terminals: n, Edges: edges}
		var place func(i int)
		place = func(i int) {
			if i < len(tree.Points) {
				for _, tree.Points[i] = range crossings {
					place(i + 1)
				}
				return
			}
			sum := 0.0
			for _, e := range edges {
				sum += rectilinear.Distance(tree.Points[e.A], tree.Points[e.B])
			}
			if sum < length || sum == length && pathsFrom(tree, 0, -1, 0) < paths {
				length, paths = sum, pathsFrom(tree, 0, -1, 0)
			}
		}
		place(n)
	}
	return length, paths
}

func pathsFrom(tree Tree, at, from int, depth float64) (sum float64) {
	if at < tree.Terminals {
		sum = depth
	}
	for _, e := range tree.Edges {
		if next := e.A + e.B - at; (e.A == at || e.B == at) && next != from {
			sum += pathsFrom(tree, next, at, depth+rectilinear.Distance(tree.Points[at], tree.Points[next]))
		}
	}
	return sum
}

func leastDelay(t require.TestingT, points []geometry.Point) Tree {
	tree, err := mustSolver(t, 2).LeastDelay(context.Background(), points, BriefBudget)
	require.NoError(t, err)
	requireTree(t, 2, points, tree)
	return tree
}

func TestLeastDelayMatchesExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		points := drawPoints(t, 2, 2, 5)
		tree := leastDelay(t, points)
		length, paths := leastDelayByTrial(points)
		require.True(t, tree.Optimal)
		require.Equal(t, [2]float64{length, paths}, [2]float64{tree.Length, tree.PathLength(2)})

		// Tenths are not exact, so ties now need the tolerance.
		for i, p := range points {
			points[i] = p.Scale(0.1)
		}
		require.InEpsilon(t, paths/10, leastDelay(t, points).PathLength(2), 1e-9)
	})
}

func TestPatchesNearlyReachTheLeastDelay(t *testing.T) {
	var plain, patched, least float64
	for seed := range uint64(5) {
		points := randomPoints(seed, 12, 12)
		start, exact := solve(t, 2, points), leastDelay(t, points)
		tree := shortenPaths(t.Context(), start)
		requireTree(t, 2, points, tree)
		require.Equal(t, [2]float64{start.Length, start.Length}, [2]float64{exact.Length, tree.Length})
		require.True(t, !tree.Optimal || tree.PathLength(2) == exact.PathLength(2))
		plain, patched, least = plain+start.PathLength(2), patched+tree.PathLength(2), least+exact.PathLength(2)
	}
	t.Log(plain, patched, least)
	assert.Less(t, patched-least, (plain-least)/2)
}

func TestLeastDelayOfALargeNetIsNoLonger(t *testing.T) {
	points := randomPoints(1, 200, 60)
	start, tree := solve(t, 2, points), leastDelay(t, points)
	assert.False(t, tree.Optimal)
	assert.LessOrEqual(t, tree.Length, start.Length)
	assert.Less(t, tree.PathLength(2), start.PathLength(2))
	assert.Equal(t, pathsFrom(tree, 0, -1, 0), tree.PathLength(2))
}
