package flexibility

import (
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner"
)

// walked returns a builder that has walked round a full tree.
func walked(lambda geometry.Lambda, tree steiner.Tree) (*builder, Component) {
	g, _ := newGraph(lambda, tree)
	b := &builder{graph: g, lambda: lambda, walk: make([]int, len(g.arcs))}
	b.slabs = slabs{indices: make([]int, len(g.arcs)+1), polygons: make([]geometry.Polygon, len(g.arcs))}
	c := b.walkRound(slices.IndexFunc(g.arcs, func(a arc) bool { return g.isTerminal(a.from) }))
	b.measureEdges(c)
	return b, c
}

// PinnedComponent returns a full tree with its edges' parallelograms alone.
func PinnedComponent(lambda geometry.Lambda, tree steiner.Tree) Component {
	b, c := walked(lambda, tree)
	b.draw(&c)
	return c
}

// ExclusiveWire returns p(T) and s(T) of a full tree (Theorem 2.3).
func ExclusiveWire(lambda geometry.Lambda, tree steiner.Tree) []float64 {
	b, c := walked(lambda, tree)
	b.findDirectionSet()
	amounts := make([]float64, 2)
	for _, e := range c.Edges {
		if a := b.arcs[2*e]; a.bounds[primary].direction != a.bounds[secondary].direction {
			amounts[primary] += b.ownSlack(2*e, secondary) / lambda.Direction(1).Y
			amounts[secondary] += b.ownSlack(2*e, primary) / lambda.Direction(1).Y
		}
	}
	return amounts
}
