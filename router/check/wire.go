package check

import (
	"fmt"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The model's tolerances, all in tiles.
const (
	// tolerance is how far a wire's end may lie from where it should.
	tolerance = 1e-6
	// dieTolerance is how far it may lie outside the die.
	dieTolerance = 1e-7
	// A wire is moved by the nudge before its crossings are found, so that it
	// never passes through a corner.
	nudgeX, nudgeY = 1e-6, 2.3e-6
)

// crossing is where a wire passes a side, as a share of its way.
type crossing struct {
	side  circuit.Side
	share float64
}

func (w *wireChecker) tileCoordinates(p geometry.Point) geometry.Point {
	return geometry.Point{X: (p.X - w.grid.Origin.X) / w.grid.TileWidth, Y: (p.Y - w.grid.Origin.Y) / w.grid.TileHeight}
}

func (w *wireChecker) nudged(p geometry.Point) geometry.Point {
	return w.tileCoordinates(p).Add(geometry.Point{X: nudgeX, Y: nudgeY})
}

func (w *wireChecker) hasLayer(layer int) bool { return layer >= 1 && layer <= w.stack.layers }

func pointText(p geometry.Point) string { return fmt.Sprintf("(%.12g, %.12g)", p.X, p.Y) }

func (w *wireChecker) wireFault(wire circuit.Wire, kind FaultKind, format string, args ...any) {
	w.fault(w.net.Name, kind, "the wire from %s to %s on layer %d %s", pointText(wire.From), pointText(wire.To), wire.Layer, fmt.Sprintf(format, args...))
}

// checkWire judges one wire, and adds its length and demand.
func (w *wireChecker) checkWire(wire circuit.Wire) {
	if !w.isInside(wire.From) || !w.isInside(wire.To) {
		die := w.grid.Bounds()
		w.wireFault(wire, OutsideDie, "leaves the grid, which runs from %s to just short of %s", pointText(die.Min), pointText(die.Max))
		return
	}
	v := wire.To.Sub(wire.From)
	w.length += v.Norm()
	w.findCrossings(w.nudged(wire.From), w.nudged(wire.To))
	for _, c := range w.crossed {
		w.cross(c.side)
	}
	lambda, length := int(w.stack.Lambda), v.Norm()/w.meanTileSide()
	step := math.Pi / float64(lambda)
	turns := math.Atan2(v.Y, v.X) / step
	if length*math.Abs(turns-math.Round(turns))*step > tolerance {
		w.wireFault(wire, BadOrientation, "lies at %.6g°, not at a multiple of %.6g°", turns*180/float64(lambda), 180/float64(lambda))
	}
	if w.stack.isOnGrid() && (!w.isCentre(wire.From) || !w.isCentre(wire.To)) {
		w.wireFault(wire, OffCentre, "does not end at tile centres")
	}
	if !w.hasLayer(wire.Layer) {
		w.wireFault(wire, WrongLayer, "is off the stack, which has layers 1 to %d", w.stack.layers)
		return
	}
	w.checkLayer(wire, (int(math.Round(turns))+lambda)%lambda, length > tolerance)
}

// checkLayer charges a wire of orientation k to its layer, if that takes it.
func (w *wireChecker) checkLayer(wire circuit.Wire, k int, hasLength bool) {
	takes := w.stack.takes[wire.Layer-1]
	switch {
	case w.stack.isClosed(wire.Layer):
		w.wireFault(wire, WrongLayer, "is on a layer that is closed to wires")
	case !hasLength || slices.Contains(takes, k):
	case w.stack.Liquid && len(takes) == 1:
		w.checkLiquid(wire, takes[0])
		return
	// The layers of a Labyrinth circuit stand for its two orientations. On other
	// native stacks, as in the contests, the wire finds what capacity there is.
	case !w.stack.IsNative() || w.stack.c.Format == circuit.Labyrinth:
		degrees := 180 / float64(w.stack.Lambda)
		w.wireFault(wire, WrongLayer, "lies at %.6g°, but the layer takes %.6g°", float64(k)*degrees, float64(takes[0])*degrees)
	}
	if w.stack.Model == circuit.Metal && !w.stack.isOnGrid() {
		w.chargeMetal(wire)
		return
	}
	for _, c := range w.crossed {
		w.charge(c.side, wire.Layer, w.stack.wireSize(w.net.Width, wire.Layer))
	}
}

// isInside is false on the top and right borders too, since the nudge moves a
// point there out of the last tile.
func (w *wireChecker) isInside(p geometry.Point) bool {
	at, moved := w.tileCoordinates(p), w.nudged(p)
	return at.X >= -dieTolerance && at.Y >= -dieTolerance && moved.X < float64(w.grid.Columns) && moved.Y < float64(w.grid.Rows)
}

func (w *wireChecker) isCentre(p geometry.Point) bool {
	at := w.tileCoordinates(p)
	return math.Abs(at.X-math.Floor(at.X)-0.5) <= tolerance && math.Abs(at.Y-math.Floor(at.Y)-0.5) <= tolerance
}

// findCrossings lists the sides between two nudged points inside the die.
func (w *wireChecker) findCrossings(p, q geometry.Point) {
	w.crossed = w.crossed[:0]
	for x := int(min(p.X, q.X)); x < int(max(p.X, q.X)); x++ {
		ahead := float64(x+1) - p.X
		y := min(int(p.Y+(q.Y-p.Y)*ahead/(q.X-p.X)), w.grid.Rows-1)
		w.crossed = append(w.crossed, crossing{circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: circuit.East}, ahead / (q.X - p.X)})
	}
	for y := int(min(p.Y, q.Y)); y < int(max(p.Y, q.Y)); y++ {
		ahead := float64(y+1) - p.Y
		x := min(int(p.X+(q.X-p.X)*ahead/(q.Y-p.Y)), w.grid.Columns-1)
		w.crossed = append(w.crossed, crossing{circuit.Side{Tile: circuit.Tile{X: x, Y: y}, Facing: circuit.North}, ahead / (q.Y - p.Y)})
	}
}
