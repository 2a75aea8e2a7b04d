package gridsearch

import (
	"lambdaroute/circuit"
	"lambdaroute/router/internal/maze/ripup"
)

// traceBack extends a leg from v back to a subtree, and returns the
// vertex there. Among equally cheap ways it goes straight on.
func (s *sweep) traceBack(leg *ripup.Leg, d distances, from *subtree, v vertex) vertex {
	heading := 0
	for {
		at, best, least := s.index(v), v, int32(unreached)
		for turn := range len(headings) {
			h := (heading + turn) % len(headings)
			next, cost := s.stepBack(d, v, at, h)
			if cost < least {
				best, least = next, cost
			}
			if cost <= d[at]|byVia {
				heading = h
				break
			}
		}
		// The way to v has changed since, if no neighbour accounts for its cost.
		if least > d[at]|byVia && from.has(v) || best == v {
			return v
		}
		if best.plane == v.plane {
			facing := abs(int(best.y - v.y))
			leg.Extend(circuit.Wire{From: v.centre(), To: best.centre(), Layer: s.planes[v.plane].stepLayers[facing]})
		}
		v = best
	}
}

var headings = [...]struct {
	dx, dy, up int16
	facing     circuit.Facing
}{{1, 0, 0, circuit.East}, {-1, 0, 0, circuit.East}, {0, 1, 0, circuit.North}, {0, -1, 0, circuit.North}, {0, 0, -1, 0}, {0, 0, 1, 0}}

// stepBack returns the neighbour of v under a heading, and the cost of v by way of it.
func (s *sweep) stepBack(d distances, v vertex, at, heading int) (vertex, int32) {
	g, h := s.grid, &headings[heading]
	plane := int(v.plane) + int(h.up)
	next := vertex{v.x + h.dx, v.y + h.dy, uint8(plane)}
	if plane < 0 || !s.holds(next) || h.up == 0 && s.planes[plane].slotOffsets[h.facing] < 0 {
		return v, unreached
	}
	before := s.index(next)
	cost := d[before] &^ byVia
	switch later := max(at, before); {
	case d[before] >= d[at]:
		return v, unreached
	case h.up == 0 && h.facing == s.onward:
		return next, cost + s.ahead[later]
	case h.up == 0:
		return next, cost + s.aside[later-1]
	case g.store.ChargesVias():
		return next, cost + s.lift[later] + s.pass[before]*(d[before]&byVia)
	}
	return next, cost + g.viaStep(max(plane, int(v.plane)))
}
