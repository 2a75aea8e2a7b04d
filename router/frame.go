package router

import (
	"math"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

// frame converts between tile coordinates and the input's.
type frame struct {
	grid *circuit.Grid
	// unitsPerTile turns a length in tiles into one in the circuit's unit.
	unitsPerTile float64
}

func newFrame(c *circuit.Circuit) frame {
	f := frame{grid: &c.Grid, unitsPerTile: (c.Grid.TileWidth + c.Grid.TileHeight) / 2}
	switch c.LengthUnit() {
	case circuit.Tiles:
		f.unitsPerTile = 1
	case circuit.Microns:
		f.unitsPerTile /= c.CoordinatesPerMicron
	}
	return f
}

func (f frame) toInput(p geometry.Point) geometry.Point {
	return geometry.Point{X: f.grid.Origin.X + p.X*f.grid.TileWidth, Y: f.grid.Origin.Y + p.Y*f.grid.TileHeight}
}

func (f frame) toTiles(p geometry.Point) geometry.Point {
	return geometry.Point{X: (p.X - f.grid.Origin.X) / f.grid.TileWidth, Y: (p.Y - f.grid.Origin.Y) / f.grid.TileHeight}
}

func (f frame) routeToInput(route circuit.Route) {
	for i := range route {
		route[i].From, route[i].To = f.toInput(route[i].From), f.toInput(route[i].To)
	}
}

// lengthSum adds up lengths in fixed point, so that the order does not matter.
type lengthSum struct{ whole, fraction int64 }

const lengthFractions = 1 << 36

func (s *lengthSum) add(tiles float64) {
	whole := int64(tiles)
	s.whole += whole
	s.fraction += int64((tiles-float64(whole))*lengthFractions + 0.5)
}

func (s lengthSum) tiles() float64 { return float64(s.whole) + float64(s.fraction)/lengthFractions }

// length converts a length in tiles for the report. It rounds to a millionth
// of a tile, so that two ways of adding up the same wire give the same figure.
func (f frame) length(tiles float64) float64 {
	const millionths = 1e6
	return math.Round(tiles*millionths) * f.unitsPerTile / millionths
}
