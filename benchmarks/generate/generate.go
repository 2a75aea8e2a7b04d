// Package generate makes seeded circuits that resemble the ISPD98 IBM circuits
// in their net degrees, their locality and their hot spots.
//
// The circuits are tight, yet routable by construction: each net is given a
// route within the capacity as it is made, and a net that finds none is drawn
// again. Those routes are then forgotten.
package generate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"

	"lambdaroute/benchmarks/internal/gridfile"
	"lambdaroute/circuit"
)

const (
	defaultNets = 10_000
	// netsPerTile sizes the grid. The IBM circuits have 3 to 5.
	netsPerTile = 4
	// meanUse is the share of all tracks that the nets' spanning trees would
	// take. Steiner trees and redrawing bring that to about 0.63; ibm01 has 0.57.
	meanUse = 0.78
	// maxRedraws is how many nets in a row may fail before a track is added.
	maxRedraws = 20
)

// Options describes a circuit. A field left at 0 is chosen to suit the others.
type Options struct {
	// Nets is 10,000 by default.
	Nets int
	// Columns and Rows give a square grid with four nets a tile by default.
	Columns, Rows int
	// Layers is 2 by default, for a Labyrinth circuit. More give an ISPD 2008
	// circuit whose odd layers share the horizontal tracks, and even ones the
	// vertical.
	Layers int
	// HorizontalTracks and VerticalTracks replace the capacity of a tile side,
	// and leave the nets as they are. Too few make the circuit unroutable.
	HorizontalTracks, VerticalTracks int
	Seed                             uint64
}

// Circuit returns the circuit that o describes: always the same one.
func Circuit(ctx context.Context, o Options) (*circuit.Circuit, error) {
	if err := o.complete(); err != nil {
		return nil, err
	}
	c := &circuit.Circuit{
		Name:   fmt.Sprintf("generated-%d-%d", o.Nets, o.Seed),
		Format: circuit.Labyrinth,
		Grid:   circuit.Grid{Columns: o.Columns, Rows: o.Rows, TileWidth: 1, TileHeight: 1},
	}
	if o.Layers > 2 {
		c.Format = circuit.ISPD2008
	}
	w, err := makeNets(ctx, c, o)
	if err != nil {
		return nil, err
	}
	c.Layers = dealTracks(o.Layers, cmp.Or(o.HorizontalTracks, w.tracks[circuit.East]), cmp.Or(o.VerticalTracks, w.tracks[circuit.North]))
	gridfile.SetDirections(c)
	if err := c.Validate(); err != nil {
		return nil, fmt.Errorf("%d nets do not fit on %d × %d tiles: %w", o.Nets, o.Columns, o.Rows, err)
	}
	return c, nil
}

// complete fills in the defaults and checks the result.
func (o *Options) complete() error {
	o.Nets, o.Layers = cmp.Or(o.Nets, defaultNets), cmp.Or(o.Layers, 2)
	if o.Nets < 1 || o.Nets > circuit.MaxNets {
		return fmt.Errorf("nets is %d: use 1 to %d", o.Nets, circuit.MaxNets)
	}
	if o.Layers < 2 || o.Layers > circuit.MaxLayers {
		return fmt.Errorf("layers is %d: use 2 to %d", o.Layers, circuit.MaxLayers)
	}
	if min(o.HorizontalTracks, o.VerticalTracks) < 0 || max(o.HorizontalTracks, o.VerticalTracks) > circuit.MaxCapacity {
		return fmt.Errorf("the capacity is %d,%d: use 1 to %d tracks", o.HorizontalTracks, o.VerticalTracks, circuit.MaxCapacity)
	}
	side := int(math.Sqrt(float64(o.Nets)/netsPerTile)) + 1
	o.Columns, o.Rows = cmp.Or(o.Columns, o.Rows, side), cmp.Or(o.Rows, o.Columns, side)
	empty := circuit.Circuit{Grid: circuit.Grid{Columns: o.Columns, Rows: o.Rows, TileWidth: 1, TileHeight: 1}, Layers: circuit.TwoLayers(0, 0)}
	return empty.Validate()
}

// makeNets fills c.Nets, and returns the witness that they can be routed.
func makeNets(ctx context.Context, c *circuit.Circuit, o Options) (*witness, error) {
	source := newNetSource(&c.Grid, o.Seed)
	w := newWitness(&c.Grid, source.random, suitableTracks(source, o.Nets))
	c.Nets = make([]circuit.Net, o.Nets)
	for i := range c.Nets {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// Only the places are drawn again, so the degrees keep their distribution.
		degree := source.degree()
		tiles := source.tiles(degree)
		for failures := 1; !w.route(tiles); failures++ {
			if failures%maxRedraws == 0 {
				w.tracks[circuit.East]++
				w.tracks[circuit.North]++
			}
			tiles = source.tiles(degree)
		}
		pins := make([]circuit.Pin, degree)
		for k, tile := range tiles {
			pins[k] = circuit.Pin{At: c.Grid.Centre(tile), Layer: 1}
		}
		c.Nets[i] = circuit.Net{Name: "net" + strconv.Itoa(i), ID: i, Pins: pins}
	}
	return w, nil
}

// suitableTracks returns, by facing, the tracks of which so many nets would
// take meanUse. It judges by a sample.
func suitableTracks(source *netSource, nets int) (tracks [2]int) {
	const sample = 20_000
	var length [2]int
	for range sample {
		for from, to := range spanningTree(source.tiles(source.degree())) {
			length[circuit.East] += abs(to.X - from.X)
			length[circuit.North] += abs(to.Y - from.Y)
		}
	}
	g := source.grid
	for facing, sides := range [...]int{circuit.East: (g.Columns - 1) * g.Rows, circuit.North: g.Columns * (g.Rows - 1)} {
		demand := float64(length[facing]) / sample * float64(nets) / float64(max(sides, 1))
		tracks[facing] = max(1, int(math.Round(demand/meanUse)))
	}
	return tracks
}

// dealTracks shares the tracks evenly among layers of alternate directions.
func dealTracks(count, horizontal, vertical int) []circuit.Layer {
	layers := make([]circuit.Layer, count)
	for i := range layers {
		layers[i].Width = 1
		if i%2 == 0 {
			layers[i].Horizontal = (horizontal + i/2) / ((count + 1) / 2)
		} else {
			layers[i].Vertical = (vertical + i/2) / (count / 2)
		}
	}
	return layers
}
