package maze

import (
	"context"

	"lambdaroute/circuit"
	"lambdaroute/internal/graphsteiner"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

const (
	// The local moves are exact up to three pins, and beyond mostExactPins the
	// search takes too long for what it finds.
	leastExactPins, mostExactPins = 4, 10
	// exactMargin, in tiles, is enough, since the tree has already been where it pays.
	exactMargin = 1
	// exactBudget is a few milliseconds of search, on at most mostExactVertices.
	exactBudget, mostExactVertices = 20_000, 4096
)

// exactSearch finds the cheapest tree of a whole net inside a window.
type exactSearch struct {
	graph     graphsteiner.Graph
	solver    graphsteiner.Solver
	terminals [][]int32
	vertices  []int32
	pins      tree.Pins
	// wires has each edge's; that of a via is on layer 0.
	wires, route circuit.Route
}

// Cheapest looks among all trees near t, at λ = 2, for one that costs less than
// the bound, and writes it into the memory of into. The gauge must have the net
// ripped up. It leaves out the slots of vias, so its caller must price the tree.
func (w *Worker) Cheapest(ctx context.Context, into, t tree.Tree, bound int64) (_ tree.Tree, found bool) {
	e, s, bounds := &w.exact, &w.search, t.Bounds()
	e.pins.Places = e.pins.Places[:0]
	tiles := 0
	for i := range t {
		if pins := t[i].Pins(); pins != 0 {
			e.pins.Places = append(e.pins.Places, circuit.Pin{At: t[i].At, Layer: pins.Low()}, circuit.Pin{At: t[i].At, Layer: pins.High()})
			tiles++
		}
	}
	s.setWindow(box{left: int(bounds.Left), right: int(bounds.Right), bottom: int(bounds.Bottom), top: int(bounds.Top)}, exactMargin)
	vertices := s.width * (s.window.top - s.window.bottom + 1) * len(w.graph.planes)
	if w.graph.Lambda != 2 || tiles < leastExactPins || tiles > mostExactPins || vertices > mostExactVertices {
		return into, false
	}
	w.buildWindowGraph(vertices)
	bound -= w.listTerminals()
	best, found, err := e.solver.Cheaper(ctx, &e.graph, e.terminals, bound, exactBudget)
	s.work += e.solver.Work()
	if err != nil || !found {
		return into, false
	}
	e.route = e.route[:0]
	for _, edge := range best.Edges {
		if e.wires[edge].Layer > 0 {
			e.route = append(e.route, e.wires[edge])
		}
	}
	return w.builder.FromRoute(into, e.route, &e.pins), true
}

func (w *Worker) buildWindowGraph(vertices int) {
	g, e, s := w.graph, &w.exact, &w.search
	e.graph.Reset(vertices)
	e.wires = e.wires[:0]
	for index := range vertices {
		tile := index / len(g.planes)
		v := vertex{int16(s.window.left + tile%s.width), int16(s.window.bottom + tile/s.width), uint8(index % len(g.planes))}
		for k := g.planes[v.plane].firstMove; k < g.planes[v.plane].endMove; k++ {
			m := &g.moves[k]
			next := vertex{v.x + int16(m.dx), v.y + int16(m.dy), m.to}
			if !s.window.holds(int(next.x), int(next.y)) || s.index(next) < index {
				continue
			}
			wire, cost := circuit.Wire{From: v.centre(), To: next.centre()}, int64(m.cost)
			if m.endShare > 0 {
				wire.Layer = g.paths[k][0].Layer
				cost += w.gauge.Wire(wire.From, wire.To, wire.Layer)
			}
			e.graph.AddEdge(int32(index), int32(s.index(next)), cost)
			e.wires = append(e.wires, wire)
		}
	}
	e.graph.Finish()
}

// listTerminals puts each pin on its nearest plane, and returns the cost of the vias to there.
func (w *Worker) listTerminals() (cost int64) {
	g, e := w.graph, &w.exact
	e.vertices, e.terminals = e.vertices[:0], e.terminals[:0]
	for _, pin := range e.pins.Places {
		v := vertex{x: int16(pin.At.X), y: int16(pin.At.Y)}
		for int(v.plane)+1 < len(g.planes) && g.planes[v.plane].level < pin.Layer {
			v.plane++
		}
		if index := int32(w.search.index(v)); len(e.vertices) == 0 || e.vertices[len(e.vertices)-1] != index {
			e.vertices = append(e.vertices, index)
			cost += g.vias.Cost * int64((resource.Only(pin.Layer) | resource.Only(g.planes[v.plane].level)).Vias())
		}
	}
	for i := range e.vertices {
		e.terminals = append(e.terminals, e.vertices[i:i+1])
	}
	return cost
}
