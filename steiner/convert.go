package steiner

import (
	"cmp"
	"context"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

// accept checks the arguments of a call, and returns the distinct points and
// the budget that applies.
func accept(points []geometry.Point, budget Budget) ([]geometry.Point, Budget, error) {
	if err := cmp.Or(budget.validate(), plane.CheckPoints(points)); err != nil {
		return nil, 0, err
	}
	return plane.AppendDistinct(nil, points), cmp.Or(budget, DefaultBudget), nil
}

// lone returns the tree for one terminal, or none.
func lone(terminals []geometry.Point) Tree {
	return Tree{Points: terminals, Terminals: len(terminals), Optimal: true}
}

// finish withholds a tree whose making was cut short.
func finish(ctx context.Context, t Tree) (Tree, error) {
	if err := ctx.Err(); err != nil {
		return Tree{}, err
	}
	return t, nil
}

func publicEdges(edges []plane.Edge) []Edge {
	converted := make([]Edge, len(edges))
	for i, e := range edges {
		converted[i] = Edge(e)
	}
	return converted
}

func publicTree(t network.Tree, distance func(p, q geometry.Point) float64, optimal bool) Tree {
	return Tree{Points: t.Points, Terminals: t.Terminals, Edges: publicEdges(t.Edges), Length: t.Length(distance), Optimal: optimal}
}

func internalEdges(edges []Edge) []plane.Edge {
	converted := make([]plane.Edge, len(edges))
	for i, e := range edges {
		converted[i] = plane.Edge(e)
	}
	return converted
}

func (t Tree) network() network.Tree {
	return network.Tree{Points: t.Points, Terminals: t.Terminals, Edges: internalEdges(t.Edges)}
}
