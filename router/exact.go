package router

import (
	"cmp"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
	"lambdaroute/router/internal/tree"
)

// pinInset, in tiles, is how far inside the die an exact pin stands at the least, since
// no wire may end on its top or right border.
const pinInset = 1e-4

// placeOf returns where a route reaches a pin: in tile coordinates, and on the final stack.
func (r *Result) placeOf(pin circuit.Pin) circuit.Pin {
	if !r.store.Exact {
		return r.terminalOf(pin).pin()
	}
	at := r.frame.toTiles(pin.At)
	at.X, at.Y = min(max(at.X, pinInset), float64(r.store.Columns)-pinInset), min(max(at.Y, pinInset), float64(r.store.Rows)-pinInset)
	return circuit.Pin{At: at, Layer: min(pin.Layer, len(r.store.Layers))}
}

// exactShape returns a shape of its own for a net with exact pins.
func (r *run) exactShape(pins []circuit.Pin, net int) *shape {
	points := make([]geometry.Point, len(pins))
	for i, pin := range pins {
		points[i] = r.placeOf(pin).At
	}
	slices.SortFunc(points, func(p, q geometry.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	return &shape{points: slices.CompactFunc(points, isOnePoint), pinTiles: r.pinTilesOf(net)}
}

func isOnePoint(p, q geometry.Point) bool { return p == q || p.Sub(q).Norm() <= resource.Tolerance }

// pinTilesOf returns the tiles that have a blocked side and an exact pin of one of the circuit's nets.
func (r *Result) pinTilesOf(net int) (tiles []circuit.Tile) {
	if !r.store.Exact || !r.store.HasBlockedSides() {
		return nil
	}
	add := func(pin circuit.Pin) {
		if t := r.Circuit.Grid.TileAt(pin.At); r.store.HasBlockedSideAt(t) && !slices.Contains(tiles, t) {
			tiles = append(tiles, t)
		}
	}
	n := &r.Circuit.Nets[net]
	for _, pin := range n.Pins {
		add(pin)
	}
	for _, a := range n.Alternatives {
		add(a.Place)
	}
	return tiles
}

// addEndsInShapes gives each pin, after its own places, the ends of a route's wires that lie
// in its shapes. Another router's wires may end anywhere there.
func (r *Result) addEndsInShapes(pins *tree.Pins, n *circuit.Net, route circuit.Route) {
	within := make([][]circuit.Pin, pins.Count())
	for _, w := range route {
		for _, end := range [...]geometry.Point{w.From, w.To} {
			for _, s := range n.Shapes {
				const rim = resource.Tolerance
				low, high := r.frame.toTiles(s.Bounds.Min), r.frame.toTiles(s.Bounds.Max)
				if end.X >= low.X-rim && end.X <= high.X+rim && end.Y >= low.Y-rim && end.Y <= high.Y+rim {
					within[s.Of] = append(within[s.Of], circuit.Pin{At: end, Layer: min(s.Layer, len(r.store.Layers))})
				}
			}
		}
	}
	var all tree.Pins
	for i := range within {
		all.Places = append(append(all.Places, pins.Of(i)...), within[i]...)
		all.Ends = append(all.Ends, int32(len(all.Places)))
	}
	*pins = all
}
