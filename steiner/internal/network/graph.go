package network

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// totalWeightBits is the size of all weights of a graph together, so that
	// no tree can reach the solver's limit of 2^60.
	totalWeightBits = 58
	// stepsPerGraphStep converts the steps of a steiner.Budget to the graph solver's.
	stepsPerGraphStep = 100
)

// Graph is a set of possible wires, and the groups of points of which a tree
// must reach one each.
type Graph struct {
	Points []geometry.Point
	Links  []plane.Link
	Groups [][]int32
}

// Link adds a possible wire.
func (g *Graph) Link(a, b int, length float64) {
	g.Links = append(g.Links, plane.Link{Edge: plane.Edge{A: a, B: b}, Length: length})
}

// Shortest returns a tree whose terminals are the points that it reaches for
// the groups, and whether it was proved shortest within the budget.
func (g *Graph) Shortest(ctx context.Context, solver *graphsteiner.Solver, budget int64) (Tree, bool, error) {
	found, err := solver.Exact(ctx, g.weighted(), g.Groups, budget/stepsPerGraphStep)
	if err != nil {
		return Tree{}, false, err
	}
	return g.tree(found), found.Optimal(), nil
}

// Short is Shortest by a heuristic.
func (g *Graph) Short(ctx context.Context, solver *graphsteiner.Solver, budget int64) (Tree, error) {
	found, err := solver.Heuristic(ctx, g.weighted(), g.Groups, budget/stepsPerGraphStep)
	if err != nil {
		return Tree{}, err
	}
	return g.tree(found), nil
}

// weighted scales the lengths by a power of two, which keeps ties between whole numbers.
func (g *Graph) weighted() *graphsteiner.Graph {
	total := 0.0
	for _, l := range g.Links {
		total += l.Length
	}
	_, exponent := math.Frexp(total)
	var graph graphsteiner.Graph
	graph.Reset(len(g.Points))
	graph.Grow(len(g.Links))
	for _, l := range g.Links {
		graph.AddEdge(int32(l.A), int32(l.B), int64(math.Ldexp(l.Length, totalWeightBits-exponent)))
	}
	graph.Finish()
	return &graph
}

func (g *Graph) tree(found graphsteiner.Tree) Tree {
	var terminals []int
	listed := make([]bool, len(g.Points))
	for _, v := range found.Reached {
		if !listed[v] {
			listed[v], terminals = true, append(terminals, int(v))
		}
	}
	edges := make([]plane.Edge, len(found.Edges))
	for i, e := range found.Edges {
		edges[i] = g.Links[e].Edge
	}
	return Extract(g.Points, terminals, edges)
}

// Spanning returns the tree that Kruskal's algorithm finds for the first points,
// which are the terminals. It sorts the links.
func (g *Graph) Spanning(terminals int) Tree {
	slices.SortStableFunc(g.Links, func(a, b plane.Link) int { return cmp.Compare(a.Length, b.Length) })
	edges := make([]plane.Edge, len(g.Links))
	for i, l := range g.Links {
		edges[i] = l.Edge
	}
	return Extract(g.Points, scratch.Indices(terminals), edges)
}
