package maze

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/maze/ripup"
)

// elbow is a path on one layer, with at most one bend.
type elbow struct {
	corner geometry.Point
	layer  int
}

// findLiquid reports whether it has left a path on a single layer that saves MinGain: a wire
// along that layer's orientation, and a liquid one across it at either end (Zachariasen's
// survey, section 4.2). Such a path needs no via at its bend.
func (w *Worker) findLiquid() bool {
	r, store := &w.ripUp, w.gauge.Store
	from, to := r.ContactAt(r.Roots[0], w.gauge.Vias), r.ContactAt(r.Roots[1], w.gauge.Vias)
	best, least := elbow{}, r.Cost-w.limits.MinGain
	for layer := range store.Layers {
		if len(store.Layers[layer].Orientations) != 1 || w.viasTo(&from, layer+1)+w.viasTo(&to, layer+1) >= least-store.LengthCost(from.At, to.At) {
			continue
		}
		jog, isLiquid := shortestJog(&store.Lattice, to.At.Sub(from.At), store.Layers[layer].Orientations[0])
		for _, corner := range [...]geometry.Point{from.At.Add(jog), to.At.Sub(jog)} {
			if e := (elbow{corner, layer + 1}); isLiquid && w.layElbow(e, &from, &to) {
				if cost := w.star.Cost(w.gauge); cost < least {
					best, least = e, cost
				}
			}
		}
	}
	return best.layer != 0 && w.layElbow(best, &from, &to)
}

// viasTo returns the cost of the vias that a wire on a layer adds at a contact.
func (w *Worker) viasTo(c *ripup.Contact, layer int) int64 {
	stack := c.Wires | c.Pins
	return w.gauge.Vias.Cost * int64((stack|w.gauge.Vias.At(layer)).Vias()-stack.Vias())
}

// shortestJog returns the wire that, with one of an orientation, makes the shortest path along v.
// It also reports whether there is such a wire that is short enough to be liquid.
func shortestJog(l *resource.Lattice, v geometry.Point, orientation int) (jog geometry.Point, isLiquid bool) {
	v = l.Stretch(v)
	along, shortest := l.Lambda.Direction(orientation), math.Inf(1)
	for k := range int(l.Lambda) {
		if k == orientation {
			continue
		}
		across := l.Lambda.Direction(k)
		a, b := v.Cross(across)/along.Cross(across), v.Cross(along)/across.Cross(along)
		if length := math.Abs(a) + math.Abs(b); length < shortest && math.Abs(b) <= resource.MaxLiquidLength {
			jog, shortest = l.Unstretch(across.Scale(b)), length
		}
	}
	return jog, jog.Norm() > resource.Tolerance
}

// layElbow sets the star to an elbow between two contacts, and reports whether the die holds it.
func (w *Worker) layElbow(e elbow, from, to *ripup.Contact) bool {
	const rounding, shortestWire = 1e-9, 1e-5
	if w.gauge.Store.OnGrid() {
		e.corner = resource.Centre(int(e.corner.X), int(e.corner.Y))
	}
	w.star.Reset(from.At)
	w.star.AddLeg(*from)
	leg := w.star.AddLeg(*to)
	switch shorter := min(e.corner.Sub(from.At).Norm(), e.corner.Sub(to.At).Norm()); {
	case shorter < rounding:
		leg.Extend(circuit.Wire{From: from.At, To: to.At, Layer: e.layer})
	case shorter < shortestWire || !w.gauge.Store.Holds(e.corner):
		return false
	default:
		leg.Extend(circuit.Wire{From: from.At, To: e.corner, Layer: e.layer})
		leg.Extend(circuit.Wire{From: e.corner, To: to.At, Layer: e.layer})
	}
	return true
}
