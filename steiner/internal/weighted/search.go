package weighted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/geometry"
	"lambdaroute/steiner/internal/nearby"
	"lambdaroute/steiner/internal/network"
	"lambdaroute/steiner/internal/plane"
)

const (
	// alwaysExact is the number of terminals up to which no budget applies.
	// They have 10,395 full topologies, of which the bound leaves few.
	alwaysExact = 8
	// maxSearched is the number beyond which a search has no hope.
	maxSearched = 16
	// A patch of one terminal more takes some four times as long, so large nets get smaller ones.
	patchSize, largeNetPatchSize, largeNet = 7, 5, 500
	// spanningNeighbours is how many neighbours of each terminal the first tree chooses from.
	spanningNeighbours = 16
	// shareOfTie is the share of a cost within which another counts as equal.
	shareOfTie = 1e-10
)

// Tree returns a tree for two distinct terminals or more, and whether it is
// proved cheapest. It improves a spanning tree patch by patch, and for a small
// net then searches all topologies. It stops early when ctx ends.
func (m Metric) Tree(ctx context.Context, terminals []geometry.Point, budget int64) (t network.Tree, proved bool) {
	round, back := m.rounded()
	local := make([]geometry.Point, len(terminals))
	for i, p := range terminals {
		local[i] = back.Solve(p.Sub(terminals[0]))
	}
	s := search{program: program{Metric: round}, ctx: ctx}
	t = round.spanningTree(local)
	if len(terminals) <= alwaysExact {
		budget = math.MaxInt64
	} else {
		t = s.improve(t)
	}
	if len(terminals) <= maxSearched {
		t, _ = s.cheaper(t, budget)
		proved = s.complete
	}
	for i, p := range t.Points {
		t.Points[i] = back.Apply(p).Add(terminals[0])
	}
	copy(t.Points, terminals)
	return t.Contracted(plane.Tolerance(terminals)).Bypass(network.Anywhere), proved
}

// spanningTree picks from the edges between neighbours, in a rounded metric.
func (m Metric) spanningTree(terminals []geometry.Point) network.Tree {
	const octilinear = 4
	index, g := nearby.NewKDTree(octilinear, terminals), network.Graph{Points: terminals}
	for _, l := range index.SpanningLinks() {
		g.Link(l.A, l.B, m.Distance(terminals[l.A], terminals[l.B]))
	}
	near := make([]nearby.Neighbour, min(spanningNeighbours, len(terminals)))
	for i, p := range terminals {
		index.Nearest(p, near)
		for _, n := range near {
			g.Link(i, n.Point, m.Distance(p, terminals[n.Point]))
		}
	}
	return g.Spanning(len(terminals))
}

// search is a branch and bound over the full topologies. It adds one terminal
// at a time, which never makes a topology cheaper.
type search struct {
	program
	ctx       context.Context
	budget    int64
	terminals []geometry.Point // in the order in which they are added
	best      network.Tree     // on those; empty until one is cheaper than the cutoff
	cutoff    float64
	complete  bool
}

func (s *search) improve(t network.Tree) network.Tree {
	size := patchSize
	if t.Terminals > largeNet {
		size = largeNetPatchSize
	}
	return t.Improved(s.ctx, size, func(p network.Patch) (network.Tree, bool) { return s.cheaper(p.Tree, math.MaxInt64) })
}

// cheaper returns the cheapest tree for the terminals of known, and whether
// that is another one.
func (s *search) cheaper(known network.Tree, budget int64) (network.Tree, bool) {
	order := plane.FarthestFirst(known.Terminals, func(a, b int) float64 { return s.Distance(known.Points[a], known.Points[b]) })
	s.terminals = s.terminals[:0]
	for _, t := range order {
		s.terminals = append(s.terminals, known.Points[t])
	}
	s.steps, s.budget, s.complete = 0, budget, true
	s.best, s.cutoff = network.Tree{}, known.Length(s.Distance)*(1-shareOfTie)
	s.branch(shape{0, 0})
	if s.best.Terminals == 0 {
		return known, false
	}
	places := make([]int, len(order))
	for place, t := range order {
		places[t] = place
	}
	return network.Extract(s.best.Points, places, s.best.Edges).Contracted(plane.Tolerance(s.terminals)), true
}

func (s *search) branch(parent shape) {
	if len(parent) == 2*len(s.terminals)-2 {
		s.keep(parent)
		return
	}
	type child struct {
		shape
		cost float64
	}
	var children []child
	for node := 1; node < len(parent); node++ {
		grown := parent.with(node)
		cost, ok := s.solve(grown, s.terminals)
		children, s.complete = append(children, child{grown, cost}), s.complete && ok
	}
	slices.SortStableFunc(children, func(a, b child) int { return cmp.Compare(a.cost, b.cost) })
	for _, c := range children {
		if c.cost >= s.cutoff {
			return
		}
		if s.steps > s.budget || s.ctx.Err() != nil {
			s.complete = false
			return
		}
		s.branch(c.shape)
	}
}

// keep measures the tree itself, so that rounding in the pivots cannot flatter it.
func (s *search) keep(full shape) {
	cost, _ := s.solve(full, s.terminals)
	t := s.tree(full, s.terminals)
	length := t.Length(s.Distance)
	s.complete = s.complete && math.Abs(length-cost) <= shareOfTie*length
	if length < s.cutoff {
		s.best, s.cutoff = t, length*(1-shareOfTie)
	}
}
