package lefdef

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/geometry"
	"lambdaroute/router/check"
)

// addNets gives c the signal nets, with the places at which each pin is reached.
func (d *Design) addNets(ctx context.Context, c *circuit.Circuit) error {
	c.Nets = make([]circuit.Net, len(d.nets))
	finder := placeFinder{circuit: c}
	var metal []check.Box
	for i, n := range d.nets {
		if err := ctx.Err(); err != nil {
			return err
		}
		routed := circuit.Net{Name: n.name, ID: i, Pins: make([]circuit.Pin, 0, len(n.terminals))}
		for _, t := range n.terminals {
			if metal = d.appendMetal(metal[:0], t); len(metal) == 0 {
				if len(n.terminals) == 1 { // Nothing has to reach it.
					break
				}
				return d.unreachable(n, t)
			}
			places := finder.places(metal)
			for _, other := range places[1:] {
				routed.Alternatives = append(routed.Alternatives, circuit.Alternative{Of: len(routed.Pins), Place: other.Pin})
			}
			routed.Pins = append(routed.Pins, places[0].Pin)
		}
		c.Nets[i] = routed
	}
	return nil
}

// PinMetal returns the shapes of the pins of the circuit's Nets[net], by which
// [check.Guides] judges guides on any grid.
func (d *Design) PinMetal(net int) []check.PinMetal {
	var pins []check.PinMetal
	for _, t := range d.nets[net].terminals {
		pins = append(pins, check.PinMetal{Name: t.String(), Boxes: d.appendMetal(nil, t)})
	}
	return pins
}

// appendMetal appends the shapes of a pin on routing layers, clipped to the die.
func (d *Design) appendMetal(boxes []check.Box, t terminal) []check.Box {
	for _, s := range t.pin.shapes {
		if t.component != nil {
			s.Rect = t.component.place.rect(s.Rect)
		}
		r := clip(s.Rect, d.die)
		if s.layer.number == 0 || r.Width() < 0 || r.Height() < 0 {
			continue
		}
		// A point, or a shape that only touches the die, gets one unit inside it.
		if r.Width() == 0 {
			r.Min.X = min(r.Min.X, d.die.Max.X-1)
			r.Max.X = r.Min.X + 1
		}
		if r.Height() == 0 {
			r.Min.Y = min(r.Min.Y, d.die.Max.Y-1)
			r.Max.Y = r.Min.Y + 1
		}
		boxes = append(boxes, check.Box{Rect: r, Layer: s.layer.number})
	}
	return boxes
}

// unreachable says why a pin has no metal within the die.
func (d *Design) unreachable(n net, t terminal) error {
	line := t.pin.line
	if t.component != nil {
		line = t.component.line
	}
	switch {
	case t.pin.unplaced:
		return d.errorf(line, "the I/O pin %s of net %s is not placed: place the pins before routing", t, n.name)
	case slices.ContainsFunc(t.pin.shapes, func(s shape) bool { return s.layer.number > 0 }):
		return d.errorf(line, "pin %s of net %s lies wholly outside the die: move it within DIEAREA", t, n.name)
	}
	return d.errorf(line, "pin %s of net %s has no shape on a routing layer: give it one on one of %s", t, n.name, d.lib.routingNames())
}

// place is the metal of a pin in one tile, on one layer.
type place struct {
	circuit.Pin
	tile circuit.Tile
	area float64
}

// placeFinder keeps its buffer from pin to pin.
type placeFinder struct {
	circuit *circuit.Circuit
	pieces  []place
}

// places returns one place for each tile that the metal reaches into, the best
// first: on the handiest layer, and then with the most metal. Each lies at the
// centre of its largest piece. The result is valid until the next call.
func (f *placeFinder) places(metal []check.Box) []place {
	f.pieces = f.pieces[:0]
	for _, box := range metal {
		f.cut(box)
	}
	slices.SortStableFunc(f.pieces, func(a, b place) int {
		return cmp.Or(a.tile.Y-b.tile.Y, a.tile.X-b.tile.X, f.compareLayers(a, b), cmp.Compare(b.area, a.area))
	})
	places := f.pieces[:1]
	for _, piece := range f.pieces[1:] {
		if last := &places[len(places)-1]; piece.tile != last.tile {
			places = append(places, piece)
		} else if piece.Layer == last.Layer {
			last.area += piece.area
		}
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Or(f.compareLayers(a, b), cmp.Compare(b.area, a.area)) })
	return places
}

// cut adds the pieces into which the tiles cut a box.
func (f *placeFinder) cut(box check.Box) {
	grid := &f.circuit.Grid
	low, high := grid.TileAt(box.Min), grid.TileAt(box.Max)
	for y := low.Y; y <= high.Y; y++ {
		for x := low.X; x <= high.X; x++ {
			if len(f.pieces) == maxPlaces {
				return
			}
			tile := circuit.Tile{X: x, Y: y}
			if piece := clip(box.Rect, grid.TileBounds(tile)); piece.Width() > 0 && piece.Height() > 0 {
				f.pieces = append(f.pieces, place{circuit.Pin{At: centre(piece), Layer: box.Layer}, tile, piece.Width() * piece.Height()})
			}
		}
	}
	if len(f.pieces) == 0 { // The box is thinner than rounding.
		f.pieces = append(f.pieces, place{Pin: circuit.Pin{At: box.Min, Layer: box.Layer}, tile: low})
	}
}

func centre(r geometry.Rect) geometry.Point { return r.Min.Add(r.Max).Scale(0.5) }

// compareLayers prefers the layer fewest vias from an open one, then the higher,
// which has less in its way.
func (f *placeFinder) compareLayers(a, b place) int {
	if a.Layer == b.Layer {
		return 0
	}
	return cmp.Or(f.viasToOpen(a.Layer)-f.viasToOpen(b.Layer), b.Layer-a.Layer)
}

func (f *placeFinder) viasToOpen(layer int) int {
	fewest := math.MaxInt
	for i, l := range f.circuit.Layers {
		if l.Direction != circuit.Closed {
			fewest = min(fewest, max(i+1-layer, layer-i-1))
		}
	}
	return fewest
}
