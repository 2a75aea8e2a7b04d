package check

import (
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const (
	// grain is the model's least amount: of a tile for positions, and of the unit of
	// capacity for amounts. Sums of whole grains are exact in any order.
	grain = 1.0 / (1 << 20)
	// sliver is the longest part of a wire, in tiles, that counts with its neighbour.
	sliver = 16 * grain
)

func nearestGrain(x float64) float64 { return float64(nearest(x/grain) * grain) }

func wholeGrains(x float64) float64 { return float64(math.Floor(x/grain) * grain) }

// chargeMetal charges a wire for its part in each side's cell: the rectangle
// between the centres of the side's two tiles.
func (w *wireChecker) chargeMetal(wire circuit.Wire) {
	from, to := w.tileCoordinates(wire.From), w.tileCoordinates(wire.To)
	for facing, toCells := range [...]geometry.Point{circuit.East: {X: -0.5, Y: nudgeY}, circuit.North: {X: nudgeX, Y: -0.5}} {
		w.chargeCells(circuit.Facing(facing), from.Add(toCells), to.Add(toCells), wire.Layer)
	}
}

// chargeCells charges the sides of one facing, whose cells are the unit squares
// of the wire from p to q.
func (w *wireChecker) chargeCells(facing circuit.Facing, p, q geometry.Point, layer int) {
	position := func(at geometry.Point) float64 { return nearestGrain([...]float64{at.X, at.Y}[facing]) }
	if position(p) > position(q) {
		p, q = q, p
	}
	v, size := q.Sub(p), w.stack.wireSize(w.net.Width, layer)
	w.shares = appendWholeNumbers(appendWholeNumbers(append(w.shares[:0], 0, 1), p.X, v.X), p.Y, v.Y)
	slices.Sort(w.shares)
	charged, end := position(p), position(q)
	for i, share := range w.shares[1:] {
		stop := position(p.Add(v.Scale(share)))
		if end-stop <= sliver {
			stop = end
		}
		if stop-charged <= sliver {
			continue
		}
		middle := p.Add(v.Scale((w.shares[i] + share) / 2))
		side := circuit.Side{Tile: circuit.Tile{X: int(math.Floor(middle.X)), Y: int(math.Floor(middle.Y))}, Facing: facing}
		if w.grid.HasSide(side) {
			if side, isCharged := w.sideToCharge(side, tileOf(side, middle)); isCharged {
				w.charge(side, layer, wholeGrains((stop-charged)*size))
			}
		}
		charged = stop
	}
}

// tileOf returns which of a side's tiles holds a point of its cell, once that is nudged.
func tileOf(side circuit.Side, at geometry.Point) circuit.Tile {
	if [...]float64{at.X + nudgeX - float64(side.X), at.Y + nudgeY - float64(side.Y)}[side.Facing] < 0.5 {
		return side.Tile
	}
	return side.Beyond()
}

// appendWholeNumbers appends the shares of a move at which it passes a whole number.
func appendWholeNumbers(shares []float64, start, move float64) []float64 {
	for n := math.Floor(min(start, start+move)) + 1; n < max(start, start+move); n++ {
		shares = append(shares, (n-start)/move)
	}
	return shares
}
