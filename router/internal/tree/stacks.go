package tree

import (
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// Stack is the wires and pins that meet at one point.
type Stack struct {
	At          geometry.Point
	Wires, Pins resource.LayerSet
}

// Stacks finds the via stacks of any route, be it a tree or not. It owns scratch
// space, so each goroutine needs its own.
type Stacks struct {
	All []Stack
	// Ends has, for each wire, the places in All of its two ends.
	Ends   [][2]int32
	points Points
}

// Find sets All and Ends.
func (s *Stacks) Find(route circuit.Route, pins *Pins) {
	s.points.Reset(len(route) + 1)
	s.All, s.Ends = s.All[:0], s.Ends[:0]
	for i := range route {
		var ends [2]int32
		for k, at := range [...]geometry.Point{route[i].From, route[i].To} {
			number, isNew := s.points.Add(at)
			if isNew {
				s.All = append(s.All, Stack{At: at})
			}
			s.All[number].Wires, ends[k] = s.All[number].Wires|resource.Only(route[i].Layer), number
		}
		s.Ends = append(s.Ends, ends)
	}
	for i := range pins.Count() {
		if at, layer := s.points.FirstOf(pins.Of(i)); at >= 0 {
			s.All[at].Pins |= resource.Only(layer)
		}
	}
}
