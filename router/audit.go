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
	s, shown := r.store, *w
	if !s.OnGrid() {
		// What counts is what is handed out, and coordinates far from 0 have fewer digits.
		shown.From, shown.To = r.frame.toTiles(r.frame.toInput(w.From)), r.frame.toTiles(r.frame.toInput(w.To))
	}
	if !s.Contains(shown.From) || !s.Contains(shown.To) || s.OnGrid() && (!isCentre(w.From) || !isCentre(w.To)) {
		return false
	}
	return slices.ContainsFunc(s.Layers[w.Layer-1].Orientations, func(k int) bool { return r.liesAlong(&shown, k) }) ||
		r.Routing.Architecture.Liquid && r.liesAlong(&shown, s.Lambda.Orientation(s.Stretch(shown.To.Sub(shown.From))))
}

func (r *run) liesAlong(w *circuit.Wire, orientation int) bool {
	return math.Abs(r.store.Stretch(w.To.Sub(w.From)).Cross(r.store.Lambda.Direction(orientation))) <= resource.Tolerance
}

func isCentre(p geometry.Point) bool { return p == resource.Centre(int(p.X), int(p.Y)) }
