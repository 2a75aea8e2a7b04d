package tiling

import (
	"context"
	"fmt"
	"math"

	"lambdaroute/benchmarks/internal/netlist"
	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/internal/textio"
)

// Stated returns d on the grid and layers of its Routing, by the rules of the
// DAC 2012 contest's script.
func Stated(ctx context.Context, d *netlist.Design) (*circuit.Circuit, error) {
	r := d.Routing
	c := &circuit.Circuit{Name: d.Name, Grid: r.Grid, Layers: r.Layers, Nets: make([]circuit.Net, len(d.Nets))}
	lattice, outside := r.Grid.Bounds(), 0
	var die netlist.Box
	die.AddRect(lattice)
	for n, net := range d.Nets {
		pins := make([]circuit.Pin, len(net.Pins))
		for k, pin := range net.Pins {
			at := d.At(pin)
			at = geometry.Point{X: math.Floor(at.X + 0.5), Y: math.Floor(at.Y + 0.5)}
			pins[k] = circuit.Pin{At: at, Layer: max(r.PinLayers[pin.Cell], 1)}
			die.Add(at)
			// The script rounds towards 0, so its first tiles reach one tile further.
			if at.X <= lattice.Min.X-r.Grid.TileWidth || at.Y <= lattice.Min.Y-r.Grid.TileHeight || at.X > lattice.Max.X || at.Y > lattice.Max.Y {
				outside++
			}
		}
		c.Nets[n] = circuit.Net{Name: net.Name, ID: n, Pins: pins}
	}
	if die.Rect != lattice {
		c.Grid.Die = die.Rect
	}
	if outside > 0 {
		c.Warnings = append(c.Warnings, fmt.Sprintf("the placement has %s outside the grid of %s: each is routed to the nearest tile", textio.Count(outside, "pin"), r.File))
	}
	for _, b := range r.Blockages {
		for _, shape := range shapesOf(d, b.Cell) {
			c.Obstacles = append(c.Obstacles, circuit.Obstacle{Bounds: shape, Macro: d.Cells[b.Cell].Name})
		}
	}
	var err error
	if c.Adjustments, err = blockedSides(ctx, d); err != nil {
		return nil, err
	}
	return c, c.Validate()
}

func shapesOf(d *netlist.Design, cell int) []geometry.Rect {
	if shapes, found := d.Routing.Shapes[cell]; found {
		return shapes
	}
	return []geometry.Rect{d.Cells[cell].Bounds()}
}
