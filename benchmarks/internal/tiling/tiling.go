// Package tiling makes a routing problem of a placed netlist: it chooses the
// grid and the capacity, unless a Bookshelf .route file states them.
package tiling

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
)

const (
	// pinsPerTile is about what the ISPD98 routing benchmarks have.
	pinsPerTile = 10
	// minTiles gives a small circuit's wires a shape and room for a detour.
	minTiles = 16 * 16
	// maxAspect bounds a grid's shape where all pins lie near one line.
	maxAspect = 16
)

// Options has what the user sets. A zero is chosen by rule, and any other
// value must be within the limits of a circuit.
type Options struct {
	Columns, Rows                    int
	TileSize                         float64
	HorizontalTracks, VerticalTracks int
}

// Circuit returns d on two layers, with every pin on layer 1. It calls note
// with what it chose.
func Circuit(ctx context.Context, d *netlist.Design, o Options, note func(string)) (*circuit.Circuit, error) {
	c := &circuit.Circuit{Name: d.Name, PowerNets: d.PowerNets, Nets: make([]circuit.Net, len(d.Nets))}
	wiredPins := 0
	for n, net := range d.Nets {
		pins := make([]circuit.Pin, len(net.Pins))
		for k, pin := range net.Pins {
			pins[k] = circuit.Pin{At: d.At(pin), Layer: 1}
		}
		c.Nets[n] = circuit.Net{Name: net.Name, ID: n, Pins: pins}
		if len(pins) > 1 {
			wiredPins += len(pins)
		}
	}
	var err error
	if c.Grid, err = layGrid(d.Extent(), wiredPins, o); err != nil {
		return nil, err
	}
	if o.Columns == 0 {
		note(fmt.Sprintf("chose a grid of %d × %d square tiles of size %g (set it with --grid or --tile-size)", c.Grid.Columns, c.Grid.Rows, c.Grid.TileWidth))
	}
	horizontal, vertical := o.HorizontalTracks, o.VerticalTracks
	if horizontal == 0 || vertical == 0 {
		tracks, err := chooseTracks(ctx, c)
		if err != nil {
			return nil, err
		}
		horizontal, vertical = cmp.Or(horizontal, tracks[circuit.East]), cmp.Or(vertical, tracks[circuit.North])
		note(fmt.Sprintf("chose a capacity of %d horizontal and %d vertical tracks a tile (set it with --capacity)", horizontal, vertical))
	}
	c.Layers = circuit.TwoLayers(horizontal, vertical)
	return c, c.Validate()
}

// layGrid covers extent with tiles, from its lower left corner.
func layGrid(extent geometry.Rect, pins int, o Options) (circuit.Grid, error) {
	// Far from the origin, small tiles would be lost in rounding.
	const leastShareOfOffset = 1e-6
	longer := max(extent.Width(), extent.Height(), leastShareOfOffset*max(math.Abs(extent.Min.X), math.Abs(extent.Min.Y)))
	longer = cmp.Or(longer, 1)
	width, height := max(extent.Width(), longer/maxAspect), max(extent.Height(), longer/maxAspect)
	if o.Columns != 0 {
		return circuit.Grid{Columns: o.Columns, Rows: o.Rows, Origin: extent.Min, TileWidth: width / float64(o.Columns), TileHeight: height / float64(o.Rows)}, nil
	}
	size := o.TileSize
	if size == 0 {
		tiles := min(max(pins/pinsPerTile, minTiles), circuit.MaxGridTiles/2)
		size = roundUp(math.Sqrt(width * height / float64(tiles)))
	}
	columns, rows := max(1, math.Ceil(extent.Width()/size)), max(1, math.Ceil(extent.Height()/size))
	if max(columns, rows) > circuit.MaxGridSide || columns*rows > circuit.MaxGridTiles {
		return circuit.Grid{}, fmt.Errorf("tiles of size %g make a grid of %.6g × %.6g: use larger ones, for at most %d a side and %d in all", size, columns, rows, circuit.MaxGridSide, circuit.MaxGridTiles)
	}
	return circuit.Grid{Columns: int(columns), Rows: int(rows), Origin: extent.Min, TileWidth: size, TileHeight: size}, nil
}

// roundUp returns the least number of two significant digits that is x or more.
func roundUp(x float64) float64 {
	exponent := 0 // of the second digit
	for x >= math.Pow10(exponent+2) {
		exponent++
	}
	for x < math.Pow10(exponent+1) {
		exponent--
	}
	if exponent < 0 {
		// Dividing by a whole power of ten gives the nearest number to the decimal.
		return math.Ceil(x*math.Pow10(-exponent)) / math.Pow10(-exponent)
	}
	return math.Ceil(x/math.Pow10(exponent)) * math.Pow10(exponent)
}
