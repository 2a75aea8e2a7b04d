package guide

import (
	"slices"

	"lambdaroute/circuit"
)

// patchLayers is the number of open layers, from the lowest, that get a guide
// over each cell pin. docs/lefdef.md has the measurements.
const patchLayers = 2

// addAccess adds what a detailed router needs beside the route: patches over the
// cell pins, enough of each pin for a via, and the fixed wiring.
func (c *cover) addAccess(net *circuit.Net) {
	var access circuit.Access
	if net.Access != nil {
		access = *net.Access
	}
	patch := func(pin int, at node) {
		if _, unpatched := slices.BinarySearch(access.Unpatched, pin); !unpatched {
			c.patch(at)
		}
	}
	for pin, at := range c.reached {
		patch(pin, at)
	}
	for _, l := range access.Landings {
		if c.reached[l.Of] != (node{l.Place, l.Layer}) {
			continue
		}
		// Guides of single tiles are joined on an open layer, and count as no wire.
		layers := c.toOpen(only(l.Layer))
		for y := l.Low.Y; y <= l.High.Y; y++ {
			for x := l.Low.X; x <= l.High.X; x++ {
				c.hold(circuit.Tile{X: x, Y: y}, layers)
				patch(l.Of, node{circuit.Tile{X: x, Y: y}, l.Layer})
			}
		}
	}
	for _, span := range access.Fixed {
		c.strips = append(c.strips, strip{span.Low, span.High, span.Layer})
	}
}

// patch adds the patched layers over a pin, as far as vias lead.
func (c *cover) patch(pin node) {
	if pin.layer > c.patched.highest() {
		return
	}
	var blocked layerSet
	if c.blocked != nil {
		blocked = c.blocked[c.index(pin.tile)]
	}
	for layer := pin.layer; layer < c.patched.highest() && blocked&only(layer) == 0; layer++ {
		c.hold(pin.tile, only(layer+1))
	}
	for layer := pin.layer - 1; layer >= c.patched.lowest() && blocked&only(layer) == 0; layer-- {
		c.hold(pin.tile, only(layer))
	}
}

// usable extends the layers of a tile's pins until a detailed router can join
// them there: it needs an open layer, and a second layer, since the pins' own is
// crowded with other shapes.
func (c *cover) usable(pins layerSet) layerSet {
	if pins.count() > 1 {
		return c.toOpen(pins)
	}
	return c.toNextOpen(pins)
}

// toOpen extends a run of layers until it has an open one.
func (c *cover) toOpen(run layerSet) layerSet {
	if run&c.open != 0 {
		return run
	}
	return c.toNextOpen(run)
}

// toNextOpen extends a run of layers to the next open one above, or else below.
func (c *cover) toNextOpen(run layerSet) layerSet {
	if above := c.open &^ (run | 1).filled(); above != 0 {
		return (run | only(above.lowest())).filled()
	}
	if below := c.open &^ run; below != 0 {
		return (run | only(below.highest())).filled()
	}
	return run
}
