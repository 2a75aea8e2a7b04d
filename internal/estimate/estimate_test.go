package estimate

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/parallel"
	"lambdaroute/internal/resource"
)

const size = 7

// slowArea clips a polygon to the rectangle from a corner to another.
func slowArea(polygon geometry.Polygon, left, bottom, right, top float64) float64 {
	for k, limit := range []float64{right, top, -left, -bottom} {
		polygon = appendClipped(nil, polygon, geometry.Lambda(2).Direction(k), limit)
	}
	return polygon.Area()
}

func TestAPatchMatchesClippingToEachCell(t *testing.T) {
	c := &circuit.Circuit{Grid: circuit.Grid{Columns: size, Rows: size, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(1, 1)}
	layout, err := resource.Plan(c, circuit.Architecture{Lambda: 2})
	require.NoError(t, err)
	rapid.Check(t, func(t *rapid.T) {
		// A star-shaped polygon, which may reach beyond the die.
		corners, polygon := geometry.Lambda(rapid.IntRange(2, 6).Draw(t, "corners")), geometry.Polygon{}
		for k := range 2 * int(corners) {
			corner := corners.Direction(k).Scale(float64(rapid.IntRange(2, 5).Draw(t, "reach")))
			polygon = append(polygon, geometry.Point{X: float64(int(3*corner.X)) / 4, Y: float64(int(3*corner.Y)) / 4})
		}
		x, y := float64(rapid.IntRange(0, size-1).Draw(t, "x"))+0.5, float64(rapid.IntRange(0, size-1).Draw(t, "y"))+0.5
		e := New(layout)
		painter, sheet := NewPainter(e, true), new(Sheet)
		sheet.Cover(e, circuit.Tile{}, circuit.Tile{X: size - 1, Y: size - 1})
		painter.AddPatch(sheet, polygon, []float64{3, 5}, geometry.Point{X: x, Y: y}, 1)
		painter.Flush(sheet, parallel.NewTeam(0))

		share := func(left, bottom float64) float64 {
			return slowArea(polygon, left-x, bottom-y, left+1-x, bottom+1-y) / slowArea(polygon, -x, -y, size-x, size-y)
		}
		for k, length := range []float64{3, 5} {
			for side, slot := range layout.Slots(k + 1) {
				left, bottom := float64(side.X), float64(side.Y)
				require.InDelta(t, length*share(left+float64(1-k)/2, bottom+float64(k)/2), float64(e.Wires[slot])/Unit, 1e-7, "%v", side)
				require.InDelta(t, length*share(left, bottom), float64(e.Lengths[e.LengthIndex(side.Tile, k)])/Unit, 1e-7)
			}
		}
		painter.AddPatch(sheet, polygon, []float64{3, 5}, geometry.Point{X: x, Y: y}, -1)
		painter.Flush(sheet, parallel.NewTeam(0))
		require.Equal(t, New(layout), e)
	})
}
