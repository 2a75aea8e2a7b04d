package tree

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/internal/resource"
)

// Splitter writes out rectilinear trees so that no wire runs through a via stack
// of its own net without ending there. The ISPD 2024 score would count the two
// as joined, and a route's vias are told from its wires' ends alone. It owns
// scratch space, so each goroutine needs its own.
type Splitter struct {
	points Points
	layers []resource.LayerSet // by node
}

// AppendWires appends the wires of a tree at λ = 2.
func (s *Splitter) AppendWires(route circuit.Route, t Tree) circuit.Route {
	const leastLoop = 4 // nodes
	if len(t) < leastLoop {
		return t.AppendWires(route)
	}
	s.points.Reset(len(t))
	s.layers = slices.Grow(s.layers[:0], len(t))[:len(t)]
	for i := range t {
		s.points.Add(t[i].At)
		s.layers[i] = t[i].Pins()
		if i > 0 {
			s.layers[i] |= resource.Only(int(t[i].Layer))
			s.layers[t[i].Parent] |= resource.Only(int(t[i].Layer))
		}
	}
	for i := 1; i < len(t); i++ {
		from, to, layer := t[t[i].Parent].At, t[i].At, int(t[i].Layer)
		step := to.Sub(from)
		step.X, step.Y = max(min(step.X, 1), -1), max(min(step.Y, 1), -1)
		for at := from.Add(step); at != to; at = at.Add(step) {
			if node := s.points.Find(at); node >= 0 && s.layers[node].Cuts()&resource.Only(layer) != 0 {
				route, from = append(route, circuit.Wire{From: from, To: at, Layer: layer}), at
			}
		}
		route = append(route, circuit.Wire{From: from, To: to, Layer: layer})
	}
	return route
}
