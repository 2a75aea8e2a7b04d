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
	"lambdaroute/steiner/internal/scratch"
	"lambdaroute/steiner/internal/weighted"
)

func mustOrientations(t require.TestingT, list []Orientation) *Orientations {
	o, err := NewOrientations(list)
	require.NoError(t, err)
	return o
}

func uniformOrientations(l geometry.Lambda, from float64) (list []Orientation) {
	for k := range int(l) {
		list = append(list, Orientation{from + 180*float64(k)/float64(l), 1})
	}
	return list
}

func unit(degrees float64) geometry.Point {
	return geometry.Point{X: math.Cos(degrees * math.Pi / 180), Y: math.Sin(degrees * math.Pi / 180)}
}

// requireWires checks that a tree connects the points by straight wires in the
// orientations, at the cost that it claims.
func requireWires(t require.TestingT, list []Orientation, points []geometry.Point, tree Tree) {
	require.Equal(t, plane.AppendDistinct(nil, points), tree.Points[:tree.Terminals])
	require.Len(t, tree.Edges, len(tree.Points)-1)
	var parts scratch.DisjointSets
	parts.Reset(len(tree.Points))
	cost := 0.0
	for _, e := range tree.Edges {
		v := tree.Points[e.B].Sub(tree.Points[e.A])
		i := slices.IndexFunc(list, func(o Orientation) bool { return math.Abs(unit(o.Degrees).Cross(v)) < 1e-7*v.Norm() })
		require.True(t, i >= 0 && parts.Union(e.A, e.B), "wire %v from %v is illegal or closes a cycle", v, tree.Points[e.A])
		cost += list[i].Cost * v.Norm()
	}
	require.InDelta(t, cost, tree.Length, 1e-9*cost)
}

// cheapestOfFour tries the Steiner points of the generalised Hanan grid, which
// holds a cheapest tree (the survey, Theorem 2.8).
func cheapestOfFour(list []Orientation, points []geometry.Point) float64 {
	meetings := func(p, q geometry.Point) (all []geometry.Point) {
		for _, a := range list {
			for _, b := range list {
				if u, v := unit(a.Degrees), unit(b.Degrees); a != b {
					all = append(all, p.Add(u.Scale(q.Sub(p).Cross(v)/u.Cross(v))))
				}
			}
		}
		return append(all, p, q)
	}
	distance := func(p, q geometry.Point) float64 {
		least := math.Inf(1)
		for i, a := range list {
			for _, b := range list[:i] {
				u, v := unit(a.Degrees), unit(b.Degrees)
				least = min(least, (a.Cost*math.Abs(q.Sub(p).Cross(v))+b.Cost*math.Abs(q.Sub(p).Cross(u)))/math.Abs(u.Cross(v)))
			}
		}
		return least
	}
	best := math.Inf(1)
	for _, order := range [][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {2, 3, 0, 1}, {1, 3, 0, 2}, {1, 2, 0, 3}} {
		a, b, c, d := points[order[0]], points[order[1]], points[order[2]], points[order[3]]
		for _, s := range meetings(a, b) {
			near := distance(s, a) + distance(s, b)
			for _, u := range slices.Concat(meetings(s, c), meetings(s, d), meetings(c, d)) {
				best = min(best, near+distance(s, u)+distance(u, c)+distance(u, d))
			}
		}
	}
	return best
}

func drawOrientations(t *rapid.T) (list []Orientation) {
	for _, step := range rapid.SliceOfNDistinct(rapid.IntRange(0, 23), 2, 4, rapid.ID).Draw(t, "steps") {
		list = append(list, Orientation{7.5 * float64(step), rapid.SampledFrom([]float64{1, 1, 1.1, 1.25, 1.5, 2}).Draw(t, "cost")})
	}
	return list
}

func TestOrientationsMatchExhaustiveSearch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, points := drawOrientations(t), drawPoints(t, 2, 4, 4)
		o := mustOrientations(t, list)
		tree, err := o.Tree(context.Background(), points, 1)
		require.NoError(t, err)
		require.InEpsilon(t, cheapestOfFour(list, points), tree.Length, 1e-9)
		used := slices.DeleteFunc(list, func(one Orientation) bool { return slices.Contains(o.Unused(), one) })
		requireWires(t, used, points, tree)
	})
}

// The linear programs know nothing of full trees, so each method checks the other.
func TestLinearProgramsMatchTheSolver(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLambda(t)
		points := drawPoints(t, l, 2, 7)
		metric := weighted.Uniform(l, plane.Identity())
		found, proved := metric.Tree(context.Background(), points, 1)
		tree := publicTree(metric.Wired(found), metric.Distance, proved)
		require.True(t, proved)
		requireWires(t, uniformOrientations(l, 0), points, tree)
		require.InEpsilon(t, solve(t, l, points).Length, tree.Length, 1e-9)
	})
}

func TestWeightedHeuristicIsNearlyShortest(t *testing.T) {
	for _, l := range []geometry.Lambda{3, 4} {
		points := randomPoints(uint64(l), 80, 1000)
		found, proved := weighted.Uniform(l, plane.Identity()).Tree(t.Context(), points, 1)
		assert.False(t, proved)
		assert.InEpsilon(t, solve(t, l, points).Length, found.Length(l.Distance), 0.005)
	}
}

func TestUniformOrientationsGiveTheSolversLengths(t *testing.T) {
	for l := geometry.MinLambda; l <= geometry.MaxLambda; l++ {
		points := randomPoints(uint64(l), 20+int(l)%2*140, 1000)
		tree, err := mustOrientations(t, uniformOrientations(l, 0)).Tree(t.Context(), points, BriefBudget)
		require.NoError(t, err)
		requireWires(t, uniformOrientations(l, 0), points, tree)
		want := solve(t, l, points)
		assert.InEpsilon(t, want.Length, tree.Length, 1e-12)
		assert.Equal(t, want.Optimal, tree.Optimal)
	}
}

func TestBeatenOrientationsAreUnused(t *testing.T) {
	for cost, unused := range map[float64]bool{1.41: false, 1.42: true} {
		for _, diagonal := range []Orientation{{45, cost}, {-45, cost}} {
			o := mustOrientations(t, []Orientation{{0, 1}, diagonal, {90, 1}})
			assert.Equal(t, unused, slices.Equal(o.Unused(), []Orientation{diagonal}))
		}
	}
	assert.Equal(t, []Orientation{{0, 9}, {10, 9}}, mustOrientations(t, []Orientation{{0, 9}, {10, 9}, {60, 1}, {120, 1}}).Unused())
}

func TestBadOrientationsAreNamed(t *testing.T) {
	for want, list := range map[string][]Orientation{
		"is 1: give from 2":  {{0, 1}},
		"0 and 180 are less": {{0, 1}, {180, 2}, {90, 1}},
		"179.999 and 0":      {{0, 1}, {179.999, 1}},
		"90:0 is out":        {{0, 1}, {90, 0}},
		"NaN:1 is out":       {{math.NaN(), 1}, {90, 1}},
	} {
		_, err := NewOrientations(list)
		assert.ErrorContains(t, err, want)
	}
}
