package steiner

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// heuristicTree runs the heuristic on a net of any size.
func heuristicTree(t *testing.T, l geometry.Lambda, points []geometry.Point) Tree {
	s := mustSolver(t, l)
	s.terminals = plane.AppendDistinct(nil, points)
	return s.heuristicTree(t.Context(), plane.NewFrame(l, points))
}

func TestHeuristicIsNearlyShortest(t *testing.T) {
	for l := geometry.MinLambda; l <= geometry.MaxLambda; l++ {
		got, want := 0.0, 0.0
		nets := 3
		if l == 2 {
			nets = 30 // Lengths are whole numbers, so one miss is a large share.
		}
		for seed := range nets {
			points := randomPoints(uint64(seed), 60, []int{12, 40, 10_000}[seed%3])
			tree := heuristicTree(t, l, points)
			requireSound(t, l, points, tree)
			best := solve(t, l, points)
			require.True(t, best.Optimal && !tree.Optimal)
			require.GreaterOrEqual(t, tree.Length, best.Length*(1-1e-12))
			got, want = got+tree.Length/best.Length, want+1
		}
		assert.Less(t, got/want, 1.003, "λ = %d", l)
	}
}

// The long edges between the clusters lie in no window of near neighbours.
func TestHeuristicShortensEdgesBetweenClusters(t *testing.T) {
	var points []geometry.Point
	for i, corner := range parsePoints(t, "0,0 20000,0 10000,10000") {
		points = plane.Frame{Origin: corner.Scale(-1)}.AppendLocal(points, randomPoints(uint64(i), 60, 30))
	}
	assert.Less(t, heuristicTree(t, 2, points).Length, 31_000.0)
}

func TestLargeNetBeatsItsSpanningTree(t *testing.T) {
	points := randomPoints(1, 2000, 1_000_000)
	for l, saving := range map[geometry.Lambda]float64{2: 0.105, 4: 0.04} {
		tree := solve(t, l, points)
		requireSound(t, l, points, tree)
		assert.Less(t, tree.Length, prim(l, points)*(1-saving))
	}
}

func TestSpanningTreeMatchesPrim(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 1, 150)
		tree, err := SpanningTree(l, points)
		require.NoError(t, err)
		requireTree(t, l, points, tree)
		require.InDelta(t, prim(l, points), tree.Length, 1e-8)
	})
}

func TestHalfPerimeterIsALowerBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 2, 7)
		bound, err := HalfPerimeter(l, points)
		require.NoError(t, err)
		require.LessOrEqual(t, bound, solve(t, l, points).Length+1e-9)
		pair, err := HalfPerimeter(l, points[:2])
		require.NoError(t, err)
		require.InEpsilon(t, l.Distance(points[0], points[1]), pair, 1e-12)
	})
}

func TestHalfPerimeterOfTheUnitCircle(t *testing.T) {
	hexagon := make([]geometry.Point, 6)
	for k := range hexagon {
		hexagon[k] = geometry.Lambda(3).Direction(k)
	}
	bound, err := HalfPerimeter(3, hexagon)
	require.NoError(t, err)
	assert.InEpsilon(t, 3, bound, 1e-12)
}
