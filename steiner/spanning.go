package steiner

import (
	"math"

	"lambdaroute/geometry"
)

// SpanningTree returns a minimum spanning tree of the distinct points: the
// shortest tree with no Steiner points. It takes near-linear time.
func SpanningTree(l geometry.Lambda, points []geometry.Point) (Tree, error) {
	if err := l.Validate(); err != nil {
		return Tree{}, err
	}
	if err := checkPoints(points); err != nil {
		return Tree{}, err
	}
	terminals := appendDistinct(nil, points)
	t := Tree{Points: terminals, Terminals: len(terminals), Optimal: len(terminals) < 3}
	if len(terminals) > 1 {
		for _, e := range newKDTree(l, terminals).spanningLinks() {
			t.Edges, t.Length = append(t.Edges, e.Edge), t.Length+e.length
		}
	}
	return t, nil
}

// mixedPart marks a node whose points lie in several parts.
const mixedPart = -1

// boruvka is the state of one round of Borůvka's algorithm.
type boruvka struct {
	*kdTree
	partOfPoint, partOfNode []int
}

// spanningLinks joins every part to its nearest, round after round. Ties are
// harmless: a cycle of chosen edges has all lengths equal, and loses one.
func (t *kdTree) spanningLinks() []link {
	n := len(t.points)
	b := boruvka{t, make([]int, n), make([]int, len(t.nodes))}
	var parts disjointSets
	parts.reset(n)
	edges := make([]link, 0, n-1)
	var exits []link // the shortest edge known to leave each part
	for len(edges) < n-1 {
		b.label(&parts)
		exits = filled(exits, n, link{length: math.Inf(1)})
		for _, i := range t.order {
			b.findExit(0, i, &exits[b.partOfPoint[i]])
		}
		for part, exit := range exits {
			if b.partOfPoint[part] == part && parts.union(exit.A, exit.B) {
				edges = append(edges, exit)
			}
		}
	}
	return edges
}

func (b *boruvka) label(parts *disjointSets) {
	for i := range b.partOfPoint {
		b.partOfPoint[i] = parts.find(i)
	}
	for i := len(b.nodes) - 1; i >= 0; i-- {
		node := &b.nodes[i]
		part := b.partOfPoint[b.order[node.begin]]
		if node.second == 0 {
			for _, p := range b.order[node.begin:node.end] {
				if b.partOfPoint[p] != part {
					part = mixedPart
				}
			}
		} else if b.partOfNode[i+1] != part || b.partOfNode[node.second] != part {
			part = mixedPart
		}
		b.partOfNode[i] = part
	}
}

func (b *boruvka) findExit(node, from int, exit *link) {
	part, p := b.partOfPoint[from], b.points[from]
	if b.partOfNode[node] == part {
		return
	}
	if b.nodes[node].second != 0 {
		for _, child := range b.children(node, p) {
			if child.distance < exit.length {
				b.findExit(child.point, from, exit)
			}
		}
		return
	}
	for _, to := range b.order[b.nodes[node].begin:b.nodes[node].end] {
		if b.partOfPoint[to] == part {
			continue
		}
		if d := b.lambda.Distance(p, b.points[to]); d < exit.length {
			*exit = link{Edge{from, to}, d}
		}
	}
}
