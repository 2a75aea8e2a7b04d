package router

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/bug"
	"lambdaroute/internal/resource"
)

// audit judges the route of a net that has just been counted, by the rules that
// package check applies. It reuses what the count has found, which makes it cheap
// enough for every run. A route that fails is the search's fault.
func (r *run) audit(c *counter, net int) error {
	name, route := r.Circuit.Nets[net].Name, r.routes[net]
	for i := range route {
		if w := &route[i]; w == c.stray || !r.isLegal(w) {
			return bug.Errorf("net %q got an illegal wire from %v to %v on layer %d",
				name, r.frame.toInput(w.From), r.frame.toInput(w.To), w.Layer)
		}
	}
	if len(route) == 0 && r.places[net] != 0 || len(route) > 0 && !c.stacks.IsConnected() {
		return bug.Errorf("the wires of net %q do not join all its pins", name)
	}
	return nil
}

// isLegal reports whether a wire lies inside the die, at an angle that its layer
// takes. Where wires may be liquid, any legal angle will do.
func (r *run) isLegal(w *circuit.Wire) bool {
	s, from, to := r.store, w.From, w.To
	if !s.OnGrid() {
		// What counts is what is handed out, and coordinates far from 0 have fewer digits.
		from, to = r.frame.toTiles(r.frame.toInput(from)), r.frame.toTiles(r.frame.toInput(to))
	}
	if !s.Contains(from) || !s.Contains(to) || s.OnGrid() && (!isCentre(from) || !isCentre(to)) {
		return false
	}
	v := s.Stretch(to.Sub(from))
	liesAlong := func(k int) bool { return math.Abs(v.Cross(s.Lambda.Direction(k))) <= resource.Tolerance }
	return slices.ContainsFunc(s.Layers[w.Layer-1].Orientations, liesAlong) ||
		r.Routing.Architecture.Liquid && liesAlong(s.Lambda.Orientation(v))
}

func isCentre(p geometry.Point) bool { return p == resource.Centre(int(p.X), int(p.Y)) }
