package gridsearch

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
	"lambdaroute/router/internal/tuning"
)

// exactSearch finds the cheapest tree of a whole net inside a window.
type exactSearch struct {
	graph     graphsteiner.Graph
	solver    graphsteiner.Solver
	terminals [][]int32
	vertices  []int32
	pins      tree.Pins
	builder   tree.Builder
	// wires has each edge's; that of a via is on layer 0.
	wires, route circuit.Route
}

// Cheapest looks among all trees in a window for one that costs less than
// the bound and joins the pins of t, and writes it into the memory of into. The view must have the net
// ripped up. It leaves out the slots of vias, so its caller must price the tree.
func (s *Search) Cheapest(ctx context.Context, into, t tree.Tree, bound int64, window tree.Box) (_ tree.Tree, found bool) {
	e, a := &s.exact, &s.aStar
	e.pins.Places = e.pins.Places[:0]
	tiles := 0
	for i := range t {
		if pins := t[i].Pins(); pins != 0 {
			e.pins.Places = append(e.pins.Places, circuit.Pin{At: t[i].At, Layer: pins.Low()}, circuit.Pin{At: t[i].At, Layer: pins.High()})
			tiles++
		}
	}
	a.setWindow(window)
	vertices := a.width * (a.window.top - a.window.bottom + 1) * len(s.grid.planes)
	if tiles < tuning.LeastExactPins || tiles > tuning.MostExactPins || vertices > tuning.MostExactVertices {
		return into, false
	}
	s.buildWindowGraph(vertices)
	bound -= s.listTerminals()
	best, found, err := e.solver.Cheaper(ctx, &e.graph, e.terminals, bound, tuning.ExactBudget)
	a.work += e.solver.Work()
	if err != nil || !found {
		return into, false
	}
	e.route = e.route[:0]
	for _, edge := range best.Edges {
		if e.wires[edge].Layer > 0 {
			e.route = append(e.route, e.wires[edge])
		}
	}
	return e.builder.FromRoute(into, e.route, &e.pins), true
}

func (s *Search) buildWindowGraph(vertices int) {
	g, e, a := s.grid, &s.exact, &s.aStar
	e.graph.Reset(vertices)
	e.wires = e.wires[:0]
	for index := range vertices {
		tile := index / len(g.planes)
		v := vertex{int16(a.window.left + tile%a.width), int16(a.window.bottom + tile/a.width), uint8(index % len(g.planes))}
		for k := g.planes[v.plane].firstMove; k < g.planes[v.plane].endMove; k++ {
			m := &g.moves[k]
			next := vertex{v.x + m.dx, v.y + m.dy, m.to}
			if !a.window.holdsVertex(next) || a.index(next) < index {
				continue
			}
			wire, cost := circuit.Wire{From: v.centre(), To: next.centre(), Layer: int(m.layer)}, int64(m.cost)
			if !m.isVia() {
				cost += s.view.Wire(wire.From, wire.To, wire.Layer)
			}
			e.graph.AddEdge(int32(index), int32(a.index(next)), cost)
			e.wires = append(e.wires, wire)
		}
	}
	e.graph.Finish()
}

// listTerminals puts each pin on its nearest plane, and returns the cost of the vias to there.
func (s *Search) listTerminals() (cost int64) {
	g, e := s.grid, &s.exact
	e.vertices, e.terminals = e.vertices[:0], e.terminals[:0]
	for _, pin := range e.pins.Places {
		v := vertex{x: int16(pin.At.X), y: int16(pin.At.Y)}
		for int(v.plane)+1 < len(g.planes) && g.planes[v.plane].level < pin.Layer {
			v.plane++
		}
		if index := int32(s.aStar.index(v)); len(e.vertices) == 0 || e.vertices[len(e.vertices)-1] != index {
			e.vertices = append(e.vertices, index)
			cost += g.vias.Cost * int64((resource.Only(pin.Layer) | resource.Only(g.planes[v.plane].level)).Vias())
		}
	}
	for i := range e.vertices {
		e.terminals = append(e.terminals, e.vertices[i:i+1])
	}
	return cost
}
