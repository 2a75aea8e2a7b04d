package check

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The constants of the model's rule for liquid wires.
const (
	// maxLiquidLength is in tiles.
	maxLiquidLength = 1.5
	// freeCut is the part of a track that a wire may cut for nothing. It keeps
	// the nudge from costing a track.
	freeCut = 1e-3
	// eastPreference settles the tie at 45° on square tiles.
	eastPreference = 1e-9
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
		side, breadth := w.cutSide(circuit.Tile{X: int(middle.X), Y: int(middle.Y)}, u)
		if !w.grid.HasSide(side) {
			w.wireFault(wire, WrongLayer, "lies against its layer where the grid has no side to charge it to")
			return
		}
		size := w.stack.wireSize(0, wire.Layer)
		tracks := max(w.stack.capacity(side, wire.Layer)/size, 1)
		cut := math.Abs(v.Scale(end - shares[i]).Cross(u))
		w.charge(side, wire.Layer, max(int(math.Ceil(float64(tracks)*cut/breadth-freeCut)), 0)*size)
	}
	w.LiquidWires++
}

// cutSide returns the side of a tile that stands for its tracks along u, and
// how broad that side is across them.
func (w *wireChecker) cutSide(tile circuit.Tile, u geometry.Point) (side circuit.Side, breadth float64) {
	east, north := w.grid.TileHeight*math.Abs(u.X), w.grid.TileWidth*math.Abs(u.Y)
	if east >= north-eastPreference*w.grid.TileWidth {
		tile.X = min(tile.X, w.grid.Columns-2)
		return circuit.Side{Tile: tile, Facing: circuit.East}, east
	}
	tile.Y = min(tile.Y, w.grid.Rows-2)
	return circuit.Side{Tile: tile, Facing: circuit.North}, north
}
