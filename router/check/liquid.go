package check

import (
	"math"
	"slices"

	"lambdaroute/circuit"
)

// The constants of the model's rule for liquid wires.
const (
	// maxLiquidLength is in tiles.
	maxLiquidLength = 1.5
	// freeCut is the part of a track that a wire may cut for nothing. It keeps
	// the nudge from costing a track.
	freeCut = 1e-3
)

// checkLiquid judges a wire that lies against its layer's orientation k. In
// each tile on its way, the wire is charged for the tracks that it cuts.
func (w *wireChecker) checkLiquid(wire circuit.Wire, k int) {
	v := wire.To.Sub(wire.From)
	if length := w.inTiles(v.Norm(), len(w.crossed)); length > maxLiquidLength+tolerance {
		w.wireFault(wire, WrongLayer, "lies against its layer for %.6g tiles, and a liquid wire may for %v", length, maxLiquidLength)
		return
	}
	shares := []float64{0, 1}
	for _, c := range w.crossed {
		if w.stack.isBlocked(c.side) {
			w.wireFault(wire, WrongLayer, "lies against its layer across the blocked side %v", c.side)
			return
		}
		shares = append(shares, c.share)
	}
	slices.Sort(shares)
	u, from, to := w.stack.Lambda.Direction(k), w.nudged(wire.From), w.nudged(wire.To)
	for i, end := range shares[1:] {
		middle := from.Add(to.Sub(from).Scale((shares[i] + end) / 2))
		side := w.cutSide(circuit.Tile{X: int(middle.X), Y: int(middle.Y)}, k)
		if !w.grid.HasSide(side) {
			w.wireFault(wire, WrongLayer, "lies against its layer where the grid has no side to charge it to")
			return
		}
		tracks := max(nearestGrain(w.stack.tracks(side, wire.Layer)), 1)
		cut := math.Abs(v.Scale(end-shares[i]).Cross(u)) / w.stack.sideBreadth(side.Facing, k)
		w.charge(side, wire.Layer, max(math.Ceil(wholeGrains(tracks*cut)-freeCut), 0)*w.stack.wireSize(0, wire.Layer))
	}
	w.LiquidWires++
}

// cutSide returns the side of a tile that stands for its tracks of orientation k.
func (w *wireChecker) cutSide(tile circuit.Tile, k int) circuit.Side {
	sides := sidesOf(tile, w.stack.mainFacing(k))
	if w.grid.HasSide(sides[1]) {
		return sides[1]
	}
	return sides[0]
}
