package router

import (
	"encoding/binary"
	"slices"

	"lambdaroute/circuit"
	"lambdaroute/congestion"
	"lambdaroute/geometry"
	"lambdaroute/patternroute"
	"lambdaroute/steiner"
)

// net is what the router knows of one of the circuit's nets.
type net struct {
	// shape is nil for a net that needs no wire.
	shape *shape
	// terminals are sorted and distinct. The first is the shape's origin.
	terminals []terminal
}

// shape is all that follows from a net's tiles relative to its first. Most nets
// repeat the shape of another, and share this work.
type shape struct {
	// example is the terminals of the first net of this shape.
	example []terminal
	// tree lies in the lattice's stretched plane.
	tree steiner.Tree
	// area is that of the flexibility polygons, in tiles.
	area      float64
	plan      patternroute.Plan
	footprint congestion.Footprint
}

// terminal is a pin's tile and layer, packed so that it sorts by x, y, layer.
type terminal uint64

func newTerminal(t circuit.Tile, layer int) terminal { return terminal(t.X<<24 | t.Y<<8 | layer) }

func (t terminal) tile() circuit.Tile { return circuit.Tile{X: int(t >> 24), Y: int(t >> 8 & 0xFFFF)} }

func (t terminal) layer() int { return int(t & 0xFF) }

func (t terminal) centre() geometry.Point { return centreOf(t.tile()) }

func centreOf(t circuit.Tile) geometry.Point {
	return geometry.Point{X: float64(t.X) + 0.5, Y: float64(t.Y) + 0.5}
}

func (n *net) origin() geometry.Point { return n.terminals[0].centre() }

// bounds returns the lowest and highest corner tile of the net's terminals.
func (n *net) bounds() (low, high circuit.Tile) {
	low, high = n.terminals[0].tile(), n.terminals[len(n.terminals)-1].tile()
	high.Y = low.Y
	for _, t := range n.terminals {
		low.Y, high.Y = min(low.Y, t.tile().Y), max(high.Y, t.tile().Y)
	}
	return low, high
}

// collectNets merges each net's pins, counts the nets, and returns their
// distinct shapes.
func (r *run) collectNets() (shapes []*shape) {
	c := r.Circuit
	pins := 0
	for i := range c.Nets {
		pins += len(c.Nets[i].Pins)
	}
	r.nets = make([]net, len(c.Nets))
	slab, known := make([]terminal, 0, pins), map[string]*shape{}
	var key []byte
	for i := range c.Nets {
		if len(c.Nets[i].Pins) < 2 {
			r.SinglePinNets++
			continue
		}
		n, start := &r.nets[i], len(slab)
		for _, pin := range r.choosePins(&c.Nets[i]) {
			slab = append(slab, r.terminalOf(pin))
		}
		slices.Sort(slab[start:])
		n.terminals = slices.Compact(slab[start:])
		slab = slab[:start+len(n.terminals)]

		var tiles int
		key, tiles = appendShapeKey(key[:0], n.terminals)
		r.Nets++
		r.MergedPins += len(c.Nets[i].Pins) - tiles
		if tiles == 1 {
			r.LocalNets++
		} else if n.shape = known[string(key)]; n.shape == nil {
			n.shape = &shape{example: n.terminals}
			known[string(key)], shapes = n.shape, append(shapes, n.shape)
		}
	}
	return shapes
}

func (r *run) terminalOf(pin circuit.Pin) terminal {
	return newTerminal(r.Circuit.Grid.TileAt(pin.At), min(pin.Layer, len(r.Map.Layers)))
}

// appendShapeKey appends the steps from tile to tile, and counts the tiles.
func appendShapeKey(key []byte, terminals []terminal) (_ []byte, tiles int) {
	for i := 1; i < len(terminals); i++ {
		if step := terminals[i]>>8 - terminals[i-1]>>8; step != 0 {
			key = binary.AppendUvarint(key, uint64(step))
			tiles++
		}
	}
	return key, tiles + 1
}

// appendPins appends a net's pins in tile coordinates, on the final stack.
func (r *run) appendPins(pins []circuit.Pin, net int) []circuit.Pin {
	for _, t := range r.nets[net].terminals {
		pins = append(pins, circuit.Pin{At: t.centre(), Layer: t.layer()})
	}
	return pins
}
