package steiner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"lambdaroute/geometry"
)

// maxCrossings keeps the arrays over a Hanan grid to some 200 MB.
const maxCrossings = 1 << 24

// regionGrid is the part of a Hanan grid that lies in a rectilinear polygon.
type regionGrid struct {
	points []geometry.Point
	// links has the horizontal links of the lowest row from left to right, then
	// the links up from that row, and so on. A is the left or lower end.
	links     []link
	rowEnds   []int // where each of those runs of links ends
	terminals []int // the node of each terminal
	around    []int // the terminals' nodes in order along the boundary
}

// hananGrid numbers the crossings of its lines row by row.
type hananGrid struct{ xs, ys []float64 }

func newHananGrid(points []geometry.Point) hananGrid {
	var h hananGrid
	for _, p := range points {
		h.xs, h.ys = append(h.xs, p.X), append(h.ys, p.Y)
	}
	slices.Sort(h.xs)
	slices.Sort(h.ys)
	return hananGrid{slices.Compact(h.xs), slices.Compact(h.ys)}
}

func (h hananGrid) crossing(p geometry.Point) int {
	column, _ := slices.BinarySearch(h.xs, p.X)
	row, _ := slices.BinarySearch(h.ys, p.Y)
	return row*len(h.xs) + column
}

func (h hananGrid) point(crossing int) geometry.Point {
	return geometry.Point{X: h.xs[crossing%len(h.xs)], Y: h.ys[crossing/len(h.xs)]}
}

func newRegionGrid(region geometry.Polygon, terminals []geometry.Point) (*regionGrid, error) {
	h := newHananGrid(slices.Concat(region, terminals))
	if len(h.xs)*len(h.ys) > maxCrossings {
		return nil, fmt.Errorf("the corners and terminals make a grid of %d by %d lines: use fewer, for at most %d crossings",
			len(h.xs), len(h.ys), maxCrossings)
	}
	step, inside, err := h.trace(region)
	if err != nil {
		return nil, err
	}
	g := &regionGrid{}
	node := g.connect(h, inside)
	for _, p := range terminals {
		if step[h.crossing(p)] == 0 {
			return nil, fmt.Errorf("terminal %g,%g is not on the region's boundary: move it onto a side", p.X, p.Y)
		}
		g.terminals = append(g.terminals, int(node[h.crossing(p)]))
	}
	g.around = slices.SortedFunc(slices.Values(g.terminals), func(a, b int) int {
		return cmp.Compare(step[h.crossing(g.points[a])], step[h.crossing(g.points[b])])
	})
	return g, nil
}

// trace walks round the region. For each crossing it returns the number of the
// step that reaches it, or 0, and whether the cell to its upper right is inside.
func (h hananGrid) trace(region geometry.Polygon) (step []int32, inside []bool, err error) {
	width := len(h.xs)
	step, inside = make([]int32, width*len(h.ys)), make([]bool, width*len(h.ys))
	steps := int32(0)
	for i, p := range region {
		q := region[(i+1)%len(region)]
		if p.X != q.X && p.Y != q.Y {
			return nil, nil, fmt.Errorf("the region's side from %g,%g to %g,%g is slanted: make it horizontal or vertical", p.X, p.Y, q.X, q.Y)
		}
		stride := cmp.Compare(q.X, p.X) + width*cmp.Compare(q.Y, p.Y)
		for at, end := h.crossing(p), h.crossing(q); at != end; at += stride {
			if step[at] != 0 {
				return nil, nil, fmt.Errorf("the region's boundary meets itself at %g,%g: give a simple polygon", h.point(at).X, h.point(at).Y)
			}
			steps++
			step[at] = steps
			if p.X == q.X {
				inside[min(at, at+stride)] = true
			}
		}
	}
	if steps < 4 {
		return nil, nil, errors.New("the region has no area: give at least 4 corners")
	}
	// So far inside marks the vertical sides. Each one passed swaps in and out.
	for at := 1; at < len(inside); at++ {
		inside[at] = inside[at] != inside[at-1]
	}
	return step, inside, nil
}

// connect adds the corners and sides of the inside cells, and returns the node
// at each crossing.
func (g *regionGrid) connect(h hananGrid, inside []bool) []int32 {
	width := len(h.xs)
	in := func(cell int) bool { return cell >= 0 && inside[cell] }
	node := make([]int32, len(inside))
	for at := range inside {
		if in(at) || in(at-1) || in(at-width) || in(at-width-1) {
			node[at] = int32(len(g.points))
			g.points = append(g.points, h.point(at))
		}
	}
	for row := range h.ys {
		for _, way := range [2]struct{ along, across int }{{1, width}, {width, 1}} {
			for at := row * width; at < (row+1)*width; at++ {
				if in(at) || in(at-way.across) {
					a, b := int(node[at]), int(node[at+way.along])
					g.links = append(g.links, link{Edge{a, b}, geometry.Lambda(2).Distance(g.points[a], g.points[b])})
				}
			}
			g.rowEnds = append(g.rowEnds, len(g.links))
		}
	}
	return node
}

// spread lowers each cost to the least, over all nodes, of that node's cost
// plus the way from there. It sweeps up and down until nothing changes, which
// takes one more sweep for each time that a shortest path must turn back.
func (g *regionGrid) spread(cost []float64) {
	for changed := true; changed; {
		changed = false
		for run := range g.rowEnds {
			changed = g.relax(run, cost) || changed
		}
		for run := len(g.rowEnds) - 1; run >= 0; run-- {
			changed = g.relax(run, cost) || changed
		}
	}
}

func (g *regionGrid) relax(run int, cost []float64) (changed bool) {
	links := g.links[:g.rowEnds[run]]
	if run > 0 {
		links = links[g.rowEnds[run-1]:]
	}
	for _, l := range links {
		if c := cost[l.A] + l.length; c < cost[l.B] {
			cost[l.B], changed = c, true
		}
	}
	for _, l := range slices.Backward(links) {
		if c := cost[l.B] + l.length; c < cost[l.A] {
			cost[l.A], changed = c, true
		}
	}
	return changed
}
