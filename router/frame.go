package router

import (
	"strconv"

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

// lengthSum adds up lengths with Kahan's compensation, so that millions of
// them keep all the digits that are reported.
type lengthSum struct{ tiles, lost float64 }

func (s *lengthSum) add(tiles float64) {
	tiles += s.lost
	sum := s.tiles + tiles
	s.tiles, s.lost = sum, tiles-(sum-s.tiles)
}

// length converts a length in tiles for the report. It drops the digits that
// are rounding error, so that two ways of adding up the same wire agree.
func (f frame) length(tiles float64) float64 {
	const digits = 12
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(tiles*f.unitsPerTile, 'g', digits, 64), 64)
	return rounded
}
