package steiner

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

func mustSolver(t require.TestingT, l geometry.Lambda) *Solver {
	s, err := NewSolver(l)
	require.NoError(t, err)
	return s
}

func solve(t require.TestingT, l geometry.Lambda, points []geometry.Point) Tree {
	tree, err := mustSolver(t, l).Tree(context.Background(), points)
	require.NoError(t, err)
	return tree
}

func randomPoints(seed uint64, n, side int) []geometry.Point {
	random := rand.New(rand.NewPCG(seed, 0))
	points := make([]geometry.Point, n)
	for i := range points {
		points[i] = geometry.Point{X: float64(random.IntN(side)), Y: float64(random.IntN(side))}
	}
	return points
}

func drawLambda(t *rapid.T) geometry.Lambda {
	// The low values have the most special cases.
	return rapid.SampledFrom([]geometry.Lambda{2, 2, 3, 3, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 12}).Draw(t, "lambda")
}

// drawPoints draws distinct points with few or many ties: on a square grid, or
// on the lattice of two legal directions.
func drawPoints(t *rapid.T, l geometry.Lambda, least, most int) []geometry.Point {
	side := rapid.SampledFrom([]int{4, 6, 12, 1000}).Draw(t, "side")
	up := geometry.Point{Y: 1}
	if rapid.Bool().Draw(t, "skew") {
		up = l.Direction(rapid.IntRange(1, int(l)-1).Draw(t, "up"))
	}
	n := rapid.IntRange(least, most).Draw(t, "n")
	points := plane.AppendDistinct(nil, randomPoints(rapid.Uint64().Draw(t, "seed"), 20*n, side+n/4))[:n]
	for i, p := range points {
		points[i] = up.Scale(p.Y).Add(geometry.Point{X: p.X})
	}
	return points
}

// requireTree checks that a tree connects the points and has the length it
// claims. It returns each point's neighbours.
func requireTree(t require.TestingT, l geometry.Lambda, points []geometry.Point, tree Tree) [][]int {
	require.True(t, slices.Equal(plane.AppendDistinct(nil, points), tree.Points[:tree.Terminals]), "terminals")
	require.Len(t, tree.Edges, max(len(tree.Points)-1, 0))
	var parts scratch.DisjointSets
	parts.Reset(len(tree.Points))
	neighbours, length := make([][]int, len(tree.Points)), 0.0
	for _, e := range tree.Edges {
		d := l.Distance(tree.Points[e.A], tree.Points[e.B])
		require.True(t, parts.Union(e.A, e.B) && d > 0, "edge %v closes a cycle or has no length", e)
		neighbours[e.A], neighbours[e.B] = append(neighbours[e.A], e.B), append(neighbours[e.B], e.A)
		length += d
	}
	require.InDelta(t, length, tree.Length, 1e-9*length)
	return neighbours
}

// requireSound checks all that a Solver promises of any tree.
func requireSound(t require.TestingT, l geometry.Lambda, points []geometry.Point, tree Tree) {
	neighbours := requireTree(t, l, points, tree)
	for i := tree.Terminals; i < len(tree.Points); i++ {
		p := tree.Points[i]
		if l == 2 {
			require.True(t, slices.ContainsFunc(points, func(q geometry.Point) bool { return q.X == p.X }), "off the Hanan grid")
			require.True(t, slices.ContainsFunc(points, func(q geometry.Point) bool { return q.Y == p.Y }), "off the Hanan grid")
		}
		require.True(t, len(neighbours[i]) == 3 || isCross(tree, p, neighbours[i]), "Steiner point %v in %v", p, tree)
	}
	for _, c := range tree.Components() {
		if len(c.SteinerPoints) == 0 || len(c.SteinerPoints) < len(c.Terminals)-2 {
			continue
		}
		terminals, edges, length := extract(l, tree, c)
		shortest, err := ForTopology(l, terminals, edges)
		require.NoError(t, err, "component %v %v", terminals, edges)
		require.InEpsilon(t, shortest.Length, length, 1e-9)
	}
}

func isCross(tree Tree, centre geometry.Point, neighbours []int) bool {
	opposed := 0
	for _, a := range neighbours {
		for _, b := range neighbours {
			u, v := tree.Points[a].Sub(centre), tree.Points[b].Sub(centre)
			if u.Dot(v) < 0 && math.Abs(u.Cross(v)) < 1e-9*u.Norm()*v.Norm() {
				opposed++
			}
		}
	}
	return len(neighbours) == 4 && opposed == 4 && slices.Max(neighbours) < tree.Terminals
}

// extract returns a component as ForTopology takes it.
func extract(l geometry.Lambda, tree Tree, c Component) (terminals []geometry.Point, edges []Edge, length float64) {
	for _, i := range c.Terminals {
		terminals = append(terminals, tree.Points[i])
	}
	points := slices.Concat(c.Terminals, c.SteinerPoints)
	for _, i := range c.Edges {
		e := tree.Edges[i]
		edges = append(edges, Edge{slices.Index(points, e.A), slices.Index(points, e.B)})
		length += l.Distance(tree.Points[e.A], tree.Points[e.B])
	}
	return terminals, edges, length
}
