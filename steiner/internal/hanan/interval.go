package hanan

import (
	"context"
	"fmt"
	"math"

	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

// maxRegionStates keeps the table of the interval recurrence to 1 GB.
const maxRegionStates = 1 << 27

// ShortestLinks returns the links of a shortest tree for two terminals or more,
// by the interval recurrence of Kaufmann, Gao and Thulasiraman (1994, section 2).
func (g *Region) ShortestLinks(ctx context.Context) ([]plane.Edge, error) {
	if k := len(g.Around); k*(k-1)/2 > maxRegionStates/len(g.Points) {
		return nil, fmt.Errorf("%d terminals on a grid of %d nodes need over 1 GB: use fewer terminals or corners", k, len(g.Points))
	}
	t := intervalTable{Region: g, incident: make([][]plane.Link, len(g.Points))}
	if err := t.fill(ctx); err != nil {
		return nil, err
	}
	const degree = 4
	store := make([]plane.Link, degree*len(g.Points))
	for v := range t.incident {
		t.incident[v] = store[degree*v : degree*v : degree*(v+1)]
	}
	for _, l := range g.Links {
		t.incident[l.A] = append(t.incident[l.A], l)
		t.incident[l.B] = append(t.incident[l.B], plane.Link{Edge: plane.Edge{A: l.B, B: l.A}, Length: l.Length})
	}
	t.follow(0, len(t.cost)-1, g.Around[len(t.cost)])
	return t.used, nil
}

// intervalTable solves every interval of the terminals but the last, the root.
type intervalTable struct {
	*Region
	// cost[last][first][v] is the length of a shortest tree for node v and the
	// terminals from first to last.
	cost     [][][]float64
	incident [][]plane.Link // the links at each node, with that node as A
	used     []plane.Edge
}

func (t *intervalTable) fill(ctx context.Context) error {
	t.cost = make([][][]float64, len(t.Around)-1)
	for last := range t.cost {
		t.cost[last] = make([][]float64, last+1)
		for first := last; first >= 0; first-- {
			if err := ctx.Err(); err != nil {
				return err
			}
			cost := scratch.Filled(make([]float64, len(t.Points)), len(t.Points), math.Inf(1))
			if first == last {
				cost[t.Around[first]] = 0
			}
			for cut := first; cut < last; cut++ {
				left, right := t.cost[cut][first], t.cost[last][cut+1]
				for v, known := range cost {
					if c := left[v] + right[v]; c < known {
						cost[v] = c
					}
				}
			}
			t.spread(cost)
			t.cost[last][first] = cost
		}
	}
	return nil
}

// follow marks the links of the tree for node v and an interval. Lengths are
// compared exactly, as they are the very sums that fill made.
func (t *intervalTable) follow(first, last, v int) {
	cost := t.cost[last][first]
	cameFrom := map[int]int{v: v}
	for stack := []int{v}; ; {
		at := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		cut := first
		for cut < last && t.cost[cut][first][at]+t.cost[last][cut+1][at] != cost[at] {
			cut++
		}
		if cut < last || cost[at] == 0 {
			t.markPath(at, cameFrom)
			if cut < last {
				t.follow(first, cut, at)
				t.follow(cut+1, last, at)
			}
			return
		}
		for _, l := range t.incident[at] {
			if _, seen := cameFrom[l.B]; !seen && cost[l.B]+l.Length == cost[at] {
				cameFrom[l.B] = at
				stack = append(stack, l.B)
			}
		}
	}
}

func (t *intervalTable) markPath(at int, cameFrom map[int]int) {
	for next := cameFrom[at]; next != at; at, next = next, cameFrom[next] {
		t.used = append(t.used, plane.Edge{A: at, B: next})
	}
}
