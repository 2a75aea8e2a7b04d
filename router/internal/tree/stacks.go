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
	// Missed says that no wire ends at one of the pins.
	Missed bool
	// leaders is a union-find forest over All.
	leaders []int32
}

// Find sets All and Ends. Ends within the model's tolerance are one point.
func (s *Stacks) Find(route circuit.Route, pins *Pins) {
	s.points.resetWithin(len(route)+1, resource.Tolerance)
	s.All, s.Ends, s.Missed = s.All[:0], s.Ends[:0], false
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
		} else {
			s.Missed = true
		}
	}
}

// IsConnected reports whether the latest route is in one piece and reaches every pin.
func (s *Stacks) IsConnected() bool {
	s.leaders = s.leaders[:0]
	for i := range s.All {
		s.leaders = append(s.leaders, int32(i))
	}
	pieces := len(s.All)
	for _, ends := range s.Ends {
		if a, b := s.leader(ends[0]), s.leader(ends[1]); a != b {
			s.leaders[b], pieces = a, pieces-1
		}
	}
	return pieces == 1 && !s.Missed
}

func (s *Stacks) leader(at int32) int32 {
	for s.leaders[at] != at {
		s.leaders[at] = s.leaders[s.leaders[at]]
		at = s.leaders[at]
	}
	return at
}
