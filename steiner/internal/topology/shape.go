package topology

import (
	"fmt"
	"slices"

	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// Shape is a full topology hung from terminal 0.
type Shape struct {
	order    []int // the Steiner points, parents first
	parent   []int
	children [][2]int
	odd      []bool // whether the depth is odd
}

// Root checks that the edges are a full topology, and hangs it from terminal 0.
func Root(terminals int, edges []plane.Edge) (Shape, error) {
	if terminals < 2 {
		return Shape{}, fmt.Errorf("a topology needs 2 terminals or more, not %d", terminals)
	}
	n := 2*terminals - 2
	if len(edges) != n-1 {
		return Shape{}, fmt.Errorf("a full topology on %d terminals needs %d edges, not %d", terminals, n-1, len(edges))
	}
	adjacent := make([][]int, n)
	var parts scratch.DisjointSets
	parts.Reset(n)
	for _, e := range edges {
		if min(e.A, e.B) < 0 || max(e.A, e.B) >= n {
			return Shape{}, fmt.Errorf("edge %d-%d: number the points from 0 to %d", e.A, e.B, n-1)
		}
		if !parts.Union(e.A, e.B) {
			return Shape{}, fmt.Errorf("edge %d-%d closes a cycle: give a tree", e.A, e.B)
		}
		adjacent[e.A], adjacent[e.B] = append(adjacent[e.A], e.B), append(adjacent[e.B], e.A)
	}
	for p, others := range adjacent {
		if (p < terminals && len(others) != 1) || (p >= terminals && len(others) != 3) {
			return Shape{}, fmt.Errorf("point %d has %d edges: a terminal needs 1 and a Steiner point 3", p, len(others))
		}
	}
	t := Shape{parent: make([]int, n), children: make([][2]int, n), odd: make([]bool, n)}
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
