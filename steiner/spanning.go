package steiner

import (
	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/nearby"
	"lambdaroute/steiner/internal/plane"
)

// SpanningTree returns a minimum spanning tree of the distinct points: the
// shortest tree with no Steiner points. It takes near-linear time.
func SpanningTree(l geometry.Lambda, points []geometry.Point) (Tree, error) {
	if err := l.Validate(); err != nil {
		return Tree{}, err
	}
	if err := plane.CheckPoints(points); err != nil {
		return Tree{}, err
	}
	terminals := plane.AppendDistinct(nil, points)
	t := Tree{Points: terminals, Terminals: len(terminals), Optimal: len(terminals) < 3}
	if len(terminals) > 1 {
		for _, e := range nearby.NewKDTree(l, terminals).SpanningLinks() {
			t.Edges, t.Length = append(t.Edges, Edge(e.Edge)), t.Length+e.Length
		}
	}
	return t, nil
}
