package steiner

import (
	"errors"
	"fmt"
	"slices"

	"lambdaroute/geometry"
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
	if err := errors.Join(l.Validate(), checkPoints(terminals)); err != nil {
		return Tree{}, err
	}
	shape, err := rootTopology(len(terminals), edges)
	if err != nil {
		return Tree{}, err
	}
	f := newFrame(l, terminals)
	points := f.appendLocal(nil, terminals)
	if len(terminals) > 2 {
		if points = newEmbedder(newCompass(l), shape, points, f.tolerance).embed(); points == nil {
			return Tree{}, ErrNoFullTree
		}
	}
	t := Tree{Points: slices.Clone(terminals), Terminals: len(terminals), Edges: slices.Clone(edges)}
	for _, p := range points[len(terminals):] {
		t.Points = append(t.Points, p.Add(f.origin))
	}
	for _, e := range edges {
		length := l.Distance(points[e.A], points[e.B])
		if length <= f.tolerance {
			return Tree{}, ErrNoFullTree
		}
		t.Length += length
	}
	t.Optimal = len(terminals) <= 3
	return t, nil
}

// topology is a full topology hung from terminal 0.
type topology struct {
	order    []int // the Steiner points, parents first
	parent   []int
	children [][2]int
	odd      []bool // whether the depth is odd
}

func rootTopology(terminals int, edges []Edge) (topology, error) {
	if terminals < 2 {
		return topology{}, fmt.Errorf("a topology needs 2 terminals or more, not %d", terminals)
	}
	n := 2*terminals - 2
	if len(edges) != n-1 {
		return topology{}, fmt.Errorf("a full topology on %d terminals needs %d edges, not %d", terminals, n-1, len(edges))
	}
	adjacent := make([][]int, n)
	var parts disjointSets
	parts.reset(n)
	for _, e := range edges {
		if min(e.A, e.B) < 0 || max(e.A, e.B) >= n {
			return topology{}, fmt.Errorf("edge %d-%d: number the points from 0 to %d", e.A, e.B, n-1)
		}
		if !parts.union(e.A, e.B) {
			return topology{}, fmt.Errorf("edge %d-%d closes a cycle: give a tree", e.A, e.B)
		}
		adjacent[e.A], adjacent[e.B] = append(adjacent[e.A], e.B), append(adjacent[e.B], e.A)
	}
	for p, others := range adjacent {
		if (p < terminals && len(others) != 1) || (p >= terminals && len(others) != 3) {
			return topology{}, fmt.Errorf("point %d has %d edges: a terminal needs 1 and a Steiner point 3", p, len(others))
		}
	}
	t := topology{parent: make([]int, n), children: make([][2]int, n), odd: make([]bool, n)}
	if terminals > 2 {
		t.order = []int{adjacent[0][0]}
	}
	for i := 0; i < len(t.order); i++ {
		p := t.order[i]
		t.children[p] = [2]int(slices.DeleteFunc(adjacent[p], func(q int) bool { return q == t.parent[p] }))
		for _, child := range t.children[p] {
			t.parent[child], t.odd[child] = p, !t.odd[p]
			if child >= terminals {
				t.order = append(t.order, child)
			}
		}
	}
	return t, nil
}
