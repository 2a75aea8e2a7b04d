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

func TestTreeMatchesExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 3, 6)
		tree, want := solve(t, l, points), exhaustiveSearch(l, points)
		requireSound(t, l, points, tree)
		require.True(t, tree.Optimal)
		require.InEpsilon(t, want.length, tree.Length, 1e-9, "%v", points)
		require.Len(t, tree.Components(), want.components, "%v", points)
	})
}

func TestRectilinearTreeMatchesDreyfusWagner(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(3, 12).Draw(t, "side")
		points := randomPoints(rapid.Uint64().Draw(t, "seed"), 9, side)
		require.Equal(t, dreyfusWagner(side, points, func(geometry.Point) bool { return true }), solve(t, 2, points).Length, "%v", points)
	})
}

// Turning a net changes its lowest terminals and its canonical forms, so a
// wrong pruning rule shows on nets too large for the exhaustive search.
func TestTreeIsTheSameTurnedAndMirrored(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 4, 24)
		u := l.Direction(rapid.IntRange(1, 2*int(l)-1).Draw(t, "turn"))
		var image []geometry.Point
		for _, p := range slices.Backward(points) {
			image = append(image, geometry.Point{X: u.Dot(p), Y: p.Cross(u)})
		}
		tree, other := solve(t, l, points), solve(t, l, image)
		requireSound(t, l, points, tree)
		require.True(t, tree.Optimal && other.Optimal, "%v", points)
		require.InEpsilon(t, tree.Length, other.Length, 1e-9, "%v", points)
		require.Len(t, other.Components(), len(tree.Components()), "%v", points)
	})
}

// Noise about as large as the tolerance turns ties into near ties.
func TestNoiseChangesTheLengthOnlyByNoise(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 3, 12)
		noise := math.Pow(10, -float64(rapid.IntRange(18, 30).Draw(t, "exponent"))/2)
		shaken := randomPoints(rapid.Uint64().Draw(t, "noise"), len(points), 10)
		for i, p := range points {
			shaken[i] = p.Add(shaken[i].Scale(noise / 10))
		}
		tree := solve(t, l, shaken)
		requireTree(t, l, shaken, tree)
		require.True(t, tree.Optimal)
		require.InDelta(t, solve(t, l, points).Length, tree.Length, 1e-7, "%v", shaken)
	})
}

func TestUnevenCrossIsFound(t *testing.T) {
	for _, net := range []string{"14,84 140,12 212,84 140,120", "0,0 9,1 9,-1 10,0", "0,0 1,9 1,-1 2,0"} {
		points := parsePoints(t, net)
		tree, box := solve(t, 2, points), geometry.Bounds(points)
		assert.Equal(t, box.Width()+box.Height(), tree.Length)
		assert.Len(t, tree.Edges, 4)
	}
	assert.Len(t, solve(t, 4, parsePoints(t, "0,1 1,0 2,1 1,2")).Edges, 4)
}

func TestDegenerateNets(t *testing.T) {
	for l := geometry.MinLambda; l <= geometry.MaxLambda; l++ {
		for net, length := range map[string]float64{
			"":                            0,
			"3,4":                         0,
			"3,4 3,4 3,4 3,4 3,4":         0,
			"0,0 -0,0 5,0 0,0":            5,
			"4,1 0,1 9,1 2,1 4,1 7,1":     9,
			"0,0 6,3 2,1 8,4 4,2":         l.Distance(geometry.Point{}, geometry.Point{X: 8, Y: 4}),
			"0,0 1e9,0 1,0 999999999,0":   1e9,
			"0,0 3e-200,0 1e-200,0":       3e-200,
			"-1e150,0 1e150,0 0,0 1e99,0": 2e150,
		} {
			points := parsePoints(t, net)
			tree := solve(t, l, points)
			requireTree(t, l, points, tree)
			assert.True(t, tree.Optimal, net)
			assert.InDelta(t, length, tree.Length, 1e-12*length, net)
			assert.Len(t, tree.Points, tree.Terminals, net)
		}
	}
}

func TestOffsetAndScaleLoseNoPrecision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := randomPoints(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(3, 12).Draw(t, "n"), 20)
		scale := rapid.SampledFrom([]float64{1e-100, 1e-9, 5e7, 1e140}).Draw(t, "scale")
		moved := plane.Frame{Origin: geometry.Point{X: -1e9, Y: 999_999_937}}.AppendLocal(nil, points)
		var scaled []geometry.Point
		for _, p := range points {
			scaled = append(scaled, p.Scale(scale))
		}
		length := solve(t, l, points).Length
		require.InDelta(t, length, solve(t, l, moved).Length, 1e-9*length)
		require.InDelta(t, length, solve(t, l, scaled).Length/scale, 1e-9*length)
	})
}

func TestBadInputIsAnError(t *testing.T) {
	for _, l := range []geometry.Lambda{1, 13} {
		_, err := NewSolver(l)
		assert.ErrorContains(t, err, "from 2 to 12")
		_, err = SpanningTree(l, nil)
		assert.ErrorContains(t, err, "from 2 to 12")
		_, err = HalfPerimeter(l, nil)
		assert.ErrorContains(t, err, "from 2 to 12")
	}
	for _, bad := range []float64{math.NaN(), math.Inf(-1), 1e200} {
		points := []geometry.Point{{}, {X: 1, Y: bad}}
		_, err := mustSolver(t, 3).Exact(t.Context(), points, 0)
		assert.ErrorContains(t, err, "point 2 is 1,")
		_, err = SpanningTree(3, points)
		assert.ErrorContains(t, err, "point 2 is 1,")
		_, err = HalfPerimeter(3, points)
		assert.ErrorContains(t, err, "point 2 is 1,")
	}
	_, err := mustSolver(t, 3).Exact(t.Context(), nil, -1)
	assert.ErrorContains(t, err, "the budget is -1")
}

// countdown is a context that ends at a chosen look, wherever that falls.
type countdown struct {
	context.Context
	looks int
}

func (c *countdown) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingLeavesASoundTree(t *testing.T) {
	for _, l := range []geometry.Lambda{2, 3, 4} {
		solver := mustSolver(t, l)
		for _, n := range []int{70, 200} {
			points := randomPoints(7, n, 1000)
			for looks := 0; looks < 300; looks = 3*looks + 1 {
				ctx := &countdown{t.Context(), looks}
				tree, err := solver.Exact(ctx, points, 0)
				require.NoError(t, err)
				requireSound(t, l, points, tree)
				assert.LessOrEqual(t, tree.Length, prim(l, points)*(1+1e-12))
				assert.False(t, looks == 0 && tree.Optimal)
				assert.Greater(t, ctx.looks, -10, "the work went on")
			}
		}
	}
}

func TestSpentBudgetIsNeverCalledOptimal(t *testing.T) {
	for _, l := range []geometry.Lambda{2, 4} {
		solver, points := mustSolver(t, l), randomPoints(3, 40, 100)
		want, unproved := solve(t, l, points), 0
		for budget := Budget(1); budget < 1e8; budget *= 10 {
			tree, err := solver.Exact(t.Context(), points, budget)
			require.NoError(t, err)
			requireSound(t, l, points, tree)
			if tree.Optimal {
				assert.InEpsilon(t, want.Length, tree.Length, 1e-12)
			} else {
				assert.InEpsilon(t, want.Length, tree.Length, 0.005)
				unproved++
			}
		}
		assert.True(t, unproved > 0 && unproved < 8, "%d budgets of 8 gave no proof", unproved)
	}
}

func TestReusedSolverRepeatsItself(t *testing.T) {
	for _, l := range []geometry.Lambda{2, 3, 5} {
		solver := mustSolver(t, l)
		var got, want []Tree
		for seed, n := range []int{30, 4, 170, 12, 3, 50, 7} {
			points := randomPoints(uint64(seed), n, 40)
			tree, err := solver.Tree(t.Context(), points)
			require.NoError(t, err)
			got, want = append(got, tree), append(want, solve(t, l, points))
		}
		assert.Equal(t, want, got)
	}
}
