package hanan

import (
	"cmp"
	"fmt"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/plane"
)

// Region is a part of a grid that has no holes, with terminals on its boundary.
type Region struct {
	Points []geometry.Point
	// Links come in runs: a row from end to end, or all the links from one row
	// to the next. Any order is right, and the order of the rows is quickest.
	Links     []plane.Link
	RunEnds   []int
	Terminals []int // the node of each terminal
	Around    []int // the terminals' nodes in order along the boundary
}

// NewRegion returns the part of the Hanan grid that lies in a simple rectilinear
// polygon, for distinct terminals on its boundary.
func NewRegion(region geometry.Polygon, terminals []geometry.Point) (*Region, error) {
	h := newGrid(slices.Concat(region, terminals))
	if len(h.xs)*len(h.ys) > maxCrossings {
		return nil, fmt.Errorf("the corners and terminals make a grid of %d by %d lines: use fewer, for at most %d crossings",
			len(h.xs), len(h.ys), maxCrossings)
	}
	step, inside, err := h.trace(region, "the region")
	if err != nil {
		return nil, err
	}
	g := &Region{}
	node := g.connect(h, inside)
	for _, p := range terminals {
		if step[h.crossing(p)] == 0 {
			return nil, fmt.Errorf("terminal %g,%g is not on the region's boundary: move it onto a side", p.X, p.Y)
		}
		g.Terminals = append(g.Terminals, int(node[h.crossing(p)]))
	}
	g.Around = slices.SortedFunc(slices.Values(g.Terminals), func(a, b int) int {
		return cmp.Compare(step[h.crossing(g.Points[a])], step[h.crossing(g.Points[b])])
	})
	return g, nil
}

// connect adds the corners and sides of the inside cells, and returns the node
// at each crossing.
func (g *Region) connect(h grid, inside []bool) []int32 {
	width := len(h.xs)
	in := func(cell int) bool { return cell >= 0 && inside[cell] }
	node := make([]int32, len(inside))
	for at := range inside {
		if in(at) || in(at-1) || in(at-width) || in(at-width-1) {
			node[at] = int32(len(g.Points))
			g.Points = append(g.Points, h.point(at))
		}
	}
	for row := range h.ys {
		for _, way := range [2]struct{ along, across int }{{1, width}, {width, 1}} {
			for at := row * width; at < (row+1)*width; at++ {
				if in(at) || in(at-way.across) {
					a, b := int(node[at]), int(node[at+way.along])
					g.Links = append(g.Links, plane.Link{Edge: plane.Edge{A: a, B: b}, Length: geometry.Lambda(2).Distance(g.Points[a], g.Points[b])})
				}
			}
			g.RunEnds = append(g.RunEnds, len(g.Links))
		}
	}
	return node
}

// spread lowers each cost to the least, over all nodes, of that node's cost
// plus the way from there. It sweeps up and down until nothing changes, which
// takes one more sweep for each time that a shortest path must turn back.
func (g *Region) spread(cost []float64) {
	for changed := true; changed; {
		changed = false
		for run := range g.RunEnds {
			changed = g.relax(run, cost) || changed
		}
		for run := len(g.RunEnds) - 1; run >= 0; run-- {
			changed = g.relax(run, cost) || changed
		}
	}
}

func (g *Region) relax(run int, cost []float64) (changed bool) {
	links := g.Links[:g.RunEnds[run]]
	if run > 0 {
		links = links[g.RunEnds[run-1]:]
	}
	for _, l := range links {
		if c := cost[l.A] + l.Length; c < cost[l.B] {
			cost[l.B], changed = c, true
		}
	}
	for _, l := range slices.Backward(links) {
		if c := cost[l.B] + l.Length; c < cost[l.A] {
			cost[l.A], changed = c, true
		}
	}
	return changed
}
