package check

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// leastRun, in tiles, tells a wire's travel along an axis from rounding error.
const leastRun = 1e-9

// chargeMetal charges a wire for its part in each side's cell: the rectangle
// between the centres of the side's two tiles.
func (w *wireChecker) chargeMetal(wire circuit.Wire) {
	from, to := w.tileCoordinates(wire.From), w.tileCoordinates(wire.To)
	for facing, toCells := range [...]geometry.Point{circuit.East: {X: -0.5, Y: nudgeY}, circuit.North: {X: nudgeX, Y: -0.5}} {
		// The cells of this facing are the unit squares of the moved wire.
		p, v := from.Add(toCells), to.Sub(from)
		run := math.Abs([...]float64{v.X, v.Y}[facing])
		if run < leastRun {
			continue
		}
		w.shares = appendWholeNumbers(appendWholeNumbers(append(w.shares[:0], 0, 1), p.X, v.X), p.Y, v.Y)
		slices.Sort(w.shares)
		for i, end := range w.shares[1:] {
			middle := p.Add(v.Scale((w.shares[i] + end) / 2))
			side := circuit.Side{Tile: circuit.Tile{X: int(math.Floor(middle.X)), Y: int(math.Floor(middle.Y))}, Facing: circuit.Facing(facing)}
			if w.grid.HasSide(side) {
				w.charge(side, wire.Layer, run*(end-w.shares[i])*w.stack.wireSize(w.net.Width, wire.Layer))
			}
		}
	}
}

// appendWholeNumbers appends the shares of a move at which it passes a whole number.
func appendWholeNumbers(shares []float64, start, move float64) []float64 {
	for n := math.Floor(min(start, start+move)) + 1; n < max(start, start+move); n++ {
		shares = append(shares, (n-start)/move)
	}
	return shares
}
