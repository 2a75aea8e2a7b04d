package guide

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// strip is a run of tiles in one row or one column of one layer.
type strip struct {
	low, high circuit.Tile
	layer     int
}

// node is one layer of one tile.
type node struct {
	tile  circuit.Tile
	layer int
}

// column is what a net holds of one tile.
type column struct {
	// held has the layers of its via stack and patches. Those that are wired, since
	// a wire ends on them, need no strip of their own.
	held, wired layerSet
}

// cover turns routes into strips. It keeps its buffers from net to net.
type cover struct {
	circuit *circuit.Circuit
	// open has the layers that take wires, and patched those of a pin's patches.
	open, patched layerSet
	// blocked has for each tile the layers above which no via has room. It is
	// nil if there are none.
	blocked []layerSet
	strips  []strip
	// columns has one entry for each tile, and touched the tiles of this net.
	columns []column
	touched []circuit.Tile
	// reached[i] is the place of pin i; its layer is 0 until one is found.
	reached []node
}

func newCover(c *circuit.Circuit, o Options) *cover {
	cov := &cover{circuit: c, columns: make([]column, c.Grid.Columns*c.Grid.Rows)}
	for i, l := range c.Layers {
		if l.Direction == circuit.Closed {
			continue
		}
		cov.open |= only(i + 1)
		if !o.NoPatches && cov.open.count() <= patchLayers {
			cov.patched = cov.open
		}
	}
	if len(c.ViaBlockages) > 0 {
		cov.blocked = make([]layerSet, len(cov.columns))
	}
	for _, b := range c.ViaBlockages {
		cov.blocked[cov.index(b.Tile)] |= only(b.Layer)
	}
	return cov
}

func (c *cover) index(t circuit.Tile) int { return t.Y*c.circuit.Grid.Columns + t.X }

// hold adds layers, of which there must be one, to the column of a tile.
func (c *cover) hold(t circuit.Tile, layers layerSet) *column {
	col := &c.columns[c.index(t)]
	if col.held == 0 {
		c.touched = append(c.touched, t)
	}
	col.held |= layers
	return col
}

// of returns the strips of one net, valid until the next call.
func (c *cover) of(net *circuit.Net, route circuit.Route) ([]strip, error) {
	for _, t := range c.touched {
		c.columns[c.index(t)] = column{}
	}
	c.strips, c.touched = c.strips[:0], c.touched[:0]
	if err := c.addRoute(net, route); err != nil {
		return nil, err
	}
	c.addAccess(net)
	for _, t := range c.touched {
		col := c.columns[c.index(t)]
		for bare := col.held &^ col.wired; bare != 0; bare &= bare - 1 {
			c.strips = append(c.strips, strip{t, t, bare.lowest()})
		}
	}
	slices.SortFunc(c.strips, func(a, b strip) int {
		return cmp.Or(a.layer-b.layer, a.low.Y-b.low.Y, a.low.X-b.low.X, a.high.Y-b.high.Y, a.high.X-b.high.X)
	})
	return slices.Compact(c.strips), nil
}

// addRoute adds the wires, and the via stacks among them and to the pins.
func (c *cover) addRoute(net *circuit.Net, route circuit.Route) error {
	if len(route) == 0 {
		return c.withinOneTile(net)
	}
	for _, w := range route {
		if err := c.addWire(w); err != nil {
			return err
		}
	}
	c.joinCollinear()
	if !c.reach(net, func(t circuit.Tile) bool { return c.columns[c.index(t)].wired != 0 }) {
		return errors.New("has a pin at which no wire ends")
	}
	for _, pin := range c.reached {
		c.hold(pin.tile, only(pin.layer))
	}
	for _, t := range c.touched {
		c.hold(t, c.columns[c.index(t)].held.filled())
	}
	return nil
}

func (c *cover) addWire(w circuit.Wire) error {
	from, to := c.circuit.Grid.TileAt(w.From), c.circuit.Grid.TileAt(w.To)
	if from.X != to.X && from.Y != to.Y || w.Layer < 1 || w.Layer > len(c.circuit.Layers) {
		return fmt.Errorf("has a wire from %v to %v on layer %d, which is slanted or off the stack", w.From, w.To, w.Layer)
	}
	if from.X > to.X || from.Y > to.Y {
		from, to = to, from
	}
	c.strips = append(c.strips, strip{from, to, w.Layer})
	for _, end := range [...]circuit.Tile{from, to} {
		c.hold(end, only(w.Layer)).wired |= only(w.Layer)
	}
	return nil
}

// joinCollinear makes one strip of the wires that a junction or pin cuts apart.
func (c *cover) joinCollinear() {
	slices.SortFunc(c.strips, func(a, b strip) int {
		return cmp.Or(a.layer-b.layer, a.line()-b.line(), a.low.X-b.low.X, a.low.Y-b.low.Y)
	})
	joined := c.strips[:1]
	for _, s := range c.strips[1:] {
		last := &joined[len(joined)-1]
		if s.layer == last.layer && s.line() == last.line() && s.low.X <= last.high.X && s.low.Y <= last.high.Y {
			last.high = circuit.Tile{X: max(last.high.X, s.high.X), Y: max(last.high.Y, s.high.Y)}
		} else {
			joined = append(joined, s)
		}
	}
	c.strips = joined
}

// line numbers the rows from 0 up and the columns from −1 down.
func (s strip) line() int {
	if s.low.Y == s.high.Y {
		return s.low.Y
	}
	return -1 - s.low.X
}

// reach gives each pin the first of its places that lies in a served tile, and
// reports whether all pins have one.
func (c *cover) reach(net *circuit.Net, served func(circuit.Tile) bool) bool {
	c.reached = append(c.reached[:0], make([]node, len(net.Pins))...)
	missing := len(net.Pins)
	try := func(pin int, place circuit.Pin) {
		if tile := c.circuit.Grid.TileAt(place.At); c.reached[pin].layer == 0 && served(tile) {
			c.reached[pin] = node{tile, place.Layer}
			missing--
		}
	}
	for i, pin := range net.Pins {
		try(i, pin)
	}
	for _, a := range net.Alternatives {
		try(a.Of, a.Place)
	}
	return missing == 0
}

// withinOneTile covers a net that has no wires, in the first of its first
// pin's tiles that serves every pin.
func (c *cover) withinOneTile(net *circuit.Net) error {
	places := []circuit.Pin{net.Pins[0]}
	for _, a := range net.Alternatives {
		if a.Of == 0 {
			places = append(places, a.Place)
		}
	}
	for _, place := range places {
		tile := c.circuit.Grid.TileAt(place.At)
		if !c.reach(net, func(t circuit.Tile) bool { return t == tile }) {
			continue
		}
		var pins layerSet
		for _, pin := range c.reached {
			pins |= only(pin.layer)
		}
		c.hold(tile, c.usable(pins.filled()))
		return nil
	}
	return errors.New("has no wires, though no one tile holds all its pins")
}
