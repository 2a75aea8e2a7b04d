package guide

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"lambdaroute/circuit"
)

// smallMap is the size up to which a map is reused: clearing one takes as long
// as it has ever been large.
const smallMap = 64

// strip is a run of tiles in one row or one column of one layer.
type strip struct {
	low, high circuit.Tile
	layer     int
}

// stack is the range of layers that a net joins in one tile.
type stack struct{ bottom, top int }

func (s stack) with(layer int) stack {
	if s.bottom == 0 {
		return stack{layer, layer}
	}
	return stack{min(s.bottom, layer), max(s.top, layer)}
}

// node is one layer of one tile.
type node struct {
	tile  circuit.Tile
	layer int
}

// cover turns routes into strips. It keeps its buffers from net to net.
type cover struct {
	circuit *circuit.Circuit
	strips  []strip
	stacks  map[circuit.Tile]stack
	// wired has the nodes at which a wire ends: they need no strip of their own.
	wired map[node]bool
	// reached[i] is the place of pin i; its layer is 0 until one is found.
	reached []node
}

func newCover(c *circuit.Circuit) *cover {
	return &cover{circuit: c, stacks: map[circuit.Tile]stack{}, wired: map[node]bool{}}
}

// of returns the strips of one net, valid until the next call.
func (c *cover) of(net *circuit.Net, route circuit.Route) ([]strip, error) {
	c.strips = c.strips[:0]
	if len(c.stacks) > smallMap {
		c.stacks, c.wired = map[circuit.Tile]stack{}, map[node]bool{}
	}
	clear(c.stacks)
	clear(c.wired)
	if len(route) == 0 {
		return c.withinOneTile(net)
	}
	for _, w := range route {
		if err := c.addWire(w); err != nil {
			return nil, err
		}
	}
	c.joinCollinear()
	if !c.reach(net, func(t circuit.Tile) bool { return c.stacks[t] != stack{} }) {
		return nil, errors.New("has a pin at which no wire ends")
	}
	for _, pin := range c.reached {
		c.stacks[pin.tile] = c.stacks[pin.tile].with(pin.layer)
	}
	for tile, s := range c.stacks {
		c.addStack(tile, s)
	}
	slices.SortFunc(c.strips, func(a, b strip) int {
		return cmp.Or(a.layer-b.layer, a.low.Y-b.low.Y, a.low.X-b.low.X, a.high.Y-b.high.Y, a.high.X-b.high.X)
	})
	return c.strips, nil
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
		c.stacks[end] = c.stacks[end].with(w.Layer)
		c.wired[node{end, w.Layer}] = true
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

func (c *cover) addStack(tile circuit.Tile, s stack) {
	for layer := s.bottom; layer <= s.top; layer++ {
		if !c.wired[node{tile, layer}] {
			c.strips = append(c.strips, strip{tile, tile, layer})
		}
	}
}

// withinOneTile covers a net that has no wires, in the first of its first
// pin's tiles that serves every pin.
func (c *cover) withinOneTile(net *circuit.Net) ([]strip, error) {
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
		var s stack
		for _, pin := range c.reached {
			s = s.with(pin.layer)
		}
		c.addStack(tile, usable(c.circuit.Layers, s))
		return c.strips, nil
	}
	return nil, errors.New("has no wires, though no one tile holds all its pins")
}

// usable extends the layers of a tile's pins until a detailed router can join
// them there: it needs an open layer, and a second layer, since the pins' own is
// crowded with other shapes.
func usable(layers []circuit.Layer, s stack) stack {
	open := func(l circuit.Layer) bool { return l.Direction != circuit.Closed }
	if s.top > s.bottom && slices.ContainsFunc(layers[s.bottom-1:s.top], open) {
		return s
	}
	if above := slices.IndexFunc(layers[s.top:], open); above >= 0 {
		return s.with(s.top + 1 + above)
	}
	for below := s.bottom - 1; below >= 1; below-- {
		if open(layers[below-1]) {
			return s.with(below)
		}
	}
	return s
}
