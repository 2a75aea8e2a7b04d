package obstacle

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/nearby"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
	"lambdaroute/steiner/internal/scratch"
)

const (
	// Each point looks at so many neighbours, and is linked to the nearest that
	// it can join in each of eight sectors, and to the next.
	sightNeighbours = 64
	linksPerSector  = 2
)

// sightGraph links terminals, corners and likely Steiner points that a wire can
// join with no detour. A shortest path in any metric need turn only at corners.
type sightGraph struct {
	network.Graph
	*wirer
	ctx   context.Context
	index map[geometry.Point]int
	parts scratch.DisjointSets
}

func (r *router) newSightGraph(free network.Tree) *sightGraph {
	g := &sightGraph{wirer: &r.wirer, ctx: r.ctx, index: map[geometry.Point]int{}}
	g.Points = plane.AppendDistinct(nil, slices.Concat(slices.Concat(r.Groups...), r.corners,
		slices.DeleteFunc(slices.Clone(free.Points), func(p geometry.Point) bool { return r.holder(p) >= 0 })))
	for v, p := range g.Points {
		g.index[p] = v
	}
	for _, points := range r.Groups {
		nodes := make([]int32, len(points))
		for i, p := range points {
			nodes[i] = int32(g.index[p])
		}
		g.Groups = append(g.Groups, nodes)
	}
	g.parts.Reset(len(g.Points))
	return g
}

// try links two points if they are both in the graph and can be joined.
func (g *sightGraph) try(p, q geometry.Point) bool {
	if !g.joins(p, q) {
		return false
	}
	a, hasA := g.index[p]
	b, hasB := g.index[q]
	if hasA && hasB {
		g.Link(a, b, g.lambda.Distance(p, q))
		g.parts.Union(a, b)
	}
	return hasA && hasB
}

// connect adds links until a tree exists, or names a terminal that is walled in.
func (g *sightGraph) connect(free network.Tree) error {
	for _, e := range free.Edges {
		g.try(free.Points[e.A], free.Points[e.B])
	}
	for _, outline := range g.outlines {
		for i, corner := range outline {
			g.try(corner, outline[(i+1)%len(outline)])
		}
	}
	g.linkNeighbours()
	closed := make([]bool, len(g.Points))
	for _, group := range g.Groups {
		for _, v := range group {
			for !closed[g.parts.Find(int(v))] && g.ctx.Err() == nil {
				if g.hasTree() {
					return nil
				}
				closed[g.parts.Find(int(v))] = !g.leave(g.parts.Find(int(v)))
			}
		}
	}
	if g.ctx.Err() != nil || g.hasTree() {
		return g.ctx.Err()
	}
	return g.walledIn()
}

func (g *sightGraph) linkNeighbours() {
	tree := nearby.NewKDTree(g.lambda, g.Points)
	near := make([]nearby.Neighbour, min(sightNeighbours, len(g.Points)))
	for _, p := range g.Points {
		if g.ctx.Err() != nil {
			return
		}
		tree.Nearest(p, near)
		var links [8]int
		for _, n := range near[1:] {
			v := g.Points[n.Point].Sub(p)
			sector := scratch.Bit(v.X < 0) | scratch.Bit(v.Y < 0)<<1 | scratch.Bit(math.Abs(v.X) < math.Abs(v.Y))<<2
			if links[sector] < linksPerSector && g.try(p, g.Points[n.Point]) {
				links[sector]++
			}
		}
	}
}

// leave adds the shortest link out of a part, and reports whether there is one.
func (g *sightGraph) leave(part int) bool {
	var inside, outside []geometry.Point
	for v, p := range g.Points {
		if g.parts.Find(v) == part {
			inside = append(inside, p)
		} else {
			outside = append(outside, p)
		}
	}
	var best geometry.Segment
	least := math.Inf(1)
	for _, p := range inside {
		if g.ctx.Err() != nil {
			return false
		}
		for _, q := range outside {
			if d := g.lambda.Distance(p, q); d < least && g.joins(p, q) {
				best, least = geometry.Segment{From: p, To: q}, d
			}
		}
	}
	return !math.IsInf(least, 1) && g.try(best.From, best.To)
}

func (g *sightGraph) reaches(part int, group []int32) bool {
	return slices.ContainsFunc(group, func(v int32) bool { return g.parts.Find(int(v)) == part })
}

// missedBy returns a group that the part of point v does not reach, or −1.
func (g *sightGraph) missedBy(v int32) int {
	part := g.parts.Find(int(v))
	return slices.IndexFunc(g.Groups, func(group []int32) bool { return !g.reaches(part, group) })
}

func (g *sightGraph) hasTree() bool {
	return slices.ContainsFunc(g.Groups[0], func(v int32) bool { return g.missedBy(v) < 0 })
}

// walledIn looks from the terminal whose part reaches farthest to the left, as
// that part is inside no other.
func (g *sightGraph) walledIn() error {
	leftmost := scratch.Filled([]float64(nil), len(g.Points), math.Inf(1))
	for v, p := range g.Points {
		leftmost[g.parts.Find(v)] = min(leftmost[g.parts.Find(v)], p.X)
	}
	outer := slices.MinFunc(slices.Concat(g.Groups...), func(a, b int32) int {
		return cmp.Compare(leftmost[g.parts.Find(int(a))], leftmost[g.parts.Find(int(b))])
	})
	var enclosed []geometry.Point
	for _, v := range g.Groups[g.missedBy(outer)] {
		enclosed = append(enclosed, g.Points[v])
	}
	return fmt.Errorf("terminal %s is walled in by obstacles, and no wire leads from it to %s: move it, or open a gap",
		groupText(enclosed), groupText(g.Points[outer:outer+1]))
}
