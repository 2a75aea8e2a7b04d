// Package network holds trees as plain graphs in the plane, tidies them, and
// improves them one subtree at a time. It knows no metric.
package network

import (
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// none stands where an index is wanted and there is none.
const none = -1

// Tree connects its first points, the terminals. Its other points are Steiner
// points or bends.
type Tree struct {
	Points    []geometry.Point
	Terminals int
	Edges     []plane.Edge
}

// Extract returns a tree within a graph, which must connect the terminals.
// These are distinct indices into points. It leaves out each edge that closes a
// cycle with earlier ones, and then all that leads to no terminal.
func Extract(points []geometry.Point, terminals []int, edges []plane.Edge) Tree {
	var parts scratch.DisjointSets
	parts.Reset(len(points))
	edges = slices.DeleteFunc(slices.Clone(edges), func(e plane.Edge) bool { return !parts.Union(e.A, e.B) })

	// A leaf's only neighbour is the sum of its neighbours.
	degree, neighbours := make([]int, len(points)), make([]int, len(points))
	for _, e := range edges {
		degree[e.A], neighbours[e.A] = degree[e.A]+1, neighbours[e.A]+e.B
		degree[e.B], neighbours[e.B] = degree[e.B]+1, neighbours[e.B]+e.A
	}
	t := Tree{Terminals: len(terminals)}
	index := scratch.Filled([]int(nil), len(points), none)
	for i, v := range terminals {
		index[v], t.Points = i, append(t.Points, points[v])
	}
	for start := range points {
		for v := start; degree[v] == 1 && index[v] == none; v = neighbours[v] {
			next := neighbours[v]
			degree[v], degree[next], neighbours[next] = 0, degree[next]-1, neighbours[next]-v
		}
	}
	for v, p := range points {
		if degree[v] > 0 && index[v] == none {
			index[v], t.Points = len(t.Points), append(t.Points, p)
		}
	}
	for _, e := range edges {
		if index[e.A] != none && index[e.B] != none {
			t.Edges = append(t.Edges, plane.Edge{A: index[e.A], B: index[e.B]})
		}
	}
	return t
}

// Length adds up the edges.
func (t Tree) Length(distance func(p, q geometry.Point) float64) float64 {
	sum := 0.0
	for _, e := range t.Edges {
		sum += distance(t.Points[e.A], t.Points[e.B])
	}
	return sum
}

// Neighbours lists them for each point.
func (t Tree) Neighbours() [][]int {
	lists := make([][]int, len(t.Points))
	for _, e := range t.Edges {
		lists[e.A], lists[e.B] = append(lists[e.A], e.B), append(lists[e.B], e.A)
	}
	return lists
}

// Straightened makes one edge of each horizontal or vertical run.
func (t Tree) Straightened() Tree {
	return t.Bypass(func(p, q geometry.Point) bool { return p.X == q.X || p.Y == q.Y })
}

// Bypass removes the points with two edges that are not terminals, where it is
// allowed to join their two neighbours directly.
func (t Tree) Bypass(allowed func(p, q geometry.Point) bool) Tree {
	next := t.Neighbours()
	for v := t.Terminals; v < len(next); v++ {
		if len(next[v]) == 2 && allowed(t.Points[next[v][0]], t.Points[next[v][1]]) {
			a, b := next[v][0], next[v][1]
			next[a][slices.Index(next[a], v)], next[b][slices.Index(next[b], v)], next[v] = b, a, nil
		}
	}
	var edges []plane.Edge
	for v, others := range next {
		for _, w := range others {
			if v < w {
				edges = append(edges, plane.Edge{A: v, B: w})
			}
		}
	}
	return Extract(t.Points, scratch.Indices(t.Terminals), edges)
}

// Bent replaces each edge by a chain through the points that bends returns for it.
func (t Tree) Bent(bends func(from, to geometry.Point) []geometry.Point) Tree {
	bent := Tree{Points: slices.Clone(t.Points), Terminals: t.Terminals}
	for _, e := range t.Edges {
		last := e.A
		for _, p := range bends(t.Points[e.A], t.Points[e.B]) {
			bent.Edges = append(bent.Edges, plane.Edge{A: last, B: len(bent.Points)})
			last, bent.Points = len(bent.Points), append(bent.Points, p)
		}
		bent.Edges = append(bent.Edges, plane.Edge{A: last, B: e.B})
	}
	return bent
}

// Contracted merges each point that is not a terminal with a neighbour that is
// within the tolerance.
func (t Tree) Contracted(tolerance float64) Tree {
	var same scratch.DisjointSets
	same.Reset(len(t.Points))
	for _, e := range t.Edges {
		if max(same.Find(e.A), same.Find(e.B)) >= t.Terminals && t.Points[e.A].Sub(t.Points[e.B]).Norm() <= tolerance {
			same.Union(e.A, e.B)
		}
	}
	edges := make([]plane.Edge, len(t.Edges))
	for i, e := range t.Edges {
		edges[i] = plane.Edge{A: same.Find(e.A), B: same.Find(e.B)}
	}
	return Extract(t.Points, scratch.Indices(t.Terminals), edges)
}

// PathLength adds up the lengths of the paths from the first terminal to the
// others, each as often as weights says, or once if that is nil.
func (t Tree) PathLength(distance func(p, q geometry.Point) float64, weights []int) float64 {
	if len(t.Points) == 0 {
		return 0
	}
	order, parents := t.hang()
	depth, sum := make([]float64, len(t.Points)), 0.0
	for _, v := range order[1:] {
		depth[v] = depth[parents[v]] + distance(t.Points[parents[v]], t.Points[v])
		if v < len(weights) {
			sum += float64(float64(weights[v]) * depth[v])
		} else if v < t.Terminals {
			sum += depth[v]
		}
	}
	return sum
}

// hang returns the points with parents first, as seen from the first terminal.
func (t Tree) hang() (order, parents []int) {
	next := t.Neighbours()
	order, parents = []int{0}, scratch.Filled([]int(nil), len(t.Points), none)
	parents[0] = 0
	for i := 0; i < len(order); i++ {
		for _, w := range next[order[i]] {
			if parents[w] == none {
				order, parents[w] = append(order, w), order[i]
			}
		}
	}
	return order, parents
}

// Anywhere is the condition of Bypass where nothing is in the way.
func Anywhere(_, _ geometry.Point) bool { return true }

// Builder makes plain Steiner trees, for the methods that need many of them.
type Builder struct {
	Lambda geometry.Lambda
	// Tree also reports whether its result is proved shortest.
	Tree func(points []geometry.Point) (Tree, bool)
	// Spent returns the work of all calls so far.
	Spent func() int64
}
