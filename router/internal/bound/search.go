package bound

import (
	"context"
	"slices"

	"lambdaroute/internal/graphsteiner"
)

const (
	// firstMargin is enough for most nets. It doubles when a tree uses the rim.
	firstMargin = 2
	// maxWindowVertices keeps a searcher's memory to some 300 MB.
	maxWindowVertices = 1 << 21
	// A dual ascent sweeps a window about once for each pin, up to maxSweeps times.
	maxSweeps = 8
	// slotsPerStep is how many slots are copied and compared in a step's time.
	slotsPerStep = 32
)

// searcher finds nets' cheapest trees at the present prices, on one goroutine.
type searcher struct {
	window    window
	solver    graphsteiner.Solver
	pins      pins
	terminals [][]int32
	vertices  []int32
	work      int64
}

// search raises the net's bound, and adds any cheaper tree that it finds. It may
// take effort steps for each vertex and sweep of its window, but no more than allowance.
func (s *searcher) search(ctx context.Context, g *grid, n *net, effort, allowance int64) {
	s.pins = s.pins.read(g, n.Net)
	for n.bound < n.known {
		// A tree goes out and back to reach beyond its pins, which only pays so far.
		enough := int((n.known-n.openFloor-1)/max(2*min(g.stepCost[0], g.stepCost[1]), 1)) + 1
		margin := min(n.margin, enough)
		box := n.box.Inset(-margin).Intersect(g.die())
		vertices := int64(box.Dx()) * int64(box.Dy()) * int64(g.layers)
		if vertices > min(maxWindowVertices, allowance) {
			return
		}
		w := &s.window
		w.build(g, n, s.pins, box)
		budget := min(effort*int64(w.graph.Vertices())*int64(min(len(s.pins), maxSweeps)), allowance)
		found, cheaper, err := s.solver.Cheaper(ctx, &w.graph, s.terminalsIn(w), n.known, budget)
		s.work += 2*vertices/slotsPerStep + int64(w.graph.Vertices())/2 + s.solver.Work()
		if err != nil {
			return
		}
		n.bound = max(n.bound, found.Bound)
		if !cheaper {
			return
		}
		t, open := w.treeOf(found.Edges)
		cost := g.pricedCost(n, &t)
		if open && cost < n.known {
			n.trees, n.known = append(n.trees, t), cost
		}
		if open && cost == found.Cost || margin == enough {
			return
		}
		n.margin *= 2
	}
}

// terminalsIn returns the pins as vertices. Those with one place come once each.
func (s *searcher) terminalsIn(w *window) [][]int32 {
	s.terminals, s.vertices = s.terminals[:0], s.vertices[:0]
	for _, places := range s.pins {
		if len(places) == 1 {
			s.vertices = append(s.vertices, w.vertex(places[0]))
		}
	}
	slices.Sort(s.vertices)
	s.vertices = slices.Compact(s.vertices)
	for i := range s.vertices {
		s.terminals = append(s.terminals, s.vertices[i:i+1])
	}
	for _, places := range s.pins {
		if len(places) > 1 {
			from := len(s.vertices)
			for _, p := range places {
				s.vertices = append(s.vertices, w.vertex(p))
			}
			s.terminals = append(s.terminals, s.vertices[from:])
		}
	}
	return s.terminals
}
