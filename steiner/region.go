package steiner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
)

// maxRegionStates keeps the table of the interval recurrence to 1 GB.
const maxRegionStates = 1 << 27

// InRegion returns a shortest rectilinear tree that stays inside the region,
// for terminals on its boundary. The region is a simple polygon with horizontal
// and vertical sides, convex or not, in either sense of rotation.
//
// Every edge of the tree is straight, so its bends are among the Steiner
// points. Optimal is true, and means shortest inside the region. If ctx ends
// first, the error is that of ctx.
//
// It runs the interval recurrence of Kaufmann, Gao and Thulasiraman (1994,
// section 2) on the Hanan grid of the terminals and corners. With k terminals
// and n grid nodes, that takes O(k³n) time and O(k²n) memory.
func InRegion(ctx context.Context, region geometry.Polygon, terminals []geometry.Point) (Tree, error) {
	if err := checkPoints(region); err != nil {
		return Tree{}, fmt.Errorf("the region's %w", err)
	}
	if err := checkPoints(terminals); err != nil {
		return Tree{}, err
	}
	terminals = appendDistinct(nil, terminals)
	grid, err := newRegionGrid(region, terminals)
	if err != nil {
		return Tree{}, err
	}
	k := len(terminals)
	if k < 2 {
		return Tree{Points: terminals, Terminals: k, Optimal: true}, nil
	}
	if float64(k)*float64(k-1)/2*float64(len(grid.points)) > maxRegionStates {
		return Tree{}, fmt.Errorf("%d terminals on a grid of %d nodes need over 1 GB: use fewer terminals or corners", k, len(grid.points))
	}
	table := intervalTable{regionGrid: grid}
	if err := table.fill(ctx); err != nil {
		return Tree{}, err
	}
	return table.tree(), nil
}

// intervalTable solves every interval of the terminals but the last, the root.
type intervalTable struct {
	*regionGrid
	// cost[last][first][v] is the length of a shortest tree for node v and the
	// terminals from first to last.
	cost     [][][]float64
	incident [][]link // the links at each node, with that node as A
	used     [][]int  // each node's neighbours in the tree
	parts    disjointSets
}

func (t *intervalTable) fill(ctx context.Context) error {
	t.cost = make([][][]float64, len(t.around)-1)
	for last := range t.cost {
		t.cost[last] = make([][]float64, last+1)
		for first := last; first >= 0; first-- {
			if err := ctx.Err(); err != nil {
				return err
			}
			cost := filled(make([]float64, len(t.points)), len(t.points), math.Inf(1))
			if first == last {
				cost[t.around[first]] = 0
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
			if _, seen := cameFrom[l.B]; !seen && cost[l.B]+l.length == cost[at] {
				cameFrom[l.B] = at
				stack = append(stack, l.B)
			}
		}
	}
}

func (t *intervalTable) markPath(at int, cameFrom map[int]int) {
	for next := cameFrom[at]; next != at; at, next = next, cameFrom[next] {
		if t.parts.union(at, next) {
			t.used[at], t.used[next] = append(t.used[at], next), append(t.used[next], at)
		}
	}
}

// tree reads the answer off the table, with each straight run as one edge.
func (t *intervalTable) tree() Tree {
	t.incident, t.used = make([][]link, len(t.points)), make([][]int, len(t.points))
	for _, l := range t.links {
		t.incident[l.A] = append(t.incident[l.A], l)
		t.incident[l.B] = append(t.incident[l.B], link{Edge{l.B, l.A}, l.length})
	}
	t.parts.reset(len(t.points))
	t.follow(0, len(t.cost)-1, t.around[len(t.cost)])

	nodes := slices.Clone(t.terminals)
	for v, next := range t.used {
		if len(next) > 0 && !t.runsThrough(v) && !slices.Contains(t.terminals, v) {
			nodes = append(nodes, v)
		}
	}
	result := Tree{Terminals: len(t.terminals), Optimal: true}
	index := filled([]int(nil), len(t.points), -1)
	for i, v := range nodes {
		index[v] = i
		result.Points = append(result.Points, t.points[v])
	}
	for i, v := range nodes {
		for _, at := range t.used[v] {
			for from := v; index[at] < 0; {
				from, at = at, t.used[at][0]+t.used[at][1]-from
			}
			if i < index[at] {
				result.Edges = append(result.Edges, Edge{i, index[at]})
				result.Length += geometry.Lambda(2).Distance(t.points[v], t.points[at])
			}
		}
	}
	return result
}

// runsThrough reports whether the tree passes straight through node v.
func (t *intervalTable) runsThrough(v int) bool {
	if len(t.used[v]) != 2 {
		return false
	}
	p, q := t.points[t.used[v][0]], t.points[t.used[v][1]]
	return p.X == q.X || p.Y == q.Y
}
