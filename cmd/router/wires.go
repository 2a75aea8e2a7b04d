package main

import (
	"lambdaroute/circuit"
	"lambdaroute/router/check"
)

// netNumbers finds the nets of a circuit by name.
func netNumbers(c *circuit.Circuit) map[string]int {
	numbers := make(map[string]int, len(c.Nets))
	for i := range c.Nets {
		numbers[c.Nets[i].Name] = i
	}
	return numbers
}

// routingOfNamed puts routes into the order of the circuit's nets.
func routingOfNamed(c *circuit.Circuit, a circuit.Architecture, named []check.NamedRoute) *circuit.Routing {
	routing, numbers := &circuit.Routing{Architecture: a, Routes: make([]circuit.Route, len(c.Nets))}, netNumbers(c)
	for _, route := range named {
		if i, known := numbers[route.Net]; known && routing.Routes[i] == nil {
			routing.Routes[i] = route.Wires
		}
	}
	return routing
}

// routingOfSolution returns the wires of a contest solution, without those
// that the grid cannot hold.
func routingOfSolution(c *circuit.Circuit, solution []check.ContestRoute) *circuit.Routing {
	routing, numbers := &circuit.Routing{Architecture: circuit.Architecture{Lambda: 2}, Routes: make([]circuit.Route, len(c.Nets))}, netNumbers(c)
	for _, route := range solution {
		if i, known := numbers[route.Net]; known {
			routing.Routes[i] = append(routing.Routes[i], wiresOf(c, &c.Nets[i], route.Segments)...)
		}
	}
	return routing
}

// wiresOf cuts segments at the pins, vias and other segments that they meet,
// since wires join only where they end.
func wiresOf(c *circuit.Circuit, net *circuit.Net, segments []check.Segment) (route circuit.Route) {
	var straight []check.Segment
	junctions := map[check.Node]bool{}
	for _, s := range segments {
		if s.From.X > s.To.X || s.From.Y > s.To.Y || s.From.Layer > s.To.Layer {
			s.From, s.To = s.To, s.From
		}
		switch {
		case !hasNode(c, s.From) || !hasNode(c, s.To):
		case tileOf(s.From) == tileOf(s.To):
			for n := s.From; n.Layer <= s.To.Layer; n.Layer++ {
				junctions[n] = true
			}
		case s.From.Layer == s.To.Layer && (s.From.X == s.To.X || s.From.Y == s.To.Y):
			junctions[s.From], junctions[s.To], straight = true, true, append(straight, s)
		}
	}
	for _, pin := range net.Pins {
		junctions[nodeOf(c, pin)] = true
	}
	for _, alternative := range net.Alternatives {
		junctions[nodeOf(c, alternative.Place)] = true
	}
	for _, s := range straight {
		for start, n := s.From, s.From; n != s.To; {
			n.X, n.Y = min(n.X+1, s.To.X), min(n.Y+1, s.To.Y)
			if junctions[n] {
				route = append(route, circuit.Wire{From: c.Grid.Centre(tileOf(start)), To: c.Grid.Centre(tileOf(n)), Layer: int(n.Layer)})
				start = n
			}
		}
	}
	return route
}

func tileOf(n check.Node) circuit.Tile { return circuit.Tile{X: int(n.X), Y: int(n.Y)} }

func nodeOf(c *circuit.Circuit, pin circuit.Pin) check.Node {
	tile := c.Grid.TileAt(pin.At)
	return check.Node{X: int32(tile.X), Y: int32(tile.Y), Layer: int32(pin.Layer)}
}

func hasNode(c *circuit.Circuit, n check.Node) bool {
	return c.Grid.HasTile(tileOf(n)) && n.Layer >= 1 && int(n.Layer) <= len(c.Layers)
}
