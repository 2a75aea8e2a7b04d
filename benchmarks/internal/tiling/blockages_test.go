package tiling

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// The twin tries every unit of length of every side against every cell.
func TestBlockagesAgreeWithCountingByUnit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		point := func(low, high int) geometry.Point {
			return geometry.Point{X: float64(rapid.IntRange(low, high).Draw(t, "x")), Y: float64(rapid.IntRange(low, high).Draw(t, "y"))}
		}
		const usual, pitch = 25, 2
		grid := circuit.Grid{Columns: 4, Rows: 5, Origin: point(-3, 3), TileWidth: 6, TileHeight: 4}
		d := &netlist.Design{Routing: &netlist.Routing{
			Grid: grid, Porosity: rapid.SampledFrom([]float64{0, 0.5, 1}).Draw(t, "porosity"),
			Layers: []circuit.Layer{{Horizontal: usual, Width: 1, Spacing: 1}, {Vertical: usual, Width: 2}},
		}}
		for cell := range rapid.IntRange(0, 6).Draw(t, "cells") {
			d.Cells = append(d.Cells, netlist.Cell{Corner: point(-8, 28), Size: point(0, 16)})
			d.Routing.Blockages = append(d.Routing.Blockages, netlist.Blockage{Cell: cell, Layers: rapid.Uint32Range(1, 3).Draw(t, "layers")})
		}
		var want []circuit.Adjustment
		for i := range 2 * grid.Columns * grid.Rows {
			side := circuit.Side{Tile: circuit.Tile{X: i / 2 % grid.Columns, Y: i / 2 / grid.Columns}, Facing: circuit.Facing(i % 2)}
			if blocked, length := blockedUnits(d, side); grid.HasSide(side) && blocked > 0 {
				capacity := usual * (length - int((1-d.Routing.Porosity)*float64(blocked))) / length
				want = append(want, circuit.Adjustment{Side: side, Layer: 1 + int(side.Facing), Capacity: capacity / pitch * pitch})
			}
		}
		got, err := blockedSides(t.Context(), d)
		require.NoError(t, err)
		require.ElementsMatch(t, want, got)
	})
}

func blockedUnits(d *netlist.Design, side circuit.Side) (blocked, length int) {
	tile := d.Routing.Grid.TileBounds(side.Tile)
	step, length := geometry.Point{Y: -1}, int(tile.Height())
	if side.Facing == circuit.North {
		step, length = geometry.Point{X: -1}, int(tile.Width())
	}
	for unit := range length {
		middle := tile.Max.Add(step.Scale(float64(unit) + 0.5))
		for _, b := range d.Routing.Blockages {
			if b.Layers>>side.Facing&1 != 0 && d.Cells[b.Cell].Bounds().Contains(middle) {
				blocked++
				break
			}
		}
	}
	return blocked, length
}
