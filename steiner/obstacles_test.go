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
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

// randomObstacles are rectangles, and every third is an L. They may overlap.
func randomObstacles(seed uint64, count, side, size int) (outlines []geometry.Polygon) {
	sizes := randomPoints(seed+1, count, size)
	for i, p := range randomPoints(seed+2, count, side-size) {
		q := p.Add(sizes[i]).Add(geometry.Point{X: 1, Y: 1})
		outline := geometry.Polygon{p, {X: q.X, Y: p.Y}, q, {X: p.X, Y: q.Y}}
		if notch := (geometry.Point{X: math.Floor((p.X + q.X) / 2), Y: math.Floor((p.Y + q.Y) / 2)}); i%3 == 2 && notch.X > p.X && notch.Y > p.Y {
			outline = slices.Replace(outline, 2, 3, geometry.Point{X: q.X, Y: notch.Y}, notch, geometry.Point{X: notch.X, Y: q.Y})
		}
		outlines = append(outlines, outline)
	}
	return outlines
}

func isInside(outlines []geometry.Polygon, p geometry.Point) bool {
	const depth = 1e-7
	return slices.ContainsFunc(outlines, func(o geometry.Polygon) bool {
		return geometry.Bounds(o).Contains(p) && !slices.ContainsFunc([]geometry.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}},
			func(d geometry.Point) bool { return !o.Contains(p.Add(d.Scale(depth)), -1) })
	})
}

// isFree cuts a wire at every line through a corner, and tests each piece's middle.
func isFree(outlines []geometry.Polygon, p, q geometry.Point) bool {
	v := q.Sub(p)
	for i, o := range outlines {
		shares := []float64{0, 1}
		for _, corner := range o {
			shares = append(shares, (corner.X-p.X)/v.X, (corner.Y-p.Y)/v.Y)
		}
		shares = slices.DeleteFunc(shares, func(s float64) bool { return !(s >= 0 && s <= 1) })
		slices.Sort(shares)
		for j, share := range shares[1:] {
			if isInside(outlines[i:i+1], p.Add(v.Scale((share+shares[j])/2))) {
				return false
			}
		}
	}
	return true
}

func freePoints(seed uint64, n, side int, outlines []geometry.Polygon) []geometry.Point {
	points := plane.AppendDistinct(nil, randomPoints(seed, 20*n, side))
	return slices.DeleteFunc(points, func(p geometry.Point) bool { return isInside(outlines, p) })[:n]
}

// avoid returns a tree that it has checked, or one of endless length for a
// terminal that is walled in.
func avoid(t require.TestingT, l geometry.Lambda, outlines []geometry.Polygon, points []geometry.Point, budget Budget) Tree {
	obstacles, err := NewObstacles(outlines)
	require.NoError(t, err)
	tree, err := mustSolver(t, l).Avoiding(context.Background(), obstacles, points, budget)
	if err != nil {
		require.ErrorContains(t, err, "walled in")
		return Tree{Length: math.Inf(1), Optimal: true}
	}
	requireWires(t, uniformOrientations(l, 0), points, tree)
	for _, e := range tree.Edges {
		require.True(t, isFree(outlines, tree.Points[e.A], tree.Points[e.B]), "from %v to %v", tree.Points[e.A], tree.Points[e.B])
	}
	return tree
}

const smallSide = 12

func shortestOnUnitGrid(outlines []geometry.Polygon, points []geometry.Point) float64 {
	length := dreyfusWagner(smallSide, points, func(p geometry.Point) bool { return !isInside(outlines, p) })
	if length > smallSide*smallSide {
		return math.Inf(1)
	}
	return length
}

func TestAvoidingMatchesTheUnitGrid(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		outlines := randomObstacles(seed, rapid.IntRange(0, 12).Draw(t, "obstacles"), smallSide, 5)
		points := freePoints(seed, 2+int(seed%5), smallSide, outlines)
		tree := avoid(t, 2, outlines, points, 1)
		require.True(t, tree.Optimal)
		require.Equal(t, shortestOnUnitGrid(outlines, points), tree.Length)
	})
}

func TestGroupsAvoidingMatchesTheUnitGrid(t *testing.T) {
	for seed := range uint64(30) {
		outlines := randomObstacles(seed, 6, smallSide, 5)
		groups := slices.Collect(slices.Chunk(freePoints(seed, 7, smallSide, outlines), 2))
		obstacles, err := NewObstacles(outlines)
		require.NoError(t, err)
		tree, err := mustSolver(t, 2).GroupsAvoiding(t.Context(), obstacles, groups, 0)
		require.NoError(t, err)
		requireReaches(t, groups, tree)
		require.Equal(t, bestChoice(groups, nil, func(points []geometry.Point) float64 { return shortestOnUnitGrid(outlines, points) }), tree.Length)
	}
}

// shortestPath is Bellman and Ford's algorithm on all grid points in sight of
// one another. At an odd λ, no wire can run up between two obstacles that touch.
func shortestPath(l geometry.Lambda, outlines []geometry.Polygon, from, to geometry.Point) float64 {
	points := plane.AppendDistinct(nil, slices.Concat([]geometry.Point{from, to}, slices.Concat(outlines...)))
	reach := slices.Repeat([]float64{math.Inf(1)}, len(points))
	reach[0] = 0
	for changed := true; changed; {
		changed = false
		for i, p := range points {
			for j, q := range points {
				beside := func(x float64) bool {
					return isFree(outlines, p.Add(geometry.Point{X: x}), q.Add(geometry.Point{X: x}))
				}
				if d := reach[i] + l.Distance(p, q); d < reach[j]-1e-12 && beside(0) && (l%2 == 0 || p.X != q.X || beside(0.1) || beside(-0.1)) {
					reach[j], changed = d, true
				}
			}
		}
	}
	return reach[1]
}

func TestAvoidingIsExactForTwoPoints(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, seed := drawLambda(t), rapid.Uint64().Draw(t, "seed")
		outlines := randomObstacles(seed, 8, smallSide, 5)
		points := freePoints(seed, 2, smallSide, outlines)
		tree := avoid(t, l, outlines, points, 0)
		require.True(t, tree.Optimal)
		require.InDelta(t, min(shortestPath(l, outlines, points[0], points[1]), 1e6), min(tree.Length, 1e6), 1e-9)
	})
}

func TestAvoidingBeatsTheSpanningTreeOfPaths(t *testing.T) {
	var found, spanning float64
	for seed := range uint64(20) {
		l, outlines := geometry.Lambda(3+seed%4), randomObstacles(seed, 6, 40, 14)
		points := freePoints(seed, 6, 40, outlines)
		g := network.Graph{Points: points}
		for i, p := range points {
			for j, q := range points[:i] {
				g.Link(i, j, avoid(t, l, outlines, []geometry.Point{p, q}, 0).Length)
			}
		}
		bound := g.Spanning(len(points)).Length(func(p, q geometry.Point) float64 { return avoid(t, l, outlines, []geometry.Point{p, q}, 0).Length })
		tree := avoid(t, l, outlines, points, 0)
		require.LessOrEqual(t, tree.Length, bound+1e-9)
		require.True(t, !tree.Optimal || math.IsInf(bound, 1) || tree.Length < solve(t, l, points).Length+1e-9)
		if !math.IsInf(bound, 1) {
			found, spanning = found+tree.Length, spanning+bound
		}
	}
	t.Log(found / spanning)
	assert.Less(t, found/spanning, 0.98)
}

func TestObstacleHeuristicIsNearlyShortest(t *testing.T) {
	var guessed, least float64
	for seed := range uint64(5) {
		outlines := randomObstacles(seed, 15, 100, 25)
		points := freePoints(seed, 13, 100, outlines)
		exact := avoid(t, 2, outlines, points, 0)
		require.True(t, exact.Optimal)
		guessed, least = guessed+avoid(t, 2, outlines, points, 10_000).Length, least+exact.Length
	}
	t.Log(guessed / least)
	assert.Less(t, guessed/least, 1.01)
}

// The only gap in the wall is farther away than any point looks for neighbours.
func TestAvoidingFindsADistantGap(t *testing.T) {
	var points []geometry.Point
	for i, p := range plane.AppendDistinct(nil, randomPoints(1, 200, 30)) {
		points = append(points, p.Add(geometry.Point{X: float64(i % 2 * 40)}))
	}
	tree := avoid(t, 2, []geometry.Polygon{parsePoints(t, "32,-900 36,-900 36,500 32,500")}, points, BriefBudget)
	assert.Less(t, tree.Length, solve(t, 2, points).Length+1000)
}

func TestUnreachableTerminalsAreNamed(t *testing.T) {
	var ring []geometry.Polygon
	for _, corners := range []string{"0,0 9,2", "0,7 9,9", "0,0 2,9", "9,9 7,0"} {
		ring = append(ring, parsePoints(t, corners))
	}
	obstacles, err := NewObstacles(ring)
	require.NoError(t, err)
	for _, l := range []geometry.Lambda{2, 3} {
		for net, want := range map[string]string{
			"4,5 20,20":       "terminal 4,5 is walled in",
			"20,20 4,5":       "terminal 4,5 is walled in",
			"4,5 20,20 0,30":  "terminal 4,5 is walled in",
			"4,5 5,5 20,20":   "terminal 4,5 is walled in",
			"20,20 4,8.5 0,0": "terminal 4,8.5 is inside obstacle 2",
		} {
			_, err := mustSolver(t, l).Avoiding(t.Context(), obstacles, parsePoints(t, net), 0)
			assert.ErrorContains(t, err, want, net)
		}
		_, err := mustSolver(t, l).Avoiding(t.Context(), obstacles, parsePoints(t, "2,2 5,7 7,3"), 0)
		assert.NoError(t, err, "all are within the ring")
	}
}

func TestEveryKindOfTreeTakesTinyNetsAndStopsWhenCancelled(t *testing.T) {
	obstacles, err := NewObstacles(randomObstacles(1, 5, 100, 30))
	require.NoError(t, err)
	s := mustSolver(t, 2)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, build := range map[string]func(context.Context, []geometry.Point, Budget) (Tree, error){
		"delay":        s.LeastDelay,
		"orientations": mustOrientations(t, []Orientation{{0, 1}, {50, 1.1}, {90, 1}, {140, 1}}).Tree,
		"obstacles": func(ctx context.Context, p []geometry.Point, b Budget) (Tree, error) {
			return s.Avoiding(ctx, obstacles, p, b)
		},
		"groups": func(ctx context.Context, p []geometry.Point, b Budget) (Tree, error) {
			return s.Groups(ctx, slices.Collect(slices.Chunk(p, 2)), b)
		},
		"rotation": func(ctx context.Context, p []geometry.Point, b Budget) (Tree, error) {
			tree, _, err := s.Rotated(ctx, p, b)
			return tree, err
		},
	} {
		for _, points := range [][]geometry.Point{nil, {{X: -1}, {X: -1}, {X: -1}}} {
			tree, err := build(t.Context(), points, 0)
			require.NoError(t, err, name)
			assert.True(t, tree.Optimal && tree.Length == 0 && tree.Terminals == min(len(points), 1), name)
		}
		_, err := build(t.Context(), []geometry.Point{{X: math.NaN()}}, 0)
		assert.ErrorContains(t, err, "NaN", name)
		_, err = build(t.Context(), nil, -1)
		assert.ErrorContains(t, err, "budget", name)
		for _, n := range []int{9, 200} {
			_, err = build(cancelled, freePoints(1, n, 100, obstacles.Outlines()), 0)
			assert.ErrorIs(t, err, context.Canceled, name)
		}
	}
}
