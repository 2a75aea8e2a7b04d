package maze

import "lambdaroute/circuit"

// traceBack appends the wires from v back to a field's part, and returns the
// vertex there. Among equally cheap ways it goes straight on.
func (s *sweep) traceBack(path circuit.Route, f field, from *part, v vertex) (circuit.Route, vertex) {
	g, heading := s.graph, 0
	s.lastHop = nil
	for {
		at, best, least := s.index(v), v, int32(unreached)
		for turn := range len(headings) {
			h := (heading + turn) % len(headings)
			next, cost := s.stepBack(f, v, at, h)
			if cost < least {
				best, least = next, cost
			}
			if cost <= f[at]|byVia {
				heading = h
				break
			}
		}
		if g.Lambda > 2 && least > f[at]|byVia {
			if hopped, next, cost := s.hopBack(path, f, v, least); next != v && (cost <= f[at]|byVia || !from.has(v)) {
				path, v = hopped, next
				continue
			}
		}
		// The way to v has changed since, if no neighbour accounts for its cost.
		if least > f[at]|byVia && from.has(v) || best == v {
			return path, v
		}
		if best.plane == v.plane {
			w := circuit.Wire{From: v.centre(), To: best.centre(), Layer: s.planes[v.plane].layer}
			if len(g.planes) == 1 && g.planar {
				w.Layer = g.Orientation(w.From, w.To) + 1
			}
			path = extended(path, w)
		}
		v = best
	}
}

var headings = [...]struct {
	dx, dy, up int16
	facing     circuit.Facing
}{{1, 0, 0, circuit.East}, {-1, 0, 0, circuit.East}, {0, 1, 0, circuit.North}, {0, -1, 0, circuit.North}, {0, 0, -1, 0}, {0, 0, 1, 0}}

// stepBack returns the neighbour of v under a heading, and the cost of v by way of it.
func (s *sweep) stepBack(f field, v vertex, at, heading int) (vertex, int32) {
	g, h := s.graph, &headings[heading]
	plane := int(v.plane) + int(h.up)
	next := vertex{v.x + h.dx, v.y + h.dy, uint8(plane)}
	if plane < 0 || plane >= len(s.planes) || !s.window.holds(int(next.x), int(next.y)) || h.up == 0 && (g.Lambda > 2 || s.planes[plane].slotOffsets[h.facing] < 0) {
		return v, unreached
	}
	before := s.index(next)
	cost := f[before] &^ byVia
	switch later := max(at, before); {
	case f[before] >= f[at]:
		return v, unreached
	case h.up == 0 && h.facing == s.onward:
		return next, cost + s.ahead[later]
	case h.up == 0:
		return next, cost + s.aside[later-1]
	case g.ChargesVias():
		return next, cost + s.lift[later] + s.pass[before]*(f[before]&byVia)
	}
	return next, cost + s.viaCost(max(plane, int(v.plane)))
}
