package check

import (
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// pinInset, in tiles, is how far inside the die an exact pin stands at the least.
const pinInset = 1e-4

func (s *stack) isExact() bool { return s.Pins == circuit.Exact }

// isOnGrid reports whether wires must run from tile centre to tile centre.
func (s *stack) isOnGrid() bool { return s.Lambda == 2 && !s.isExact() }

// standing returns where a pin stands, in tiles.
func (w *wireChecker) standing(pin circuit.Pin) geometry.Point {
	if !w.stack.isExact() {
		return w.tileCoordinates(w.grid.Centre(w.grid.TileAt(pin.At)))
	}
	at := w.tileCoordinates(pin.At)
	return geometry.Point{
		X: min(max(at.X, pinInset), float64(w.grid.Columns)-pinInset),
		Y: min(max(at.Y, pinInset), float64(w.grid.Rows)-pinInset),
	}
}

// isWithin reports whether a point, in tiles, lies in a shape.
func (w *wireChecker) isWithin(at geometry.Point, s circuit.Shape) bool {
	low, high := w.tileCoordinates(s.Bounds.Min), w.tileCoordinates(s.Bounds.Max)
	return at.X >= low.X-tolerance && at.X <= high.X+tolerance && at.Y >= low.Y-tolerance && at.Y <= high.Y+tolerance
}

// joinShapes reports whether a wire ends in one of a pin's shapes. The first such end counts.
func (w *wireChecker) joinShapes(pin int) bool {
	if !w.stack.isExact() {
		return false
	}
	shapes := slices.DeleteFunc(slices.Clone(w.net.Shapes), func(s circuit.Shape) bool { return s.Of != pin })
	for i := range w.junctions.list {
		at := &w.junctions.list[i]
		if k := slices.IndexFunc(shapes, func(s circuit.Shape) bool { return w.isWithin(at.at, s) }); k >= 0 {
			at.pins |= layerSetOf(min(shapes[k].Layer, w.stack.layers))
			return true
		}
	}
	return false
}

// joinAtOnePoint reports whether all exact pins of the net have a place at one point, so that it needs
// no wire. It then counts the vias between them.
func (w *wireChecker) joinAtOnePoint() bool {
	if len(w.net.Pins) == 0 {
		return true
	}
	serves := func(first circuit.Pin) bool {
		at, layers := w.standing(first), layerSet(0)
		_, missed := firstMissedPin(w.net, func(pin circuit.Pin) bool {
			isThere := w.standing(pin).Sub(at).Norm() <= tolerance
			if isThere {
				layers |= layerSetOf(min(pin.Layer, w.stack.layers))
			}
			return isThere
		})
		if !missed {
			w.addStack(w.tileHolding(at), 0, layers)
		}
		return !missed
	}
	return serves(w.net.Pins[0]) || slices.ContainsFunc(w.net.Alternatives, func(a circuit.Alternative) bool { return a.Of == 0 && serves(a.Place) })
}

// sideToCharge returns the side that a part of the wire being checked takes from, given the
// side in whose cell it lies and the tile that it lies in. With exact pins, a wire in a tile
// with a pin of its own net is not charged to a blocked side that it does not cross.
func (w *wireChecker) sideToCharge(side circuit.Side, tile circuit.Tile) (_ circuit.Side, isCharged bool) {
	if !w.stack.isExact() || !w.stack.isBlocked(side) || slices.ContainsFunc(w.crossed, func(c crossing) bool { return c.side == side }) {
		return side, true
	}
	isHere := func(pin circuit.Pin) bool { return w.grid.TileAt(pin.At) == tile }
	if !slices.ContainsFunc(w.net.Pins, isHere) && !slices.ContainsFunc(w.net.Alternatives, func(a circuit.Alternative) bool { return isHere(a.Place) }) {
		return side, true
	}
	both := sidesOf(tile, side.Facing)
	other := both[1-slices.Index(both[:], side)]
	return other, w.grid.HasSide(other) && !w.stack.isBlocked(other)
}
