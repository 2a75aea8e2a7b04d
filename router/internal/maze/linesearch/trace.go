package linesearch

import (
	"math"
	"sort"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/internal/maze/ripup"
)

func (s *Search) pointOf(at *stop) geometry.Point {
	l := &s.lines[at.line]
	return s.graph.Families[l.family].Point(l.offset, at.along)
}

// stopOf returns the number of a vertex's stop.
func (s *Search) stopOf(vertex int32) int32 {
	return int32(sort.Search(len(s.stops), func(i int) bool { return s.stops[i].end > vertex }))
}

// traceLeg adds the leg from the star's hub, at a vertex, back to the subtree that
// the labels came from. It reports whether all its wires are long enough.
func (s *Search) traceLeg(star *ripup.Star, labels []label, v int32, to *subtree) bool {
	leg, at := star.AddLeg(ripup.Contact{}), star.Hub
	for {
		before := labels[v].from()
		if before == v || s.vertices[before].lane != s.vertices[v].lane {
			// The wire along this lane ends here.
			end := s.pointOf(&s.stops[s.stopOf(v)])
			switch length := math.Abs(end.X-at.X) + math.Abs(end.Y-at.Y); {
			case length >= shortestWire:
				leg.Extend(circuit.Wire{From: at, To: end, Layer: s.laneLayers[s.vertices[v].lane]})
				at = end
			case length > samePlace:
				return false
			}
		}
		if before == v {
			break
		}
		v = before
	}
	last := s.stopOf(v)
	for i := range to.contacts {
		if to.contacts[i].stop == last {
			leg.End = to.contacts[i].Contact
		}
	}
	if last := len(leg.Wires) - 1; last >= 0 {
		leg.Wires[last].To = leg.End.At
	}
	return true
}
