package router

import (
	"math"
	"strconv"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/resource"
)

// frame converts between tile coordinates and the input's.
type frame struct {
	grid *circuit.Grid
	// unitsPerTile turns a length in tiles into one in the circuit's unit.
	unitsPerTile float64
	lattice      resource.Lattice
	// lines has the true position of each column and row where steps are uneven; else nil.
	lines [2][]float64
}

func newFrame(c *circuit.Circuit, a circuit.Architecture) frame {
	f := frame{lattice: resource.NewLattice(c, a), grid: &c.Grid, unitsPerTile: (c.Grid.TileWidth + c.Grid.TileHeight) / 2}
	switch c.LengthUnit() {
	case circuit.Tiles:
		f.unitsPerTile = 1
	case circuit.Microns:
		f.unitsPerTile /= c.CoordinatesPerMicron
	}
	if c.Scoring != nil && a.Lambda == 2 {
		for facing, steps := range c.Scoring.Steps {
			f.lines[facing] = make([]float64, len(steps)+1)
			for i, step := range steps {
				f.lines[facing][i+1] = f.lines[facing][i] + float64(step)
			}
		}
	}
	return f
}

// tilesBetween returns the length in tiles of a wire in tile coordinates.
func (f *frame) tilesBetween(p, q geometry.Point) float64 {
	if x, y := f.lines[circuit.East], f.lines[circuit.North]; x != nil {
		return (math.Abs(x[int(q.X)]-x[int(p.X)]) + math.Abs(y[int(q.Y)]-y[int(p.Y)])) / f.unitsPerTile
	}
	return f.lattice.Length(p, q)
}

func (f *frame) toInput(p geometry.Point) geometry.Point {
	return geometry.Point{X: f.grid.Origin.X + float64(p.X*f.grid.TileWidth), Y: f.grid.Origin.Y + float64(p.Y*f.grid.TileHeight)}
}

func (f *frame) toTiles(p geometry.Point) geometry.Point {
	return geometry.Point{X: (p.X - f.grid.Origin.X) / f.grid.TileWidth, Y: (p.Y - f.grid.Origin.Y) / f.grid.TileHeight}
}

// wireToTiles also takes the rounding error out of tile centres, where wires keep to those.
func (f *frame) wireToTiles(w circuit.Wire) circuit.Wire {
	w.From, w.To = f.toTiles(w.From), f.toTiles(w.To)
	if f.lattice.OnGrid() {
		w.From, w.To = resource.Centre(int(w.From.X), int(w.From.Y)), resource.Centre(int(w.To.X), int(w.To.Y))
	}
	return w
}

func (f *frame) routeToInput(route circuit.Route) {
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
func (f *frame) length(tiles float64) float64 {
	const digits = 12
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(tiles*f.unitsPerTile, 'g', digits, 64), 64)
	return rounded
}
