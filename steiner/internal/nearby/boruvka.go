package nearby

import (
	"math"

	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// mixedPart marks a node whose points lie in several parts.
const mixedPart = -1

// boruvka is the state of one round of Borůvka's algorithm.
type boruvka struct {
	*KDTree
	partOfPoint, partOfNode []int
}

// SpanningLinks joins every part to its nearest, round after round. Ties are
// harmless: a cycle of chosen edges has all lengths equal, and loses one.
func (t *KDTree) SpanningLinks() []plane.Link {
	n := len(t.Points)
	b := boruvka{t, make([]int, n), make([]int, len(t.nodes))}
	var parts scratch.DisjointSets
	parts.Reset(n)
	edges := make([]plane.Link, 0, n-1)
	var exits []plane.Link // the shortest edge known to leave each part
	for len(edges) < n-1 {
		b.label(&parts)
		exits = scratch.Filled(exits, n, plane.Link{Length: math.Inf(1)})
		for _, i := range t.Order {
			b.findExit(0, i, &exits[b.partOfPoint[i]])
		}
		for part, exit := range exits {
			if b.partOfPoint[part] == part && parts.Union(exit.A, exit.B) {
				edges = append(edges, exit)
			}
		}
	}
	return edges
}

func (b *boruvka) label(parts *scratch.DisjointSets) {
	for i := range b.partOfPoint {
		b.partOfPoint[i] = parts.Find(i)
	}
	for i := len(b.nodes) - 1; i >= 0; i-- {
		node := &b.nodes[i]
		part := b.partOfPoint[b.Order[node.begin]]
		if node.second == 0 {
			for _, p := range b.Order[node.begin:node.end] {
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

func (b *boruvka) findExit(node, from int, exit *plane.Link) {
	part, p := b.partOfPoint[from], b.Points[from]
	if b.partOfNode[node] == part {
		return
	}
	if b.nodes[node].second != 0 {
		for _, child := range b.children(node, p) {
			if child.distance < exit.Length {
				b.findExit(child.Point, from, exit)
			}
		}
		return
	}
	for _, to := range b.Order[b.nodes[node].begin:b.nodes[node].end] {
		if b.partOfPoint[to] == part {
			continue
		}
		if d := b.lambda.Distance(p, b.Points[to]); d < exit.Length {
			*exit = plane.Link{Edge: plane.Edge{A: from, B: to}, Length: d}
		}
	}
}
