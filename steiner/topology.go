package steiner

import (
	"errors"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/topology"
)

// ErrNoFullTree is the answer of ForTopology when the topology has no full and
// fulsome shortest tree.
var ErrNoFullTree = errors.New("the topology has no full and fulsome shortest tree")

// ForTopology returns the shortest tree with a given full topology, in O(λn)
// time (Zachariasen's survey, Theorem 3.1). The edges number the n terminals
// from 0, and the n − 2 Steiner points from n. Each terminal must have one
// edge, and each Steiner point three.
//
// The error is ErrNoFullTree if an edge must have length zero, as the middle
// one of a cross does, or if a Steiner point can move onto a terminal at no
// cost. A Steiner point that is free to move stands in the midst of its range.
func ForTopology(l geometry.Lambda, terminals []geometry.Point, edges []Edge) (Tree, error) {
	if err := errors.Join(l.Validate(), plane.CheckPoints(terminals)); err != nil {
		return Tree{}, err
	}
	shape, err := topology.Root(len(terminals), internalEdges(edges))
	if err != nil {
		return Tree{}, err
	}
	f := plane.NewFrame(l, terminals)
	points := f.AppendLocal(nil, terminals)
	if len(terminals) > 2 {
		points = shape.Embed(plane.NewCompass(l), points, f.Tolerance)
		if points == nil {
			return Tree{}, ErrNoFullTree
		}
	}
	t := Tree{Points: slices.Clone(terminals), Terminals: len(terminals), Edges: slices.Clone(edges)}
	for _, p := range points[len(terminals):] {
		t.Points = append(t.Points, p.Add(f.Origin))
	}
	for _, e := range edges {
		length := l.Distance(points[e.A], points[e.B])
		if length <= f.Tolerance {
			return Tree{}, ErrNoFullTree
		}
		t.Length += length
	}
	t.Optimal = len(terminals) <= 3
	return t, nil
}
